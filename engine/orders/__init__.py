"""Reading a written order into typed steps, and checking it."""

from engine.orders.labels import is_label
from engine.orders.reader import Reader
from engine.orders.scene import Scene
from engine.orders.steps import Order, Problem, Step
from engine.orders.tokens import cut
from engine.orders.vocabulary import recognise

__all__ = ["MAX_ORDER", "Order", "Scene", "Step", "is_label", "read_order"]

MAX_ORDER = 4000
_MOST_PROBLEMS = 5
_ALWAYS_LEGAL = "attack the nearest enemy or else dodge"
_NOBODY = Scene()


def read_order(text: str, scene: Scene | None = None) -> Order:
    """Read one creature's order. Any text gives an order: what is not understood is left to the GM."""
    if len(text) > MAX_ORDER:
        reason = f"An order can have at most {MAX_ORDER} characters, and this has {len(text)}."
        problem = Problem(rule="too_long", words=text[:40], reason=reason, instead=_ALWAYS_LEGAL)
        return Order(text=text, problems=[problem], recognised=True)
    order = _read(text, scene or _NOBODY)
    del order.problems[_MOST_PROBLEMS:]
    for problem in order.problems:
        # Advice made from the writer's own words can carry a second fault of theirs.
        if not problem.instead or not _read(problem.instead, scene or _NOBODY).legal:
            problem.instead = _ALWAYS_LEGAL
    return order


def _read(text: str, scene: Scene) -> Order:
    tokens, speech = cut(text)
    if len(speech) == 1 and speech[0][0] not in "(~" and all(token.kind == "mark" for token in tokens):
        # An order pasted with its quotation marks, unless it is a cry such as "Attack!".
        start = text.index(speech[0])
        end = start + len(speech[0]) - 1
        inside, _ = cut(" " * (start + 1) + text[start + 1 : end])
        order = Reader(text, recognise(inside, scene), scene).read()
        if any(step.kind != "ruling" for step in order.steps) and "!" not in speech[0]:
            return order
    order = Reader(text, recognise(tokens, scene), scene).read()
    order.story = sorted(speech + order.story, key=text.find)
    if not order.steps and not order.story and not order.recognised and text.strip():
        order.story = [text.strip()]
    return order
