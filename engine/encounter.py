"""The encounter file, and playing its scripted rounds."""

from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from engine.commands import Add, Start
from engine.core.entry import Entry
from engine.core.events import Event
from engine.core.faults import explain
from engine.core.fight import Fight
from engine.core.model import Model
from engine.core.refusals import Malformed, Refusal
from engine.core.rehearsal import GM, Acted, Rehearsal, Script
from engine.fights import new_fight
from engine.rulesets import DEFAULT, ruleset


class Encounter(Model):
    rules: str = DEFAULT
    name: str | None = None
    creature: list[Entry] = []
    round: list[dict[str, Any]] = []

    def scripts(self) -> list[Script]:
        scripts = []
        for number, keys in enumerate(self.round):
            try:
                scripts.append(ruleset(self.rules).script.model_validate(keys))
            except ValidationError as error:
                raise Malformed(explain(error, ("round", number))) from None
        return scripts

    def set_up(self, by: int) -> Start:
        return Start(by=by, rules=self.rules, name=self.name, entries=self.creature)


def read_encounter(keys: dict[str, Any]) -> Encounter:
    """Check the parsed contents of an encounter file."""
    try:
        encounter = Encounter.model_validate(keys)
    except ValidationError as error:
        raise Malformed(explain(error)) from None
    ruleset(encounter.rules)
    encounter.scripts()
    return encounter


@dataclass
class Report:
    fight: Fight
    rounds: list[list[Event]]

    def as_json(self) -> dict[str, Any]:
        rounds = [
            {
                "sequence": [event.names for event in events if isinstance(event, Acted)],
                "events": [event.as_json() for event in events],
            }
            for events in self.rounds
        ]
        creatures = {c.name: {"at": None, "hp": c.hp, "life": c.life} for c in self.fight.creatures.values()}
        return {"rounds": rounds, "creatures": creatures}


def play_encounter(encounter: Encounter, seed: int = 0) -> Report:
    """Play the scripted rounds. A ruling is recorded and passed over."""
    rules = ruleset(encounter.rules)
    rehearsal = Rehearsal(rules, new_fight(encounter.rules, gm=GM, seed=str(seed), name=encounter.name))
    for number, entry in enumerate(encounter.creature, 1):
        try:
            rehearsal.do(Add(by=GM, entries=[entry]))
        except Refusal as refusal:
            raise Malformed(f"creature {number}: {refusal}") from None
    rounds = []
    for number, script in enumerate(encounter.scripts(), 1):
        rehearsal.events, rehearsal.faces = [], {20: script.d20} if script.d20 else {}
        try:
            rules.rehearse(rehearsal, script)
        except Refusal as refusal:
            raise Malformed(f"round {number}: {refusal}") from None
        rounds.append(rehearsal.events)
    return Report(rehearsal.fight, rounds)
