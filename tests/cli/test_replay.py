"""`roundkeeper replay`, on what `/fight export` gives."""

import copy
import json
import os
import subprocess
import sys

import pytest

from engine.commands import Add, Begin, End, RollDice, Start
from engine.core.dice import seal
from engine.core.entry import Entry
from engine.core.transition import transition
from engine.fights import new_fight
from engine.record import Record, Recorded, make_record, proof_of
from engine.rulesets import ruleset
from tests.discord.server import said, text_of
from tests.fairness.arena import Crowd, fight_of, set_up
from tests.fairness.catalogue import RULESETS
from tests.fairness.conftest import server, use_seed

__all__ = ["server", "use_seed"]


async def export(server, path):
    await server.press(server.gm, "End the fight", (await server.slash(server.gm, "fight end")).response)
    (attachment,) = (await server.slash(server.gm, "fight export")).response.attachments
    path.write_bytes(await attachment.read())
    return json.loads(path.read_bytes())


@pytest.mark.parametrize("seed", range(int(os.environ.get("FAIRNESS_SEEDS", 1))))
@pytest.mark.parametrize("rules", RULESETS)
async def test_a_random_fight_replays(server, use_seed, roundkeeper, tmp_path, rules, seed):
    use_seed(f"5eed{seed}")
    await set_up(server, rules)
    crowd = Crowd(server, f"replay {rules} {seed}")
    await server.slash(server.gm, "fight begin")
    await server.slash(server.gm, "hp", who="Oren", damage="2d6")
    await server.slash(server.gm, "undo")
    for move in range(int(os.environ.get("FAIRNESS_MOVES", 40))):
        await crowd.move()
        if move == 20:
            confirm = (await server.slash(server.ben, "mydata delete")).response
            assert "Deleted" in said(await server.press(server.ben, "Delete my data", confirm))
            server.ben = server.member("newcomer")
            departed = confirm.message.interaction_metadata.user.id
    record = await export(server, tmp_path / "fight.json")

    result = roundkeeper("replay", "fight.json")
    assert result.exit_code == 0, result.output
    dice = sum(len(step["proof"]["dice"]) for step in record["steps"])
    assert f"Verified {len(record['steps'])} commands and {dice} dice." in result.output
    assert "Undos: none" not in result.output
    assert str(departed) not in json.dumps(record)
    first, last = text_of(server.messages()[0]), server.last
    assert seal(f"5eed{seed}") in first and seal(f"5eed{seed}") in result.output
    assert f"seed: 5eed{seed}" in last and record["checksum"] in last and record["checksum"] in result.output


async def test_deadlines_undone_turns_and_typed_rolls_replay_in_another_process(server, tmp_path):
    await set_up(server, "chaos")
    await server.slash(server.gm, "fight begin")
    await server.slash(server.ann, "order", text="attack Rat 1")
    await server.slash(server.gm, "order", text="attack Oren", creature="Ogre")
    await server.slash(server.gm, "initiative", who="Oren", total=30)
    await server.wait(601)
    assert fight_of(server).round == 2
    await server.slash(server.gm, "undo", turn="Ogre")
    assert fight_of(server).round == 1
    await server.slash(server.gm, "next", all=True)
    record = await export(server, tmp_path / "fight.json")
    assert "wake" in [step["command"]["kind"] for step in record["steps"]]

    command = [sys.executable, "-m", "bot", "replay", "fight.json"]
    output = subprocess.check_output(command, encoding="utf-8", env=os.environ | {"PYTHONUTF8": "1"})  # noqa: ASYNC221
    assert "Undos: 1" in output and "back to the turn of Ogre" in output
    assert "Typed-in rolls: 1" in output and '"total": 30' in output


@pytest.fixture
def honest():
    fight, steps = new_fight("chaos", gm=1, seed="seed"), []
    for command in (
        Start(by=1, rules="chaos"),
        Add(by=1, entries=[Entry(name="Ogre", hp=59, pinned=20)]),
        Begin(by=1),
        RollDice(by=1, notation="3d100"),
        End(by=1),
    ):
        proof = proof_of(transition(ruleset("chaos"), fight, command))
        steps.append(Recorded(command=command.as_json(), proof=proof))
    return make_record("seed", steps).model_dump(mode="json")


def check(roundkeeper, record, *, reseal=False):
    if reseal:
        record["checksum"] = Record.model_validate(record).digest()
    return roundkeeper("replay", "-", input=json.dumps(record))


def places(value, path=()):
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else []
    )
    for key, child in children:
        yield (*path, key)
        yield from places(child, (*path, key))


def changed(record, path, value):
    record = parent = copy.deepcopy(record)
    for key in path[:-1]:
        parent = parent[key]
    if value is ...:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return record


def test_a_pinned_initiative_is_listed_as_typed_in(roundkeeper, honest):
    result = check(roundkeeper, honest)
    assert result.exit_code == 0
    assert '"pinned": {"Ogre": 20}' in result.output


def test_any_change_to_any_value_fails_in_one_line(roundkeeper, honest):
    for path in places(honest):
        for value in (..., None, -7, "other", [[]], {"x": 1}):
            altered = changed(honest, path, value)
            if path[-1] != "dice" or value is not ...:  # no dice and an empty list are the same
                result = check(roundkeeper, altered)
                assert result.exit_code in (1, 2) and result.output.count("\n") == 1, (path, value)


def undo(**fields):
    return {"kind": "undo", "by": 1, "labels": ["x"], **fields}


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (("seed",), "other", "dice seal"),
        (("steps", 3, "proof", "dice", 0, 1), 101, "command 4 gives other dice"),
        (("steps", 3, "command", "notation"), "3d6", "command 4 gives other dice"),
        (("steps", 1, "command", "entries", 0, "hp"), 58, "command 2 gives another result"),
        (("steps", 2, "command", "by"), 2, "Only the GM"),
        (("steps", 2, "command", "kind"), [], "no fight could have stored it"),
        (("steps", 2, "command", "kind"), "\x1b[2Kcheat", "no command called"),
        (("steps", 0, "command", "rules"), "poker", "command 1"),
        (("steps", 2, "command"), {"kind": "start", "by": 1, "rules": "chaos"}, "starts once"),
        (("steps", 3, "command"), undo(labels=["x"] * 9), "never taken"),
        (("steps", 3, "command"), undo(redo={"kind": "end", "by": 1}), "something other"),
        (("steps", 0), ..., "starts once"),
        (("steps", 4), ..., "stops before the end"),
        (("steps",), [], "stops before the end"),
    ],
)
def test_a_forger_who_mends_the_record_seal_is_still_caught(roundkeeper, honest, path, value, reason):
    result = check(roundkeeper, changed(honest, path, value), reseal=True)
    assert result.exit_code == 1
    assert reason in result.output and "\x1b" not in result.output


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b"[]", b'{"format": 1', b"[" * 9999], ids=len)
def test_what_is_no_record_is_unreadable(roundkeeper, content):
    result = roundkeeper("replay", "-", input=content)
    assert result.exit_code == 2 and "not an exported fight" in result.output


def test_a_missing_file_and_a_newer_format_are_unreadable(roundkeeper, honest):
    assert roundkeeper("replay", "absent.json").exit_code == 2
    newer = check(roundkeeper, honest | {"format": 2})
    assert newer.exit_code == 2 and "Upgrade" in newer.output
