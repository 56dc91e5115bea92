"""The action list: what can be declared, and its letter."""

from typing import Literal

from engine.core.model import Model
from engine.core.stats import Attack

Kind = Literal[
    "psionics",
    "avoid",
    "parley",
    "await",
    "missile",
    "device",
    "spell",
    "turn",
    "close",
    "charge",
    "other",
    "bind",
    "set",
    "strike",
    "grapple",
]
LETTERS: dict[Kind, str] = {
    "psionics": "P",
    "avoid": "A",
    "parley": "B",
    "await": "C",
    "missile": "D",
    "device": "D",
    "spell": "D",
    "turn": "D",
    "close": "E",
    "charge": "E",
    "other": "E",
    "bind": "E",
    "set": "F",
    "strike": "G",
    "grapple": "H",
}
ORDER = "PABCDEFGH"
AIMED: tuple[Kind, ...] = ("missile", "charge", "strike", "grapple")  # these always have a target
ARMED: tuple[Kind, ...] = ("missile", "charge", "set", "strike")
SEGMENTS = 10


class Declaration(Model):
    kind: Kind
    text: str
    targets: list[int] = []
    aims: list[int] = []  # each routine's target, where they differ; the last serves for the rest
    name: str | None = None  # the weapon, spell or device
    speed_factor: int | None = None
    length: float = 0
    time: int | None = None  # segments still needed
    feet: int | None = None  # how far a charge is, where the words say
    sweeps: int | None = None
    prepared: bool = False
    delay: int = 0
    begun: bool = False  # in an earlier segment or round

    @property
    def letter(self) -> str:
        return LETTERS[self.kind]

    def arm(self, weapon: Attack) -> None:
        self.name, self.speed_factor, self.length = weapon.name, weapon.speed_factor, weapon.length or 0
