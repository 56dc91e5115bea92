"""Damage, healing and temporary hit points."""

import pytest

from engine.commands import ChangeHitPoints
from engine.core.events import HitPoints, LifeChanged
from engine.core.refusals import Illegal, Malformed, NotAllowed
from tests.engine.table import ANN, BEN, Table


@pytest.fixture
def table():
    table = Table()
    table.join(ANN, "Ada", hp=20)
    table.add("Orc", count=2, hp=10)
    return table


def test_one_roll_serves_every_target(table):
    table.hp("Orcs, Ada", "damage", "2d6", dice=[3, 4])
    assert [table[name].hp for name in table.names] == [13, 3, 3]


def test_healing_stops_at_the_maximum(table):
    table.hp("Ada", "damage", 3)
    table.hp("Ada", "heal", 50)
    assert table["Ada"].hp == 20


def test_temporary_hit_points_go_first_and_do_not_add_up(table):
    table.hp("Ada", "temp", 5)
    table.hp("Ada", "temp", 3)
    table.hp("Ada", "damage", 7)
    assert (table["Ada"].hp, table["Ada"].temp_hp) == (18, 0)


def test_a_roll_below_zero_neither_heals_nor_clears_temporary_hit_points(table):
    table.hp("Ada", "temp", 5)
    table.hp("Ada", "damage", "1d4-3", dice=[1])
    table.hp("Ada", "temp", "1d4-3", dice=[1])
    assert (table["Ada"].hp, table["Ada"].temp_hp) == (20, 5)


def test_a_plain_zero_clears_temporary_hit_points(table):
    table.hp("Ada", "temp", 5)
    table.hp("Ada", "temp", 0)
    assert table["Ada"].temp_hp == 0


def test_a_negative_amount_is_refused(table):
    with pytest.raises(Malformed):
        table.hp("Ada", "damage", -5)


@pytest.mark.parametrize(("amount", "band"), [(0, "unhurt"), (4, "hurt"), (5, "bloodied"), (10, "dead")])
def test_an_enemy_is_shown_as_a_band(table, amount, band):
    health = table.hp("Orc 1", "damage", amount).one(HitPoints).health
    assert (health.band, health.hp, health.max_hp) == (band, None, None)


def test_the_blow_is_told_before_the_fall(table):
    assert [type(event) for event in table.hp("Orc 1", "damage", 12)] == [HitPoints, LifeChanged]


def test_only_setting_hit_points_brings_back_the_dead(table):
    table.hp("Orc 1", "damage", 10)
    with pytest.raises(Illegal):
        table.hp("Orc 1", "heal", 5)
    table.hp("Orc 1", "set", 4)
    assert (table["Orc 1"].life, table["Orc 1"].hp) == ("up", 4)


def test_the_dead_in_a_group_are_passed_over(table):
    table.hp("Orc 1", "damage", 10)
    assert table.hp("Orcs", "damage", 1).one(HitPoints).target == "Orc 2"


def test_a_lower_maximum_takes_hit_points_with_it(table):
    table.hp("Ada", "max", 12)
    assert (table["Ada"].hp, table["Ada"].max_hp) == (12, 12)


def test_damage_to_a_creature_without_hit_points_counts_once_they_are_known(table):
    table.add("Troll")
    table.hp("Troll", "damage", 30)
    assert (table["Troll"].life, table["Troll"].band) == ("up", "hurt")
    table.hp("Troll", "max", 84)
    assert table["Troll"].hp == 54


def test_a_player_changes_only_their_own_hit_points(table):
    table.send(ANN, ChangeHitPoints, who="Ada", change="damage", amount="2")
    with pytest.raises(NotAllowed):
        table.send(BEN, ChangeHitPoints, who="Ada", change="damage", amount="2")
    assert table["Ada"].hp == 18
