"""What an ADDICT fight remembers."""

from typing import Annotated, Literal

from pydantic import Field

from engine.core.creature import Creature, UserId
from engine.core.fight import Fight, Settings
from engine.core.model import Model
from engine.core.play import Play
from engine.core.stats import Attack
from engine.rulesets.addict.actions import SEGMENTS, Declaration, Kind

Phase = Literal["reaction", "surprise", "distance", "morale", "declaring", "resolving", "recovery"]
Terrain = Literal["indoors", "plain", "scrub", "forest", "marsh"]
Die = Annotated[int, Field(ge=1, le=6)]
OPENING: tuple[Phase, ...] = ("reaction", "surprise", "distance", "morale")
GONE = ("fled", "surrendered")
HELPLESS = frozenset(
    ("asleep", "sleeping", "sleep", "held", "paralysed", "paralyzed", "stunned", "unconscious", "petrified")
)


class AddictSettings(Settings):
    all_at_once: bool = False  # players declare together, for play by post
    clock: bool = False
    monsters_bleed: bool = True
    terrain_dice: bool = True  # scrub, forest and marsh shorten the distance


class Wariness(Model):
    """A side's chance of being surprised."""

    range: Annotated[int, Field(ge=0, le=6)] = 2
    aware: bool = False
    roll: Die | None = None


class Act(Model):
    """One creature's action, or one of its attack routines."""

    creature: int
    routine: int = 0
    of: int = 1
    target: int | None = None
    always: bool = False  # it resolves even if the creature is slain first
    sprung: bool = False  # a prepared action whose case has come
    exchanges: tuple[int, int] | None = None  # the first and last segments of psionic combat

    @property
    def sequel(self) -> bool:
        """Later exchanges go on with an action that has had its place."""
        return self.exchanges is not None and self.exchanges[0] > 1


class Pending(Model):
    """Words that wait for an unknown weapon's or spell's numbers, or to be sorted by hand."""

    creatures: list[int]
    text: str
    kind: Kind | None = None
    unknown: str = ""


class AddictFight(Fight):
    settings: AddictSettings = Field(default_factory=AddictSettings)
    phase: Phase = "reaction"
    morale_prompted: bool = False
    wariness: dict[str, Wariness] = {}
    surprised: dict[str, int] = {}  # segments, by side
    segment: int = 0  # of surprise; 0 in an ordinary round
    evaded: bool = False
    terrain: Terrain = "indoors"
    distance: int | None = None  # feet indoors and yards outdoors, as are moves
    closed: dict[int, int] = {}  # how much of it each creature has covered
    melees: list[tuple[int, int]] = []
    weapons: dict[str, Attack] = {}  # those that were asked for
    casting_times: dict[str, int] = {}
    wielded: dict[int, str] = {}
    charged: dict[int, int] = {}  # the round of each creature's last charge

    declarations: dict[int, Declaration] = {}
    ongoing: dict[int, Declaration] = {}  # begun in an earlier segment or round
    early: dict[UserId, str] = {}
    pending: dict[UserId, Pending] = {}
    gm_done: bool = False
    queue: list[int] = []  # the players' units yet to be heard, in order
    asked_at: float | None = None  # when the clock started for the first of them
    clock_stopped_at: float | None = None
    deadline_at: float | None = None
    idle_rounds: int = 0

    typed: dict[str, Die] = {}
    later_typed: dict[str, Die] = {}  # typed in mid-round, for the next
    dice: dict[str, int] = {}  # initiative, by side
    planned: bool = False
    under_way: bool = False  # the first beat has been played
    beats: list[list[Act]] = []  # what is still to come; acts in one beat are simultaneous
    prepared: list[int] = []
    hurt: list[int] = []
    felled: list[int] = []  # since the declarations closed
    unaimed: list[int] = []  # they named no target, so any enemy will do
    bleeding: list[int] = []
    steadied: list[str] = []  # the sides whose turn has come this round
    morale_seen: dict[str, list[str]] = {}  # the triggers that each group has been checked for
    morale_called: dict[str, tuple[int, int | None]] = {}  # by the GM: a modifier, and any typed roll

    def sides(self) -> list[str]:
        return list(dict.fromkeys(c.side for c in self.creatures.values() if fighting(c)))

    def span(self) -> int:
        """The segments that one set of declarations covers."""
        return 1 if self.segment else SEGMENTS

    def enemies(self, creature: Creature) -> list[Creature]:
        others = (other for other in self.creatures.values() if other.side != creature.side)
        return [other for other in others if fighting(other) and not other.hidden]

    def decided(self) -> bool:
        """At most one side is left, of two or more."""
        began = {creature.side for creature in self.creatures.values()}
        return len(self.sides()) < min(2, len(began)) or not began

    def drop_actions(self, ids: set[int]) -> None:
        """Take out all that these creatures had still to do."""
        beats = ([act for act in beat if act.creature not in ids] for beat in self.beats)
        self.beats = [beat for beat in beats if beat]
        self.prepared = [other for other in self.prepared if other not in ids]
        self.ongoing = {other: going for other, going in self.ongoing.items() if other not in ids}

    def forget(self, ids: set[int]) -> None:
        """These have left the fight, so nothing may point to them."""
        self.drop_actions(ids)
        self.declarations = {other: own for other, own in self.declarations.items() if other not in ids}
        self.melees = [pair for pair in self.melees if ids.isdisjoint(pair)]
        for declared in (*self.declarations.values(), *self.ongoing.values()):
            declared.targets = [target for target in declared.targets if target not in ids]
            declared.aims = [target for target in declared.aims if target not in ids]
        for beat in self.beats:
            for act in beat:
                if act.target in ids:
                    act.target = None


def fighting(creature: Creature) -> bool:
    return creature.up and not any(map(creature.has, GONE))


def helpless(creature: Creature) -> str | None:
    """The effect that keeps it from acting, though it is still a target."""
    return next((effect.name for effect in creature.effects if effect.name.lower() in HELPLESS), None)


def active(creature: Creature) -> bool:
    return fighting(creature) and not helpless(creature)


AddictPlay = Play[AddictFight]
