"""What a fight on the initiative track remembers."""

import re
from typing import Literal, NamedTuple

from pydantic import Field

from engine.core.creature import PARTY, Creature
from engine.core.fight import Settings
from engine.core.model import Model
from engine.core.names import fold
from engine.core.play import Play
from engine.fifth.state import FifthFight

Side = Literal["party", "foes"]
Rank = tuple[int, int, int]  # the higher goes first
SURPRISED = "Caught by surprise"


class TrackSettings(Settings):
    variable_initiative: bool = False
    track_returns: bool = True  # in the turn after the last Leader or Champion falls
    surprise_modifier: int = Field(default=0, ge=-20, le=20)


class Score(Model):
    """A creature's initiative. Each member of a group has a copy of the group's."""

    total: int
    # The tie-breakers are fixed with the roll, so that the order holds whoever dies or is edited.
    intelligence: int
    luck: int
    shift: int = 0  # from variable initiative

    @property
    def rank(self) -> Rank:
        return self.total + self.shift, self.intelligence, self.luck


class Place(NamedTuple):
    """One position on the track."""

    name: str
    rank: Rank
    members: list[Creature]

    @property
    def total(self) -> int:
        return self.rank[0]


class Turn(Model):
    """All that is forgotten when a combat turn ends."""

    active: list[int] = []
    acted: list[int] = []
    missed: list[int] = []  # down, or not yet here, when their place went by
    reached: Rank | None = None  # the last place that has finished
    side: Side | None = None  # that is activating, while the sides alternate
    called: list[int] = []  # so that nobody is pinged twice
    asked: bool = False  # the characters, to choose who goes next
    arrivals: list[int] = []  # the latest newcomers, until any activation ends
    arrivals_won: bool = False
    rushing: list[int] = []  # reinforcements who won, and interrupt whoever is active
    hit: list[int] = []
    killers: list[int] = []


class TrackFight(FifthFight):
    settings: TrackSettings = Field(default_factory=TrackSettings)
    # Said ahead of a roll.
    revealer: int | None = None
    ran: bool = False
    verdict: Side | None = None  # the GM's word on the coming opposed roll
    typed: dict[int, int] = {}
    modifiers: dict[int, int] = {}  # for being caught by surprise
    groups: dict[int, str] = {}  # where the GM has not left a creature with its type

    rival: int | None = None  # whom the revealer rolled against
    winner: Side = "party"  # of that roll
    scores: dict[int, Score] = {}
    commanded: bool = False  # the sides alternate, as in the standard rules
    turn: Turn = Field(default_factory=Turn)
    striking: int | None = None  # whose attack is being carried out

    def label(self, creature: Creature) -> str:
        """A character rolls alone, and other creatures by group: by type, unless the GM says otherwise."""
        if creature.side == PARTY:
            return creature.unit_name
        return self.groups.get(creature.id) or creature.group or re.sub(r" \d+$", "", creature.name)

    def key(self, creature: Creature) -> tuple[str, str, bool]:
        return creature.side, fold(self.label(creature)), creature.hidden

    def group_of(self, creature: Creature) -> list[Creature]:
        key = self.key(creature)
        return [other for other in self.creatures.values() if not other.dead and self.key(other) == key]

    def present(self) -> list[Creature]:
        """A hidden creature is not on the battlefield yet. It arrives when it is revealed."""
        return [creature for creature in self.creatures.values() if not creature.hidden and not creature.dead]

    def waiting(self) -> list[Creature]:
        """Those who have an activation left in this turn."""
        spent = {*self.turn.acted, *self.turn.missed}
        return [c for c in self.present() if c.up and c.id in self.scores and c.id not in spent]

    def track(self) -> list[Place]:
        """From the highest to the lowest. One whose initiative has shifted stands apart from its group."""
        places: dict[tuple[Rank, object], list[Creature]] = {}
        for creature in self.present():
            if score := self.scores.get(creature.id):
                places.setdefault((score.rank, self.key(creature)), []).append(creature)
        track = [Place(self._place_name(members), rank, members) for (rank, _), members in places.items()]
        return sorted(track, key=lambda place: place.rank, reverse=True)

    def _place_name(self, members: list[Creature]) -> str:
        return members[0].name if len(members) == 1 else self.label(members[0])

    def first_place(self, creatures: list[Creature]) -> list[Creature]:
        """Those of them who stand highest on the track."""
        ids = {creature.id for creature in creatures}
        places = ([member for member in place.members if member.id in ids] for place in self.track())
        return next(filter(None, places), [])

    def up_now(self) -> list[Creature]:
        waiting = self.waiting()
        if rushing := [creature for creature in waiting if creature.id in self.turn.rushing]:
            return self.first_place(rushing)
        return [creature for creature in waiting if creature.id in self.turn.active]

    @property
    def opening(self) -> bool:
        """Until the first activation ends, the room's rolls can still be corrected."""
        return self.round == 1 and not self.turn.acted

    @property
    def characters_first(self) -> bool:
        return self.round == 1 and self.winner == "party"


def side_of(creature: Creature) -> Side:
    return "party" if creature.side == PARTY else "foes"


def heroes_and_foes(creatures: list[Creature]) -> tuple[list[Creature], list[Creature]]:
    standing = [creature for creature in creatures if creature.up]
    return [c for c in standing if c.side == PARTY], [c for c in standing if c.side != PARTY]


def ids_of(creatures: list[Creature]) -> list[int]:
    return [creature.id for creature in creatures]


TrackPlay = Play[TrackFight]
