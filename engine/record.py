"""A whole fight as a file that can be played again and checked."""

import hashlib
import json
from collections import deque
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from engine.commands import Start
from engine.core.command import Command, read_command
from engine.core.dice import seal
from engine.core.faults import explain
from engine.core.fight import Fight
from engine.core.limits import UNDO_DEPTH
from engine.core.model import Model
from engine.core.refusals import Malformed, Refusal
from engine.core.tables import Tables
from engine.core.transition import Result, Undo, transition
from engine.fights import dump_fight, load_fight, new_fight, undo
from engine.rulesets import ruleset

RECORD_FORMAT = 1
_TYPED = ("total", "roll", "dice", "winner", "distance")  # by which a command stands in for the dice


class Altered(Exception):
    """The record does not give the fight that it claims to."""


class Proof(Model):
    """What one command must come to. It leaves out wording, so that a later release can still check it."""

    dice: list[tuple[int, int]] = []  # sides and face
    outcome: str


class Recorded(Model):
    command: dict[str, Any]
    proof: Proof


class Record(Model):
    format: int
    seed: str
    seal: str
    checksum: str = ""
    steps: list[Recorded]

    def digest(self) -> str:
        content = self.model_dump(mode="json", include={"format", "seed", "seal", "steps"})
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def proof_of(result: Result[Fight]) -> Proof:
    fight = result.fight
    standing = [fight.round, *((c.id, c.hp, c.wounds, c.life, c.at) for c in fight.creatures.values())]
    return Proof.model_construct(
        dice=result.faces, outcome=hashlib.sha256(repr(standing).encode()).hexdigest()[:16]
    )


def make_record(seed: str, steps: list[Recorded]) -> Record:
    record = Record(format=RECORD_FORMAT, seed=seed, seal=seal(seed), steps=steps)
    record.checksum = record.digest()
    return record


def read_record(content: bytes) -> Record:
    try:
        record = Record.model_validate_json(content.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        raise Malformed(f"not an exported fight: {_printable(explain(error))}") from None
    if record.format > RECORD_FORMAT:
        raise Malformed(f"exported by a newer Roundkeeper (format {record.format}). Upgrade to check it.")
    return record


@dataclass
class Findings:
    dice: int = 0
    undos: list[str] = field(default_factory=list)
    typed: list[str] = field(default_factory=list)


def replay_record(record: Record, tables: Tables) -> Findings:
    if seal(record.seed) != record.seal:
        raise Altered("the seed does not give the dice seal.")
    if record.digest() != record.checksum:
        raise Altered("its contents do not give the record seal.")
    findings, replay = Findings(), _Replay(record.seed, tables)
    for number, step in enumerate(record.steps, 1):
        try:
            command = read_command(step.command)
            result = replay.take(command)
        except Exception as why:  # A forged command can break the engine in any way.
            said = str(why) if isinstance(why, Refusal) else "no fight could have stored it."
            raise Altered(f"command {number} cannot be played: {_printable(said)}") from None
        proof = proof_of(result)
        if (proof.dice, proof.outcome) != (step.proof.dice, step.proof.outcome):
            other = "another result" if proof.dice == step.proof.dice else "other dice"
            raise Altered(f"command {number} gives {other}.")
        where = f"command {number}, round {result.fight.round}"
        findings.dice += len(proof.dice)
        if isinstance(command, Undo):
            turn = f", back to the turn of {command.turn}" if command.turn else ""
            findings.undos.append(_printable(f"{where}: {'; '.join(command.labels)}{turn}"))
        elif typed := _typed_in(command.as_json()):
            findings.typed.append(_printable(f"{where}: {json.dumps(typed, ensure_ascii=False)}"))
    if not replay.ended:
        raise Altered("it stops before the end of the fight.")
    return findings


def _typed_in(command: dict[str, Any]) -> dict[str, Any]:
    """What a command gave in place of a roll, if anything."""
    if any(key in command for key in _TYPED):
        return {key: value for key, value in command.items() if key not in ("by", "now", "step")}
    pinned = {entry["name"]: entry["pinned"] for entry in command.get("entries", []) if "pinned" in entry}
    return {"kind": command["kind"], "pinned": pinned} if pinned else {}


def _printable(text: str) -> str:
    """The file is a stranger's, and must not be able to rewrite the verdict on a terminal."""
    return "".join(c if c.isprintable() else " " for c in text)


class _Replay:
    def __init__(self, seed: str, tables: Tables) -> None:
        self.seed, self.tables, self.state, self.ended = seed, tables, "", False
        self.earlier = deque[tuple[str, Command]](maxlen=UNDO_DEPTH)

    def take(self, command: Command) -> Result[Fight]:
        if (type(command) is Start) == bool(self.state):
            raise Malformed("a fight starts once, with its first command.")
        if type(command) is Start:
            self.state = dump_fight(
                new_fight(command.rules, gm=command.by, seed=self.seed, name=command.name)
            )
        if isinstance(command, Undo):
            result = self._undo(command)
        else:
            fight = load_fight(self.state)
            result = transition(ruleset(fight.rules), fight, command, tables=self.tables)
            if result.undo_step:
                self.earlier.append((self.state, command))
        self.state, self.ended = dump_fight(result.fight), result.fight.status == "ended"
        return result

    def _undo(self, command: Undo) -> Result[Fight]:
        if not 0 < len(command.labels) <= len(self.earlier):
            raise Malformed("it undoes steps that were never taken.")
        undone = [self.earlier.pop() for _ in command.labels]
        if command.redo and command.redo != undone[-1][1].as_json():
            raise Malformed("it plays again something other than the step that it undoes.")
        return undo(self.state, command, [state for state, _ in undone], self.tables)
