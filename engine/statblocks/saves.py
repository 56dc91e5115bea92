"""Breaths and other actions that call for a saving throw."""

import re
from typing import Any

from engine.core.stats import Area
from engine.statblocks.prose import ABILITIES, FEET, clip, damage_at, number, remainder

_ABILITY = "|".join([*ABILITIES, *ABILITIES.values()])
_NEW = re.compile(rf"(?P<ability>{_ABILITY}) Sav(?:ing Throw|e): ?DC ?(?P<dc>\d{{1,2}})", re.I | re.A)
_OLD = re.compile(rf"DC ?(?P<dc>\d{{1,2}}) (?P<ability>{_ABILITY}) sav(?:ing throw|e)", re.I | re.A)
# The damage must follow the save directly, or it may hang on some other condition.
_FAILURE = re.compile(
    r"(?: against this \w+)?(?:,? (?:taking|or take|and takes?) "
    r"|\. On a fail(?:ure|ed save), (?:an?|the|it) ?\w{0,10} takes "
    r"|\. (?:an?|the) \w{1,10} takes (?=[^.]{1,60} on a fail))",
    re.I,
)
_HALF = re.compile(
    r"Success: Half damage(?: only)?\.?"
    r"|,? (?:or|and) half(?: as much| the)?(?: damage)? on a success(?:ful one|ful save)?"
    r"|On a success(?:ful save)?, (?:an?|the|it) ?\w{0,10} takes (?:only )?"
    r"half (?:as much|the) (?:\w+ )?damage",
    re.I,
)
_FOOT = rf"(\d{{1,4}})[ -]{{0,2}}{FEET}[ -]{{0,2}}"
_SHAPES = (
    ("cone", rf"{_FOOT}cone"),
    ("line", rf"{_FOOT}(?:long,? (?:\d{{1,3}}[ -]{FEET}[ -]wide )?)?line"),
    ("line", rf"line (?:of \w+ )?that is {_FOOT}long"),
    ("cube", rf"{_FOOT}cube"),
    ("emanation", rf"{_FOOT}emanation"),
    ("sphere", rf"{_FOOT}radius"),
    ("sphere", rf"each creature within {_FOOT}of that point"),
    ("emanation", rf"each (?:[\w'-]+ ){{1,8}}?within {_FOOT}"),
)
_ENEMIES = re.compile(r"\b(?:each|every|all) (?:enem(?:y|ies)|hostile creatures?)\b", re.I)
# Targets that the engine cannot tell from bystanders.
_CHOOSY = re.compile(
    r"\b(?:enem(?:y|ies)|hostile|non-?\w+|grappled|swallowed|prone|charmed|frightened|incapacitated"
    r"|humanoids?|choice|chooses|smaller|isn't(?! being worn)|that is not|that can|that has|other than|except"
    r"|wearing|on the ground|space|if|living|up to|two|three|four|cylinder"
    r"|each (?!(?:other )?(?:creature|target|object))\w+)\b",
    re.I,
)
# The save comes later, or somewhere other than where the creature stands.
_DEFERRED = re.compile(r"\b(?:(?:ends|starts) its turn|when(?:ever)?|moves|jumps?|teleports|trigger)\b", re.I)


def read_save(text: str) -> dict[str, Any] | None:
    """The keys of a `Spell`. Unless its damage and its targets are certain, the whole text is its note."""
    found = _NEW.search(text) or _OLD.search(text)
    if found is None:
        return None
    if found.re is _NEW:
        failure = re.compile(r"(?<!First )(?<!Second )Failure: ").search(text, found.end())
        aim = text[: failure.start()] if failure else text[: found.end() + 200]
    else:
        failure, aim = _FAILURE.match(text, found.end()), text[: found.start()]
    keys: dict[str, Any] = {"save": found["ability"][:3].lower(), "dc": int(found["dc"])}
    keys |= _where(aim)
    dealt = damage_at(text, failure.end()) if failure else None
    placed = "area" in keys or "range" in keys
    anyone, only_enemies = _ENEMIES.subn("each creature", aim)
    if dealt is None or not placed or _DEFERRED.search(aim) or _CHOOSY.search(anyone):
        return keys | {"note": clip(text)}
    damage, end = dealt
    rest, half = _HALF.subn("", re.sub("^ on a fail(?:ed save|ure)", "", text[end:]), count=1)
    # A rider is easier to judge beside the words that lead up to it.
    note = text if found.re is _OLD and rest.strip(" .") else remainder(rest)
    return keys | dict(damage) | {"half": bool(half), "spares_allies": bool(only_enemies), "note": clip(note)}


def _where(aim: str) -> dict[str, Any]:
    within = number(rf"within {_FOOT}", aim)
    for shape, pattern in _SHAPES:
        if (size := number(pattern, aim)) and 5 <= size <= 1000:
            if shape == "sphere" and not within:
                shape = "emanation"
            width = number(rf"{_FOOT}wide", aim) if shape == "line" else None
            area = Area.model_validate({"shape": shape, "size": size, "width": min(100, max(5, width or 5))})
            return {"area": area, "range": within or 0 if shape in ("sphere", "cube") else 0}
    return {"range": within} if within else {}
