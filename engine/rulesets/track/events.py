"""What happens only on the initiative track."""

from engine.core.creature import UserId
from engine.core.dice import Roll
from engine.core.events import Event
from engine.core.model import Model
from engine.rulesets.track.state import Side


class Throw(Model):
    name: str
    total: int
    roll: Roll | None = None  # none for a typed total


class Opposed(Event):
    type = "opposed"
    throws: list[Throw]  # the character's and the creature's, and again for each reroll
    winner: Side
    why: str = ""


class Scored(Event):
    type = "initiative"
    throws: list[Throw]


class TrackLaid(Event):
    type = "track"
    places: list[Throw]


class Up(Event):
    """These activate now; or with `choosing`, they settle who does."""

    type = "up"
    names: list[str]
    users: list[UserId]
    choosing: bool = False
    why: str = ""


class Chose(Event):
    """These have taken the next activation themselves, and need no ping."""

    type = "chose"
    names: list[str]


class Noted(Event):
    type = "note"
    actor: str | None = None
    what: str
