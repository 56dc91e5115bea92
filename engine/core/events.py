"""What happened, as data. The wording is the front end's."""

from typing import Any, ClassVar, Literal

from engine.core.creature import Band, Life, UserId
from engine.core.dice import Roll
from engine.core.fight import Tally
from engine.core.model import Model

Audience = Literal["all", "gm"] | UserId


class Event(Model):
    type: ClassVar[str]
    to: Audience = "all"

    def as_json(self) -> dict[str, Any]:
        return {"type": self.type, **self.model_dump(mode="json")}


class Health(Model):
    """A creature's health as one reader may know it: numbers for their own side, else only the band."""

    band: Band
    hp: int | None = None
    max_hp: int | None = None
    temp_hp: int = 0
    wounds: int = 0


class Joined(Event):
    type = "joined"
    names: list[str]
    owner: UserId | None
    formation: bool = False


class Left(Event):
    type = "left"
    names: list[str]


class Renamed(Event):
    type = "renamed"
    old: str
    new: str


class Revealed(Event):
    type = "revealed"
    names: list[str]


class Concealed(Event):
    type = "concealed"
    names: list[str]


class HandedOver(Event):
    type = "handed_over"
    names: list[str]
    owner: UserId | None


class Edited(Event):
    type = "edited"
    names: list[str]
    fields: list[str]


class Placed(Event):
    type = "placed"
    name: str
    at: str
    why: str = ""


class MapChanged(Event):
    type = "map_changed"
    what: str


class GmsChanged(Event):
    type = "gms_changed"
    how: Literal["add", "remove", "hand_over", "take_over"]
    user: UserId
    gms: list[UserId]


class Rolled(Event):
    type = "rolled"
    user: UserId
    notation: str
    roll: Roll
    reason: str = ""


class HitPoints(Event):
    type = "hit_points"
    target: str
    change: Literal["damage", "heal", "set", "temp", "max"]
    amount: int | None  # none where the number is a secret
    health: Health
    roll: Roll | None = None
    cause: str = ""


class LifeChanged(Event):
    type = "life"
    target: str
    life: Life
    why: str = ""


class DeathSave(Event):
    type = "death_save"
    target: str
    roll: Roll | None  # none for a failure from taking damage
    successes: int
    failures: int


class SavingThrow(Event):
    type = "save"
    target: str
    ability: str
    against: str
    roll: Roll | None  # none for an automatic failure
    success: bool


class EffectGained(Event):
    type = "effect_gained"
    targets: list[str]
    effect: str
    rounds: int | None


class EffectEnded(Event):
    type = "effect_ended"
    targets: list[str]
    effect: str
    why: str = ""


class ReactionMarked(Event):
    type = "reaction_marked"
    names: list[str]
    spent: bool


class InitiativeSet(Event):
    type = "initiative_set"
    name: str
    total: int | None
    pinned: bool


class RulingAsked(Event):
    type = "ruling"
    actor: str
    text: str
    why: str


class RulingAnswered(Event):
    type = "ruling_answered"
    actor: str
    answer: str


class RoundOpened(Event):
    type = "round_opened"
    round: int


class Outcome(Model):
    name: str
    health: Health
    tally: Tally


class RoundEnded(Event):
    type = "round_ended"
    round: int
    outcomes: list[Outcome]
    called: str = "round"
    last_side: str | None = None  # the only side left standing


class Paused(Event):
    type = "paused"
    idle_rounds: int = 0


class Resumed(Event):
    type = "resumed"


class Undone(Event):
    type = "undone"
    user: UserId
    steps: list[str]
    round: int
    turn: str | None = None


class FightEnded(Event):
    type = "fight_ended"
    rounds: int
    called: str = "round"
    outcomes: list[Outcome]
    seed: str
