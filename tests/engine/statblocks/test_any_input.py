"""Whatever comes in, an entry that can be stored comes out, or else a refusal."""

import copy
import random

import pytest

from engine.core.entry import Entry
from engine.core.refusals import Malformed
from engine.statblocks import read_open5e, read_stat_blocks, unread
from tests.engine.statblocks.blocks import HOMEBREWERY, LINE, NEW, OLD, REPLY, SHEET

TEXTS = [OLD, NEW, HOMEBREWERY, SHEET, LINE]
SCRAPS = [*"\n\n:;,.()-+/*|#0dıſ٣²\x00\ud800\u202e", "9" * 30, "d0", " or ", "AC 1", "Actions\n", "\nName:"]
VALUES = [None, True, -1, 0, 10**30, 1.5, float("nan"), "", "x" * 99, "\ud800", "(", [], [[]], {}, {"key": 1}]


def spoilt(text, rng):
    for _ in range(rng.randint(1, 6)):
        at, other = rng.randrange(len(text) + 1), rng.choice(TEXTS)
        piece = rng.choice([rng.choice(SCRAPS), other[rng.randrange(len(other)) :][:30], ""])
        text = text[:at] + piece + text[at + rng.choice([0, 1, 1, 20]) :]
    return text


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places(node[key])


def outcome(read, given):
    try:
        entries = read(given)
    except Malformed:
        return "refused"
    for entry in entries:
        assert Entry.model_validate_json(entry.model_dump_json()) == entry
        assert all(len(name) <= 60 for name in [entry.name, *unread(entry)])
    return "read"


def test_spoilt_text(seed=1, cases=250):
    rng = random.Random(seed)
    outcomes = {outcome(read_stat_blocks, spoilt(rng.choice(TEXTS), rng)) for _ in range(cases)}
    assert outcomes == {"read", "refused"}


def test_spoilt_replies(seed=1, cases=250):
    rng, outcomes = random.Random(seed), set()
    for _ in range(cases):
        reply = copy.deepcopy(REPLY)
        node, key = rng.choice(list(places(reply)))
        textual = isinstance(node[key], str) and rng.random() < 0.7
        node[key] = spoilt(node[key], rng) if textual else rng.choice(VALUES)
        outcomes.add(outcome(lambda given: [read_open5e(given)], reply))
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize("piece", ["(", "1 ", "*a", "<a", "one a ", "1d6 + "])
def test_one_long_line_is_read_and_clipped(piece):
    [entry] = read_stat_blocks("Imp\nAC 12\nActions\nBabble. " + piece * (100_000 // len(piece)))
    assert len(entry.spells[0].note) <= 600
