"""Creatures that are named only in passing, to whom a later "him" or "it" refers."""

from engine.orders.cursor import Cursor
from engine.orders.lexicon import BE
from engine.orders.steps import Who
from engine.orders.targets import read_who
from engine.orders.verbs import VERBS


def find_mention(cursor: Cursor) -> Who | None:
    """The first creature that the rest of a clause seems to name."""
    while not cursor.done:
        token = cursor.peek()
        if token.word == "the" or token.capital or token.kind == "name":
            return _read_short(cursor)
        cursor.at += 1
    return None


def find_subject(cursor: Cursor) -> Who | None:
    """Whom a statement is about: "Brom is down", "the ogre bit me"."""
    token = cursor.peek()
    proper = token.kind == "name" or (cursor.text[token.start].isupper() and cursor.peek(1).word in BE)
    if not (token.word == "the" or proper) or token.word in ("i", "it", "this", "that", "there"):
        return None
    who = _read_short(cursor)
    return who if who and who.name else None


def _read_short(cursor: Cursor) -> Who | None:
    first = 1 + (cursor.word == "the")
    end = next((n for n in range(first, 5) if _ends(cursor.peek(n).word, cursor.peek(n).capital)), 5)
    return read_who(Cursor(cursor.text, cursor.tokens[cursor.at : cursor.at + end]))


def _ends(word: str, capital: bool) -> bool:
    verb = VERBS.get(word)
    acts = verb is not None and not capital and (verb.family != "stunt" or verb.form != "base")
    return acts or word in BE or word in ("prone", "over", "aside", "has", "looks", "missed")
