"""What a Chaos fight remembers."""

from typing import Literal

from engine.core.creature import Creature, UserId
from engine.core.model import Model
from engine.fifth.state import FifthFight
from engine.orders import Order

Doubt = Literal["illegal", "unsure", "whose", "late"]


class Sealed(Model):
    order: Order  # with its problems, if it was sealed in spite of them
    by: UserId  # nobody else may read it before the lock: not a co-GM, nor a new owner
    source: int | None = None


class Held(Model):
    """Words that are not an order yet, kept until their writer says what to do with them."""

    user: UserId
    round: int
    doubt: Doubt
    units: list[int]
    text: str
    source: int | None = None


class Slot(Model):
    unit: int
    total: int


class ChaosFight(FifthFight):
    phase: Literal["orders", "turns", "lapsing", "ending"] = "orders"
    orders: dict[int, dict[int, Sealed]] = {}  # by round, then by unit
    last_orders: dict[int, str] = {}
    held: dict[int, Held] = {}
    last_held: int = 0
    typed: dict[int, int] = {}  # initiative totals for the coming lock
    slots: list[Slot] = []
    turn: int = 0  # how many slots have begun
    lock_at: float | None = None
    deadline_at: float | None = None
    remind_at: float | None = None
    lock_undone: bool = False  # then the orders do not lock again by themselves until one changes
    idle_rounds: int = 0
    dozing: bool = False  # paused for want of orders and not by the GM, so an order resumes it

    @property
    def open_round(self) -> int:
        """The round that an order sealed now is for."""
        return max(1, self.round) if self.phase == "orders" else self.round + 1

    @property
    def sealed(self) -> dict[int, Sealed]:
        """This round's orders."""
        return self.orders.get(max(1, self.round), {})

    def waiting(self) -> list[Creature]:
        """One creature for each unit that still owes an order."""
        sealed = self.sealed
        owing = {c.unit: c for c in self.creatures.values() if c.up and c.unit not in sealed}
        return list(owing.values())
