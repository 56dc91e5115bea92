"""The Multiattack sentence: how many attacks, and which."""

import re
from typing import NamedTuple

from engine.core.names import singulars, words

_COUNTS = {"a": 1, "an": 1, "once": 1, "twice": 2} | {
    word: n
    for n, word in enumerate(
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"], 1
    )
}
_COUNT = rf"\b({'|'.join(_COUNTS)}|[1-9])\b"
_WORDS = r"(?:(?!and |attack)[a-z'-]{1,30} )"
_GROUP = re.compile(
    rf"{_COUNT} ({_WORDS}{{0,6}})attacks?\b(?: with (?:its|his|her|their|an?) ([a-z' -]{{1,40}}))?"
)
_SHARE = re.compile(
    rf"{_COUNT} (?:\w+ )?with (?:its |his |her |their |an? )?([a-z' -]{{1,60}}?)(?= and |[,.]|$)"
)
_ALTERNATIVE = re.compile(
    rf",? or (?:it |he |she |they )?(?:can )?(?=makes? |uses? |{_COUNT} {_WORDS}*(?:attack|with))"
)


class Routine(NamedTuple):
    number: int
    names: list[str]  # empty where any attack will do
    whole: bool  # nothing in the text was passed over


def read_multiattack(text: str, attacks: list[str]) -> Routine | None:
    """The first of the choices that it offers."""
    sentences = re.split(r"(?<=\.) ", text.lower()[:1000])
    sentence = next(
        (s for s in sentences if _GROUP.search(s) or re.search(r"attacks (twice|\w+ times)", s)), ""
    )
    first = _ALTERNATIVE.split(sentence.partition(", only ")[0])[0].replace("one to ", "one with ")
    groups = [(_value(n), kind.strip() or tool) for n, kind, tool in _GROUP.findall(first)]
    if not groups:
        times = re.search(rf"attacks {_COUNT}", first)
        return Routine(_value(times[1]), [], False) if times else None
    if re.search(r"as many|number of|\dd\d", first):
        return None
    shares = [
        (_value(n), tool)
        for n, tool in _SHARE.findall(re.split(r"[:-] ?(?=\w+ with)", first, maxsplit=1)[-1])
    ]
    if len(groups) == 1 and sum(n for n, _ in shares) == groups[0][0]:
        groups = [(n, tool.partition(" or ")[0]) for n, tool in shares]
    total = sum(n for n, _ in groups)
    if total > 20:
        return None
    named = [(n, _attack_called(tool, attacks)) for n, tool in groups]
    names = [name for n, name in named if name for _ in range(n)]
    known = len(names) == total and len(attacks) > 1
    more = (
        len(sentences) > 1
        or first != sentence
        or re.search(r"\b(?:uses?|if|casts?|form|different)\b|: .* or ", first)
    )
    return Routine(total, names if known else [], not more and (len(names) == total or len(groups) == 1))


def count_heads(traits: list[str]) -> int | None:
    """A hydra's number of attacks stands in one of its traits."""
    found = re.search(rf"has {_COUNT} heads", " ".join(traits).lower())
    return _value(found[1]) if found else None


def _value(count: str) -> int:
    return _COUNTS.get(count) or int(count)


def _attack_called(typed: str, attacks: list[str]) -> str | None:
    asked = words(typed)
    if not asked or "or" in asked:
        return None
    found = [
        name
        for name in attacks
        if all(any(singulars(one) & singulars(word) for word in words(name)) for one in asked)
    ]
    return min(found, key=len, default=None)
