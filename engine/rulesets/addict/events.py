"""What happens only under the ADDICT procedure."""

from typing import Literal

from engine.core.creature import UserId
from engine.core.dice import Roll
from engine.core.events import Event, Health
from engine.core.model import Model
from engine.rulesets.addict.actions import Kind

Result = Literal["holds", "falls back", "disengages", "flees", "surrenders"]  # of a morale check


class ReactionChecked(Event):
    type = "reaction_check"
    roll: int | None  # none where it comes from the GM's notes
    modifier: int = 0
    attitude: str
    morale: bool = False  # it may bring a morale check


class SurpriseChecked(Event):
    type = "surprise"
    rolls: dict[str, int | None]  # none for a side that was aware
    ranges: dict[str, int]
    segments: dict[str, int]


class DistanceSet(Event):
    type = "distance"
    distance: int
    unit: str
    roll: Roll | None = None
    why: str = ""


class PhaseSkipped(Event):
    type = "phase_skipped"
    phases: list[str]


class MoraleChecked(Event):
    type = "morale"
    group: str
    why: str
    target: int
    roll: int
    modifier: int
    fortunes: int = 0  # the part of the modifier that comes from losses on both sides
    result: Result


class SegmentOpened(Event):
    type = "segment"
    segment: int
    of: int
    untargetable: list[str]


class CalledOn(Event):
    """These must declare now."""

    type = "called_on"
    users: list[UserId]
    names: list[str]
    gm: bool = False


class Reading(Model):
    """A declaration as it was understood."""

    kind: Kind
    letter: str
    text: str
    targets: list[str] = []
    name: str | None = None
    speed_factor: int | None = None
    length: float = 0
    time: int | None = None
    prepared: bool = False
    delay: int = 0


class Declared(Event):
    type = "declared"
    names: list[str]
    reading: Reading
    receipt: bool = False
    notes: list[str] = []


class KeptEarly(Event):
    type = "kept_early"
    text: str
    refused: str = ""  # why it could not be declared when round 1 came


class Puzzled(Event):
    """The words are kept, and nothing is declared."""

    type = "puzzled"
    text: str
    kind: Kind | None  # none if they could not be sorted
    unknown: str = ""


class DiceRolled(Event):
    type = "initiative"
    dice: dict[str, int]
    typed: list[str] = []


class Entry(Model):
    name: str
    reading: Reading
    routine: int
    of: int
    exchanges: tuple[int, int] | None = None


class Sequenced(Event):
    type = "sequence"
    beats: list[list[Entry]]
    reasons: list[str] = []
    contradictions: list[str] = []
    hidden: bool = False


class Done(Event):
    """An action with no dice to it, or why one came to nothing."""

    type = "action"
    actor: str
    what: str


class SpellLost(Event):
    type = "spell_lost"
    actor: str
    spell: str


class Struck(Event):
    type = "attack"
    actor: str
    target: str
    weapon: str
    hit: bool | None  # none where the target's armour class is not known
    reaction: bool = False
    roll: Roll
    needed: int | None = None  # only where the target's armour class is no secret
    damage: int = 0
    damage_roll: Roll | None = None
    health: Health | None = None
    notes: list[str] = []


class Narrated(Event):
    type = "narration"
    text: str


class Recovering(Event):
    type = "recovery"
    why: str


class ClockChanged(Event):
    type = "clock"
    running: bool
