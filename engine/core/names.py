"""Matching names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz.distance import OSA

from engine.core.refusals import Malformed

MAX_NAME = 60

# One character for one, so that positions in the plain text are positions in the typed text.
_PHONE = str.maketrans("‘’ʼ′´“”″‐‑‒–—−×\u00a0\u202f", "'''''\"\"\"------x  ")
_IRREGULAR = {"men": "man", "mice": "mouse", "children": "child", "cyclopes": "cyclops", "magi": "magus"}


def plain(text: str) -> str:
    """The text with a phone's quotes, dashes and spaces made ASCII. The length is unchanged."""
    return text.translate(_PHONE)


@lru_cache(maxsize=4096)
def clean_name(name: str, what: str = "name") -> str:
    """A name fit to store: one line, without the control characters that could disguise it."""
    kept = "".join(c for c in " ".join(name.split()) if c == "\u200d" or unicodedata.category(c)[0] != "C")
    kept = " ".join(kept.split())
    if not kept.strip("\u200d "):
        raise Malformed(f"The {what} is empty.")
    if len(kept) > MAX_NAME:
        raise Malformed(f"That {what} has {len(kept)} characters; the most is {MAX_NAME}.")
    return kept


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """The form in which two names count as the same."""
    return " ".join(unicodedata.normalize("NFKC", plain(name)).casefold().split())


@lru_cache(maxsize=8192)
def words(name: str) -> tuple[str, ...]:
    """A name's words and numbers, without accents, punctuation or a leading article."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", fold(name)) if not unicodedata.combining(c))
    found = re.findall(r"[^\W\d_]+|\d+", bare.replace("'", ""))
    return tuple(found[1:] if len(found) > 1 and found[0] in ("the", "a", "an") else found)


@lru_cache(maxsize=8192)
def singulars(word: str) -> frozenset[str]:
    """The word, and whatever it could be the plural of."""
    endings = (("s", ""), ("es", ""), ("ies", "y"), ("ves", "f"), ("ves", "fe"), *_IRREGULAR.items())
    found = {word[: -len(end)] + stem for end, stem in endings if word.endswith(end)}
    return frozenset({word, *found} - {""})


def _same(typed: str, word: str) -> bool:
    return word in singulars(typed) or typed in singulars(word)


def _shortened(typed: str, word: str) -> bool:
    return _same(typed, word) or (len(typed) >= 3 and not typed.isdigit() and word.startswith(typed))


def _mistyped(typed: str, word: str) -> bool:
    if _shortened(typed, word):
        return True
    # One slip turns a short word into another: rat, bat, cat.
    if typed.isdigit() or min(len(typed), len(word)) < 4 or max(len(typed), len(word)) < 5:
        return typed[:1] == word[:1] and not typed.isdigit() and sorted(typed) == sorted(word)
    slips = 1 if len(word) < 8 else 2
    return typed[0] == word[0] and any(OSA.distance(one, word) <= slips for one in singulars(typed))


def matches(typed: str, names: Iterable[str], *, typos: bool = True) -> list[str]:
    """The names that `typed` fits best: exactly, else by whole words, else shortened, else mistyped.

    Several come back when they fit equally well, as "goblin" fits Goblin 1 and Goblin 2. A number must be
    right: "gob2" is Goblin 2, never Goblin 12.
    """
    names = list(dict.fromkeys(names))
    folded, asked = fold(typed), words(typed)
    if exact := [name for name in names if fold(name) == folded]:
        return exact
    if not asked:
        return []
    joined = "".join(asked)
    if spaced := [name for name in names if "".join(words(name)) == joined]:
        return spaced
    for fits in (_same, _shortened, _mistyped) if typos else (_same, _shortened):
        found = [name for name in names if all(any(fits(a, w) for w in words(name)) for a in asked)]
        # "goblin" means Goblin 1 and Goblin 2 before it means Goblin Boss.
        whole = [name for name in found if sum(not w.isdigit() for w in words(name)) <= len(asked)]
        if found:
            return (whole or found) if fits is _same and not any(a.isdigit() for a in asked) else found
    return []
