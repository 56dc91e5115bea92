"""What is remembered while steps are carried out. It is plain data, so a round can stop at any point."""

from dataclasses import dataclass, field
from typing import Literal

from engine.core.creature import Effect
from engine.core.dice import Roll
from engine.core.fight import Choice, Fight
from engine.core.model import Model
from engine.core.play import Play
from engine.core.squares import Square
from engine.core.stats import Damage, Spell
from engine.orders import Step

MOST_CHOICES = 15  # targets offered to the GM at once


class Impossible(Exception):
    """The step cannot be done, so its "or else" runs. The message says why, to everyone."""


class Unsettled(Exception):
    """Only the GM can settle the step. With `targets`, picking one is all that it needs."""

    def __init__(self, why: str, targets: list[int] | None = None) -> None:
        super().__init__(why)
        self.targets = targets or []


@dataclass(slots=True)
class Blow:
    """One attack, with a weapon or a spell."""

    name: str
    to_hit: int | None  # none where the bonus is not known
    damage: list[Damage]
    unerring: bool = False
    ranged: bool = False
    long: bool = False
    reaction: bool = False
    critical: bool = False
    spell: Spell | None = None
    effect: Effect | None = None
    ruling: str = ""  # what the GM must settle after a hit
    notes: list[str] = field(default_factory=list)


class Task(Model):
    """Something still to be done. A formation's step is one task, done by each member in turn."""

    kind: Literal["step", "walk", "swing", "release", "pay", "verdict", "save", "turn_end"] = "step"
    actors: list[int]
    step: Step | None = None
    firing: int = 0  # for a reaction: which occasion, so that all its steps share the one reaction
    cause: str = ""  # for a reaction: its trigger
    provoker: int | None = None
    trusted: bool = False  # the GM has said that it can be done, wherever anyone stands
    vouched: bool = False  # for a reaction: the GM has said that its trigger happened
    spare: int = 0  # attacks that later steps of the order will want
    goals: dict[int, Square | None] | None = None  # a formation's squares, shared out before it moves
    quarry: list[int] = []  # whom it goes for
    path: list[Square] = []  # of a walk, from the present square on
    arrives: bool = True  # the path ends where the order said
    resumed: bool = False  # so the path may no longer be clear
    provoked: bool = False  # leaving the present square has been reacted to
    weapons: list[str] = []  # of the swings left; an empty name is whichever serves
    standing: bool = False  # the target was up when the last swing was made
    shooting: bool = False  # the swings began as ranged attacks
    spell: Spell | None = None
    level: int = 0
    slot: int = 0  # the level of the slot that was spent
    blow: Blow | None = None  # waiting for the GM's verdict
    rolled: Roll | None = None  # a spell's damage, waiting for a save
    avoided: bool = False  # the GM says that it missed, was saved against, or was never cast


class Watch(Model):
    """A declared reaction or a readied action, waiting for its trigger."""

    creatures: list[int]
    step: Step
    asked: int = 0
    asked_in: int = -1  # the turn in which the GM was last asked


class Doing(Model):
    """What a creature has done this round."""

    moved: int = 0
    dashes: int = 0
    attacks: int = 0
    target: int | None = None  # whom it last went for
    hit: bool = False
    unjudged: int = 0  # attacks left to the GM, which may have hit
    firing: int = 0


class FifthFight(Fight):
    agenda: list[Task] = []
    asked: dict[int, list[Task]] = {}  # waiting on a question to the GM
    watches: list[Watch] = []
    opportunists: dict[int, int] = {}  # with their reach in feet
    doings: dict[int, Doing] = {}
    precedence: dict[int, int] = {}  # each unit's place in the round, for breaking ties between targets
    turns: int = 0
    ruled: bool = False  # the GM has had to rule in this turn
    occasions: int = 0

    def doing(self, creature: int) -> Doing:
        if creature not in self.doings:
            self.doings[creature] = Doing()
        return self.doings[creature]

    def occasion(self) -> int:
        self.occasions += 1
        return self.occasions

    def push(self, *tasks: Task) -> None:
        """Do these next, in this order."""
        self.agenda[:0] = tasks

    def offer(self, label: str, tasks: list[Task]) -> Choice:
        """An answer for the GM that sets these tasks going."""
        self.asked[self.occasion()] = tasks
        return Choice(label=label, token=str(self.occasions))

    def clear_round(self) -> None:
        self.agenda, self.asked, self.watches, self.opportunists, self.doings = [], {}, [], {}, {}


FifthPlay = Play[FifthFight]
