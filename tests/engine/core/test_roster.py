"""Joining, leaving, renaming and handing over."""

import pytest

from engine.commands import Edit, HandOver, Remove, Rename
from engine.core.refusals import Ambiguous, Illegal, Malformed, NotAllowed
from tests.engine.table import ANN, BEN, Table


def test_a_name_is_enough_to_join_and_a_player_may_bring_several():
    table = Table()
    table.join(ANN, "Ada")
    table.join(ANN, "Owl")
    assert [(c.owner, c.side, c.hp) for c in table.fight.creatures.values()] == [(ANN, "party", None)] * 2


def test_a_player_cannot_join_hidden_or_as_a_foe():
    table = Table()
    table.join(ANN, "Ada", hidden=True, side="foes", pinned=30)
    assert (table["Ada"].hidden, table["Ada"].side, table["Ada"].pinned) == (False, "party", None)


def test_a_name_cannot_be_joined_twice():
    table = Table()
    table.join(ANN, "Ada")
    with pytest.raises(Illegal):
        table.join(BEN, "ADA")


def test_reinforcements_carry_on_the_numbering():
    table = Table()
    table.add("Goblin", count=2)
    table.add("Goblin")
    table.add("Ogre")
    table.add("Ogre")
    assert table.names == ["Goblin 1", "Goblin 2", "Goblin 3", "Ogre", "Ogre 2"]


def test_a_formation_and_its_reinforcements_are_one_unit():
    table = Table()
    table.add("Guard", count=2, formation=True)
    table.add("Guard", count=2, formation=True)
    table.add("Wolf", count=2)
    assert [len(members) for members in table.fight.units().values()] == [4, 1, 1]


def test_a_fight_has_a_largest_size():
    table = Table()
    table.add("Ogre")
    with pytest.raises(Illegal, match="500"):
        table.add("Rat", count=500)


@pytest.mark.parametrize("entry", [{"hp": 0}, {"hp": 9, "max_hp": 5}])
def test_impossible_hit_points_are_refused(entry):
    with pytest.raises(Malformed):
        Table().add("Ogre", **entry)


def test_a_player_removes_only_their_own():
    table = Table()
    table.join(ANN, "Ada")
    with pytest.raises(NotAllowed):
        table.send(BEN, Remove, who="Ada")
    table.send(ANN, Remove, who="Ada")
    assert table.names == []


def test_a_renamed_group_keeps_its_numbers():
    table = Table()
    table.add("Goblin", count=3)
    table.gm(Remove, who="Goblin 1")
    table.gm(Rename, who="Goblins", name="Imp")
    assert table.names == ["Imp 2", "Imp 3"]


def test_a_group_is_renamed_even_if_a_member_has_a_name_of_its_own():
    table = Table()
    table.add("Goblin", count=3)
    table.gm(Remove, who="Goblin 1")
    table.gm(Rename, who="Goblin 3", name="Snik")
    table.gm(Rename, who="Goblins", name="Imp")
    assert table.names == ["Imp 2", "Imp 1"]


def test_renaming_the_last_of_a_formation_renames_the_formation():
    table = Table()
    table.add("Guard", count=2, formation=True)
    table.gm(Remove, who="Guard 1")
    table.gm(Rename, who="Guards", name="Veteran")
    assert table["Veteran"].unit_name == "Veteran"


def test_part_of_a_formation_cannot_take_another_group_name():
    table = Table()
    table.add("Guard", count=3, formation=True)
    with pytest.raises(Ambiguous):
        table.gm(Rename, who="Guard 1, Guard 2", name="Archer")


def test_a_rename_cannot_take_another_creatures_name():
    table = Table()
    table.join(ANN, "Ada")
    table.add("Ogre")
    with pytest.raises(Illegal):
        table.send(ANN, Rename, who="Ada", name="ogre")


def test_a_formation_is_handed_over_whole():
    table = Table()
    table.add("Guard", count=2, formation=True)
    table.gm(HandOver, who="Guard 1", to=ANN)
    assert (table["Guard 1"].owner, table["Guard 2"].owner) == (ANN, ANN)


def test_an_edit_changes_only_what_it_names():
    table = Table()
    table.join(ANN, "Ada", ac=15)
    table.send(ANN, Edit, who="Ada", stats={"initiative": 3})
    assert (table["Ada"].ac, table["Ada"].initiative) == (15, 3)


@pytest.mark.parametrize("stats", [{}, {"owner": 9}, {"initiative": "fast"}])
def test_a_senseless_edit_is_refused(stats):
    table = Table()
    table.add("Ogre")
    with pytest.raises(Malformed):
        table.gm(Edit, who="Ogre", stats=stats)
