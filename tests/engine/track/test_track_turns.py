"""Leaders, reinforcements, variable initiative, and what befalls creatures in mid-turn."""

import pytest

from engine.commands import Answer, Configure, Next, Remove, Reveal, SetInitiative, SetLife, Start
from engine.core.map import Map
from engine.core.refusals import Illegal, NotAllowed
from engine.rulesets.track import commands as c
from engine.rulesets.track.events import Opposed, Up
from tests.engine.table import ANN, BEN, Table
from tests.engine.track.rooms import SKELETONS, SWORD, TRACK, done, rest_of_turn, room, totals, up

ARMED = {"hp": 4, "ac": 8, "attacks": SWORD}
HIT, MISS = [3, 3], [2, 3]


@pytest.mark.parametrize("returns", [True, False])
def test_the_track_returns_in_the_turn_after_the_last_leader_falls(returns):
    table = room()
    table.gm(Configure, settings={"track_returns": returns})
    table.add("Wight", leader=True, count=2)
    table.gm(SetLife, who="Wight 1", life="dead")
    rest_of_turn(table)
    table.gm(SetLife, who="Wight 2", life="dead")
    sides = [[*SKELETONS, "Zombie"], ["Knight"], ["Scout"]]
    assert rest_of_turn(table) == sides
    assert rest_of_turn(table) == (TRACK if returns else sides)


def test_winning_reinforcements_interrupt_and_then_the_interrupted_is_called_again():
    table = room()
    done(table)
    events = table.gm(Remove, who="Knight")
    assert not events.of(Up)
    table.gm(c.Overrule, winner="foes")
    table.add("Zombie")
    assert up(table) == ["Zombie 2"]
    assert table.gm(Next).one(Up).users == [BEN]
    assert rest_of_turn(table) == [["Scout"], ["Zombie"]]
    assert rest_of_turn(table) == [SKELETONS, ["Scout"], ["Zombie", "Zombie 2"]]


def test_the_gm_can_turn_the_reinforcements_roll_either_way():
    table = room()
    table.add("Skeleton")
    table.gm(c.Overrule, winner="foes")
    assert up(table) == ["Skeleton 3"]
    table.gm(c.Overrule, winner="party")
    assert up(table) == [*SKELETONS, "Skeleton 3"]


def test_on_a_map_the_closest_newcomer_rolls_against_the_nearest_hero():
    table = Table("track")
    table.gm(Start, rules="track", map=Map(width=12, height=12))
    table.join(ANN, "Knight", at="A1", initiative=5)
    table.join(BEN, "Scout", at="H8")
    table.begin()
    assert [throw.name for throw in table.add("Rat", at="J9").one(Opposed).throws[:2]] == ["Scout", "Rat"]


def test_a_hidden_leader_changes_nothing_until_it_is_revealed():
    table = room()
    table.add("Wight", leader=True, hidden=True)
    table.gm(SetInitiative, who="Wight", total=20)
    table.gm(c.Group, who="Wight", name="Lurkers")
    table.gm(c.CatchBySurprise, who="Wight")
    assert rest_of_turn(table) == TRACK
    heard = table.log.heard_by(ANN).text()
    assert "Wight" not in heard and "Lurkers" not in heard
    assert table.gm(Reveal, who="Wight").of(Opposed) and table.fight.commanded
    assert totals(table)["Wight"] == 20


def test_among_three_tied_a_death_skips_nobody():
    table = room()
    table.gm(SetInitiative, who="Scout, Zombie, Knight", total=12)
    table.gm(c.Overrule, winner="foes")
    first, second, third = list(totals(table))[:3]
    done(table)
    table.gm(SetLife, who=first, life="dead")
    assert rest_of_turn(table) == [[second], [third], SKELETONS]
    assert first not in totals(table)


