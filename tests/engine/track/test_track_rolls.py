"""A room is revealed: the opposed roll, the groups and the track."""

import pytest

from engine.commands import Configure, Edit, Next, Rename, SetInitiative
from engine.core.refusals import Illegal, NotAllowed
from engine.rulesets.track import commands as c
from engine.rulesets.track.events import Opposed, Scored, Up
from tests.engine.table import ANN, BEN, GM, Table
from tests.engine.track.rooms import SKELETONS, TRACK, done, gathered, rest_of_turn, room, totals, up

# Each result that is kept is followed by its tie-breaking die.
LUCK = 1


def test_the_revealer_and_the_most_perceptive_creature_keep_their_results():
    table = gathered()
    table.send(BEN, c.Reveals, who="Scout")
    events = table.begin(dice=[1, 2, 4, 4, LUCK, LUCK, 6, 6, LUCK, 1, 1, LUCK])
    opposed = events.one(Opposed)
    assert [(throw.name, throw.total) for throw in opposed.throws] == [("Scout", 5), ("Zombie", 9)]
    assert opposed.winner == "foes"
    assert [throw.name for throw in events.one(Scored).throws] == ["Knight", "Skeleton"]
    assert list(totals(table).items()) == [("Knight", 12), ("Zombie", 9), ("Scout", 5), ("Skeleton", 2)]
    assert events.one(Up).users == [ANN]


def duel(hero=None, foe=None):
    table = Table("track")
    table.join(ANN, "Knight", **hero or {})
    table.add("Orc", **foe or {})
    return table


def test_double_six_is_no_automatic_win():
    assert duel(foe={"initiative": 3}).begin(dice=[6, 6, 5, 5]).one(Opposed).winner == "foes"


def test_having_run_costs_two_and_adds_to_surprise():
    table = duel()
    table.gm(c.CatchBySurprise, who="Knight", modifier=-1)
    table.send(ANN, c.Reveals, who="Knight", ran=True)
    table.begin(dice=[4, 4, 3, 3])
    assert totals(table) == {"Knight": 5, "Orc": 6}


def test_a_tie_goes_to_intelligence_on_the_roll_and_on_the_track():
    table = duel({"intelligence": 3}, {"intelligence": 4})
    assert table.begin(dice=[3, 3, 3, 3, 1000, 1]).one(Opposed).winner == "foes"
    assert rest_of_turn(table) == [["Orc"], ["Knight"]]


def test_then_to_a_reroll():
    table = duel()
    assert table.begin(dice=[3, 3, 3, 3, 1, 1, 2, 2]).one(Opposed).winner == "foes"
    assert totals(table) == {"Knight": 2, "Orc": 4}


def test_surprise_is_a_marker_for_a_turn_and_one_modifier_for_a_group():
    table = room()
    table.gm(Configure, settings={"surprise_modifier": -3})
    table.gm(c.CatchBySurprise, who="Skeleton 1")
    table.gm(c.CatchBySurprise, who="Skeleton 2")
    assert totals(table)["Skeleton"] == 8 and table.effects("Skeleton 1") == {"Caught by surprise": 1}
    assert rest_of_turn(table) == [["Scout"], SKELETONS, ["Zombie"], ["Knight"]]
    assert not table.effects("Skeleton 1")


def test_winning_characters_choose_their_order_with_a_press():
    table = room("party")
    assert up(table) == [] and table.log.of(Up)[-1].users == [ANN, BEN]
    with pytest.raises(NotAllowed):
        table.send(ANN, c.Go, who="Scout")
    table.send(ANN, c.Go)
    with pytest.raises(Illegal, match="Knight"):
        table.send(BEN, c.Go)
    with pytest.raises(NotAllowed):
        table.send(BEN, Next)
    assert table.send(ANN, Next).one(Up).users == [BEN]
    assert table.send(BEN, Next).one(Up).users == [GM]
    assert rest_of_turn(table) == [SKELETONS, ["Zombie"]] and rest_of_turn(table) == TRACK


def test_totals_typed_after_begin_settle_the_opposed_roll_again():
    table = room("party")
    table.gm(SetInitiative, who="Knight", total=6)
    assert up(table) == SKELETONS
    table.gm(SetInitiative, who="Knight", total=8)
    assert up(table) == [] and table.fight.winner == "party"


def test_a_typed_total_that_changes_nothing_pings_nobody():
    assert not room().gm(SetInitiative, who="Scout", total=10).of(Up)


def test_a_new_group_rolls_and_an_old_one_does_not():
    table = room()
    table.gm(c.Group, who="Skeleton 2", name="Bows", dice=[1, 2])
    assert totals(table)["Skeleton 2"] == 3 and up(table) == ["Skeleton 1"]
    assert not table.gm(c.Group, who="Skeleton 1", name="zombies").of(Scored)
    assert rest_of_turn(table) == [["Scout"], ["Skeleton 1", "Zombie"], ["Knight"], ["Skeleton 2"]]


def test_a_change_in_mid_turn_gives_and_takes_no_activation():
    table = room()
    done(table)
    table.gm(SetInitiative, who="Knight", total=20)
    table.gm(SetInitiative, who="Skeleton", total=0)
    assert rest_of_turn(table) == [["Scout"], ["Knight"], ["Zombie"]]
    assert rest_of_turn(table) == [["Knight"], ["Scout"], ["Zombie"], SKELETONS]


def test_a_tie_holds_through_edits_and_a_new_name_rolls_nothing():
    table = room()
    table.gm(SetInitiative, who="Scout, Zombie", total=8)
    before = rest_of_turn(table)
    table.gm(Edit, who=before[2][0], stats={"intelligence": 9})
    assert rest_of_turn(table) == before
    assert not table.gm(Rename, who="Zombie", name="Ghoul").of(Scored)
    assert totals(table)["Ghoul"] == 8


def test_the_opposed_roller_takes_its_result_into_a_new_group():
    table = duel()
    table.add("Orc")
    table.begin(dice=[1, 1, 5, 5])
    table.gm(c.Group, who="Orc", name="Archers", dice=[2, 2])
    assert totals(table) == {"Orc": 10, "Orc 2": 4, "Knight": 2}
