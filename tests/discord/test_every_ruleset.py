"""Faults known from other trackers that any ruleset's panel could have."""

import pytest

from engine.rulesets import RULESETS
from tests.discord.server import privately, text_of

pytestmark = pytest.mark.parametrize("rules", RULESETS)


async def test_an_odd_name_is_shown_as_typed_and_the_fight_plays_on(server, rules):
    s = server
    await s.slash(s.gm, "fight start", rules=rules)
    await s.slash(s.ann, "join", name="{boss} **x `y @everyone")
    await s.slash(s.gm, "add", name="[a](https://x.example)")
    await s.slash(s.gm, "fight begin")
    for _ in range(2):
        await s.slash(s.gm, "next", all=True)
    shown = "\n".join(map(text_of, s.messages()))
    assert r"{boss} \*\*x \`y \@everyone" in s.board and "](https://" not in shown
    assert " @everyone" not in shown and not any(message.mention_everyone for message in s.messages())


async def test_eighty_creatures_and_a_formation_are_all_on_the_board(server, rules):
    s = server
    await s.skirmish(begin=False, rules=rules)
    await s.slash(s.gm, "add", name="Skeleton of the Ninth Legion of the Dread King", count=80, hp=13)
    await s.slash(s.gm, "add", name="Pikeman", count=5, formation=True, hp=9)
    await s.slash(s.gm, "fight begin")
    await s.slash(s.gm, "hp", who="Pikeman 1", damage="30")
    await s.slash(s.gm, "next", all=True)
    shown = "\n".join(map(text_of, s.messages()))
    assert [n for n in range(1, 81) if f"King {n}**" not in shown] == [] and "Pikeman" in shown


async def test_help_undo_and_the_end_work_and_a_player_cannot_use_the_gms_part(server, rules):
    s = server
    await s.skirmish(rules=rules)
    assert RULESETS[rules].title in privately(await s.slash(s.ann, "help"))
    await s.slash(s.gm, "hp", who="Oren", damage="5")
    assert "Only the GM" in privately(await s.slash(s.ann, "undo"))
    await s.slash(s.gm, "undo")
    assert "20/20" in s.line("Oren")
    await s.press(s.gm, "End the fight", (await s.slash(s.gm, "fight end")).response)
    assert "Dice seed" in s.last and s.messages()[-1].attachments
