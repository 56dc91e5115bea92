"""Whatever is typed gets a reading or a refusal. FAIRNESS_TEXTS sets how many texts each reader is given."""

import os
import random
import re
from contextlib import suppress

import pytest

from data.tables import tables
from engine import Refusal, dump_fight, load_fight
from engine.commands import GiveOrder, Next, Resolve
from engine.core.dice import SeededDice, roll
from engine.core.transition import transition
from engine.orders import read_order
from engine.orders.addressing import split_message
from engine.rulesets import ruleset
from engine.rulesets.addict.commands import Skip
from engine.rulesets.chaos.commands import Confirm
from engine.rulesets.chaos.events import OrderHeld
from tests.engine.table import ANN, GM, Table

TEXTS = int(os.environ.get("FAIRNESS_TEXTS", 150))
ODD = [
    *"\n\t:,.;-–*_~`()[]{}\"'’\\/|&+#@?!%",
    "İ",
    "ß",
    "ﬁ",
    "²",
    "٣",
    "½",
    "①",
    "🎲",
    "\u200d",
    "\u2028",
    "\0",
]
NUMBERS = [
    "0",
    "1",
    "2",
    "10",
    "1-3",
    "3-1",
    "1-999",
    "99999999999999999999",
    "1.5",
    "1/0",
    "D7",
    "Z99",
    "A0",
]
NAMES = [
    "Ada",
    "Ogre",
    "Goblin",
    "Goblin 2",
    "gob",
    "goblins",
    "Ka’ra: *the* Bold",
    "Lurker",
    "all",
    "the rest",
]
_WORDS = (
    "attack|move|cast|ready|dodge|dash|charge|shield|smite|or else|or|and|then|if|when|"
    "until|otherwise|the|it|I|my bow|with|to|feet|north|is hit|Reaction:|BA:|on a hit|"
    "knocking it prone|fireball|magic missile|at|level|same|nearest enemy|twice|away from|help|"
    "segments|delay|speed factor|casting time|sleep|parry|flee|set spear|close|shoot|wait|"
    "potion|turn undead|A.|E:|rounds|length|one|half"
)
ORDERS = _WORDS.split("|")
DICE = [*"dd++--%k 0126", "d20", "2d6", "kh", "kl", "dl", "ph", " adv", " dis", "D", "−", "1000", "10001"]


def texts(seed, pieces, joiners=(" ", " ", " ", "", ", ", ": ")):
    chance = random.Random(seed)
    for _ in range(TEXTS):
        picked = [chance.choice(chance.choice(pieces)) for _ in range(chance.randint(1, 10))]
        yield "".join(piece + chance.choice(joiners) for piece in picked)


def prepared(rules):
    table, armed = (
        Table(rules),
        {"hp": 30, "ac": 8, "attacks": [{"name": "bow", "to_hit": 4, "damage": "1d6"}]},
    )
    table.join(ANN, "Ada", **armed)
    table.add("Goblin", count=3, **armed)
    table.add("Ogre")
    table.add("Ka’ra: *the* Bold", **armed)
    table.add("Lurker", hidden=True)
    table.begin()
    if rules == "addict":
        table.gm(Skip, all=True)
    return table


def play_out(stored, by, text):
    """Give the order, insist on it and resolve the round. False if it was refused."""
    fight = load_fight(stored)

    def do(command):
        return transition(ruleset(fight.rules), fight, command, tables=tables()).events

    try:
        events = do(GiveOrder(by=by, text=text))
    except Refusal:
        return False
    with suppress(Refusal):
        for held in (event for event in events if isinstance(event, OrderHeld)):
            do(Confirm(by=by, token=held.token, units=list(fight.units())))
        do(Resolve(by=GM))
        do(Next(by=GM, all=True))
    assert dump_fight(load_fight(dump_fight(fight))) == dump_fight(fight)
    return True


@pytest.mark.parametrize("rules", ["chaos", "addict"])
def test_any_order_or_declaration_is_played_or_refused(rules):
    stored, taken, broken = prepared(rules).stored, 0, {}
    for number, text in enumerate(texts(rules, [ORDERS] * 5 + [NAMES, NAMES, NUMBERS, ODD])):
        by, text = [(ANN, text), (GM, text), (GM, f"Goblins: {text}")][number % 3]
        try:
            taken += play_out(stored, by, text)
        except Exception as error:
            broken.setdefault(repr(error)[:50], text)
    assert not broken
    assert taken > TEXTS / 10


def test_addressing_drops_no_word():
    creatures = list(prepared("chaos").fight.creatures.values())
    for text in texts("addressing", [ORDERS, NAMES, NAMES, NUMBERS, ODD], (" ", ": ", "\n", ". ", " - ")):
        kept = " ".join(f"{p.address} {p.text}" for p in split_message(text, creatures[1:], creatures))
        assert all(word in kept for word in re.findall("[A-Za-z]+", text)), text


def test_any_dice_are_rolled_or_refused():
    rolled = 0
    for text in texts("dice", [DICE] * 12 + [NUMBERS, ODD], ("",)):
        for end in range(1, len(text) + 1):
            dice = SeededDice("seed", 0)
            with suppress(Refusal):
                result = roll(dice, text[:end])
                shown = [face for term in result.terms if term.sides for face in term.kept + term.dropped]
                assert sorted(shown) == sorted(face for _, face in dice.faces), text
                rolled += 1
    assert rolled > TEXTS / 10


@pytest.mark.parametrize(
    "rider",
    [
        "knocking it prone on a hit",
        "pushing it 10 feet on a hit",
        "tripping it if it hits",
        "disarming it, if I hit",
        "hopefully knocking it prone on a hit",
    ],
)
def test_what_an_attack_does_on_a_hit_is_a_rider_for_the_gm(rider):
    order = read_order(f"attack the orc, {rider}")
    assert order.legal
    assert [(s.kind, s.on_hit) for s in order.steps] == [("attack", False), ("ruling", True)]
    assert order.steps[0].text == "attack the orc" and rider.endswith(order.steps[1].text)


def test_a_second_attack_that_waits_on_a_hit_is_still_a_conditional():
    order = read_order("attack the orc; on a hit, attack the wolf, knocking it prone")
    assert [problem.rule for problem in order.problems] == ["conditional"]


def test_a_long_run_of_spaces_before_an_order_is_passed_over():
    creatures = list(prepared("chaos").fight.creatures.values())
    (passage,) = split_message(" " * 3990 + "dodge", creatures[:1], creatures)
    assert passage.text == "dodge"
