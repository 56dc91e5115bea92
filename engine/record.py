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
_TYPED = ("total", "roll", "dice", "winner")  # the fields by which a command stands in for the dice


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
        raise Malformed(f"not an exported fight: {explain(error)}") from None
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
    findings, state, earlier = Findings(), "", deque[str](maxlen=UNDO_DEPTH)
    for number, step in enumerate(record.steps, 1):
        try:
            command = read_command(step.command)
            if number == 1 and isinstance(command, Start):
                state = dump_fight(
                    new_fight(command.rules, gm=command.by, seed=record.seed, name=command.name)
                )
            result = _again(state, command, earlier, tables)
        except (Refusal, ValueError, IndexError) as why:
            raise Altered(f"command {number} cannot be played: {str(why).splitlines()[0]}") from None
        proof = proof_of(result)
        if (proof.dice, proof.outcome) != (step.proof.dice, step.proof.outcome):
            other = "another result" if proof.dice == step.proof.dice else "other dice"
            raise Altered(f"command {number} gives {other}.")
        state, where = dump_fight(result.fight), f"command {number}, round {result.fight.round}"
        findings.dice += len(proof.dice)
        if isinstance(command, Undo):
            findings.undos.append(f"{where}: {'; '.join(command.labels)}")
        elif any(key in step.command for key in _TYPED):
            given = {key: value for key, value in step.command.items() if key not in ("by", "now", "step")}
            findings.typed.append(f"{where}: {json.dumps(given, ensure_ascii=False)}")
    if record.digest() != record.checksum:
        raise Altered("its contents do not give the record seal.")
    return findings


def _again(state: str, command: Command, earlier: deque[str], tables: Tables) -> Result[Fight]:
    if isinstance(command, Undo):
        return undo(state, command, [earlier.pop() for _ in command.labels], tables)
    fight = load_fight(state)
    result = transition(ruleset(fight.rules), fight, command, tables=tables)
    if result.undo_step:
        earlier.append(state)
    return result
