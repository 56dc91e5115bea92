"""The ADDICT procedure through the real client."""

from tests.discord.server import fields, labels, privately, said, text_of


async def gather(s, begin=True):
    await s.slash(s.gm, "fight start", rules="addict")
    await s.slash(s.ann, "join", name="Ada", hp=20)
    await s.slash(s.gm, "add", name="Orc", count=2, hp=6)
    if begin:
        await s.slash(s.gm, "fight begin")


async def declaring(s):
    await gather(s)
    await s.press(s.gm, "Skip to declarations")


async def gm_form(s, label, **values):
    assert "Only the GM" in privately(await s.press(s.ann, label))
    return await s.submit(s.gm, await s.press(s.gm, label), **values)


async def gm_press(s, label):
    assert "Only the GM" in privately(await s.press(s.ann, label))
    return await s.press(s.gm, label)


async def test_a_fight_with_surprise_survives_a_restart_after_every_step(server):
    s, gm, ann, ben = server, server.gm, server.ann, server.ben
    s.close_dms(ben)
    await gather(s, begin=False)
    await s.slash(ben, "join", name="Bo", hp=4)
    s.restarting = True
    await s.press(gm, "Begin")
    await s.submit(gm, await s.press(gm, "Type it"), roll="60")
    await s.press(gm, "Party aware")
    await s.submit(gm, await s.press(gm, "Range or typed roll"), side=["foes"], roll="1")
    await s.press(gm, "Roll")
    await s.submit(gm, await s.press(gm, "Set it"), distance="10")
    assert "**Foes** surprised for 1 segment" in s.log and "Surprise, segment 1" in s.board

    assert "cannot act" in await s.dm(gm, "Orcs: attack Ada")
    assert "speed factor 5" in await s.dm(ann, "attack orc 1 with my sword")
    await s.submit(ben, await s.press(ben, "Declare"), text="cast fireball at the orcs")
    await s.slash(gm, "next", all=True)
    assert "Round 1" in s.board and "✅" in s.line("Bo")

    await s.dm(gm, "Orc 1: attack Bo with a spear\nOrc 2: attack Ada with a club")
    assert "spear" not in s.seen_by(ann)
    menu = await s.press(ann, "By menu")
    await s.submit(ann, menu, action=["Strike (G)"], target_ids=["Orc 2"], **{"with": "dagger"})
    await s.submit(gm, await s.press(gm, "Type the dice"), die0="6", die1="1")
    assert "**Party** won" in s.log and "strike Bo with spear" in s.log
    await s.slash(gm, "hp", who="Bo", damage="6")
    await s.slash(gm, "hp", who="Orcs", damage="30")
    await s.press(gm, "Play the rest")
    assert "the recovery turn" in s.board
    await s.submit(ann, await s.press(ann, "Bind wounds"), ids=["Bo"])
    assert "stable" in s.line("Bo")
    await s.slash(gm, "undo")
    assert "dying" in s.line("Bo")
    await s.submit(gm, await s.press(gm, "Recap"), text="The room falls quiet.")
    assert "The room falls quiet." in s.log


async def test_the_opening_buttons_are_the_gms(server):
    s = server
    await gather(s)
    assert "Reaction" in privately(await gm_press(s, "Roll in private"))
    assert "Reaction" not in s.seen_by(s.ann)
    await gm_press(s, "Foes aware")
    await gm_press(s, "Foes aware ✓")
    await gm_form(s, "Range or typed roll", side=["party"], range="1")
    await gm_press(s, "Skip")
    await gm_press(s, "Forest")
    assert "yards" in s.board
    await gm_form(s, "Check morale", ids=["Orc 1"], roll="1")
    assert "Round 1" in s.board
    await s.slash(s.gm, "undo")
    await gm_press(s, "No check")
    await gm_press(s, "GM is done")
    await gm_press(s, "Pass over")
    assert "**Ada** declares nothing" in s.log


async def test_every_command_works_for_the_gm_and_is_refused_to_a_player(server):
    s = server

    async def command(name, **options):
        before = s.log
        refusal = privately(await s.slash(s.ann, f"addict {name}", **options))
        assert ("GM" in refusal or "not yours" in refusal) and s.log == before
        return said(await s.slash(s.gm, f"addict {name}", **options))

    await gather(s)
    await command("settings", clock=True)
    await command("numbers", who="Orcs", hit_dice="1", routines="3/2")
    await command("reaction", notes="hostile")
    assert "aware" in await command("surprise", side="party", aware=True)
    await command("skip")
    await command("distance", distance=10)
    assert "hostile" in s.log and "Distance 10 ft" in s.board
    await s.dm(s.gm, "attack Ada")
    assert "clock is running" in text_of(s.dms(s.ann)[-1])
    await gm_press(s, "Stop the clock")
    await s.wait(60)
    await gm_press(s, "Start the clock")
    await s.wait(7)
    assert "delayed 1 segment" in await s.dm(s.ann, "shoot orc 1")
    await command("reorder", who="Ada", place=1)
    await command("cancel", who="Orc 2")
    await command("morale", who="Orcs", roll=1)
    await s.slash(s.gm, "next", all=True)
    assert "cancels" in s.log and "**holds**" in s.log
    await s.slash(s.gm, "hp", who="Orc 1", damage="8")
    await command("bind", who="Orc 1")
    await command("narrate", text="Dust settles.")
    await command("recover")
    assert "Dust settles." in s.log and "stable" in s.line("Orc 1")
    await gm_press(s, "Fight on")
    assert "the GM declares" in s.board


