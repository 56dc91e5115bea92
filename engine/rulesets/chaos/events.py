"""What happens only under Chaos Initiative."""

from typing import Literal

from engine.core.creature import UserId
from engine.core.dice import Roll
from engine.core.events import Event
from engine.core.model import Model
from engine.orders import Order
from engine.rulesets.chaos.state import Doubt


class OrderSealed(Event):
    type = "order_sealed"
    names: list[str]
    order: Order
    round: int
    early: bool  # its round has not opened yet
    replaced: bool
    warnings: list[str] = []


class OrderHeld(Event):
    type = "order_held"
    token: int
    doubt: Doubt
    round: int
    names: list[str]
    order: Order
    earlier_stands: bool
    candidates: dict[int, str] = {}  # the units that it could be for


class OrderMisaddressed(Event):
    type = "order_misaddressed"
    name: str
    text: str
    why: Literal["not_yours", "dead", "formation", "empty"]
    formation: str | None = None


class OrderWithdrawn(Event):
    type = "order_withdrawn"
    names: list[str]


class StillOwing(Event):
    type = "still_owing"
    names: list[str]


class Reminded(Event):
    type = "reminded"
    users: list[UserId]
    deadline_at: float


class Locked(Event):
    type = "locked"
    round: int
    why: Literal["all_in", "deadline", "gm"]


class Standing(Model):
    name: str
    total: int
    roll: Roll | None  # none for a typed or pinned total
    tie: Literal["modifier", "roll_off"] | None = None
    roll_offs: list[int] = []


class InitiativeRolled(Event):
    type = "initiative"
    standings: list[Standing]
    hidden: bool = False


class ReactionsNoted(Event):
    type = "reactions"
    declared: dict[str, list[str]]
    opportunists: list[str]


class OrderRevealed(Event):
    type = "order"
    actor: str
    total: int
    text: str | None  # none where there was no order, and it dodges
    problems: list[str] = []


class TurnLost(Event):
    type = "turn_lost"
    actor: str
    total: int
    why: str
