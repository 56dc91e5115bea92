"""Faults that users have met in other trackers, as far as the engine can show them."""

import pytest

from engine import commands
from engine.commands import ChangeHitPoints, Edit, Next, Remove, Rename, RollDice, SetInitiative
from engine.core.events import Joined, Rolled
from engine.core.lookup import seen_by
from engine.core.refusals import NotAllowed, Unknown
from engine.core.views import view_roster
from engine.rulesets.chaos.events import InitiativeRolled, OrderSealed
from engine.rulesets.chaos.views import view_places
from tests.engine.chaos.rounds import (
    ATTACK,
    actors,
    all_attack,
    lock,
    play_round,
    sealed,
    skirmish,
    standings,
)
from tests.engine.table import ANN, BEN, CAT, GM, Table


@pytest.fixture
def table():
    table = skirmish()
    all_attack(table)
    return table


def test_when_the_second_of_three_tied_kills_the_first_the_third_is_next(table):
    lock(table, [1, 2, 3], Ada=9, Brom=9, Ogre=9)
    table.gm(Next)
    table.hp("Ogre", "damage", 30)
    table.gm(Next)
    assert actors(table.log) == ["Ogre", "Brom", "Ada"]


def test_removing_the_creature_whose_turn_it_is_moves_play_on(table):
    lock(table, Ada=3, Brom=2, Ogre=1)
    table.gm(Next)
    assert actors(table.gm(Remove, who="Brom")) == ["Ogre"]
    table.gm(Next)
    assert (actors(table.log), table.fight.round) == (["Ada", "Brom", "Ogre"], 2)


def test_the_dead_get_no_slot_and_are_asked_for_no_order():
    table = skirmish()
    table.hp("Ogre", "damage", 30)
    assert [creature.name for creature in table.fight.waiting()] == ["Ada", "Brom"]
    assert standings(play_round(table, [9, 8])) == [("Ada", 9), ("Brom", 8)]


@pytest.mark.parametrize("fate", ["dies", "is removed"])
def test_a_formation_acts_without_its_first_member(table, fate):
    table.add("Guard", count=3, formation=True, hp=5)
    all_attack(table)
    lock(table, Ada=4, Guards=3, Brom=2, Ogre=1)
    if fate == "dies":
        table.hp("Guard 1", "damage", 5)
    else:
        table.gm(Remove, who="Guard 1")
    assert actors(table.gm(Next)) == ["Guard"]
    assert table.fight.rulings[0].text == ATTACK


def test_a_tie_holds_through_edits_and_restarts(table):
    lock(table, [1, 2], Ada=15, Brom=9, Ogre=9)
    table.gm(Edit, who="Brom", stats={"initiative": 5})
    table.gm(Rename, who="Brom", name="Aaron")
    table.gm(SetInitiative, who="Ogre", total=9)
    assert actors(table.gm(Next, all=True)) == ["Ogre", "Aaron"]


def test_a_lair_stays_on_twenty_while_all_else_rerolls(table):
    table.add("Lair")
    table.gm(SetInitiative, who="Lair", total=20, pin=True)
    assert standings(play_round(table, [3, 2, 1]))[:2] == [("Lair", 20), ("Ada", 3)]
    assert standings(play_round(table, [4, 5, 6]))[:2] == [("Lair", 20), ("Ogre", 6)]


def test_changing_initiative_in_mid_round_gains_and_loses_nobody_a_turn(table):
    lock(table, Ada=15, Brom=10, Ogre=5)
    table.gm(SetInitiative, who="Ada", total=1)
    table.gm(SetInitiative, who="Ogre", total=25)
    table.gm(Next, all=True)
    assert actors(table.log) == ["Ada", "Ogre", "Brom"]


def test_zero_and_negative_totals_are_totals(table):
    table.gm(SetInitiative, who="Ada", total=0, pin=True)
    assert standings(play_round(table, Brom=-2, Ogre=0))[2] == ("Brom", -2)
    assert standings(play_round(table, [5, 4]))[2] == ("Ada", 0)


def test_an_order_before_the_fight_begins_is_kept_for_round_one():
    table = Table("chaos")
    table.join(ANN, "Ada")
    receipt = table.order(ANN, ATTACK).one(OrderSealed)
    assert (receipt.to, receipt.round, receipt.early) == (ANN, 1, True)
    assert not table.wait(3600)
    table.begin()
    assert sealed(table, 1) == {"Ada": ATTACK}


def test_no_initiative_is_rolled_or_shown_while_orders_are_open(table):
    assert not table.gm(SetInitiative, who="Ogre", total=12).heard_by(ANN)
    assert (table.fight.throws, table.log.of(InitiativeRolled)) == (0, [])
    assert {place.total for place in view_places(table.fight, GM).values()} == {None}


