"""Rounds that resolve themselves on a map."""

from tests.discord.server import labels, privately, said, text_of

AXE, BOW = "axe +50 6 slashing", "bow +50 2 range 80/320"


async def field(s):
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "map size", width=12, height=8)
    await s.slash(s.ann, "join", name="Oren", hp=90, ac=10, at="B2", attacks=AXE, initiative=60)
    await s.slash(s.gm, "add", name="Ogre", hp=59, ac=11, at="H2", attacks=AXE, initiative=30)
    await s.slash(s.gm, "fight begin")


def channel_writes(s, since):
    path = f"/channels/{s.channel.id}/messages"
    return [
        r for r in s.env.http_requests[since:] if r.path.startswith(path) and r.method in ("POST", "PATCH")
    ]


async def test_a_round_plays_itself_and_the_board_and_summary_carry_a_picture(server):
    s = server
    await field(s)
    await s.dm(s.ann, "charge the ogre and hit it with my axe")
    await s.dm(s.gm, "attack an adjacent enemy or else dodge")
    await s.wait(16)
    assert "Oren moves 25 ft to G2" in s.log and "Ogre, axe [" in s.log and "Round 2" in s.board
    for message in (s.board_message, s.messages()[-1]):
        (picture,) = message.attachments
        assert "Oren" in picture.description and "G2" in picture.description
        assert (await picture.read()).startswith(b"\x89PNG") and message.embeds[0].image.url


async def test_the_boards_picture_is_sent_again_only_when_it_changes(server):
    s = server
    await field(s)
    first = s.board_message.attachments[0].id
    await s.dm(s.ann, "dodge")
    assert s.line("Oren").startswith("✅") and s.board_message.attachments[0].id == first
    await s.slash(s.gm, "map paint", ground="wall", squares="e1:e4")
    assert [picture.id != first for picture in s.board_message.attachments] == [True]
    await s.slash(s.gm, "map remove")
    assert not s.board_message.attachments


async def test_a_hidden_creature_is_on_the_gms_picture_alone(server):
    s = server
    await field(s)
    picture = s.board_message.attachments[0].id
    await s.slash(s.gm, "add", name="Lurker", at="C2", hidden=True)
    assert s.board_message.attachments[0].id == picture
    for who, sees in ((s.gm, True), (s.ann, False)):
        view = await s.press(who, "My view")
        assert ("Lurker" in view.response.attachments[0].description) == sees


async def test_twenty_creatures_cost_at_most_four_messages_and_edits_a_round(server):
    s = server
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "map size", width=20, height=20)
    await s.slash(s.gm, "add", name="Knight", side="party", count=10, hp=40, ac=12, at="H10", attacks=AXE)
    await s.slash(s.gm, "add", name="Raider", count=10, hp=40, ac=12, at="M10", attacks=f"{AXE}; {BOW}")
    await s.slash(s.gm, "fight begin")
    for _ in range(2):
        await s.dm(s.gm, "all: move next to the nearest enemy and attack an adjacent enemy or else dodge")
        since = len(s.env.http_requests)
        await s.wait(16)
        assert "summary" in s.last and len(channel_writes(s, since)) <= 4


async def test_a_formation_is_summed_up_with_its_dice_a_press_away(server):
    s = server
    await field(s)
    await s.slash(s.gm, "add", name="Archer", count=6, formation=True, hp=5, at="K6", attacks=BOW)
    await s.dm(s.gm, "Archers: shoot Oren")
    await s.slash(s.gm, "fight resolve")
    assert "Archer, 6 bows: " in s.log and "Archer 4, bow" not in s.log
    assert privately(await s.press(s.ann, "Dice")).count(", bow [") == 6


async def test_the_gm_rules_on_a_stunt_and_the_rest_of_the_order_plays_on(server):
    s = server
    s.restarting = True
    await field(s)
    await s.dm(s.ann, "swing from the chandelier, then attack the ogre")
    await s.slash(s.gm, "fight resolve")
    assert "chandelier" in s.last and "axe" not in s.log
    await s.submit(s.gm, await s.press(s.gm, "Move"), ids=["Oren"], to="g2")
    await s.submit(s.gm, await s.press(s.gm, "Effect"), ids=["Ogre"], name="Prone")
    await s.press(s.gm, "Next")
    assert "advantage: target prone" in s.log and "Round 2" in s.board


