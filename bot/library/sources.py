"""Finding a ready-made creature. A name asks for one by ending in its source, as in "Troll · srd-2024"."""

import re

from bot.library.characters import Game, character
from bot.library.open5e import Open5e
from bot.store import shelves
from bot.store.database import Store
from data.starter import starter
from engine import Entry, Fight
from engine.core.names import fold, matches
from engine.core.refusals import Unknown

SAVED, STARTER = "saved", "starter"
_SOURCED = re.compile(r"(.+?) ?· ?([\w-]{1,40})")


def sourced(name: str, source: str) -> str:
    return f"{name} · {source}"


def split(typed: str) -> tuple[str, str | None]:
    found = _SOURCED.fullmatch(typed.strip())
    return (found[1], found[2].lower()) if found else (typed, None)


def starters(game: Game, heroes: bool) -> dict[str, Entry]:
    if game == "5e":
        return starter("heroes") if heroes else starter("5e") | starter("heroes")
    return starter("adnd") if game == "adnd" and not heroes else {}


def from_starter(game: Game, name: str, heroes: bool = False) -> Entry:
    known = starters(game, heroes)
    if len(found := matches(name, known, typos=False)) != 1:
        raise Unknown(f'The starter set has no "{name[:60]}".')
    return known[found[0]]


def books_of(fight: Fight, game: Game) -> list[str]:
    return fight.settings.books.split(",") if game == "5e" else []


def hero(store: Store, user: int, game: Game, typed: str) -> Entry | None:
    """For joining: a starter hero if one is asked for, or the user's own character of that name."""
    name, source = split(typed)
    if source == STARTER:
        return from_starter(game, name, heroes=True)
    if source == SAVED or shelves.get(store, user, "character", typed):
        saved = character(store, user, name if source == SAVED else typed)
        return saved.arriving() if source or saved.game == game else None
    return None


async def monster(store: Store, open5e: Open5e, user: int, game: Game, name: str, source: str) -> Entry:
    if source == STARTER:
        return from_starter(game, name)
    if source != SAVED:
        return await open5e.creature(source, name)
    if payload := shelves.get(store, user, "creature", name):
        return Entry.model_validate_json(payload)
    raise Unknown(f'Your bestiary has no "{name[:60]}".')


def suggestions(store: Store, open5e: Open5e, user: int, fight: Fight, game: Game, typed: str) -> list[str]:
    """The user's own first, then the starter set, then each book."""
    part = fold(split(typed)[0])
    found = [(name, SAVED) for name in shelves.names(store, user, "creature")]
    found += [(name, STARTER) for name in starters(game, heroes=False)]
    found += [(name, book) for book in books_of(fight, game) for name in open5e.names_like(book, part)]
    fitting = [(name, source) for name, source in found if part in fold(name)]
    fitting.sort(key=lambda pair: (fold(pair[0]) != part, not fold(pair[0]).startswith(part)))
    return [sourced(name, source) for name, source in fitting]
