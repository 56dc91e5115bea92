"""Playing an encounter file's scripted rounds, with nobody at the table."""

from typing import Annotated, Generic

from pydantic import Field

from engine.commands import Next
from engine.core.command import Command
from engine.core.dice import LoadedDice
from engine.core.events import Event
from engine.core.model import Model
from engine.core.play import F
from engine.core.ruleset import Ruleset
from engine.core.stats import Modifier
from engine.core.tables import Tables
from engine.core.transition import transition

GM = 1


class Script(Model):
    """One `[[round]]`. A ruleset's own keys go in a subclass."""

    d20: Annotated[int, Field(ge=1, le=20)] | None = None
    initiative: dict[str, Modifier] = {}
    orders: dict[str, str] = {}


class Acted(Event):
    """These creatures take their turn now, together."""

    type = "turn"
    names: list[str]
    unit: str = ""  # set where an undo can stop just before it


class Rehearsal(Generic[F]):
    def __init__(self, rules: Ruleset[F], fight: F, tables: Tables) -> None:
        self.rules, self.fight, self.tables = rules, fight, tables
        self.faces: dict[int, int] = {}
        self.events: list[Event] = []

    def do(self, command: Command) -> list[Event]:
        events = transition(
            self.rules, self.fight, command, lambda dice: LoadedDice(dice, self.faces), tables=self.tables
        ).events
        self.events += events
        return events

    def pass_over_rulings(self) -> None:
        while self.fight.rulings:
            self.do(Next(by=GM))
