"""What happens only under Dynamic Initiative."""

from typing import Literal

from engine.core.dice import Roll
from engine.core.events import Event
from engine.core.model import Model


class Share(Model):
    name: str
    total: int
    roll: Roll | None
    band: int  # from 0, the lowest, to 4
    surprise: int = 0


class Dealt(Event):
    type = "initiative"
    enemies: int
    roll: Roll | None
    shares: list[Share]
    pool: int


class Spent(Event):
    type = "tiles"
    actor: str
    what: str
    paid: Literal["sent", "rotated", "fleeting", "pool", "reaction", "free"]
    text: str = ""
    cost: int = 0
    pool: int
    why: str = ""


class TurnPassed(Event):
    type = "side"
    side: Literal["players", "enemies"]
    round: int
    cycle: int
    pool: int


class Noted(Event):
    """Something that happens to the tiles by itself, or on the GM's word."""

    type = "note"
    actor: str | None = None
    what: str
    text: str = ""  # the actor's own words