async def test_the_sequence_can_be_cancelled_from_and_reordered(server):
    s = server
    await declaring(s)
    await s.dm(s.gm, "attack Ada")
    await gm_press(s, "Resolve")
    await s.slash(s.gm, "undo")
    await s.dm(s.ann, "grapple orc 1")
    await gm_form(s, "Type the dice", die0="1", die1="6")
    await gm_form(s, "Reorder", ids=["Ada"], place="1")
    assert "` 1` **Ada**" in privately(await s.press(s.ann, "My view"))
    form = await s.press(s.ann, "Cancel mine")
    assert [option["label"] for option in fields(form)["ids"]["options"]] == ["Ada"]
    await s.submit(s.ann, form, ids=["Ada"])
    assert "**Ada** cancels" in s.log
    assert "None of yours" in privately(await s.press(s.ben, "Cancel mine"))


async def test_one_reason_serves_a_whole_group(server):
    s = server
    await declaring(s)
    await s.dm(s.gm, "set spears against Ada")
    await s.dm(s.ann, "charge orc 1 with my dagger")
    await s.submit(s.gm, await s.press(s.gm, "Type the dice"), die0="6", die1="1")
    assert s.log.rpartition("Sequence")[2].count("6 ft against 1 ft") == 1


async def test_the_bot_asks_about_what_it_cannot_read(server):
    s = server
    await declaring(s)
    await s.dm(s.ann, "attack the orcs with my bardiche")
    earlier = s.dms(s.ann)[-1]
    await s.dm(s.ann, "attack the orcs with my voulge")
    later = s.dms(s.ann)[-1]
    stale = await s.submit(s.ann.user, await s.press(s.ann, "Give its numbers", earlier), speed="9")
    assert "other words" in said(stale)
    taught = await s.submit(s.ann.user, await s.press(s.ann, "Give its numbers", later), speed="10")
    assert "voulge (speed factor 10)" in said(taught)
    puzzled = await s.slash(s.gm, "order", text="caper wildly")
    assert "cannot tell" in privately(puzzled)
    await s.choose(s.gm, puzzled.response, "Parley (B)")
    assert "parley: caper wildly" in s.log


async def test_a_hidden_creature_reaches_no_player(server):
    s = server
    await gather(s, begin=False)
    await s.slash(s.gm, "add", name="Lurker", side="shades", hidden=True)
    await s.slash(s.gm, "fight begin")
    await s.press(s.gm, "Skip")
    assert "Shades aware" not in labels(s.board_message)
    await s.press(s.gm, "Skip to declarations")
    await s.dm(s.gm, "Orcs: parley\nLurker: wait")
    targets = fields(await s.press(s.ann, "By menu"))["target_ids"]["options"]
    assert [option["label"] for option in targets] == ["Orc 1", "Orc 2", "Ada"]
    assert "parley" not in s.seen_by(s.ann) + privately(await s.press(s.ann, "My view"))
    assert "Nobody in this fight" in await s.dm(s.ann, "attack the ghost")
    await s.dm(s.ann, "attack the nearest enemy")
    await s.press(s.ann, "My view")
    await s.slash(s.gm, "next", all=True)
    assert "Round 2" in s.board and "Lurker" in "".join(map(text_of, s.dms(s.gm)))
    assert "Lurker" not in s.seen_by(s.ann) and "shades" not in s.seen_by(s.ann).lower()


async def test_a_spell_that_runs_past_surprise_can_be_given_up(server):
    s = server
    await gather(s)
    await s.slash(s.gm, "addict surprise", side="foes", roll=1)
    await s.slash(s.gm, "addict surprise", side="party", aware=True)
    await s.press(s.gm, "Skip")
    await s.press(s.gm, "Roll")
    await s.submit(s.gm, await s.press(s.gm, "Set it"), distance="80", terrain=["Marsh"])
    assert "80 yards" in s.board
    await s.dm(s.ann, "cast fireball at the orcs")
    assert "Round 1" in s.board and "still busy" in await s.dm(s.ann, "flee")
    await s.submit(s.ann, await s.press(s.ann, "Cancel mine"), ids=["Ada"])
    menu = await s.press(s.ann, "By menu")
    assert "prepare: shoot" in said(await s.submit(s.ann, menu, action=["Shoot (D)"], case="an orc falls"))
