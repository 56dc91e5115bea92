"""Durations, concentration and saves that end an effect."""

import pytest

from engine.commands import Answer, Edit, EndEffect, Next, Remove
from engine.core.events import EffectEnded, HitPoints, RoundEnded, SavingThrow
from engine.core.refusals import Illegal, Malformed, Unknown
from tests.engine.chaos.rounds import all_attack, lock, play_round, skirmish

TOTALS = {"Ada": 3, "Brom": 2, "Ogre": 1}


@pytest.fixture
def table():
    return skirmish()


def answer(table, label):
    return table.gm(Answer, choice=[choice.label for choice in table.fight.rulings[0].choices].index(label))


def test_an_effect_runs_out_at_the_end_of_its_last_round(table):
    table.effect("Ada", "Haste", rounds=2)
    table.effect("Ada", "Cursed")
    play_round(table)
    assert table.effects("Ada") == {"Haste": 1, "Cursed": None}
    assert play_round(table).one(EffectEnded).effect == "Haste"


def test_start_of_turn_effects_fall_at_the_lock_and_end_of_turn_ones_after_the_last_turn(table):
    table.effect("Ogre", "Burning", edge="start", damage="3")
    table.effect("Ada", "Acid", damage="2")
    all_attack(table)
    assert lock(table, **TOTALS).one(HitPoints).target == "Ogre"
    assert not table.gm(Next).of(HitPoints)
    assert table.gm(Next, all=True).one(HitPoints).target == "Ada"


def test_regeneration_heals_each_round(table):
    table.hp("Ogre", "damage", 20)
    table.effect("Ogre", "Regeneration", edge="start", healing="1d10")
    play_round(table, [7], **TOTALS)
    assert table["Ogre"].hp == 17


def test_the_same_effect_again_replaces_the_first(table):
    table.effect("Ada", "Haste", rounds=2)
    table.effect("Ada", "haste", rounds=5)
    assert table.effects("Ada") == {"haste": 5}


def test_dodging_for_want_of_an_order_does_not_cut_short_the_gms_own_effect(table):
    table.effect("Ada", "Dodging", rounds=3)
    play_round(table)
    assert table.effects("Ada") == {"Dodging": 2}


def test_an_effect_is_ended_by_hand_however_each_bearer_spells_it(table):
    table.effect("Ada", "Poisoned")
    table.effect("Brom", "poisoned")
    table.gm(EndEffect, who="party", name="poison")
    assert table.effects("Ada") == table.effects("Brom") == {}
    with pytest.raises(Unknown):
        table.gm(EndEffect, who="Ada", name="poison")


@pytest.mark.parametrize("fields", [{"save": "luck 12"}, {"save": "con"}, {"damage": "lots"}])
def test_an_effect_that_could_not_be_played_is_refused_at_once(table, fields):
    with pytest.raises(Malformed):
        table.effect("Ada", "Poisoned", **fields)


def test_concentrating_on_a_second_spell_ends_the_first(table):
    table.effect("Ada, Brom", "Bless", concentration="Ada")
    table.effect("Ogre", "Hold", concentration="Ada")
    assert (table.effects("Brom"), table.effects("Ogre")) == ({}, {"Hold": None})


def test_one_spell_can_be_laid_on_its_targets_one_by_one(table):
    table.effect("Ada", "Bless", concentration="Ada")
    table.effect("Brom", "bless", concentration="Ada")
    assert table["Ada"].has("bless") and table["Brom"].has("bless")


@pytest.mark.parametrize(
    ("amount", "face", "holds"), [(4, 10, True), (4, 9, False), (25, 12, True), (25, 11, False)]
)
def test_a_monster_keeps_concentration_on_ten_or_half_the_damage(table, amount, face, holds):
    table.effect("Ada", "Hex", concentration="Ogre")
    table.hp("Ogre", "damage", amount, dice=[face])
    assert table["Ada"].has("hex") == holds


@pytest.mark.parametrize(("label", "holds"), [("Saved", True), ("Failed", False)])
def test_a_character_without_save_bonuses_is_asked(table, label, holds):
    table.effect("Ogre", "Hex", concentration="Ada")
    assert not table.hp("Ada", "damage", 4).of(SavingThrow)
    answer(table, label)
    assert table["Ogre"].has("hex") == holds


def test_a_character_with_save_bonuses_rolls(table):
    table.gm(Edit, who="Ada", stats={"saves": {"con": 5}})
    table.effect("Ogre", "Hex", concentration="Ada")
    assert table.hp("Ada", "damage", 4, dice=[5]).one(SavingThrow).success


def test_nobody_is_asked_about_concentration_that_is_already_lost(table):
    table.effect("Ogre", "Hex", concentration="Ada")
    table.hp("Ada", "damage", 1)
    table.hp("Ada", "damage", 1)
    answer(table, "Failed")
    assert table.fight.rulings == []


def test_a_caster_who_falls_or_leaves_loses_concentration(table):
    table.effect("Ogre", "Hex", concentration="Ada")
    table.effect("Ogre", "Slow", concentration="Brom")
    table.hp("Ada", "damage", 20)
    table.gm(Remove, who="Brom")
    assert table.effects("Ogre") == {}
    with pytest.raises(Illegal):
        table.effect("Ogre", "Hex", concentration="Ada")


def test_a_monster_tries_its_save_at_each_rounds_end(table):
    table.effect("Ogre", "Frightened", save="DC 13 Wisdom")
    play_round(table, [12], **TOTALS)
    assert table["Ogre"].has("frightened")
    play_round(table, [13], **TOTALS)
    assert not table["Ogre"].has("frightened")


def test_the_summary_waits_for_a_characters_save(table):
    table.effect("Ada", "Frightened", save="wis 13")
    assert not lock(table).of(RoundEnded)
    assert answer(table, "Saved").one(RoundEnded).outcomes[0].tally.ended == ["Frightened"]


@pytest.mark.parametrize("moot", ["ended", "dead"])
def test_nobody_is_asked_to_save_against_an_effect_that_is_gone(table, moot):
    table.effect("Ada", "Frightened", save="wis 13")
    lock(table)
    if moot == "ended":
        table.gm(EndEffect, who="Ada", name="Frightened")
    else:
        table.hp("Ada", "damage", 99)
    assert (table.fight.round, table.fight.rulings) == (2, [])
