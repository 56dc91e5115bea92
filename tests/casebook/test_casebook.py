"""Each file here is an encounter with a `reason` and an `[expect]` worked out from the rules.

creatures  by name: any of `at`, `hp`, `life`, `slots`, `effects` (names), and what `resolve --json` adds
sequence   for each round, the order of acting
attacks    every attack in order, as "Actor > Target: weapon hit|miss|unknown", then any " (reaction)"
events     events that occur in this order among the others; a text need only be contained
absent     events that never occur
rulings    how many there are; none, unless this says so
refused    part of the reason for which the file is refused
"""

import tomllib
from pathlib import Path

import pytest

from data.tables import tables
from engine import Refusal, play_encounter, read_encounter

CASES = sorted(Path(__file__).parent.glob("*/*.toml"))
_EXACT = ("type", "actor", "target", "name")


def fits(event, wanted):
    def same(key, value):
        found = event.get(key)
        if isinstance(value, str) and key not in _EXACT:
            return value in str(found)
        return fits(found or {}, value) if isinstance(value, dict) else found == value

    return all(same(key, value) for key, value in wanted.items())


def attack_line(attack):
    result = {True: "hit", False: "miss", None: "unknown"}[attack["hit"]]
    return (
        f"{attack['actor']} > {attack['target']}: {attack['weapon']} {result}"
        + " (reaction)" * attack["reaction"]
    )


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_case(path):
    keys = tomllib.loads(path.read_text(encoding="utf-8"))
    expect = dict(keys["expect"])
    assert keys["reason"] and expect
    if "refused" in expect:
        with pytest.raises(Refusal, match=expect["refused"]):
            play_encounter(read_encounter(keys), tables=tables())
        return
    # A case must hold whatever the dice that it leaves unloaded.
    for seed in (1, 2, 3):
        check(play_encounter(read_encounter(keys), seed, tables()), dict(expect))


def check(report, expect):
    played = report.as_json()
    events = [event for round in played["rounds"] for event in round["events"]]
    for name, wanted in expect.pop("creatures", {}).items():
        (creature,) = (c for c in report.fight.creatures.values() if c.name == name)
        found = played["creatures"][name] | {
            "slots": creature.slots,
            "effects": [e.name for e in creature.effects],
        }
        assert {key: found[key] for key in wanted} == wanted, name
    if "sequence" in expect:
        assert [round["sequence"] for round in played["rounds"]] == expect.pop("sequence")
    if "attacks" in expect:
        assert [attack_line(event) for event in events if event["type"] == "attack"] == expect.pop("attacks")
    remaining = iter(events)
    for wanted in expect.pop("events", []):
        assert any(fits(event, wanted) for event in remaining), f"missing, or out of order: {wanted}"
    for unwanted in expect.pop("absent", []):
        assert not [event for event in events if fits(event, unwanted)]
    rulings = [event for event in events if event["type"] == "ruling"]
    assert len(rulings) == expect.pop("rulings", 0), rulings
    assert not expect, "unknown keys in [expect]"
