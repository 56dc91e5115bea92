"""Rooms to fight in."""

from engine.commands import Configure, Next, SetInitiative
from engine.rulesets.track import commands as c
from tests.engine.table import ANN, BEN, Table

SWORD = [{"name": "sword", "to_hit": 2, "damage": "2"}]
SKELETONS = ["Skeleton 1", "Skeleton 2"]
TRACK = [SKELETONS, ["Scout"], ["Zombie"], ["Knight"]]


def gathered(**numbers):
    table = Table("track")
    table.join(ANN, "Knight", **numbers)
    table.join(BEN, "Scout", initiative=2, **numbers)
    table.add("Skeleton", count=2, **numbers)
    table.add("Zombie", initiative=1, **numbers)
    return table


def room(winner="foes", variable=False, **numbers):
    """Skeletons 11, Scout 9, Zombie 7, Knight 5."""
    table = gathered(**numbers)
    table.gm(Configure, settings={"variable_initiative": variable})
    for who, total in (("Skeleton", 11), ("Scout", 9), ("Zombie", 7), ("Knight", 5)):
        table.gm(SetInitiative, who=who, total=total)
    table.gm(c.Overrule, winner=winner)
    table.begin()
    return table


def up(table):
    return [creature.name for creature in table.fight.up_now()]


def totals(table):
    return {place.name: place.total for place in table.fight.track()}


def done(table, times=1):
    for _ in range(times):
        table.gm(Next)


def rest_of_turn(table):
    turn, order = table.fight.round, []
    while table.fight.round == turn:
        order += filter(None, [up(table)])
        table.gm(Next)
    return order
