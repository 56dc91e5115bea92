"""The initiative track through the real client."""

import asyncio
import json
import re

from bot.store import fights
from engine.commands import Next
from engine.core.refusals import Refusal
from engine.rulesets.track import commands as c
from tests.discord.server import labels, privately, said

FIFTH_EDITION = re.compile(r"d20|death save|dying|prone|unconscious|dodging|advantage|concentrat", re.I)
ARMED = b"""
rules = "track"
[map]
width = 8
height = 8
[[creature]]
name = "Knight"
side = "party"
at = "A1"
hp = 3
ac = 2
attacks = [{ name = "sword", to_hit = 20, damage = "2" }]
[[creature]]
name = "Orc"
at = "D1"
hp = 9
ac = 8
attacks = [{ name = "axe", to_hit = 20, damage = "5" }]
"""


def stored(s):
    keeper = s.env.bot.keeper
    return keeper.table(fights.in_channel(keeper.store, s.channel.id))


def pinged(s):
    return {user.id for user in s.messages()[-1].mentions}


async def gather(s):
    await s.slash(s.gm, "fight start", rules="track")
    await s.slash(s.ann, "join", name="Knight", hp=6, initiative=60)
    await s.slash(s.ben, "join", name="Scout", hp=6, initiative=20)
    await s.slash(s.gm, "add", name="Skeleton", count=2, hp=3, initiative=40)


async def test_a_whole_fight_with_a_restart_after_every_step(server):
    s, gm, ann, ben = server, server.gm, server.ann, server.ben
    await gather(s)
    await s.slash(gm, "add", name="Wraith Champion", hidden=True, hp=2, initiative=-40)
    s.restarting = True
    await s.submit(ann, await s.press(ann, "Who revealed it"), ids=["Knight"], ran=["Yes (-2)"])
    await s.submit(gm, await s.press(gm, "Surprised"), ids=["Skeleton 1"], modifier="–1")
    await s.slash(gm, "track settings", variable_initiative=True)
    await s.press(gm, "Begin")
    assert "The **characters** win" in s.log and pinged(s) == {ann.id, ben.id}
    assert "`1`" in s.line("Knight") and "`3`" in s.line("Scout")
    assert "Caught by surprise" in s.line("Skeleton 1")
    await s.press(ben, "I go next")
    await s.submit(gm, await s.press(gm, "Damage"), ids=["Skeleton 1"], amount="3")
    assert "**Scout** felled an enemy" in s.log
    await s.press(ben, "Done")
    assert pinged(s) == {ann.id}
    await s.press(ann, "Done")
    await s.submit(gm, await s.press(gm, "Hit or kill"), ids=["Knight"], what=["was hit"])
    await s.press(gm, "Done")
    assert "Turn 2" in s.board and "▶️" in s.line("Knight")
    assert "Wraith" not in s.seen_by(ann) + said(await s.press(ann, "My view"))

    await s.slash(gm, "creature reveal", who="Wraith Champion")
    assert "sides alternate" in s.board
    await s.slash(gm, "hp", who="Wraith Champion, Scout", damage="9")
    await s.press(ann, "Done")
    await s.press(gm, "Done")
    assert "the track returns" in s.log and "Turn 3" in s.board
    await s.slash(gm, "undo")
    assert "Turn 2" in s.board and "▶️" in s.line("Skeleton 2")
    await s.press(gm, "Help")
    await s.press(gm, "End the fight", (await s.slash(gm, "fight end")).response)
    assert not FIFTH_EDITION.search(s.seen_by(gm) + s.seen_by(ann))


