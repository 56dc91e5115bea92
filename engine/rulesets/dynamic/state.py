"""The tiles on the table."""

from typing import Literal

from pydantic import Field

from engine.commands.flow import require_under_way
from engine.core.creature import PARTY, Creature
from engine.core.fight import Fight, Settings
from engine.core.model import Model
from engine.core.play import AnyPlay, Play
from engine.core.refusals import Illegal
from engine.fifth.state import FifthFight
from engine.orders import Step

TILES = 2  # each player's
WHOLE_SIDE = 0  # in place of a creature's id
HASTE, SLOW = ("haste", "hasted"), ("slow", "slowed")
Source = Literal["opening", "summon", "haste"]


class DynamicSettings(Settings):
    opportunity_attacks: bool = True  # on a map, those who hold no action take the first one


class Hand(Model):
    """What lies in front of a player. The rest of its two action tiles are in the pool or set aside."""

    tiles: int = 0
    rotated: int = 0
    fleeting: dict[Source, bool] = {}  # true while it is upright
    attacked: bool = False
    surged: bool = False
    slowed: bool = False
    done: bool = False

    @property
    def summoned(self) -> bool:
        return "summon" in self.fleeting

    def rotate(self) -> None:
        self.tiles, self.rotated = self.tiles - 1, self.rotated + 1


class Held(Model):
    text: str = ""
    steps: list[Step] = []


class Foe(Model):
    attacks: list[str] = []  # made at the multiattack's price in this cycle
    levelled: bool = False  # it has cast a levelled spell this round


class DynamicFight(FifthFight):
    settings: DynamicSettings = Field(default_factory=DynamicSettings)
    phase: Literal["players", "enemies", "reset"] = "players"
    cycle: int = 1
    hands: dict[int, Hand] = {}
    foes: dict[int, Foe] = {}
    held: dict[int, Held] = {}
    pool: int = 0
    aside: int = 0
    typed: dict[int, int] = {}  # opening totals by creature, and the enemies' under WHOLE_SIDE
    rolled: dict[int, int] = {}
    surprise: dict[int, int] = {}  # bands up or down, by player or for WHOLE_SIDE
    touched: bool = False  # someone has acted, so the opening stands
    drawn: int = 0  # the round whose tracks are on the map
    scripted: int = 0  # how many of a file's rounds have been played

    def note_play(self) -> None:
        """The last round's tracks stay for its summary, until someone acts in the next."""
        self.touched = True
        if self.drawn != self.round:
            self.drawn, self.tracks = self.round, []

    def players(self) -> list[Creature]:
        return [creature for creature in self.creatures.values() if creature.side == PARTY]

    def enemies(self) -> list[Creature]:
        return [creature for creature in self.creatures.values() if creature.side != PARTY]

    def foe(self, creature: Creature) -> Foe:
        return self.foes.setdefault(creature.id, Foe())


DynamicPlay = Play[DynamicFight]


def slowed(creature: Creature) -> bool:
    return any(map(creature.has, SLOW))


def hasted(creature: Creature) -> bool:
    return any(map(creature.has, HASTE))


def require_dynamic(fight: Fight) -> None:
    if not isinstance(fight, DynamicFight):
        raise Illegal("That belongs to Dynamic Initiative, and this fight uses other rules.")


def in_play(play: AnyPlay) -> DynamicPlay:
    require_dynamic(play.fight)
    require_under_way(play.fight)
    return play
