"""Reading movement, and the actions that go with it: Dash, Disengage and Hide."""

from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed
from engine.orders.lexicon import DIRECTIONS, listed
from engine.orders.places import How, Route, read_referent, read_route
from engine.orders.steps import Kind, Place, Step, Who
from engine.orders.targets import read_who
from engine.orders.verbs import ADVANCES, PURSUITS, RETREATS, SURROUNDS, VERBS, Verb

_RETREATS, _ADVANCES = listed(RETREATS), listed(ADVANCES)
_PURSUITS, _SURROUNDS = listed(PURSUITS) | {"charge"}, listed(SURROUNDS)


def read_move(cursor: Cursor, verb: Verb) -> list[Deed]:
    if verb.lemma == "move" or cursor.peek(1).word in ("to", "toward"):
        cursor.take("me", "myself")
    start = cursor.at
    route = read_route(cursor)
    if route.place is None and (verb.lemma in _PURSUITS or verb.lemma in _SURROUNDS):
        how: How = "surround" if verb.lemma in _SURROUNDS else "to"
        route.place = read_referent(cursor, how)
        further = read_route(cursor) if cursor.peek().kind == "number" else Route()
        route.feet = route.feet or further.feet
        if further.place:
            return []
    if route.place is None and route.feet is None and cursor.word == "," and (legs := _read_legs(cursor)):
        legs[0].step.text = ""  # "retreat, 30 feet west" is one move
        return legs
    if route.place is None and verb.lemma in _RETREATS:
        route.place = Place(how="away")
    if (
        route.place
        and verb.lemma == "advance"
        and any(token.word == "on" for token in cursor.tokens[start : start + 2])
    ):
        route.place.how = "toward"
    deed = _move(route)
    aimless = route.place is None or (route.place.how in ("range", "adjacent") and not _refers(route.place))
    if verb.family == "charge" and (aimless or (route.place and route.place.who)):
        deed.open = "charge"
        if cursor.word in ("with", "using") and cursor.tokens[-1].kind == "weapon" and len(cursor.rest()) < 4:
            deed.step.weapon, cursor.at = typed(cursor.text, cursor.tokens[-1:]), len(cursor.tokens)
    elif aimless:
        deed.open = (
            "advance" if verb.lemma in _ADVANCES or verb.lemma in _PURSUITS or route.place else "aimless"
        )
    return [deed, *_read_legs(cursor)]


def read_bare_move(cursor: Cursor) -> list[Deed]:
    """A move with no verb, where nothing else could be meant: "D4", "n 30", "20 ft toward the gate"."""
    start, token = cursor.at, cursor.peek()
    if token.kind in ("square", "number") or token.word in DIRECTIONS:
        route = read_route(cursor)
        alone = cursor.done or cursor.peek().kind == "mark" or cursor.word in VERBS
        if alone and route.place and (route.feet or (route.place.square and route.place.square != "D20")):
            return [_move(route), *_read_legs(cursor)]
    cursor.at = start
    return []


def _refers(place: Place) -> bool:
    return bool(place.who or place.square)


def _move(route: Route) -> Deed:
    return Deed(Step(slot="movement", kind="move", text="", place=route.place, feet=route.feet))


def _read_legs(cursor: Cursor) -> list[Deed]:
    """The further legs of "10 north, 10 east"."""
    legs: list[Deed] = []
    while True:
        start = cursor.at
        cursor.skip((",", "and"))
        first = cursor.at
        measured = cursor.peek().kind == "number" or (
            cursor.word in DIRECTIONS and cursor.peek(1).kind == "number"
        )
        route = read_route(cursor) if measured else Route()
        if route.place is None or route.feet is None:
            cursor.at = start
            return legs
        legs.append(_move(route))
        legs[-1].step.text = cursor.since(first)


def read_manoeuvre(cursor: Cursor, kind: Kind) -> list[Deed]:
    """Dash, Disengage or Hide, and the move that its words imply."""
    action = Deed(Step(slot="action", kind=kind, text=""))
    start = cursor.at
    if kind != "dash" and cursor.take("from"):
        # Both work against everyone, so whom they are from changes nothing.
        read_who(cursor)
        start = cursor.at
    route = read_route(cursor)
    if kind == "dash" and route.onward and route.place is None:
        route.place = Place(how="toward", who=Who(text="", side="enemy", pick="nearest"))
    if route.place is None:
        if route.feet or route.onward:
            cursor.at = start
        return [action]
    if kind == "hide":
        if route.place.how == "to" and route.place.square is None:
            cursor.at = start  # "in the shadows" is no place on the map
            return [action]
        return [_move(route), action]
    if kind == "dash" and route.place.who and route.place.how != "away":
        action.open = "hurry"
    return [action, _move(route), *_read_legs(cursor)]
