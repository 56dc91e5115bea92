"""Reading what a creature does not do: "don't move", "ignore the hound", "stay here"."""

from engine.orders.colour import is_colour, is_idle_denial
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed, natural_slot
from engine.orders.lexicon import (
    NEGATIONS,
    listed,
)
from engine.orders.steps import Step
from engine.orders.targets import read_who
from engine.orders.verbs import VERBS, Verb

_STILL = listed(
    "here there still put back in my his her squares place where i am he she it is they are we "
    "stationary motionless"
)


def read_refusal(cursor: Cursor) -> list[Deed] | None:
    """None if the words refuse nothing."""
    word, verb, after = cursor.word, cursor.verb, cursor.peek(1).word
    ceases = word in ("stop", "stops", "quit") and after in VERBS and VERBS[after].form == "ing"
    if word in NEGATIONS or (word in ("do", "does") and after == "not") or ceases:
        return _read_negation(cursor)
    leaves = word in ("leave", "leaves") and cursor.tokens[-1].word == "alone"
    return _read_sparing(cursor) if leaves or (verb and verb.family == "spare") else None


def read_wait(cursor: Cursor, verb: Verb) -> list[Deed]:
    cursor.skip(_STILL)
    if cursor.word in ("at", "on") and cursor.peek(1).kind == "square":
        cursor.at += 2
    moving = verb.lemma not in ("wait", "pass", "do nothing") and "turn" not in verb.lemma
    return [Deed(Step(slot="movement" if moving else "action", kind="wait", text=""), spends=False)]


def _read_negation(cursor: Cursor) -> list[Deed]:
    if is_colour(cursor.tokens) and cursor.peek(1).kind == "mark":  # "oh no"
        return []
    if is_idle_denial(cursor.rest()) and is_colour(cursor.rest()):
        return []
    moving = any(natural_slot([token]) == "movement" for token in cursor.rest()[:3])
    spares = False
    while not cursor.done and cursor.word not in (",", "and"):
        verb, cursor.at = cursor.verb, cursor.at + 1
        if verb and verb.family in ("attack", "spare") and not spares:
            cursor.take("at")
            spares = read_who(cursor) is not None
    deed = Deed(Step(slot="movement" if moving else "action", kind="wait", text=""), spends=False)
    deed.open = "sparing" if spares and not moving else None
    return [deed]


def _read_sparing(cursor: Cursor) -> list[Deed]:
    cursor.at += 1
    if read_who(cursor) is None:
        return []
    return [Deed(Step(slot="action", kind="wait", text=""), known=False, spends=False, open="sparing")]
