"""Reading an object interaction: drawing, stowing, opening, picking up."""

from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.lexicon import (
    DETERMINERS,
    MYSELF,
    SCENERY,
    SIDES,
    listed,
)
from engine.orders.steps import Step
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS, Verb

_DEEDS = listed("attack move charge cast dash dodge disengage hide help ready")
_GEAR = SCENERY | listed("shield potion wand scroll key bag pack flask vial symbol focus orb lid hatch")


def _is_gear(token: Token) -> bool:
    return token.kind == "weapon" or token.word in _GEAR


def read_interaction(cursor: Cursor, verb: Verb) -> list[Deed]:
    start = cursor.at
    while not cursor.done and not (cursor.word == "to" and cursor.peek(1).word in VERBS):
        if cursor.word == "," or (cursor.at > start and _starts_another(cursor)):
            break
        if cursor.word == "and" and not any(_is_gear(cursor.peek(n)) for n in (1, 2)):
            break
        cursor.at += 1
    things = cursor.tokens[start : cursor.at]
    gear = any(_is_gear(token) for token in things[:4])
    # One can grab, pull or drop a creature too, and that is no free interaction.
    if verb.lemma in ("grab", "pull", "drop", "flip", "swap", "switch", "close", "draw") and not gear:
        return []
    if any(token.word in SIDES or token.word in MYSELF or token.capital for token in things[:1]) and not gear:
        return []
    return [Deed(Step(slot="object", kind="interact", text=""))]


def _starts_another(cursor: Cursor) -> bool:
    """Whether a verb here starts the next deed, and is not part of the thing handled: "the door guard"."""
    verb, before = cursor.verb, cursor.peek(-1)
    if verb is None or verb.lemma == "back" or cursor.peek().kind == "weapon" or before.word in DETERMINERS:
        return False
    return verb.family in _DEEDS or (before.kind == "weapon" and verb.family != "colour")