async def test_of_two_simultaneous_presses_one_counts(server):
    s = server
    await gather(s)
    await s.press(s.gm, "Begin")

    async def together(*commands):
        runs = (s.env.bot.keeper.run(stored(s).id, command) for command in commands)
        results = await asyncio.gather(*runs, return_exceptions=True)
        return [isinstance(result, Refusal) for result in results]

    assert await together(c.Go(by=s.ben.id), c.Go(by=s.ann.id)) == [False, True]
    step = stored(s).fight.step
    assert await together(Next(by=s.ben.id, step=step), Next(by=s.gm.id, step=step)) == [False, True]
    assert [creature.name for creature in stored(s).fight.up_now()] == ["Knight"]


async def test_what_is_illegal_gets_a_private_reason_and_changes_nothing(server):
    s, gm, ann, ben, cat = server, server.gm, server.ann, server.ben, server.cat

    async def refused(attempt, reason):
        before = stored(s).fight.model_dump()
        assert reason in privately(await attempt)
        assert stored(s).fight.model_dump() == before

    await gather(s)
    await refused(s.press(cat, "Who revealed it"), "Join")
    for label in ("Group", "Surprised"):
        await refused(s.press(ann, label), "Only the GM")
    await refused(s.slash(ann, "track revealer", who="Scout"), "not yours")
    await refused(s.slash(gm, "track group", who="Knight", name="Van"), "place of their own")
    await refused(s.slash(gm, "track mark", who="Knight", what="hit"), "not begun")
    await s.slash(gm, "track settings", variable_initiative=True)
    await s.press(gm, "Begin")
    for command, options in {
        "opposed": {"winner": "party"},
        "group": {"who": "Skeleton", "name": "Bows"},
        "surprised": {"who": "Knight"},
        "numbers": {"who": "Knight", "leader": True},
        "mark": {"who": "Knight", "what": "kill"},
        "settings": {"track_returns": False},
    }.items():
        await refused(s.slash(ann, f"track {command}", **options), "Only the GM")
    for label in ("Damage", "Heal", "Effect", "Hit or kill"):
        await refused(s.press(ann, label), "Only the GM")
    await refused(s.slash(ann, "track revealer", who="Knight"), "before the fight")
    await refused(s.slash(gm, "track surprised", who="Knight", modifier=99), "20")
    await refused(s.press(cat, "I go next"), "None of yours")
    await s.press(ann, "I go next")
    await refused(s.press(ben, "Done"), "not yours")
    await refused(s.slash(ben, "order", text="attack the skeleton"), "not Scout's")


async def test_the_gms_forms_and_commands(server):
    s, gm = server, server.gm
    await gather(s)
    await s.submit(gm, await s.press(gm, "Group"), ids=["Skeleton 2"], name="Bows")
    await s.slash(s.ben, "track revealer", who="Scout")
    await s.slash(s.ben, "track numbers", who="Scout", intelligence=4)
    await s.slash(gm, "initiative", who="Skeleton 2", total=0)
    await s.slash(gm, "track opposed", winner="party")
    await s.press(gm, "Begin")
    assert "`4`" in s.line("Skeleton 2")
    await s.submit(gm, await s.press(gm, "I go next"), ids=["Scout"])
    assert "▶️" in s.line("Scout") and pinged(s) == {s.ben.id}
    form = await s.press(gm, "Effect")
    assert not FIFTH_EDITION.search(json.dumps(form.modal))
    await s.submit(gm, form, ids=["Knight"], name="On fire", rounds="2")
    assert "On fire" in s.line("Knight")
    await s.slash(gm, "track group", who="Skeleton 1", name="bows")
    assert "`3`" in s.line("Bows")
    await s.slash(gm, "track numbers", who="Skeleton 1", leader=True)
    assert "sides alternate" in s.board


