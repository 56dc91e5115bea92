"""What a ruleset must provide, and what it may override."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar, Generic

from engine.core.creature import Creature, Life
from engine.core.fight import Ruling, Settings
from engine.core.play import F, Play
from engine.core.refusals import Illegal

if TYPE_CHECKING:
    from engine.commands import GiveOrder
    from engine.core.rehearsal import Rehearsal, Script


class Ruleset(ABC, Generic[F]):
    """A ruleset keeps no state of its own: all of that is in its subclass of Fight."""

    name: ClassVar[str]
    title: ClassVar[str]
    script: ClassVar[type[Script]]
    state: type[F]
    saving_throws: ClassVar[bool] = False  # d20 saves, concentration and death saves
    attack_dice: ClassVar[str | None] = None  # in place of fifth edition's d20, and all that goes with it
    fallen: ClassVar[Life] = "dying"  # a character at 0 hit points
    round_name: ClassVar[str] = "round"
    deadlines: ClassVar[bool] = True
    negative_hit_points: ClassVar[bool] = False

    @abstractmethod
    def begin(self, play: Play[F]) -> None:
        """Open the first round."""

    @abstractmethod
    def advance(self, play: Play[F], to_the_end: bool) -> None:
        """`/next` when no ruling is waiting."""

    @abstractmethod
    def rehearse(self, rehearsal: Rehearsal[F], script: Any) -> None:
        """Play one scripted round of an encounter file."""

    @abstractmethod
    def wound(self, play: Play[F], creature: Creature, amount: int, critical: bool) -> None:
        """Take hit points from a creature that has them, and settle whether it falls."""

    def proceed(self, play: Play[F]) -> None:
        """Carry on with whatever needs no input. Called after every command in a running fight."""

    def answered(self, play: Play[F], ruling: Ruling, token: str) -> None:
        """Act on a choice that this ruleset offered the GM."""

    def resolve(self, play: Play[F]) -> None:
        raise Illegal(f"{self.title} has no orders to lock. Use /next.")

    def order(self, play: Play[F], given: GiveOrder) -> None:
        raise Illegal(f"{self.title} is played in the open, with the buttons on the board.")

    def set_initiative(self, play: Play[F], creatures: list[Creature], total: int | None) -> None:
        raise Illegal(f"{self.title} has no initiative totals for creatures.")

    def joined(self, play: Play[F], creatures: list[Creature]) -> None:
        """Creatures have just entered the fight."""

    def left(self, play: Play[F], creatures: list[Creature]) -> None:
        """Creatures have just been taken out of the fight."""

    def damaged(self, play: Play[F], creature: Creature, amount: int) -> None:
        """A creature has just taken damage."""

    def fell(self, play: Play[F], creature: Creature) -> None:
        """A creature that was up has just gone down."""

    def report(self, fight: F, played: dict[str, Any]) -> None:
        """Add this ruleset's own keys to what `resolve --json` prints."""

    def wakes_at(self, fight: F) -> float | None:
        """When `wake` is next due."""
        return None

    def wake(self, play: Play[F]) -> None:
        """Act on whichever timers have run out."""

    def restart_clock(self, play: Play[F]) -> None:
        """The fight was resumed, or its deadline was changed."""

    def reconfigured(self, play: Play[F], old: Settings) -> None:
        """The settings have just been changed."""

    def undone(self, play: Play[F], later: F) -> None:
        """Bring into the restored fight whatever an undo must not lose."""