def test_a_group_outlives_its_first_member_and_play_moves_on_from_the_removed():
    table = room()
    table.gm(SetLife, who="Skeleton 1", life="dead")
    assert up(table) == ["Skeleton 2"]
    table.gm(Remove, who="Skeleton 2")
    assert rest_of_turn(table) == TRACK[1:]


def test_getting_up_gives_an_activation_only_before_ones_place():
    table = room(hp=4)
    table.hp("Scout, Knight", "damage", 9)
    assert table["Scout"].life == "stable"
    done(table)
    table.hp("Scout, Knight", "heal", 1)
    assert rest_of_turn(table) == [["Zombie"], ["Knight"]]


def test_with_nobody_standing_the_fight_waits():
    table = room(hp=4)
    table.hp("party, foes", "damage", 9)
    assert table.fight.round == 1 and not up(table)
    table.hp("Knight", "heal", 1)
    assert up(table) == ["Knight"]


def test_effects_tick_once_for_each_member_and_undo_brings_all_back():
    table = room(hp=4)
    table.effect("Skeleton", "Burning", rounds=1, damage="4")
    done(table, 4)
    assert table["Skeleton 2"].dead and up(table) == ["Scout"]
    table.undo()
    assert table["Skeleton 2"].hp == 4 and table.effects("Skeleton 2") == {"Burning": 1}
    assert up(table) == ["Knight"]


def test_an_attack_is_2d6_and_the_bonus_against_the_defence_once_an_activation():
    table = room(**ARMED)
    with pytest.raises(Illegal, match="not Scout's"):
        table.send(BEN, c.Strike, who="Scout", target="Zombie")
    table.gm(c.Strike, who="Scout", target="Zombie", dice=MISS)
    done(table)
    table.send(BEN, c.Strike, who="Scout", target="Zombie", dice=HIT)
    assert table["Zombie"].hp == 2
    with pytest.raises(Illegal, match="no attack left"):
        table.send(BEN, c.Strike, who="Scout", target="Zombie")


def test_an_order_before_the_fight_is_refused_with_the_reason():
    table = Table("track")
    table.join(ANN, "Knight")
    with pytest.raises(Illegal, match="not begun"):
        table.order(ANN, "attack")


def test_many_hits_and_many_kills_count_once_a_turn_from_the_next():
    table = room(variable=True, **ARMED)
    table.gm(c.Strike, who="Skeleton", target="Knight", dice=HIT + HIT)
    table.gm(c.Strike, who="Skeleton 2", target="Scout", dice=HIT)
    table.gm(c.Strike, who="Skeleton 2", target="Scout", dice=HIT)
    assert totals(table) == {"Skeleton": 11, "Scout": 9, "Zombie": 7, "Knight": 5}
    rest_of_turn(table)
    assert totals(table) == {"Skeleton 2": 12, "Skeleton 1": 11, "Scout": 8, "Zombie": 7, "Knight": 4}


def test_without_the_option_nothing_shifts():
    table = room(**ARMED)
    table.hp("Zombie", "damage", 1)
    with pytest.raises(Illegal, match="off"):
        table.gm(c.Mark, who="Zombie", what="hit")
    rest_of_turn(table)
    assert totals(table)["Zombie"] == 7


def test_the_gm_says_which_member_of_a_group_made_the_kill():
    table = room(variable=True, hp=4)
    table.hp("Knight", "damage", 4)
    with pytest.raises(NotAllowed):
        table.send(ANN, Answer, choice=0)
    table.gm(Answer, choice=0)
    rest_of_turn(table)
    assert totals(table)["Skeleton 1"] == 12


def test_a_pinned_total_does_not_shift_and_poison_is_no_hit():
    table = room(variable=True, hp=4)
    table.gm(SetInitiative, who="Scout", total=9, pin=True)
    table.hp("Scout", "damage", 1)
    table.effect("Zombie", "Poison", damage="1")
    rest_of_turn(table)
    rest_of_turn(table)
    assert table["Zombie"].hp == 2 and (totals(table)["Scout"], totals(table)["Zombie"]) == (9, 7)