async def test_moves_and_attacks_on_a_map(server):
    s, gm, ann = server, server.gm, server.ann
    await s.slash(gm, "fight start", encounter=("room.toml", ARMED))
    await s.slash(gm, "creature give", who="Knight", player=ann)
    await s.slash(gm, "track opposed", winner="party")
    await s.slash(gm, "initiative", who="Knight", total=30)
    await s.press(gm, "Begin")
    assert "not your activation" in privately(await s.press(s.ben, "Attack"))
    assert "reach" in privately(await s.submit(ann, await s.press(ann, "Attack"), target_ids=["Orc"]))
    await s.submit(ann, await s.press(ann, "Move"), text="to C1")
    await s.submit(ann, await s.press(ann, "Attack"), target_ids=["Orc"])
    assert "C1" in s.line("Knight") and "hits **Orc** for **2**" in s.log
    await s.press(ann, "Done")
    await s.slash(gm, "order", text="attack the knight or else dodge")
    assert "knocked out" in s.log and not FIFTH_EDITION.search(s.seen_by(gm))


async def test_eighty_creatures_and_odd_names_all_reach_the_board(server):
    s = server
    await s.slash(s.gm, "fight start", rules="track")
    await s.slash(s.ann, "join", name="@everyone **{boss}**", initiative=-50)
    await s.slash(s.ben, "join", name="Ka’ra", initiative=-50)
    await s.slash(s.gm, "add", name="Rat", count=80)
    await s.press(s.gm, "Begin")
    assert all(f"**Rat {n}**" in s.board + s.log for n in range(1, 81))
    await s.slash(s.gm, "initiative", who="Ka'ra", total=-60)
    await s.press(s.gm, "Done")
    assert pinged(s) == {s.ann.id} and not any(message.mention_everyone for message in s.messages())
    assert "{boss}" in s.last and "Done" in labels(s.messages()[-1])


async def test_the_commands_belong_to_this_system(server):
    await server.skirmish()
    assert "other rules" in privately(await server.slash(server.gm, "track numbers", who="Ogre", leader=True))


async def test_an_activation_is_announced_once_and_pings_only_while_both_sides_stand(server):
    s = server
    await gather(s)
    await s.press(s.gm, "Begin")
    await s.press(s.ann, "I go next")
    await s.slash(s.gm, "hp", who="Skeleton 1, Skeleton 2", damage="9")
    await s.press(s.ann, "Done")
    assert "**Scout** is up" in s.last and "▶️" not in s.last
    assert "Only one side" in s.last and not pinged(s)
    await s.slash(s.gm, "add", name="Rat", initiative=-40)
    await s.press(s.ben, "Done")
    assert "Only one side" not in s.last and pinged(s)


async def test_the_board_and_a_ruling_use_this_games_words(server):
    s, gm = server, server.gm
    room = b"""
    rules = "track"
    creature = [
      { name = "Knight", side = "party", initiative = 60, attacks = [{ name = "sword", to_hit = 20 }] },
      { name = "Scout", side = "party", hp = 6 },
      { name = "Orc", hp = 6, ac = 7 },
    ]
    """
    await s.slash(gm, "fight start", encounter=("room.toml", room))
    await s.slash(gm, "creature give", who="Knight", player=s.ann)
    await s.press(gm, "Begin")
    await s.press(s.ann, "I go next")
    await s.slash(gm, "hp", who="Orc, Scout", damage="4")
    await s.slash(gm, "hp", who="Scout", damage="4")
    assert "badly hurt" in s.line("Orc") and "knocked out" in s.line("Scout")
    assert "defence 7" in said(await s.press(gm, "My view"))
    await s.submit(s.ann, await s.press(s.ann, "Attack"), target_ids=["Orc"])
    assert "Next" in labels(s.messages()[-1])
    form = await s.press(gm, "Effect")
    assert not FIFTH_EDITION.search(json.dumps(form.modal))
    await s.submit(gm, form, ids=["Knight"], name="Stunned", rounds="2")
    await s.press(gm, "Next")
    assert "(2t)" in s.line("Knight")
    assert all(words in s.log for words in ("badly hurt", "is knocked out", "Stunned for 2 turns"))
    assert "bloodied" not in s.log and "stable" not in s.log
    assert "is stunned" in privately(await s.slash(s.ann, "order", text="attack the orc"))
