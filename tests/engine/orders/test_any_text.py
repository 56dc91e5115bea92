"""Whatever is typed gives an order that can be stored and that quotes only what was typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.orders import MAX_ORDER, Order, Scene, read_order

PIECES = (
    "attack|move|cast|ready|dodge|dash|charge|shield|smite|or else|or|and|then|after|if|when|unless|until|"
    "otherwise|the orc|it|I|my bow|with|to|D7|10|feet|north|is hit|comes adjacent|Reaction:|BA:|Trigger:|"
    "Target:|bonus action|none|not|,|.|?|(|)|*|\"|'|\n|1."
)
JUMBLES = st.lists(st.sampled_from(PIECES.split("|")), max_size=14).map(" ".join)
SCENES = st.sampled_from([None, Scene(actor=("Ada",), creatures=("Orc", "If", "?!"), weapons=("Bite",))])


def every_step(steps):
    for step in steps:
        yield step
        yield from every_step([*step.readied, *([step.or_else] if step.or_else else [])])


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.text(max_size=60) | JUMBLES, SCENES)
def test_any_text_is_read(text, scene):
    order = read_order(text, scene)
    for step in every_step(order.steps):
        assert step.text
        assert step.text in text
        assert step.trigger is None or step.trigger.text in text
    for problem in order.problems:
        assert problem.words in text
        assert read_order(problem.instead, scene).legal


@pytest.mark.parametrize("piece", ["ready, attack or else ", "if x, attack. ", "( ", "ready ", "9", "use "])
def test_the_longest_repetitive_order_can_be_stored(piece):
    order = read_order((piece * MAX_ORDER)[:MAX_ORDER])
    assert Order.model_validate_json(order.model_dump_json()) == order
