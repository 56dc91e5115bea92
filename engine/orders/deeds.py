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
    # What the rest of the order has yet to settle:
    #   charge    it ends in an attack, unless another action is written
    #   aimless   "steps forward" goes to the next step's target, or else to the GM
    #   advance   the same, or else to the nearest enemy
    #   hurry     "dashes to the orc" is only running if another action is written
    #   brandish  "readies her axe" is only drawing it if there is no trigger and another action
    #   implied   the attack in "smite the demon", unless one is written before it
    #   parry     a reaction if it has a trigger, and otherwise perhaps only a turn of phrase
    open: Literal["charge", "aimless", "advance", "hurry", "brandish", "implied", "parry"] | None = None
    readied: list["Deed"] = field(default_factory=list)
    dropped: bool = False  # it makes no step: "Reaction: none"
    excused: bool = False  # its fallback belongs to a conditional, which is refused in its own right


def ruling(words: str, slot: Slot = "action", *, known: bool = True, spends: bool = False) -> Deed:
    return Deed(Step(slot=slot, kind="ruling", text=words), known, spends)


def aside(words: str) -> Deed:
    """Extra words about a deed. They go to the GM first, so that they can still change it."""
    return Deed(Step(slot="action", kind="ruling", text=words), spends=False, aside=True)
