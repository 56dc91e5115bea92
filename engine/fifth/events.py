"""What happens when steps are carried out."""

from engine.core.dice import Roll
from engine.core.events import Event, Health


class Deed(Event):
    actor: str
    formation: str | None = None  # so that its members' deeds can be summed up


class Moved(Deed):
    type = "move"
    start: str
    end: str
    feet: int
    how: str = ""  # "teleports" or "is pushed"
    short: bool = False  # it did not get where it was going


class Attacked(Deed):
    type = "attack"
    target: str
    weapon: str
    hit: bool | None  # none where the target's armour class is not known
    reaction: bool = False
    roll: Roll | None = None  # none for what cannot miss
    critical: bool = False
    notes: list[str] = []  # the rules behind anything surprising
    damage: int = 0
    damage_rolls: list[Roll] = []
    health: Health | None = None


class Cast(Deed):
    type = "cast"
    spell: str
    level: int | None = None  # where it is above the spell's own
    targets: list[str] = []
    at: str | None = None
    reaction: bool = False
    magic: bool = True  # a breath weapon is not


class Did(Deed):
    """A step with no dice to it."""

    type = "did"
    kind: str
    text: str = ""


class Reacted(Deed):
    type = "reaction"
    trigger: str


class StepFailed(Deed):
    type = "step_failed"
    text: str
    why: str
    fallback: str | None = None


class Countered(Event):
    type = "countered"
    caster: str
    spell: str


class Recharged(Deed):
    type = "recharge"
    spell: str
    face: int
    ready: bool
