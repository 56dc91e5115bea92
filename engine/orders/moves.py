"""Reading movement, and the actions that go with it: Dash, Disengage and Hide."""

from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.lexicon import DIRECTIONS, listed
from engine.orders.places import How, Route, read_referent, read_route
from engine.orders.steps import Kind, Place, Step
from engine.orders.targets import read_who
from engine.orders.verbs import ADVANCES, PURSUITS, RETREATS, SURROUNDS, Verb

_RETREATS, _ADVANCES = listed(RETREATS), listed(ADVANCES)
_PURSUITS, _SURROUNDS = listed(PURSUITS) | {"charge"}, listed(SURROUNDS)


def read_move(cursor: Cursor, verb: Verb) -> list[Deed]:
    start = cursor.at
    route = read_route(cursor)
    if route.place is None and (verb.lemma in _PURSUITS or verb.lemma in _SURROUNDS):
        how: How = "surround" if verb.lemma in _SURROUNDS else "to"
        route.place = read_referent(cursor, how)
        further = read_route(cursor) if cursor.peek().kind == "number" else Route()
        route.feet = route.feet or further.feet
        if further.place:
            return []
    if route.place is None and verb.lemma in _RETREATS:
        route.place = Place(how="away")
    if route.place and verb.lemma == "advance" and cursor.tokens[start].word == "on":
        route.place.how = "toward"
    deed = _move(route)
    aimless = route.place is None or (route.place.how in ("range", "adjacent") and not _refers(route.place))
    if verb.family == "charge" and (aimless or (route.place and route.place.who)):
        deed.open = "charge"
    elif aimless:
        deed.open = (
            "advance" if verb.lemma in _ADVANCES or verb.lemma in _PURSUITS or route.place else "aimless"
        )
    return [deed, *_read_legs(cursor)]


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
