"""Reading where a move goes, and how far."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from engine.orders.colour import take_manner
from engine.orders.cursor import Cursor
from engine.orders.lexicon import DIRECTIONS, EDGES, OWNERS, listed, table
from engine.orders.qualifiers import read_distance
from engine.orders.steps import Place
from engine.orders.targets import read_who
from engine.orders.verbs import VERBS

How = Literal["to", "adjacent", "toward", "away", "behind", "surround", "range"]
_HOW: dict[str, How] = table(
    {
        "to": "to into onto on in inside at for atop",
        "adjacent": "adjacent beside near by",
        "toward": "toward after",
        "behind": "behind",
        "away": "from",
    }
)
_FILLERS = listed(
    "further another additional about roughly more due full_speed over right diagonally of around round down"
)
_OWNER = "?" + "|".join(sorted(OWNERS))


@dataclass(slots=True)
class Route:
    place: Place | None = None
    feet: int | None = None
    back: bool = False
    onward: bool = False


def read_route(cursor: Cursor) -> Route:
    """A distance and a place, in either order."""
    route = Route()
    while not cursor.done:
        start = cursor.at
        if cursor.phrase("up", "to") and cursor.peek().kind != "number":
            cursor.at = start
        cursor.phrase("?a|an|the|my", "further|additional|full|remaining")
        if cursor.word in ("(", "for") and cursor.peek(2).word in ("feet", "squares"):
            cursor.at += 1
        if route.place is None and _is_origin(cursor):
            cursor.at += 2
            cursor.take("->")
        if route.feet is None and (feet := read_distance(cursor, bare=True)) is not None:
            route.feet = feet
        elif route.place is None and (place := read_place(cursor)):
            route.place = place
        elif cursor.take("back", "backward", "backwards", "away"):
            route.back = True
        elif cursor.take("forward", "forwards", "ahead", "closer", "onward"):
            route.onward = True
        elif cursor.word in ("up", "in") and _stands_alone(cursor) and route.feet is None:
            cursor.at += 1
            route.onward = True
        elif cursor.word in _FILLERS and _is_filler(cursor):
            cursor.at += 1
        elif not take_manner(cursor) and not cursor.phrase("with|using", "full speed"):
            cursor.at = start
            break
    if route.back and route.place is None:
        route.place = Place(how="away")
    return route


def _is_origin(cursor: Cursor) -> bool:
    """Whether this is where the move starts: "from D4 to D7", "D4 -> D7"."""
    if cursor.word == "from":
        return cursor.peek(1).kind == "square" and cursor.peek(2).word in ("to", "toward", "->")
    return cursor.peek().kind == cursor.peek(2).kind == "square" and cursor.peek(1).word in ("to", "->")


def _stands_alone(cursor: Cursor) -> bool:
    after = cursor.peek(3 if cursor.peek(2).word == "feet" and cursor.peek(3).word in _HOW else 1)
    return after.kind == "mark" or after.word in _HOW or after.word in ("close", "and")


def _is_filler(cursor: Cursor) -> bool:
    if cursor.word in ("around", "round", "down"):
        return cursor.peek(1).word in ("behind", "to", "on", "toward")
    if cursor.word in ("over", "right"):
        return (
            cursor.peek(1).word in _HOW
            or cursor.peek(1).word == "up"
            or cursor.word == "over" == cursor.tokens[-1].word
        )
    return cursor.word != "of"


def read_place(cursor: Cursor) -> Place | None:
    start = cursor.at
    place = _read_direction(cursor) or _read_range(cursor) or _read_reference(cursor)
    if place is None:
        cursor.at = start
    return place


def _read_direction(cursor: Cursor) -> Place | None:
    start = cursor.at
    cursor.phrase("to|toward|in|at", "?the")
    direction = DIRECTIONS.get(cursor.next().word)
    cursor.take("direction")
    after = cursor.peek()
    # "the north door" and "north of the orc" are not directions to walk in.
    named = (
        cursor.at - start > 1 and after.kind == "word" and after.word not in ("and", "to", "toward", "for")
    )
    if direction and after.word != "of" and not named:
        return Place(how="direction", direction=direction)
    cursor.at = start
    return None


def _read_range(cursor: Cursor) -> Place | None:
    start = cursor.at
    if cursor.phrase("?to", "into|in|within|to", _OWNER, "melee|reach", "?range|reach"):
        return Place(how="adjacent", who=read_who(cursor) if cursor.take("of", "with") else None)
    if cursor.phrase("?to", "into|in|within|to", "?bow|spell|weapon|attack", "range"):
        return Place(how="range", who=read_who(cursor) if cursor.take("of") else None)
    if cursor.phrase("?to", "within"):
        within = read_distance(cursor, bare=True)
        if within and cursor.take("of") and (who := read_who(cursor)):
            return Place(how="range", who=who, within=within)
    cursor.at = start
    return None


def _read_reference(cursor: Cursor) -> Place | None:
    if cursor.peek().kind == "square":
        return Place(how="to", square=cursor.next().word.upper())
    if cursor.take("there") or cursor.phrase("to|into|onto", "those|that|these", "squares"):
        return Place(how="there")
    cursor.phrase("to", "be|stand|get")
    if _leads_on(cursor):
        cursor.phrase("to|into", "?a|an|the", "?empty|open|free", "squares")
    how: How | None
    if cursor.phrase("?to|on", "?the", "behind"):
        how = "behind"
    elif cursor.phrase("?far|further|farther", "away", "from") or cursor.phrase("far|farther", "from"):
        how = "away"
    elif cursor.phrase("close", "to") or cursor.phrase("to", "adjacent"):
        how = "adjacent"
    else:
        how = _HOW.get(cursor.next().word)
    verb = VERBS.get(cursor.word)
    if how is None or (verb and verb.form == "base" and cursor.peek(-1).word == "to"):
        return None
    return read_referent(cursor, how)


def _leads_on(cursor: Cursor) -> bool:
    """Whether this is "to a square adjacent to ...", where only what follows matters."""
    words = [cursor.peek(n).word for n in range(2, 5)]
    return ("squares", "adjacent") in pairwise(words)


def read_referent(cursor: Cursor, how: How) -> Place | None:
    """The square, creature, landmark or counted part of a landmark that a place refers to."""
    start = cursor.at
    if cursor.word in OWNERS and cursor.peek(1).kind == "weapon":  # "charge my crossbow"
        return None
    cursor.phrase("?the", "squares")
    if cursor.peek().kind == "square":
        return Place(how=how, square=cursor.next().word.upper())
    cursor.at = start
    cursor.take("the")
    count = cursor.next().value if cursor.peek().kind == "number" else None
    edge = EDGES.get(cursor.word) or DIRECTIONS.get(cursor.word)
    cursor.at += edge is not None
    if count is None and cursor.peek().kind == "number":
        count = cursor.next().value
    if count and cursor.take("squares") and cursor.take("of", "on", "in", "at"):
        mark = cursor.at
        cursor.take("the")
        side = EDGES.get(cursor.word) or DIRECTIONS.get(cursor.word)
        cursor.at += 1
        if side and side == (edge or side) and cursor.phrase("?side|edge|slope|end", "of"):
            edge = side
        else:
            cursor.at = mark
        if edge and (who := read_who(cursor)):
            return Place(how=how, who=who, count=count, edge=edge)
    cursor.at = start
    who = read_who(cursor)
    return Place(how=how, who=who) if who else None
