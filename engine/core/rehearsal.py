"""Playing an encounter file's scripted rounds, with nobody at the table."""

from typing import Annotated, Generic

from pydantic import Field

from engine.commands import Answer, Next
from engine.core.command import Command
from engine.core.dice import LoadedDice
from engine.core.events import Event
from engine.core.model import Model
from engine.core.play import F
from engine.core.refusals import Malformed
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
    answers: list[str] = []  # whenever a ruling offers one of these, it is chosen
    dice: dict[int, int | list[int]] = {}  # by size of die: its face, or its faces in turn

    def faces(self) -> dict[int, list[int]]:
        given = ({20: self.d20} if self.d20 else {}) | self.dice
        faces = {sides: [face] if isinstance(face, int) else list(face) for sides, face in given.items()}
        for sides, shown in faces.items():
            if not all(1 <= face <= sides for face in shown):
                raise Malformed(f"dice: a d{sides} shows 1 to {sides}.")
        return faces


class Acted(Event):
    """These creatures take their turn now, together."""

    type = "turn"
    names: list[str]
    unit: str = ""  # set where an undo can stop just before it


class Rehearsal(Generic[F]):
    def __init__(self, rules: Ruleset[F], fight: F, tables: Tables) -> None:
        self.rules, self.fight, self.tables = rules, fight, tables
        self.faces: dict[int, list[int]] = {}
        self.answers: list[str] = []
        self.events: list[Event] = []

    def do(self, command: Command) -> list[Event]:
        events = transition(
            self.rules, self.fight, command, lambda dice: LoadedDice(dice, self.faces), tables=self.tables
        ).events
        self.events += events
        return events

    def pass_over_rulings(self) -> None:
        while self.fight.rulings:
            offered = [choice.label for choice in self.fight.rulings[0].choices]
            answer = next((offered.index(label) for label in self.answers if label in offered), None)
            self.do(Next(by=GM) if answer is None else Answer(by=GM, choice=answer))
