"""All 36 pairs of dice for each pair of actions, against the rule text restated for a duel.

An order is a string such as "a b a", with "ab" for two at once.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement, product

import pytest

from data.tables import tables
from engine import play_encounter, read_encounter
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.precedence import Deed
from engine.rulesets.addict.sequence import put_in_order

DICE = list(product(range(1, 7), repeat=2))
LETTERS = {
    "P": "psionics",
    "A": "avoid",
    "B": "parley",
    "C": "await",
    "D": "missile device spell turn",
    "E": "close charge",
    "F": "set",
    "G": "strike",
    "H": "grapple",
}
ATTACKS, MAGIC = ("missile", "strike", "grapple"), ("spell", "device")
CHARGE_SEGMENTS = 3  # 70 feet at 24 a segment, for every weapon here


@dataclass(frozen=True)
class Action:
    kind: str
    words: str
    speed: int | None = None
    length: float = 0
    time: int | None = None
    reaction: int = 0
    routines: int = 1

    @property
    def letter(self):
        return next(n for n, kinds in enumerate(LETTERS.values()) if self.kind in kinds.split())


ACTIONS = [
    Action("psionics", "psionic attack on {}"),
    Action("avoid", "flee"),
    Action("parley", "parley"),
    Action("await", "wait"),
    Action("missile", "shoot {} with my bow"),
    Action("missile", "shoot {} with my bow", reaction=2),
    Action("missile", "shoot {} with my bow", reaction=-1),
    Action("missile", "shoot {} with my bow", routines=2),
    Action("device", "use my wand on {}, 3 segments", time=3),
    Action("spell", "cast sleep on {}", time=1),
    Action("spell", "cast fireball at {}", time=3),
    Action("spell", "cast cone of cold at {}", time=5),
    Action("turn", "turn undead"),
    Action("close", "close with {}"),
    Action("charge", "charge {} with my long sword", speed=5, length=3.5),
    Action("charge", "charge {} with my spear", speed=7, length=6),
    Action("set", "set my spear against a charge", speed=7, length=6),
    Action("strike", "attack {} with my dagger", speed=2, length=1),
    Action("strike", "attack {} with my long sword", speed=5, length=3.5),
    Action("strike", "attack {} with my lance", speed=8, length=10, reaction=2),
    Action("strike", "attack {} with my claws"),
    Action("strike", "attack {} with my long sword", speed=5, length=3.5, routines=2),
    Action("grapple", "grapple {}"),
]
PAIRS = list(combinations_with_replacement(ACTIONS, 2))


def lower(mine, theirs):
    """-1 where mine is first, 0 for together, and 1 where theirs is."""
    return (mine > theirs) - (mine < theirs)


def exception(one, other, mine, theirs):
    """The cases that the text states from the side of `one`."""
    tie = mine == theirs
    if other.kind == "charge":
        if one.kind in ("missile", "turn"):
            return -1
        if one.kind in ("strike", "set", "charge"):
            return lower(other.length, one.length)
        if one.kind in MAGIC and tie:
            return lower(one.time, CHARGE_SEGMENTS)
    if one.kind == other.kind == "spell":
        return lower((one.time, theirs), (other.time, mine))
    if other.kind == "strike" and ((one.kind in MAGIC and tie) or (one.kind == "spell" and mine > theirs)):
        return lower(one.time, other.speed or mine)
    if one.kind in MAGIC and other.kind in ("missile", "turn") and tie and not other.reaction:
        return lower(one.time, mine)
    if one.kind in ATTACKS and other.kind in ATTACKS and one.routines > other.routines:
        return -1
    if one.kind == other.kind == "strike" and tie and one.routines == other.routines:
        return lower(one.speed, other.speed) if one.speed and other.speed else 0
    return None


def first_exchange(a, b, die_a, die_b):
    if "psionics" in (a.kind, b.kind):
        return lower(a.letter, b.letter)
    if (found := exception(a, b, die_a, die_b)) is not None:
        return found
    if (found := exception(b, a, die_b, die_a)) is not None:
        return -found
    shot_a, shot_b = (one.reaction if one.kind == "missile" else 0 for one in (a, b))
    if shot_a or shot_b:
        return lower(die_b + shot_b, die_a + shot_a)
    return lower((die_b, a.letter), (die_a, b.letter))


def expected(a, b, die_a, die_b):
    first = first_exchange(a, b, die_a, die_b)
    exchange = {-1: "a b", 0: "ab", 1: "b a"}[first]
    if a.routines == b.routines:
        return " ".join([exchange] * a.routines)
    twice, name, single = (a, "a", b) if a.routines == 2 else (b, "b", a)
    lost = die_a < die_b if name == "a" else die_b < die_a
    # The second routine waits for an attack, a charger, or the spell of a caster who won.
    waits = (
        single.kind in ATTACKS
        or (single.kind == "charge" and twice.kind == "strike")
        or (single.kind in MAGIC and lost)
    )
    leads = exchange.startswith(name + " ")
    return f"{name} {exchange}" if leads and not waits else f"{exchange} {name}"


def deeds_of(action, own, die, enemy):
    declared = Declaration(
        kind=action.kind, text="x", speed_factor=action.speed, length=action.length, time=action.time
    )
    other = frozenset({3 - own})
    return [
        Deed(
            creature=own,
            name="ab"[own - 1],
            side="ab"[own - 1],
            declared=declared,
            targets=other if "{}" in action.words or action.kind == "turn" else frozenset(),
            die=die,
            reaction=action.reaction,
            routine=routine,
            of=action.routines,
            charge=CHARGE_SEGMENTS if action.kind == "charge" else None,
            near=other if enemy.kind == "charge" and action.kind in ("strike", "set") else frozenset(),
        )
        for routine in range(action.routines)
    ]


def ordered(a, b, die_a, die_b):
    sequence = put_in_order(deeds_of(a, 1, die_a, b) + deeds_of(b, 2, die_b, a), {"a": die_a, "b": die_b})
    assert not sequence.overruled, "two alone cannot contradict each other"
    return " ".join("".join(deed.name for deed in beat) for beat in sequence.beats)


def played(a, b, die_a, die_b):
    creatures = [
        {"name": name, "side": side, "reaction": action.reaction, "routines": action.routines}
        for name, side, action in (("Aldo", "party", a), ("Brak", "foes", b))
    ]
    script = {
        "distance": 70,
        "initiative": {"party": die_a, "foes": die_b},
        "orders": {"Aldo": a.words.format("Brak"), "Brak": b.words.format("Aldo")},
    }
    encounter = read_encounter({"rules": "addict", "creature": creatures, "round": [script]})
    sequence = play_encounter(encounter, 0, tables()).as_json()["rounds"][0]["sequence"]
    return " ".join("".join(name[0].lower() for name in beat) for beat in sequence)


@pytest.mark.parametrize("a", ACTIONS, ids=lambda action: action.kind)
def test_every_pair_of_actions_under_every_pair_of_dice(a):
    for b, dice in product(ACTIONS, DICE):
        assert ordered(a, b, *dice) == expected(a, b, *dice), (b, dice)


def test_every_pair_of_actions_from_words_to_sequence():
    for number, (a, b) in enumerate(PAIRS):
        tie = number % 6 + 1
        for dice in ((tie, tie), DICE[number * 7 % 36]):
            assert played(a, b, *dice) == expected(a, b, *dice), (a, b, dice)
