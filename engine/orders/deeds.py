"""A step while it is being read, with what the checks need to know of how it was written."""

from dataclasses import dataclass, field
from typing import Literal

from engine.orders.steps import Slot, Step


@dataclass(slots=True)
class Deed:
    step: Step
    known: bool = True  # the reader knows what sort of thing it is, even if the GM must resolve it
    spends: bool = True  # it surely uses up its slot
    label: int | None = None  # where the writer named its slot
    aside: bool = False  # extra words about the deed that follows: "recklessly"
    # What the rest of the order has yet to settle: whether a charge attacks, where "step forward" goes...
    open: Literal["charge", "aimless", "advance", "hurry", "brandish"] | None = None
    readied: list["Deed"] = field(default_factory=list)
    dropped: bool = False  # it makes no step: "Reaction: none"
    excused: bool = False  # its fallback belongs to a conditional, which is refused in its own right


def ruling(words: str, slot: Slot = "action", *, known: bool = True, spends: bool = False) -> Deed:
    return Deed(Step(slot=slot, kind="ruling", text=words), known, spends)
