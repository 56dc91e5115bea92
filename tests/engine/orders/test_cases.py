"""Orders as players type them. The orders and their readings are model-labelled.

In `cases/`, an order takes one line and its reading, or the rule that it breaks, the next.
"""

from pathlib import Path

import pytest

from engine.orders import Scene, read_order
from tests.engine.orders.shorthand import reading

SCENE = Scene(
    actor=("Mira",),
    creatures=(
        "Mira", "Brom", "Will", "Hunter", "Shield Guardian", "Goblin 1", "Goblin 2", "Goblin", "Fire Giant",
        "Dash", "Old Man When", "Ogre", "Hope", "Guard 1", "Guard",
    ),
    landmarks=("Well", "North Gate"),
    weapons=("Dawnbringer", "Longbow"),
    spells=("Frost Lance",),
)  # fmt: skip


def lines(name):
    text = (Path(__file__).parent / "cases" / f"{name}.txt").read_text(encoding="utf-8")
    return [line.strip().replace("\\n", "\n") for line in text.splitlines()]


def pairs(*names):
    found = [line for name in names for line in lines(name)]
    return list(zip(found[::2], found[1::2], strict=True))


@pytest.mark.parametrize(("text", "meaning"), pairs("plain", "fallbacks", "triggers", "rulings"))
def test_a_legal_order_is_read(text, meaning):
    assert reading(text) == meaning


@pytest.mark.parametrize(("text", "meaning"), pairs("named"))
def test_names_in_play_are_not_keywords(text, meaning):
    assert reading(text, SCENE) == meaning


@pytest.mark.parametrize(("text", "rule"), pairs("illegal"))
def test_an_illegal_order_is_refused_once(text, rule):
    [problem] = read_order(text).problems
    assert problem.rule == rule
    assert problem.words in text
    assert read_order(problem.instead).legal


@pytest.mark.parametrize("text", lines("chatter"))
def test_chatter_is_not_taken_for_an_order(text):
    assert not read_order(text).recognised


@pytest.mark.parametrize(
    "remark",
    ["because it bit Ada", "(rolled 17, 9 damage)", "if that's ok", "~~and run~~", "even if it begs"],
)
def test_a_remark_is_kept_as_story(remark):
    order = read_order(f"attack the wolf {remark}")
    assert [step.kind for step in order.steps] == ["attack"]
    assert order.story == [remark.strip("()")]
