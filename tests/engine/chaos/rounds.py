"""Short ways to set up and play Chaos rounds."""

from engine.commands import Next, Resolve, SetInitiative
from engine.rulesets.chaos.events import InitiativeRolled, OrderRevealed
from tests.engine.table import ANN, BEN, GM, Table

# Each is one step that only the GM can settle, since nobody here has attacks or a map.
ATTACK = "attack the nearest enemy"
SHOOT = "shoot the farthest enemy"
ILLEGAL = "if the ogre is bloodied attack it, otherwise dodge"


def skirmish():
    """Ann's Ada and Ben's Brom against the GM's Ogre, with round 1 open."""
    table = Table("chaos")
    table.join(ANN, "Ada", hp=20)
    table.join(BEN, "Brom", hp=20)
    table.add("Ogre", hp=30)
    table.begin()
    return table


def all_attack(table):
    for user in table.fight.participants():
        if any(table.fight.commands(user, creature) for creature in table.fight.waiting()):
            table.order(user, f"all: {ATTACK}")


def lock(table, dice=(), **totals):
    for who, total in totals.items():
        table.gm(SetInitiative, who=who, total=total)
    return table.gm(Resolve, dice=dice)


def play_round(table, dice=(), **totals):
    events = lock(table, dice, **totals)
    if table.fight.phase != "orders":
        events += table.gm(Next, all=True)
    return events


def sealed(table, round=None):
    fight = table.fight
    orders = fight.orders.get(round or fight.open_round, {})
    return {c.unit_name: orders[c.unit].order.text for c in fight.creatures.values() if c.unit in orders}


def actors(events):
    return [event.actor for event in events.heard_by(GM).of(OrderRevealed)]


def standings(events):
    return [(standing.name, standing.total) for standing in events.of(InitiativeRolled)[0].standings]
