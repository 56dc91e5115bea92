"""Three rounds with a GM and three players, with the bot restarted after every step."""

from tests.discord.server import labels, privately, text_of


async def test_three_rounds_survive_a_restart_after_every_step(server):
    s, gm, ann, ben, cat = server, server.gm, server.ann, server.ben, server.cat
    s.restarting = True
    s.close_dms(cat)
    await s.slash(gm, "fight start", name="The Mill", deadline="10m")
    assert [message.id for message in s.channel.pinned_messages()] == [s.board_message.id]
    await s.submit(ann, await s.press(ann, "Join"), name="Oren", hp="20", initiative="+90")
    await s.slash(ben, "join", name="Tamsin", hp=14, initiative=60)
    await s.submit(cat, await s.press(cat, "Join"), name="Wren", initiative="30")
    await s.submit(gm, await s.press(gm, "Add creatures"), name="Ogre", hp="59")
    await s.slash(gm, "add", name="Archer", count=3, formation=True, hp=7, initiative=-30)
    await s.press(gm, "Begin")
    assert {user.id for user in s.messages()[-1].mentions} == {gm.id, ann.id, ben.id, cat.id}
    assert "You command **Oren**" in text_of(s.dms(ann)[-1])
    assert "You command **Ogre** and **Archer**" in text_of(s.dms(gm)[-1])

    # Round 1: a DM, a refused order, a form, closed DMs; the lock comes by itself.
    assert "Sealed for **Oren**" in await s.dm(ann, "attack the ogre with my axe")
    refusal = await s.dm(ann, "if the ogre is up I attack it, otherwise I dodge")
    assert "Not sealed" in refusal and "earlier order stands" in refusal and "or else" in refusal
    assert "Sealed" in privately(await s.slash(ben, "order", text="shoot the archers"))
    assert "Sealed" in privately(await s.submit(cat, await s.press(cat, "Write orders"), text="hide"))
    await s.dm(gm, "Ogre: attack Oren\nArchers: shoot Tamsin")
    assert "axe" not in s.log + s.board + s.seen_by(gm) and "Initiative:" not in s.log
    await s.wait(16)
    assert "attack the ogre with my axe" in s.last and "shoot the archers" not in s.log
    await s.submit(gm, await s.press(gm, "Damage"), ids=["Ogre"], amount="30")
    assert "bloodied" in s.line("Ogre") and "29" not in s.line("Ogre")
    await s.press(gm, "Next")
    await s.slash(gm, "hp", who="Archer 1", damage="7")
    await s.press(gm, "Reveal the rest")
    order = [
        s.log.index(words)
        for words in ("with my axe", "shoot the archers", "*hide*", "attack Oren", "shoot Tamsin")
    ]
    assert order == sorted(order)
    assert (
        "Round 1 summary" in s.last and "**Ogre** took 30" in s.last and "**Archer 1** took 7, fell" in s.last
    )

    # Round 2: only one order comes, and the deadline locks the round after one reminder.
    assert "with axe" in privately(await s.press(ann, "Same as last round"))
    await s.wait(500)
    assert {user.id for user in s.messages()[-1].mentions} == {gm.id, ben.id, cat.id}
    await s.wait(101)
    assert s.log.count("⏰") == 1 and "The deadline has passed" in s.last
    await s.slash(gm, "hp", who="Ogre", damage="29")
    await s.slash(gm, "next")
    assert "**Tamsin** has no order, and dodges" in s.log and "Round 3" in s.board

    # An undo across the round's end brings the ogre back.
    await s.slash(gm, "undo", steps=2)
    assert "undid 2 steps" in s.last and "Round 2" in s.board and "bloodied" in s.line("Ogre")
    await s.press(gm, "Next")

    # Round 3: the GM locks it.
    await s.dm(ben, "dash to the door")
    await s.slash(gm, "fight resolve")
    await s.slash(gm, "next", all=True)
    assert "Round 3 summary" in s.last and "Write orders" in labels(s.messages()[-1])

    await s.press(gm, "End the fight", (await s.slash(gm, "fight end")).response)
    recap, file = s.messages()[-2:]
    assert "**Ogre** took 30" in text_of(recap)
    log = (await file.attachments[0].read()).decode()
    assert "attack the ogre with my axe" in log and "dash to the door" in log and "undid 2 steps" in log
    assert not s.channel.pinned_messages() and not labels(s.board_message)