def test_a_hidden_creature_is_absent_from_rolls_lists_and_lookups(table):
    table.add("Lurker", hidden=True)
    assert len(view_places(table.fight, None)) == len(view_roster(table.fight, ANN)) == 3
    assert "Lurker" not in [creature.name for creature in seen_by(table.fight, ANN)]
    with pytest.raises(Unknown) as refusal:
        table.send(ANN, Remove, who="Lurkre")
    assert "Lurker" not in str(refusal.value)
    assert "Lurker" not in lock(table, Lurker=30).heard_by(ANN).text()
    assert len(view_places(table.fight, None)) == 3


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        *((kind, {}) for kind in ("Begin", "Resolve", "Next", "Pause", "Resume", "End")),
        ("Next", {"all": True}),
        ("Answer", {"choice": 0}),
        ("Add", {"entries": []}),
        ("Configure", {"settings": {}}),
        ("Reveal", {"who": "Ada", "hidden": True}),
        ("SetInitiative", {"who": "Ada", "total": 30}),
        ("SetLife", {"who": "Ada", "life": "up"}),
    ],
)
def test_a_player_who_presses_the_gms_button_is_refused(table, kind, fields):
    lock(table, Ada=30)
    with pytest.raises(NotAllowed):
        table.send(ANN, getattr(commands, kind), **fields)


def test_undo_brings_back_an_expired_effect_and_a_dead_creature_as_they_were(table):
    table.hp("Ogre", "temp", 4)
    table.effect("Ogre", "Rage", rounds=5)
    table.effect("Ada", "Haste", rounds=1)
    lock(table)
    table.hp("Ogre", "damage", 99)
    table.gm(Next, all=True)
    assert (table["Ogre"].dead, table.effects("Ada")) == (True, {})
    table.undo(2)
    assert (table["Ogre"].life, table["Ogre"].hp, table["Ogre"].temp_hp) == ("up", 30, 4)
    assert (table.effects("Ogre"), table.effects("Ada")) == ({"Rage": 5}, {"Haste": 1})


@pytest.mark.parametrize("formation", [False, True])
def test_an_effect_on_each_member_of_a_group_ticks_once(table, formation):
    table.add("Rat", count=3, hp=9, formation=formation)
    table.effect("Rats", "Burning", rounds=3, damage="2")
    play_round(table)
    rats = [(table[f"Rat {n}"].hp, table.effects(f"Rat {n}")) for n in (1, 2, 3)]
    assert rats == [(7, {"Burning": 2})] * 3


def test_nothing_is_lost_among_eighty_creatures_or_in_a_very_long_roll(table):
    table.add("Rat", count=77)
    all_attack(table)
    assert sorted(actors(play_round(table))) == sorted(table.names)
    assert len(table.gm(RollDice, notation="1000d6").one(Rolled).roll.terms[0].kept) == 1000


def test_what_a_phone_types_means_the_same(table):
    assert table.gm(RollDice, notation="D6", dice=[4]).one(Rolled).roll.total == 4
    assert table.gm(RollDice, notation="1d20–1", dice=[4]).one(Rolled).roll.total == 3
    table.add("Ka'ra", hp=9)
    table.hp("Ka’ra", "damage", 1)
    table.order(GM, f"Ka’ra: {ATTACK}")
    assert (table["Ka'ra"].hp, sealed(table)["Ka'ra"]) == (8, ATTACK)


def test_dan_joins_beside_daniel_and_the_exact_name_wins(table):
    table.join(BEN, "Daniel", hp=9)
    table.join(CAT, "Dan", hp=9)
    table.send(CAT, ChangeHitPoints, who="dan", change="damage", amount="1")
    assert (table["Dan"].hp, table["Daniel"].hp) == (8, 9)


@pytest.mark.parametrize(
    "name", ["{boss}", "**Boss**", "**", "`tick`", "@everyone", "https://example.com/a", "[x](y)", "Boss: II"]
)
def test_a_name_full_of_markup_is_kept_as_typed_and_can_be_ordered(table, name):
    assert table.add(name).one(Joined).names == [name]
    table.order(GM, f"{name}: {ATTACK}")
    assert sealed(table)[name] == ATTACK
    assert name in actors(play_round(table))


def test_a_restart_after_the_lock_keeps_the_lock_and_the_rolls(table):
    rolled = standings(table.wait(15))
    restarted = Table()
    restarted.stored = table.stored
    places = view_places(restarted.fight, None).values()
    assert [place.total for place in places] == [total for _, total in rolled]
    assert actors(restarted.gm(Next, all=True)) == [name for name, _ in rolled[1:]]
