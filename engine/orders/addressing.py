"""Splitting one message among the creatures that it gives orders to."""

import re
from dataclasses import dataclass, field

from engine.core.creature import Creature
from engine.core.lookup import exactly, loosely
from engine.core.names import fold, plain
from engine.orders import is_label

_REST = {"rest", "the rest", "others", "the others", "everyone else"}
_EVERYONE = {"all", "everyone", "everybody", "both", "all of them", *_REST}
# The runs of spaces are possessive: sharing a long one out among them would take quadratic time.
_LEAD = r"[ \t]*+(?:(?:[-•>]|\d{1,3}[.)])[ \t]++)?[*_]{0,3}"
_AT_LINE_START = re.compile(
    rf"{_LEAD}(?:[*_]{{0,3}}[ \t]*+)(.{{1,200}}?)[*_]{{0,3}}[ \t]?(:|(?<= )-+ )[*_]{{0,3}}"
)
_MID_LINE = re.compile(r"(?:(?<=[.;!|/,] )|(?<=  ))[*_]{0,3}([^:.;!|/,*\n]{1,70}?)[*_]{0,3}:[*_]{0,3}")
_SUBJECT = re.compile(rf"{_LEAD}(?:the )?(?:formation of (?:the )?)?", re.IGNORECASE)
_RANGE = re.compile(r"(.*?) ?(\d{1,3}) ?- ?(\d{1,3})")


@dataclass
class Passage:
    """The words meant for some creatures. With no creatures, it is not plain whose they are."""

    creatures: list[Creature] = field(default_factory=list)
    text: str = ""
    address: str = ""

    @property
    def rest(self) -> bool:
        return fold(self.address) in _REST


def addressed(address: str, own: list[Creature], seen: list[Creature]) -> list[Creature]:
    """The creatures in "Ogre", "Goblins", "gob 1-3 and Wolf" or "all"; none if any part is unclear."""
    if found := exactly(address, own) or exactly(address, seen):
        return found
    if is_label(address):
        return []
    if fold(address) in _EVERYONE:
        return own
    found, stem = [], ""
    for part in filter(None, re.split(r"\s*(?:,\s*and\b|,|&|\+|/|\band\b)\s*", plain(address).strip())):
        numbers = _RANGE.fullmatch(part)
        stem = (numbers[1] if numbers else part.rstrip("0123456789# ")) or stem
        if numbers:
            names = [f"{stem} {n}" for n in range(int(numbers[2]), int(numbers[3]) + 1)]
        else:
            names = [f"{stem} {part}" if part.isdigit() else part]
        for name in names:
            named = exactly(name, seen) or loosely(name, own) or loosely(name, seen, typos=False)
            if not _one_kind(named):
                return []
            found += named
    return found


def _one_kind(creatures: list[Creature]) -> bool:
    return len({creature.group or creature.id for creature in creatures}) == 1


def _subject(line: str, own: list[Creature], *, in_full: bool = False) -> list[Creature]:
    """Whom a sentence such as "The orc warrior moves..." is about."""
    lead = _SUBJECT.match(line)
    words = [word.strip("*_,") for word in line[lead.end() if lead else 0 :].split(maxsplit=5)[:5]]
    for size in range(len(words) - 1, 0, -1):
        name = " ".join(words[:size])
        named = exactly(name, own) if in_full else loosely(name, own, typos=False)
        if _one_kind(named):
            return named
    return []


def _marked_up_name(line: str, own: list[Creature]) -> re.Match[str] | None:
    """An address whose own colons or asterisks would be taken for the message's punctuation."""
    names = {name for c in own for name in (c.name, c.group) if name and not set(name).isdisjoint(":*_")}
    choices = "|".join(re.escape(plain(name)) for name in sorted(names, key=len, reverse=True))
    return re.match(rf"{_LEAD}({choices})[*_]{{0,3}} ?(:)[*_]{{0,3}}", line, re.IGNORECASE) if names else None


def split_message(text: str, own: list[Creature], seen: list[Creature]) -> list[Passage]:
    several = len({creature.unit for creature in own}) > 1
    passages = [Passage()]
    for line in text.splitlines():
        start = 0
        if head := _marked_up_name(plain(line), own) or _AT_LINE_START.match(plain(line)):
            address = line[head.start(1) : head.end(1)].strip()
            named, colon = addressed(address, own, seen), head[2] == ":"
            if named and (colon or named[0] in own):
                passages.append(Passage(named, address=address))
                start = head.end()
            elif colon and several and not is_label(address) and len(address.split()) <= 3:
                # Joined to the order above, a mistyped name would give these words to the wrong creature.
                passages.append(Passage(_subject(line, own), address=address))
        # Under an address, "fire at Ada" carries that order on, even with a Fire Elemental in the fight.
        unheaded = not start and several and not (head and head[2] == ":")
        if unheaded and (subject := _subject(line, own, in_full=bool(passages[-1].address))):
            passages.append(Passage(subject))
        for found in _MID_LINE.finditer(plain(line), start) if several else ():
            named = [] if is_label(found[1]) else loosely(found[1], own, typos=False)
            if _one_kind(named) and line[start : found.start()].strip():
                passages[-1].text += line[start : found.start()].rstrip(" ;|/,")
                passages.append(Passage(named, address=found[1]))
                start = found.end()
        passages[-1].text += line[start:] + "\n"
    for passage in passages:
        passage.text = passage.text.strip()
        if not passage.creatures and not several:
            passage.creatures = own
    return [passage for passage in passages if passage.text or passage.address]
