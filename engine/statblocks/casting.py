"""A Spellcasting paragraph: its numbers and the names of its spells."""

import re
from typing import Any, NamedTuple

from engine.core.names import MAX_NAME
from engine.core.stats import Spell
from engine.statblocks.prose import ABILITIES, Feature, capital, number

HEADING = re.compile(
    r"(?:Cantrips?(?: \(at will\))?|At will|(?P<uses>\d{1,2})e?/day(?: each)?"
    r"|(?:\d(?:st|nd|rd|th) ?- ?)?(?P<level>[1-9])(?:st|nd|rd|th)[ -]level \((?P<slots>\d)[^)]{0,30}\)) ?:",
    re.I,
)


class Casting(NamedTuple):
    spells: list[Spell]
    numbers: dict[str, Any]
    ability: str | None
    whole: bool


def spell_names(text: str) -> list[str]:
    bare = re.sub(r"\([^()]{0,200}\)", "", text)
    names = (name.strip(" -•.") for name in re.split(r"[,;]", bare))
    return [capital(name) for name in names if name]


def read_casting(feature: Feature) -> Casting | None:
    text = feature.text
    headings = list(HEADING.finditer(text))
    if not headings:
        return None
    spells: list[Spell] = []
    slots, whole = [0] * 9, True
    for heading, end in zip(headings, [*(h.start() for h in headings[1:]), len(text)], strict=True):
        listed = text[heading.end() : end]
        # A footnote may follow the last list.
        names = spell_names(re.split(r"\. | (?:The|For) [a-z]+ (?:casts|these) ", listed)[0])
        whole &= "(" not in listed and names == spell_names(listed)
        if heading["level"]:
            slots[int(heading["level"]) - 1] = int(heading["slots"])
        uses = int(heading["uses"]) if heading["uses"] else None
        innate = not heading["level"] and not heading[0].lower().startswith("cantrip")
        whole &= all(len(name) <= MAX_NAME for name in names)
        spells += [Spell(name=name, uses=uses, innate=innate) for name in names if len(name) <= MAX_NAME]
    while slots and not slots[-1]:
        slots.pop()
    ability = re.search("|".join(ABILITIES), text[: headings[0].start()], re.I)
    return Casting(
        spells, casting_numbers(text) | {"slots": slots}, ability and ability[0][:3].lower(), whole
    )


def casting_numbers(text: str) -> dict[str, Any]:
    return {
        "spell_dc": number(r"spell save DC ?(\d{1,2})", text),
        "spell_attack": number(r"([+-]\d{1,2}) to hit with spell", text),
        "level": number(r"\b([12]?\d)(?:st|nd|rd|th)[ -]level spellcaster", text),
    }
