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

_GEAR = SCENERY | listed("shield potion wand scroll key bag pack flask vial symbol focus orb lid hatch")


def _is_gear(token: Token) -> bool:
    return token.kind == "weapon" or token.word in _GEAR


def read_interaction(cursor: Cursor, verb: Verb) -> list[Deed]:
    start = cursor.at
    while not cursor.done and not (cursor.word == "to" and cursor.peek(1).word in VERBS):
        ahead = cursor.verb
        if ahead and ahead.family in ("attack", "move", "cast", "dodge") and cursor.at > start:
            if (
                cursor.peek().kind != "weapon"
                and cursor.peek(-1).word not in DETERMINERS
                and ahead.lemma != "back"
            ):
                break
        elif cursor.word == "," or (
            cursor.word == "and" and not any(_is_gear(cursor.peek(n)) for n in (1, 2))
        ):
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
