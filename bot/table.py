"""A fight and the place where it is played."""

from dataclasses import dataclass
from typing import Any, Generic

from bot.posts import Button, Style
from bot.wording.text import bold
from engine.core.play import F
from engine.core.refusals import NotAllowed

PREFIX = "rk"


@dataclass(slots=True)
class Table(Generic[F]):
    id: int
    channel: int
    fight: F

    def control(self, action: str, detail: object = "") -> str:
        """The id of a button, menu or form. It says all that is needed to act on it after a restart."""
        return f"{PREFIX}:{action}:{self.id}:{self.fight.step}:{detail}"

    def button(self, label: str, action: str, detail: object = "", style: Style = "secondary") -> Button:
        return Button(id=self.control(action, detail), label=label, style=style)

    def require_gm(self, user: int, to: str) -> None:
        if user not in self.fight.gms:
            raise NotAllowed(f"Only the GM can {to}.")

    @property
    def heading(self) -> str:
        """Which fight a direct message is about."""
        return f"{bold(self.fight.name)} in <#{self.channel}>"


AnyTable = Table[Any]


def unseated(action: str, detail: object = "") -> str:
    """The id of a control that belongs to no fight."""
    return f"{PREFIX}:{action}:0:0:{detail}"


@dataclass(frozen=True, slots=True)
class Control:
    action: str
    fight: int
    step: int
    detail: str


def read_control(custom_id: str) -> Control | None:
    match custom_id.split(":", 4):
        case [prefix, action, fight, step, detail] if (
            prefix == PREFIX and fight.isdecimal() and step.isdecimal()
        ):
            return Control(action, int(fight), int(step), detail)
    return None
