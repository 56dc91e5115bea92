"""A round that is disturbed while it resolves."""

import pytest

from engine.commands import Answer, Next, Remove, Resolve, SetInitiative
from engine.core.refusals import Illegal, Malformed
from engine.core.rehearsal import Acted
from engine.rulesets.addict.commands import Cancel, CheckMorale, CheckReaction, Recover, Skip
from engine.rulesets.addict.events import DiceRolled, MoraleChecked, Sequenced, SpellLost, Struck
from tests.engine.table import ANN, GM, Table

ORDERS = {
    "Thief": "attack the Orc with my dagger",
    "Fighter": "attack the Orc with my long sword",
    "Orc": "attack the Fighter with my spear",
    "Gnoll": "attack the Thief with my halberd",
}


def open_table(**extras):
    table = Table("addict")
    for name in ORDERS:
        table.add(name, side="party" if name in ("Thief", "Fighter") else "foes", **extras.get(name, {}))
    table.begin()
    table.gm(Skip, all=True)
    return table


def declare(table, party=3, foes=3, **orders):
    table.gm(SetInitiative, who="party", total=party)
    table.gm(SetInitiative, who="foes", total=foes)
    for name, text in (ORDERS | orders).items():
        table.order(GM, text, creature=name)
    return table


def acted(table):
    return [name for event in table.log.of(Acted) for name in event.names]


def finish(table):
    table.gm(Next, all=True)
    return acted(table)


def test_nothing_is_rolled_while_declarations_are_open():
    table = open_table()
    table.order(GM, "wait", creature="Orc")
    assert not table.log.of(DiceRolled) and not table.fight.dice


@pytest.mark.parametrize("gone", ORDERS)
def test_a_creature_removed_in_mid_round_costs_nobody_else_a_turn(gone):
    table = declare(open_table())
    table.gm(Next)
    table.gm(Remove, who=gone)
    assert finish(table) == [name for name in ORDERS if name != gone or name == "Thief"]


def test_a_charge_survives_the_removal_of_its_target_before_the_plan():
    table = declare(open_table(), Fighter="charge the Gnoll with my lance")
    assert table.fight.rulings[0].choices
    table.gm(Remove, who="Gnoll")
    assert sorted(finish(table)) == ["Fighter", "Orc", "Thief"]


def test_one_killed_in_mid_round_is_skipped_and_has_no_slot_in_the_next():
    table = declare(open_table())
    table.gm(Next)
    table.hp("Orc", "set", 0)
    assert finish(table) == ["Thief", "Fighter", "Gnoll"]
    for name in ("Thief", "Fighter", "Gnoll"):
        events = table.order(GM, "parley", creature=name)
    assert "Orc" not in {entry.name for beat in events.one(Sequenced).beats for entry in beat}


def test_claws_resolve_on_a_tie_even_if_the_gm_rules_their_owner_slain():
    table = declare(open_table(), Orc="attack the Fighter with my claws")
    table.gm(Next)
    table.hp("Orc", "set", 0)
    assert "Orc" in finish(table)


def test_damage_ruled_by_the_gm_spoils_a_spell():
    table = declare(open_table(), party=6, Orc="cast sleep on the Fighter")
    table.gm(Next)
    table.hp("Orc", "damage", 1)
    finish(table)
    assert table.log.one(SpellLost).actor == "Orc"


def test_a_late_joiner_of_a_new_side_acts_from_the_next_round():
    table = declare(open_table())
    table.gm(Next)
    table.add("Wolf", side="wolves")
    assert finish(table) == list(ORDERS)
    table.order(GM, "attack the Orc", creature="Wolf")
    assert "wolves" in table.gm(Resolve).one(DiceRolled).dice
    assert finish(table)[-1] == "Wolf"


def test_a_die_typed_in_mid_round_is_for_the_next():
    table = declare(open_table())
    table.gm(Next)
    table.gm(SetInitiative, who="foes", total=6)
    assert finish(table) == list(ORDERS)
    assert table.gm(Resolve).one(DiceRolled).dice["foes"] == 6


def test_undo_brings_back_the_fallen_and_their_turn():
    sword = [{"name": "long sword", "damage": "20", "to_hit": 30}]
    table = declare(open_table(Fighter={"attacks": sword}, Orc={"hp": 5, "ac": 5}))
    before = table.fight.beats
    finish(table)
    assert table["Orc"].dead
    table.undo()
    assert (table["Orc"].hp, table["Orc"].up, table.fight.beats) == (5, True, before)


