"""Reading an order with a fight's names in view."""

from engine.core.creature import Creature, UserId
from engine.core.fight import Fight
from engine.core.lookup import seen_by
from engine.orders import Order, Scene, read_order


def read_for(
    fight: Fight, writer: UserId, units: list[list[Creature]], text: str
) -> tuple[list[Order], list[str]]:
    """The order as each unit takes it, and warnings for its writer."""
    seen = seen_by(fight, writer)
    names = tuple(
        dict.fromkeys(name for creature in seen for name in (creature.name, creature.group) if name)
    )
    actor = tuple(dict.fromkeys(name for unit in units for name in (unit[0].name, unit[0].group) if name))
    order = read_order(text, Scene(actor=actor, creatures=names))
    return [order] * len(units), []
