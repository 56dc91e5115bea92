"""What a creature can do with one press."""

from dataclasses import dataclass, field
from typing import Literal

from engine.orders import Step

Kind = Literal[
    "action", "attack", "spell", "cantrip", "dash", "disengage", "dodge", "hide", "help", "object", "hold",
    "bonus", "legendary", "reaction", "release", "move",
    "free",  # drawing a sword, standing up
    "watch",  # a reaction named ahead of its trigger
]  # fmt: skip
COMMON: tuple[Kind, ...] = ("disengage", "dodge", "hide", "help", "object")
REACTIONS: tuple[Kind, ...] = ("reaction", "release")


@dataclass(slots=True)
class Deed:
    """One thing to pay for, and the steps that the engine may be able to carry out for it."""

    kind: Kind
    steps: list[Step] = field(default_factory=list)
    text: str = ""
    feet: int | None = None
    legendary: int = 1  # how many legendary actions it takes
    price: int | None = None  # the GM's own, in tiles
    fleeting: bool = False
    surge: bool = False
    levelled: bool = False  # it counts as an enemy's one levelled spell

    def includes(self, kind: str) -> bool:
        """A Dash is a Dash, whether it is paid for as an action or as a bonus action."""
        return self.kind == kind or any(step.kind == kind for step in self.steps)
