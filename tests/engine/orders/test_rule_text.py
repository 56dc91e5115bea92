"""The six orders that the Chaos Initiative rules give as examples."""

from pathlib import Path

import pytest

from tests.engine.orders.shorthand import reading

RULES = Path(__file__).resolve().parents[4] / "shared" / "rules" / "chaos.md"
MEANINGS = [
    "move toward <soldiers formation=only> feet=30; attack <enemy adjacent> weapon=greataxe melee"
    " | attack <enemy nearest in_range> weapon=javelin ranged",
    "move adjacent <enemy nearest in_movement> | move direction w feet=30;"
    " attack <enemy adjacent> weapon=longsword melee | ready {adjacent <enemy>} (attack)",
    "move adjacent <animated armor>; attack; bonus_action:cast Divine Smite on_hit"
    " | bonus_action:cast behind <large tree> feet=30 Misty Step",
    "move toward <cleric> feet=30; move actor=<familiar> adjacent <cleric>;"
    " cast Cure Wounds free via=familiar;"
    " reaction:cast Counterspell {casts <enemy in_range> damaging allies_targeted=2};"
    " reaction:cast Protection from Elements"
    " {damaged <myself> acid,cold,fire,lightning,thunder cantrips=False}",
    "ready {free to <hill nearest> count=8 edge=s}"
    " (move there; attack <enemy nearest in_range> weapon=shortbow | dodge)",
    "move direction s feet=10; move surround <enemy nearest bloodied formation=too>"
    " | move direction s feet=20; attack <enemy adjacent> melee"
    " | attack <enemy nearest> weapon=javelins ranged",
]


@pytest.mark.skipif(not RULES.exists(), reason="the rule text is not shipped with this repository")
@pytest.mark.parametrize("number", range(6))
def test_each_example_is_legal_and_read_in_full(number):
    examples = [line for line in RULES.read_text(encoding="utf-8").splitlines() if line.startswith('"')]
    assert reading(examples[number].strip('"')) == MEANINGS[number]
    assert reading(examples[number]) == MEANINGS[number]
