"""Finding listed words, and numbers, in folded text."""

import re
from functools import cache

from engine.rulesets.addict.vocabulary import DETERMINERS, NUMBERS, PREPOSITIONS

NAME = "_"  # stands in for a creature's name
_FILLER = frozenset((*DETERMINERS, *PREPOSITIONS, "to", "and", "it", "i", "up"))
_UNITS = r"seg|segs|segments?|rounds?|turns?|times|x|attacks|routines|blows|ft|feet|yards?|yds?"


def forms(verb: str) -> set[str]:
    """Some are no English, which does no harm."""
    first, space, rest = verb.partition(" ")
    stems = (first, first.removesuffix("e"), first + first[-1])
    found = {first, first + "s", first + "es", *(stem + end for stem in stems for end in ("ed", "ing"))}
    if first.endswith("y"):
        found.add(first[:-1] + "ies")
    return {form + space + rest for form in found}


def either(entries: tuple[str, ...]) -> str:
    """A pattern for any one of them, as whole words."""
    return rf"(?<![\w'])(?:{'|'.join(map(re.escape, sorted(entries, key=len, reverse=True)))})(?![\w'])"


@cache
def any_form(entries: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(either(tuple(form for entry in entries for form in forms(entry))))


def has(text: str, entries: tuple[str, ...]) -> bool:
    return any_form(entries).search(text) is not None


def phrases(text: str, longest: int = 5) -> list[tuple[int, int, str]]:
    """Every short run of words, longest first, with where it starts and ends."""
    parts = re.findall(r"[\w'-]+|[,;]", text)[:80]
    edges = [part not in _FILLER and part not in ",;" for part in parts]
    return [
        (start, start + size, " ".join(parts[start : start + size]))
        for size in range(longest, 0, -1)
        for start in range(len(parts) - size + 1)
        if edges[start] and edges[start + size - 1]
    ]


def in_digits(text: str) -> str:
    """Only where a unit follows, so that a two-handed sword keeps its name."""
    return re.sub(rf"{either(tuple(NUMBERS))}(?= (?:{_UNITS})\b)", lambda word: str(NUMBERS[word[0]]), text)


def without_measures(text: str) -> str:
    return re.sub(rf"\b\d+ ?(?:(?:{_UNITS})\b|')|\bx\d+", " ", text)


def number_before(text: str, unit: str) -> int | None:
    found = re.search(rf"(?<![\d.])(\d{{1,4}})[ -]?(?:{unit})(?![a-z])", text)
    return int(found[1]) if found else None


def number_after(text: str, label: str) -> int | None:
    found = re.search(rf"\b(?:{label})[ :=]{{0,3}}(\d{{1,3}})\b", text)
    return int(found[1]) if found else None
