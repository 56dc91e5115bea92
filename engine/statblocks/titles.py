"""Where one named paragraph of a block ends and the next begins."""

import re
from dataclasses import dataclass

from engine.statblocks.attacks import OPENING
from engine.statblocks.casting import HEADING
from engine.statblocks.lines import Line
from engine.statblocks.prose import Section

_TITLE = re.compile(r"((?:Variant: )?[A-Z][\w' ,/+-]{1,60}?(?: ?\([^()]{1,80}\))?)([.:!])(?: |$)")
_BARE_TITLE = re.compile(r"[A-Z][A-Za-z' -]{2,40}?(?: \([^()]{1,60}\))?")
_SMALL = {"of", "the", "and", "or", "in", "to", "a", "an", "from", "with", "on", "for", "by", "at"}
# Labels within a feature, which a line break can bring to the front.
_INNER = re.compile(
    r"(?:Hit|Miss|(?:First |Second )?Failure|Success|Trigger|Response|Melee|Ranged)(?: or \w+)?$"
    r"|DC |.*(?:Saving Throw|Attack Roll|Weapon Attack|Spell Attack|Action Uses)$"
)


@dataclass
class Paragraph:
    line: Line
    label: str  # a field's key, or a feature's name
    parts: list[str]
    section: Section | None = None  # none for a field


def ended(last: Paragraph | None) -> bool:
    if last is None or last.section is None or last.parts[-1].endswith((".", "!", '."', ".)")):
        return True
    if last.parts == [""] and last.label == last.line.text:
        return True
    # Lists of spells end without a full stop.
    return not last.parts[-1].endswith(",") and any(HEADING.search(part[-300:]) for part in last.parts[-3:])


def is_bare_title(line: Line, last: Paragraph | None, head: bool) -> bool:
    """A name on a line of its own, above its text."""
    if not _BARE_TITLE.fullmatch(line.text) or _INNER.match(line.text) or not _titled(line.text):
        return False
    return line.heading or (not head and (last is None or last.parts[-1].endswith(".")))


def _titled(name: str) -> bool:
    words = name.partition("(")[0].split()
    return len(words) <= 6 and all(word in _SMALL or not word[0].islower() for word in words)


def title_of(line: Line, last: Paragraph | None) -> tuple[str, str] | None:
    """The name and the text, if a feature starts on this line."""
    text = line.text
    if HEADING.match(text):
        return None
    if line.bold and text.startswith(line.bold) and not re.search(r"\. \w", line.bold[4:]):
        name, rest = line.bold.rstrip(".:"), text[len(line.bold) :].lstrip(".: ")
        if aside := re.match(r"(\([^()]{1,80}\))[.:] ?", rest):
            name, rest = f"{name} {aside[1]}", rest[aside.end() :]
    elif found := _TITLE.match(text):
        name, rest = found[1], text[found.end() :]
        words, titled = name.partition("(")[0].split(), _titled(name)
        sheet = found[2] == ":" and (last is None or last.section is None or ":" in last.line.text[:62])
        attack = OPENING.match(rest) and ((titled and rest[0].isalpha()) or ended(last))
        if not (attack or (titled and ended(last)) or (sheet and len(words) < 3 and ended(last))):
            return None
    elif re.fullmatch(r"[a-z][a-z ]{1,20}: .+", text) and (last is None or last.section is None):
        name, _, rest = text.partition(": ")
    else:
        return None
    within_breaths = last is not None and last.label.startswith("Breath Weapons") and name.endswith(" Breath")
    return None if _INNER.match(name) or within_breaths else (name, rest)