@pytest.mark.parametrize(
    "words",
    ["attack the Thief with my halberd", "charge the Thief", "cast sleep on the Thief", "flee", "shoot"],
)
def test_a_hidden_creature_is_in_no_public_event(words):
    halberd = [{"name": "halberd", "damage": "1", "to_hit": 30}]
    table = declare(open_table(Gnoll={"hidden": True, "attacks": halberd}, Thief={"ac": 5}), Gnoll=words)
    assert "Gnoll" in finish(table)
    assert "Gnoll" not in table.log.heard_by(ANN).text()


def test_a_total_below_zero_is_still_a_place_in_the_order():
    table = declare(open_table(Thief={"reaction": -3}), party=1, foes=1, Thief="shoot the Orc")
    assert finish(table) == ["Fighter", "Orc", "Gnoll", "Thief"]


@pytest.mark.parametrize("total", [-1, 0, 7])
def test_a_typed_die_must_be_a_face_of_a_d6(total):
    with pytest.raises(Malformed, match="1 to 6"):
        open_table().gm(SetInitiative, who="foes", total=total)


def test_only_a_retaliation_that_was_chosen_turns_the_blow():
    halberd = [{"name": "halberd", "damage": "1", "to_hit": -20}]
    table = open_table(Gnoll={"attacks": halberd}, Fighter={"ac": 5})
    declare(table, party=6, Fighter="charge the Gnoll with my long sword").gm(Answer, choice=0)
    order = finish(table)
    assert order.index("Gnoll") < order.index("Fighter")
    assert table.log.one(Struck).target == "Fighter"


def test_a_side_that_declares_nothing_still_checks_morale():
    table = open_table()
    table.gm(CheckMorale, who="Orc", roll=100)
    table.gm(Resolve)
    assert table.log.one(MoraleChecked).result == "flees" and table["Orc"].has("fled")


def test_a_rout_in_the_opening_ends_the_encounter():
    table = Table("addict")
    table.add("Fighter", side="party")
    table.add("Orc", side="foes")
    table.begin()
    table.gm(CheckReaction, roll=10)
    table.gm(Skip)
    table.gm(Skip)
    table.gm(CheckMorale, who="Orc", roll=100)
    assert (table.fight.phase, table.fight.round) == ("recovery", 0)


def test_a_set_weapon_does_not_strike_at_a_cancelled_charge():
    spear = [{"name": "spear", "damage": "1"}]
    table = open_table(Orc={"attacks": spear}, Fighter={"ac": 5})
    declare(table, party=6, Fighter="charge the Orc with my long sword", Orc="set my spear")
    table.gm(Cancel, who="Fighter")
    finish(table)
    assert not table.log.of(Struck)


def test_damage_entered_before_a_spell_is_declared_does_not_spoil_it():
    table = open_table()
    table.hp("Orc", "damage", 1)
    finish(declare(table, foes=6, Orc="cast sleep on the Fighter"))
    assert not table.log.of(SpellLost)


def test_the_recovery_turn_rests_a_charger():
    table = declare(open_table(), Fighter="charge the Orc")
    finish(table)
    table.gm(Recover)
    with pytest.raises(Illegal, match="Bind wounds"):
        table.order(GM, "cast cure light wounds", creature="Thief")
    table.gm(Next)
    assert table.order(GM, "charge the Orc", creature="Fighter")


def test_one_put_to_sleep_neither_strikes_nor_is_asked_to_declare():
    table = declare(open_table(), party=6, Thief="cast sleep on the Orc")
    table.gm(Next)
    table.effect("Orc", "Asleep")
    assert finish(table) == ["Thief", "Fighter", "Gnoll"]
    for name in ("Thief", "Fighter", "Gnoll"):
        events = table.order(GM, "attack", creature=name)
    aims = {entry.name: entry.reading.targets for beat in events.one(Sequenced).beats for entry in beat}
    assert aims["Fighter"] == ["Gnoll"] and "Orc" not in aims


def test_a_retreat_that_opening_morale_dictates_is_not_there_to_cancel():
    table = Table("addict")
    table.add("Fighter", side="party")
    table.add("Orc", side="foes")
    table.begin()
    table.gm(CheckMorale, who="Orc", roll=60)
    with pytest.raises(Illegal, match="nothing to cancel"):
        table.gm(Cancel, who="Orc")
