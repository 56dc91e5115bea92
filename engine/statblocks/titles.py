"""Where one named paragraph of a block ends and the next begins."""

import re
from dataclasses import dataclass

from engine.core.names import MAX_NAME, singulars, words
from engine.statblocks.attacks import OPENING
from engine.statblocks.casting import HEADING
from engine.statblocks.lines import Line
from engine.statblocks.prose import Section

_TITLE = re.compile(r"((?:Variant: |\+\d )?[A-Z][\w' ,/+-]{1,60}?(?: ?\([^()]{1,80}\))?)([.:!])(?: |$)")
_BARE_TITLE = re.compile(r"[A-Z][A-Za-z' -]{2,40}?(?: \([^()]{1,60}\))?")
_SMALL = {"of", "the", "and", "or", "in", "to", "a", "an", "from", "with", "on", "for", "by", "at"}
_PAGE_HEADING = re.compile(
    r"^The |(?<![su'])s$|\b(?:appendix|chapter|bestiary|encounter|stat|monster)\b", re.I
)
# Labels within a feature, which a line break can bring to the front.
_INNER = re.compile(
    r"(?:Hit|Miss|(?:First |Second )?Failure|Success|Trigger|Response|Melee|Ranged)(?: or \w+)?$"
    r"|DC |Failure by |.*(?:Saving Throw|Attack Roll|Weapon Attack|Spell Attack|Action Uses)$"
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
    return not last.parts[-1].endswith(",") and any(HEADING.search(part[-300:]) for part in last.parts[-8:])


def is_bare_title(line: Line, last: Paragraph | None, head: bool) -> bool:
    """A name on a line of its own, above its text."""
    if not _BARE_TITLE.fullmatch(line.text) or _INNER.match(line.text) or not _titled(line.text):
        return False
    return line.heading or (not head and (last is None or last.parts[-1].endswith(".")))


def _titled(name: str) -> bool:
    typed = name.partition("(")[0].split()
    return len(typed) <= 6 and all(word in _SMALL or not word[0].islower() for word in typed)


def is_wrapped_name(first: Line, second: Line) -> bool:
    """Whether the line above a creature's name is the start of that name, and no heading of the page."""
    above, name = first.text, second.text
    if first.heading or second.heading or second.number != first.number + 1:
        return False
    if not re.fullmatch(r"[^\d.:;!?]+", above) or not _titled(above) or len(f"{above} {name}") > MAX_NAME:
        return False
    if (
        above.endswith((",", "-"))
        or above.split()[-1].lower() in _SMALL
        or re.match(r"(?i:of) |the |\(", name)
    ):
        return True
    # Otherwise it must be long enough to have filled its line. "Black Dragons" heads "Young Black Dragon".
    repeats = any(singulars(one) & singulars(other) for one in words(above) for other in words(name))
    fits = len(above) >= max(13, len(name)) and len(above.split()) <= 3 and above.isupper() == name.isupper()
    return fits and not repeats and not _PAGE_HEADING.search(above)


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
        short, titled = len(name.partition("(")[0].split()) < 3, _titled(name)
        sheet = found[2] == ":" and (last is None or last.section is None or ":" in last.line.text[:62])
        attack = OPENING.match(rest) and ((titled and rest[0].isalpha()) or ended(last))
        if not (attack or (titled and ended(last)) or (sheet and short and ended(last))):
            return None
    elif re.fullmatch(r"[a-z][a-z ]{1,20}: .+", text) and (last is None or last.section is None):
        name, _, rest = text.partition(": ")
    else:
        return None
    within_breaths = last is not None and last.label.startswith("Breath Weapons") and name.endswith(" Breath")
    return None if _INNER.match(name) or within_breaths else (name, rest)
