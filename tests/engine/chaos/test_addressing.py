"""One message for many creatures."""

import pytest

from engine.rulesets.chaos.commands import Confirm
from engine.rulesets.chaos.events import OrderHeld, OrderMisaddressed, StillOwing
from tests.engine.chaos.rounds import ATTACK, ILLEGAL, SHOOT, sealed, skirmish
from tests.engine.table import ANN, GM

GOBLINS = ["Goblin 1", "Goblin 2", "Goblin 3"]


@pytest.fixture
def table():
    table = skirmish()
    table.add("Goblin", count=3, hp=7)
    table.add("Archer", count=2, formation=True)
    return table


@pytest.mark.parametrize(
    "message",
    [
        f"Ogre: {ATTACK}\nArchers: {SHOOT}",
        f"- **Ogre:** {ATTACK}\n- **Archers**: {SHOOT}",
        f"1. ogre – {ATTACK}\n2. archer - {SHOOT}",
        f"Ogre: {ATTACK}; Archers: {SHOOT}",
        f"Ogre:\n{ATTACK}\n\nArchers:\n{SHOOT}",
    ],
)
def test_one_message_orders_many_however_it_is_laid_out(table, message):
    table.order(GM, message)
    assert sealed(table) == {"Ogre": ATTACK, "Archer": SHOOT}


@pytest.mark.parametrize(
    ("address", "names"),
    [
        ("Goblins", GOBLINS),
        ("gob 1-2", GOBLINS[:2]),
        ("Goblin 1, 3 and Ogre", ["Ogre", "Goblin 1", "Goblin 3"]),
        ("all", ["Ogre", *GOBLINS, "Archer"]),
    ],
)
def test_one_order_serves_several(table, address, names):
    table.order(GM, f"{address}: {ATTACK}")
    assert sealed(table) == dict.fromkeys(names, ATTACK)


def test_a_sentence_goes_to_its_subject(table):
    table.order(GM, "The ogre attacks Ada\nThe formation of archers shoots Brom")
    assert sealed(table) == {"Ogre": "The ogre attacks Ada", "Archer": "The formation of archers shoots Brom"}


@pytest.mark.parametrize(("name", "line"), [("Fire Elemental", "fire at Ada"), ("Castellan", "cast bless")])
def test_a_verb_that_begins_another_name_stays_with_the_creature_addressed(table, name, line):
    table.add(name)
    table.order(GM, f"Ogre: move north\n{line}")
    assert sealed(table) == {"Ogre": f"move north\n{line}"}


def test_a_creatures_own_line_beats_its_groups(table):
    table.order(GM, f"Goblin 2: {SHOOT}\nGoblins: {ATTACK}")
    assert sealed(table) == {"Goblin 1": ATTACK, "Goblin 2": SHOOT, "Goblin 3": ATTACK}


def test_the_rest_means_those_without_an_order(table):
    table.order(GM, f"Archers: {SHOOT}", source=7)
    table.order(GM, f"Ogre: dodge\nthe rest: {SHOOT}", source=8)
    table.order(GM, f"Ogre: dodge\nthe rest: {ATTACK}", source=8)
    assert sealed(table) == {"Ogre": "dodge", "Archer": SHOOT} | dict.fromkeys(GOBLINS, ATTACK)


@pytest.mark.parametrize("words", [ILLEGAL, "same", "withdraw"])
def test_the_good_orders_in_a_message_are_sealed_and_the_bad_one_is_reported(table, words):
    events = table.order(GM, f"Ogre: {words}\nArchers: {SHOOT}")
    assert sealed(table) == {"Archer": SHOOT}
    assert events.of(OrderHeld) or events.one(OrderMisaddressed).name == "Ogre"


def test_the_writer_is_told_who_still_needs_an_order(table):
    assert table.order(GM, f"Goblins: {ATTACK}").one(StillOwing).names == ["Ogre", "Archer"]


def test_an_order_for_nobody_in_particular_asks_whose_it_is(table):
    held = table.order(GM, ATTACK).one(OrderHeld)
    assert (held.doubt, list(held.candidates.values())) == ("whose", ["Ogre", *GOBLINS, "Archer"])
    table.send(GM, Confirm, token=held.token, units=[table["Ogre"].unit, table["Ada"].unit])
    assert sealed(table) == {"Ogre": ATTACK}


def test_words_under_an_unknown_name_are_not_given_to_the_creature_above(table):
    held = table.order(GM, f"Ogre: {ATTACK}\nDragon: {SHOOT}").one(OrderHeld)
    assert SHOOT in held.order.text
    assert sealed(table) == {"Ogre": ATTACK}


def test_a_formation_takes_a_single_order(table):
    assert table.order(GM, f"Archer 1: {SHOOT}").one(OrderMisaddressed).why == "formation"
    assert sealed(table) == {}


@pytest.mark.parametrize(("user", "name"), [(ANN, "Ogre"), (ANN, "Brom"), (GM, "Ada")])
def test_nobody_orders_anothers_creature_not_even_the_gm(table, user, name):
    assert table.order(user, ATTACK, creature=name).one(OrderMisaddressed).why == "not_yours"
    assert sealed(table) == {}


@pytest.mark.parametrize("address", ["Ogre and {}", "{} and Ogre"])
@pytest.mark.parametrize(("name", "why"), [("Ada", "not_yours"), ("Archer 1", "formation")])
def test_whoever_in_a_list_cannot_take_the_order_is_named(table, address, name, why):
    fault = table.order(GM, f"{address.format(name)}: {ATTACK}").one(OrderMisaddressed)
    assert (fault.name, fault.why, sealed(table)) == (name, why, {"Ogre": ATTACK})


def test_the_dead_are_left_out_of_a_groups_order(table):
    table.hp("Goblin 1", "damage", 7)
    assert not table.order(GM, ATTACK, creature="Goblins").of(OrderMisaddressed)
    assert list(sealed(table)) == GOBLINS[1:]
    assert table.order(GM, f"Goblin 1: {ATTACK}").one(OrderMisaddressed).why == "dead"
