"""A Chaos round as one reader may see it."""

from dataclasses import dataclass
from typing import Literal

from engine.core.creature import UserId
from engine.orders import Order
from engine.rulesets.chaos.state import ChaosFight


@dataclass(slots=True)
class Place:
    """A unit's place in the round."""

    state: Literal["writing", "sealed", "coming", "acting", "done"]
    total: int | None = None


def view_places(fight: ChaosFight, reader: UserId | None) -> dict[int, Place]:
    """By unit. After the lock they come in initiative order; before it there is none to show."""
    units = {c.unit for c in fight.creatures.values() if fight.sees(reader, c) and not c.dead}
    if fight.phase == "orders":
        owing = {creature.unit for creature in fight.waiting()}
        sealed = fight.sealed
        return {u: Place("sealed" if u in sealed else "writing") for u in units if u in sealed or u in owing}
    acting = fight.turn - 1 if fight.phase == "turns" else len(fight.slots)
    return {
        slot.unit: Place("done" if n < acting else "acting" if n == acting else "coming", slot.total)
        for n, slot in enumerate(fight.slots)
        if slot.unit in units
    }


@dataclass(slots=True)
class OwnOrder:
    names: list[str]
    sealed: bool
    order: Order | None  # none if it is not sealed, or was sealed by someone else


def view_own_orders(fight: ChaosFight, reader: UserId, round: int) -> list[OwnOrder]:
    """The reader's own units, those with the same order together."""
    sealed = fight.orders.get(round, {})
    own = {c.unit: c.unit_name for c in fight.creatures.values() if fight.commands(reader, c) and not c.dead}
    alike: dict[str | bool, OwnOrder] = {}
    for unit, name in own.items():
        order = sealed[unit].order if unit in sealed and sealed[unit].by == reader else None
        key = order.text if order else unit in sealed
        alike.setdefault(key, OwnOrder([], unit in sealed, order)).names.append(name)
    return list(alike.values())
