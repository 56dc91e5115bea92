"""Faults known from other trackers, as far as they show in Discord. The engine's tests have the rest."""

from tests.discord.server import privately, said, text_of


async def test_a_dead_creatures_player_is_neither_pinged_nor_asked(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "creature mark", who="Tamsin", state="dead")
    before = len(s.dms(s.ben))
    await s.slash(s.gm, "fight resolve")
    assert "Tamsin" not in s.log.partition("Initiative:")[2].partition("summary")[0]
    assert s.ben.id not in [user.id for user in s.messages()[-1].mentions] and len(s.dms(s.ben)) == before


async def test_an_order_before_the_fight_begins_is_kept_for_round_one(server):
    s = server
    await s.skirmish(begin=False)
    assert "kept for round 1" in await s.dm(s.ann, "attack the ogre")
    await s.slash(s.gm, "fight begin")
    await s.slash(s.gm, "fight resolve")
    assert "*attack the ogre*" in s.log


async def test_a_hidden_creature_shows_nowhere_until_it_is_revealed(server):
    s = server
    await s.skirmish()
    board = s.board
    await s.slash(s.gm, "add", name="Lurker", hp=33, hidden=True, initiative=90)
    assert s.board == board
    await s.dm(s.gm, "Lurker: hide behind the curtain")
    await s.slash(s.gm, "hp", who="Lurker", damage="4")
    asked = await s.slash(s.gm, "fight resolve")
    assert "curtain" in privately(asked)
    await s.press(s.gm, "Next", asked.response)
    await s.slash(s.gm, "undo", steps=3)
    await s.slash(s.ann, "fight status")
    assert "Nobody in this fight" in privately(await s.slash(s.ann, "hp", who="lurk", damage="1"))
    assert "Lurker" not in s.seen_by(s.ann) and "curtain" not in s.seen_by(s.ann)
    for who, names in ((s.ann, []), (s.gm, ["Lurker"])):
        assert [choice["name"] for choice in await who.autocomplete(s.channel, "hp", "who", "lur")] == names
    await s.slash(s.gm, "creature reveal", who="Lurker")
    assert "Lurker" in s.board


async def test_a_player_who_presses_the_gms_button_is_refused_in_private(server):
    s = server
    await s.skirmish()
    assert "Only the GM" in privately(await s.press(s.ann, "Resolve"))
    await s.dm(s.ann, "dodge")
    await s.press(s.gm, "Resolve")
    log = s.log
    for label in ("Next", "Reveal the rest", "Damage", "Effect"):
        assert "Only the GM" in privately(await s.press(s.ann, label))
    assert s.log == log


async def test_two_hundred_creatures_are_split_across_messages_and_none_is_lost(server):
    s = server
    await s.slash(s.gm, "fight start")
    await s.slash(s.gm, "add", name="Skeleton of the Ninth Legion", count=200, hp=13)
    await s.slash(s.gm, "fight begin")
    await s.dm(s.gm, "Skeleton of the Ninth Legion: dodge")
    await s.slash(s.gm, "fight resolve")
    await s.slash(s.gm, "next", all=True)
    shown = "\n".join(map(text_of, s.messages()))
    for number in range(1, 201):
        assert f"Legion {number}**\n*dodge*" in shown
        assert f"Legion {number}** unhurt" in shown
    assert len(await s.gm.autocomplete(s.channel, "hp", "who", "skel")) == 25


async def test_a_very_long_roll_and_a_very_long_order_lose_nothing(server):
    s = server
    await s.skirmish()
    assert said(await s.slash(s.ann, "roll", dice="1000d1")).partition(": ")[2].count("1") == 1000 + 1
    await s.slash(s.ann, "order", text='dodge. "' + "*" * 3900 + '"')
    await s.slash(s.gm, "fight resolve")
    assert s.log.count(r"\*") >= 3900


async def test_a_phones_capitals_dashes_and_quotes_are_the_plain_ones(server):
    s = server
    await s.skirmish()
    assert "= **0**" in said(await s.slash(s.ann, "roll", dice="D1–1"))
    await s.slash(s.cat, "join", name="Ka'ra", hp=9)
    await s.slash(s.cat, "hp", who="Ka’ra", damage="1")
    assert "8/9" in s.line("Ka'ra")


async def test_a_name_is_shown_as_typed_and_pings_nobody(server):
    s = server
    await s.skirmish()
    await s.slash(s.cat, "join", name=f"{{boss}} **x `y @everyone <@{s.ann.id}>")
    await s.slash(s.gm, "add", name="[a](https://x.example)")
    assert rf"{{boss}} \*\*x \`y \@everyone \<\@{s.ann.id}>" in s.board
    assert r"\[a\](https\://x.example)" in s.board
    await s.dm(s.cat, "dodge @everyone")
    await s.slash(s.gm, "fight resolve")
    sent = [request.json for request in s.env.http_requests if "/messages" in request.path and request.json]
    assert sent and all(payload["allowed_mentions"]["parse"] == [] for payload in sent)


async def test_a_restart_after_the_lock_keeps_the_lock_and_the_rolls(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "dodge")
    await s.slash(s.gm, "fight resolve")
    log, board = s.log, s.board
    await s.restart()
    assert "Too late" in await s.dm(s.ben, "hide")
    assert "locked already" in privately(await s.slash(s.gm, "fight resolve"))
    assert (s.log, s.board) == (log, board)
