"""The state that every ruleset shares. Each ruleset extends it with its own."""

from typing import Annotated, Literal

from pydantic import Field

from engine.core.creature import Creature, Effect, UserId
from engine.core.durations import LONGEST, SHORTEST
from engine.core.map import Map, Track
from engine.core.model import Model

FORMAT = 1


class Settings(Model):
    deadline: Annotated[int, Field(ge=SHORTEST, le=LONGEST)] | None = None  # seconds for writing orders
    lock_delay: Annotated[int, Field(ge=0, le=3600)] = 15
    idle_rounds: Annotated[int, Field(ge=1, le=20)] = 3
    step_by_step: bool = False
    books: Annotated[str, Field(pattern=r"^[a-z0-9-]{1,40}(,[a-z0-9-]{1,40}){0,4}$")] = (
        "srd-2024"  # Open5e's keys
    )


class Choice(Model):
    """One answer to a question for the GM, with what follows from it."""

    label: str
    damage: int = 0
    effects: list[Effect] = []
    ends: str | None = None  # an effect on the creature
    breaks_concentration: bool = False
    token: str | None = None  # for the ruleset to act on


class Ruling(Model):
    """What the engine cannot settle. While there is one, the round stands still."""

    creature: int | None
    actor: str
    text: str
    why: str = ""
    secret: bool = False
    choices: list[Choice] = []
    instead: str | None = None  # a token that runs the step's "or else"


class Tally(Model):
    """What has befallen a creature, for the summary."""

    damage: int = 0
    healing: int = 0
    fell: bool = False
    gained: list[str] = []
    ended: list[str] = []


class Fight(Model):
    format: int
    rules: str
    name: str
    seed: str
    gms: list[UserId]
    status: Literal["setup", "running", "paused", "ended"] = "setup"
    round: int = 0
    settings: Settings = Field(default_factory=Settings)
    creatures: dict[int, Creature] = {}
    map: Map | None = None
    tracks: list[Track] = []  # the last round's, until the next is resolved
    rulings: list[Ruling] = []
    tally: dict[int, Tally] = {}  # this round
    totals: dict[int, Tally] = {}  # the rounds before it
    # These three only grow, through an undo too: no roll, button or id is ever used again.
    throws: int = 0
    step: int = 0
    last_id: int = 0

    def units(self) -> dict[int, list[Creature]]:
        """Those who share an order and an initiative: each formation, and each creature outside one."""
        units: dict[int, list[Creature]] = {}
        for creature in self.creatures.values():
            units.setdefault(creature.unit, []).append(creature)
        return units

    def members(self, unit: int) -> list[Creature]:
        return [creature for creature in self.creatures.values() if creature.unit == unit]

    def commands(self, user: UserId, creature: Creature) -> bool:
        """Whether the creature is this user's to give orders to."""
        return user in self.gms if creature.owner is None else creature.owner == user

    def commanders(self, creature: Creature) -> list[UserId]:
        return self.gms if creature.owner is None else [creature.owner]

    def sees(self, user: UserId | None, creature: Creature) -> bool:
        return not creature.hidden or user in self.gms or (user is not None and creature.owner == user)

    def audiences(self) -> list[tuple[Literal["all", "gm"], list[Creature]]]:
        """For news of the whole fight: all hear of the seen, and the GMs again if any is hidden."""
        everyone = list(self.creatures.values())
        seen = [creature for creature in everyone if not creature.hidden]
        return [("all", seen)] if len(seen) == len(everyone) else [("all", seen), ("gm", everyone)]

    def participants(self) -> list[UserId]:
        owners = (creature.owner for creature in self.creatures.values() if creature.owner is not None)
        return list(dict.fromkeys([*self.gms, *owners]))