async def test_without_a_map_a_named_attack_rolls_and_the_gm_says_who_is_nearest(server):
    s = server
    await s.slash(s.gm, "fight start")
    await s.slash(s.ann, "join", name="Oren", hp=20, ac=10, attacks=BOW, initiative=60)
    await s.slash(s.gm, "add", name="Wolf", count=2, hp=11, ac=10, attacks="bite +4 1d6")
    await s.slash(s.gm, "fight begin")
    assert "called “trebuchet”" in await s.dm(s.ann, "attack wolf 1 with my trebuchet")
    assert "called “dragon”" in await s.dm(s.ann, "attack the dragon")
    await s.dm(s.ann, "shoot the nearest enemy")
    await s.dm(s.gm, "Wolf 1: bite Oren")
    await s.slash(s.gm, "fight resolve")
    assert labels(s.messages()[-1])[:2] == ["Wolf 1", "Wolf 2"]
    await s.press(s.gm, "Wolf 2")
    assert "Oren, bow [" in s.log and "Wolf 1, bite [" in s.log and "Round 2" in s.board


async def test_the_gm_can_go_step_by_step(server):
    s = server
    await field(s)
    assert "`step_by_step`: on" in said(await s.slash(s.gm, "fight settings", step_by_step=True))
    await s.dm(s.ann, "move to C2")
    await s.dm(s.gm, "move to G2")
    await s.slash(s.gm, "fight resolve")
    assert "to C2" in s.log and "to G2" not in s.log
    await s.press(s.gm, "Next")
    assert "Ogre moves 5 ft to G2" in s.log


async def test_an_undo_can_stop_at_any_turn_of_a_round_that_played_itself(server):
    s = server
    await field(s)
    await s.dm(s.ann, "charge the ogre and attack")
    await s.dm(s.gm, "disengage and move to L2")
    await s.slash(s.gm, "fight resolve")
    hurt = s.line("Ogre").split("**")[-1].split(" · ")[0]
    assert [c["name"] for c in await s.gm.autocomplete(s.channel, "undo", "turn", "")] == ["Ogre", "Oren"]
    await s.slash(s.gm, "undo", turn="ogre")
    assert "Round 1" in s.board and "G2" in s.line("Oren") and f"{hurt} · H2" in s.line("Ogre")
    await s.slash(s.gm, "move", who="Ogre", to="H8")
    await s.press(s.gm, "Next")
    assert "Round 2" in s.board and s.log.count("Oren, axe") == 1


async def test_the_gm_gives_numbers_and_has_a_spell_cast_out_of_turn(server):
    s = server
    await field(s)
    await s.slash(s.gm, "creature edit", who="Ogre", spells="Magic Missile", slots="1", saves="con +3")
    await s.slash(s.gm, "act", who="Ogre", text="cast magic missile at Oren")
    assert s.log.count("Magic Missile: hits **Oren**") == 3
    await s.slash(s.gm, "act", who="Ogre", text="cast magic missile at Oren")
    assert "no level 1 slot is left" in text_of(s.messages()[-1])
    assert "Only the GM" in privately(await s.slash(s.ann, "act", who="Oren", text="attack the ogre"))


async def test_a_bad_square_or_attack_is_refused_with_its_cause(server):
    s = server
    await field(s)
    board = s.board
    assert "off the map" in privately(await s.slash(s.gm, "add", name="Rat", at="Z9"))
    assert "already at B2" in privately(await s.slash(s.gm, "add", name="Rat", at="b2"))
    assert "cannot read the attack" in privately(await s.slash(s.gm, "add", name="Rat", attacks="teeth"))
    assert "Only the GM" in privately(await s.slash(s.ann, "move", who="Oren", to="C3"))
    assert s.board == board
