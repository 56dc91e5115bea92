"""A creature in a fight."""

from typing import Literal

from engine.core.squares import Square
from engine.core.stats import SPANS, Boon, Save, Stats

UserId = int
PARTY = "party"
FOES = "foes"

Life = Literal["up", "dying", "stable", "dead"]
Band = Literal["unhurt", "hurt", "bloodied", "dying", "stable", "dead"]
Edge = Literal["start", "end"]


class Effect(Boon):
    edge: Edge = "end"  # the edge of the round at which it counts down, hurts or heals
    concentrator: int | None = None  # the creature whose concentration holds it
    spell: str | None = None  # what is concentrated on, where that is not the effect's own name
    save: Save | None = None  # ends it, tried at each round's end
    damage: str | None = None
    healing: str | None = None
    quiet: bool = False  # bookkeeping such as Dodging, left out of the log and the summary


class Creature(Stats):
    id: int
    name: str
    side: str
    unit: int  # shared by the members of a formation; otherwise the creature's own id
    group: str | None = None  # "Goblin", for Goblin 1 and Goblin 2
    formation: bool = False
    owner: UserId | None = None  # none means the GMs
    character: bool = False  # a hero, who is dying at 0 hit points and not dead
    hidden: bool = False
    at: Square | None = None  # its north-west square
    hp: int | None = None
    max_hp: int | None = None
    temp_hp: int = 0
    wounds: int = 0  # damage taken by a creature whose hit points are not known
    life: Life = "up"
    successes: int = 0
    failures: int = 0
    effects: list[Effect] = []
    reacted: bool = False
    pinned: int | None = None  # an initiative total that is never rerolled

    @property
    def up(self) -> bool:
        return self.life == "up"

    @property
    def dead(self) -> bool:
        return self.life == "dead"

    @property
    def span(self) -> int:
        return SPANS[self.size]

    @property
    def unit_name(self) -> str:
        return self.group if self.formation and self.group else self.name

    @property
    def bloodied(self) -> bool:
        return self.hp is not None and self.max_hp is not None and self.hp * 2 <= self.max_hp

    @property
    def band(self) -> Band:
        """Health as an enemy can judge it."""
        if self.life != "up":
            return self.life
        if self.bloodied:
            return "bloodied"
        return "hurt" if self.wounds or self.hp != self.max_hp else "unhurt"

    def has(self, effect: str) -> bool:
        """Whether it is under the effect, named in lower case."""
        return any(own.name.lower() == effect for own in self.effects)
