"""What a fight on the initiative track remembers."""

from typing import Literal

from pydantic import Field

from engine.core.creature import PARTY, Creature
from engine.core.fight import Settings
from engine.core.model import Model
from engine.core.play import Play
from engine.fifth.state import FifthFight

Side = Literal["party", "foes"]
SURPRISED = "Caught by surprise"


class TrackSettings(Settings):
    variable_initiative: bool = False
    track_returns: bool = True  # in the turn after the last Leader or Champion falls
    surprise_modifier: int = Field(default=0, ge=-20, le=20)


class Score(Model):
    """A character's or a group's initiative."""

    total: int
    luck: int  # for ties that Intelligence leaves; rolled once, so that their order holds


class Place(Model):
    """One position on the track."""

    name: str
    total: int
    members: list[int]


class TrackFight(FifthFight):
    settings: TrackSettings = Field(default_factory=TrackSettings)
    revealer: int | None = None
    rival: int | None = None  # the creature that the revealer rolled against
    winner: Side | None = None  # of the roll for the revealed room
    verdict: Side | None = None  # the GM's word on the coming opposed roll
    typed: dict[str, int] = {}  # by key, as are the scores
    scores: dict[str, Score] = {}
    groups: dict[int, str] = {}  # where the GM has not left a creature with its type
    modifiers: dict[int, int] = {}  # for the coming roll, such as -2 for having run
    entered: list[int] = []
    arrivals: list[int] = []  # the latest reinforcements, until any activation ends
    arrivals_won: bool = False

    track: list[Place] = []
    commanded: bool = False  # the sides alternate, as in the standard rules
    active: list[int] = []
    rushing: list[int] = []  # reinforcements who won, and act before anyone else
    acted: list[int] = []
    by_track: list[int] = []  # those of them who acted in their place
    last_side: Side | None = None
    called: bool = False  # the characters have been asked to choose
    touched: bool = False  # an activation has ended, so the opening stands

    shifts: dict[int, int] = {}
    laid_shifts: dict[int, int] = {}  # as they stood when this turn began
    striking: int | None = None  # who made the latest attack
    hit: list[int] = []
    killers: list[int] = []

    def key(self, creature: Creature) -> str:
        """A character rolls alone, and other creatures by group."""
        return f"#{creature.id}" if is_character(creature) else f"{creature.side}/{self.label(creature)}"

    def label(self, creature: Creature) -> str:
        return (
            creature.name
            if is_character(creature)
            else self.groups.get(creature.id) or creature.group or creature.name
        )

    def present(self) -> list[Creature]:
        """A hidden creature is not on the battlefield yet. It arrives when it is revealed."""
        return [creature for creature in self.creatures.values() if not creature.hidden and not creature.dead]

    def waiting(self) -> list[Creature]:
        return [c for c in self.present() if c.up and c.id in self.entered and c.id not in self.acted]

    def up_now(self) -> list[Creature]:
        return [self.creatures[known] for known in self.rushing or self.active]


def is_character(creature: Creature) -> bool:
    return creature.side == PARTY and not creature.formation


def side_of(creature: Creature) -> Side:
    return "party" if creature.side == PARTY else "foes"


TrackPlay = Play[TrackFight]
