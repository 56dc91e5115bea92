"""Rolling initiative and breaking ties."""

from engine.commands import SetInitiative
from engine.rulesets.chaos.events import InitiativeRolled
from tests.engine.chaos.rounds import actors, play_round, skirmish, standings
from tests.engine.table import Table


def begun(**creatures):
    table = Table("chaos")
    for name, entry in creatures.items():
        table.add(name, **entry)
    table.begin()
    return table


def test_initiative_is_a_d20_and_the_modifier_highest_first():
    events = play_round(begun(Ogre={"initiative": -1}, Wolf={"initiative": 3}), [12, 10])
    assert standings(events) == [("Wolf", 13), ("Ogre", 11)]
    assert actors(events) == ["Wolf", "Ogre"]


def test_it_is_rolled_afresh_each_round():
    table = skirmish()
    assert actors(play_round(table, [3, 2, 1])) == ["Ada", "Brom", "Ogre"]
    assert actors(play_round(table, [1, 2, 3])) == ["Ogre", "Brom", "Ada"]


def test_advantage_keeps_the_higher_die():
    assert standings(play_round(begun(Wolf={"advantage": True}), [4, 16])) == [("Wolf", 16)]


def test_a_formation_rolls_once_and_a_group_rolls_for_each():
    table = begun(Guard={"count": 3, "formation": True}, Wolf={"count": 2})
    assert standings(play_round(table, [10, 15, 5])) == [("Wolf 1", 15), ("Guard", 10), ("Wolf 2", 5)]


def test_a_tie_goes_to_the_higher_modifier():
    first, _ = play_round(begun(Ogre={}, Wolf={"initiative": 2}), [12, 10]).one(InitiativeRolled).standings
    assert (first.name, first.tie) == ("Wolf", "modifier")


def test_equal_modifiers_roll_off_until_they_differ():
    rolled = play_round(skirmish(), [10, 10, 10, 5, 5, 2, 3, 18]).one(InitiativeRolled)
    shown = [(standing.name, standing.roll_offs) for standing in rolled.standings]
    assert shown == [("Brom", [5, 18]), ("Ada", [5, 3]), ("Ogre", [2])]


def test_a_typed_total_lasts_one_round():
    table = begun(Ogre={})
    assert standings(play_round(table, Ogre=25)) == [("Ogre", 25)]
    assert standings(play_round(table, [4])) == [("Ogre", 4)]


def test_a_pin_can_be_taken_out():
    table = begun(Lair={})
    table.gm(SetInitiative, who="Lair", total=20, pin=True)
    table.gm(SetInitiative, who="Lair")
    assert standings(play_round(table, [4])) == [("Lair", 4)]


def test_a_formations_pin_passes_to_its_reinforcements():
    table = begun(Guard={"count": 2, "formation": True, "hp": 5, "pinned": 25})
    table.add("Guard", count=2, formation=True, hp=5)
    table.hp("Guard 1, Guard 2", "damage", 5)
    assert standings(play_round(table)) == [("Guard", 25)]
