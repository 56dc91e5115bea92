"""Characters at 0 hit points."""

import pytest

from engine.core.events import DeathSave
from tests.engine.chaos.rounds import ATTACK, actors, play_round, skirmish
from tests.engine.table import ANN


@pytest.fixture
def table():
    table = skirmish()
    table.hp("Ada", "damage", 20)
    return table


def save(table, *dice):
    return play_round(table, dice, Ada=3, Brom=2, Ogre=1)


def test_a_character_at_zero_is_dying_and_a_monster_is_dead(table):
    table.hp("Ogre", "damage", 30)
    assert (table["Ada"].life, table["Ogre"].life) == ("dying", "dead")


@pytest.mark.parametrize(("amount", "life"), [(39, "dying"), (40, "dead")])
def test_leftover_damage_as_great_as_the_maximum_kills(table, amount, life):
    table.hp("Brom", "damage", amount)
    assert table["Brom"].life == life


@pytest.mark.parametrize(("face", "count"), [(10, (1, 0)), (9, (0, 1)), (1, (0, 2))])
def test_ten_succeeds_and_a_natural_one_fails_twice(table, face, count):
    save(table, face)
    assert (table["Ada"].successes, table["Ada"].failures) == count


@pytest.mark.parametrize(("faces", "life"), [((10, 2, 15, 19), "stable"), ((9, 12, 1), "dead")])
def test_three_of_a_kind_settle_it_and_no_more_are_rolled(table, faces, life):
    for face in faces:
        save(table, face)
    assert table["Ada"].life == life
    assert not play_round(table).of(DeathSave)


def test_a_natural_twenty_gets_up_in_time_to_carry_out_an_order(table):
    table.order(ANN, ATTACK)
    assert "Ada" in actors(save(table, 20))
    assert (table["Ada"].life, table["Ada"].hp) == ("up", 1)


@pytest.mark.parametrize(("spell", "face", "count"), [("Bless", 8, (1, 0)), ("Bane", 11, (0, 1))])
def test_bless_and_bane_sway_a_death_save(table, spell, face, count):
    table.effect("Ada", spell)
    save(table, face, 2)
    assert (table["Ada"].successes, table["Ada"].failures) == count


def test_damage_while_down_is_a_failure(table):
    table.hp("Ada", "damage", 1)
    assert table["Ada"].failures == 1


def test_setting_hit_points_below_zero_is_not_a_blow(table):
    table.hp("Ada, Brom", "set", -25)
    assert [(table[name].life, table[name].failures) for name in ("Ada", "Brom")] == [("dying", 0)] * 2


def test_healing_wakes_the_dying_and_clears_the_count(table):
    save(table, 5)
    table.hp("Ada", "heal", 4)
    assert (table["Ada"].life, table["Ada"].hp, table["Ada"].failures) == ("up", 4, 0)


def test_the_dying_are_not_waited_for(table):
    assert [creature.name for creature in table.fight.waiting()] == ["Brom", "Ogre"]
