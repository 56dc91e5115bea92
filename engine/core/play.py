"""One command being carried out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from engine.core.creature import Creature, UserId
from engine.core.dice import Dice
from engine.core.events import Audience, Event
from engine.core.fight import Fight, Tally
from engine.core.refusals import NotAllowed
from engine.core.tables import NO_TABLES, Tables

if TYPE_CHECKING:
    from engine.core.ruleset import Ruleset

F = TypeVar("F", bound=Fight)
F_co = TypeVar("F_co", bound=Fight, covariant=True)


@dataclass(slots=True)
class Play(Generic[F_co]):
    fight: F_co
    rules: Ruleset[Any]
    dice: Dice
    user: UserId
    now: float
    tables: Tables = NO_TABLES
    halt: str | None = None  # stop before this unit's turn, for an undo to the middle of a round
    events: list[Event] = field(default_factory=list)

    def tell(self, event: Event, *about: Creature) -> None:
        """Tell everyone, unless it concerns a hidden creature: then only those who can see it."""
        hidden = [creature for creature in about if creature.hidden]
        if not hidden:
            self.events.append(event)
            return
        self.whisper("gm", event)
        owner = hidden[0].owner
        if owner is not None and owner not in self.fight.gms and all(c.owner == owner for c in hidden):
            self.whisper(owner, event.model_copy())

    def whisper(self, to: Audience, event: Event) -> None:
        event.to = to
        self.events.append(event)

    def tally(self, creature: Creature) -> Tally:
        if creature.id not in self.fight.tally:
            self.fight.tally[creature.id] = Tally()
        return self.fight.tally[creature.id]

    @property
    def by_gm(self) -> bool:
        return self.user in self.fight.gms

    def require_gm(self, to: str = "do that") -> None:
        if not self.by_gm:
            raise NotAllowed(f"Only the GM can {to}.")

    def require_control(self, creatures: list[Creature]) -> None:
        for creature in creatures:
            if not self.by_gm and creature.owner != self.user:
                raise NotAllowed(f"{creature.name} is not yours. Only its player or the GM can do that.")


AnyPlay = Play[Any]


def by_secrecy(creatures: list[Creature]) -> list[list[Creature]]:
    """The seen and the hidden apart, so that one event never names both."""
    seen, hidden = [c for c in creatures if not c.hidden], [c for c in creatures if c.hidden]
    return [some for some in (seen, hidden) if some]
