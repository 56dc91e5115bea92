"""The tiles on the table."""

from typing import Literal

from pydantic import Field

from engine.core.creature import PARTY, Creature
from engine.core.fight import Settings
from engine.core.model import Model
from engine.core.play import Play
from engine.fifth.state import FifthFight

TILES = 2  # each player's
Source = Literal["opening", "summon", "haste", "surge"]


class DynamicSettings(Settings):
    opportunity_attacks: bool = True  # on a map, those who hold no action take the first one


class Hand(Model):
    """What lies in front of a player. Of its two action tiles, those not here are in the pool or set aside."""

    tiles: int = 0
    rotated: int = 0
    fleeting: dict[Source, bool] = {}  # true while it is upright
    attacked: bool = False
    surged: bool = False
    held: str | None = None
    slowed: bool = False
    done: bool = False


class Foe(Model):
    attacks: list[str] = []  # made at the multiattack's price in this cycle
    levelled: bool = False  # it has cast a levelled spell this round


class DynamicFight(FifthFight):
    settings: DynamicSettings = Field(default_factory=DynamicSettings)
    phase: Literal["players", "enemies", "reset"] = "players"
    cycle: int = 1
    hands: dict[int, Hand] = {}
    foes: dict[int, Foe] = {}
    pool: int = 0
    aside: int = 0
    typed: dict[int, int] = {}  # opening totals by creature, with the enemies' under 0
    rolled: dict[int, int] = {}
    surprise: dict[int, int] = {}  # bands up or down, by creature
    touched: bool = False  # someone has acted, so the opening stands

    def players(self) -> list[Creature]:
        return [creature for creature in self.creatures.values() if creature.side == PARTY]

    def enemies(self) -> list[Creature]:
        return [creature for creature in self.creatures.values() if creature.side != PARTY]

    def foe(self, creature: Creature) -> Foe:
        return self.foes.setdefault(creature.id, Foe())


def slowed(creature: Creature) -> bool:
    return creature.has("slow") or creature.has("slowed")


DynamicPlay = Play[DynamicFight]
