"""Pasted text as plain numbered lines, whether it came from a PDF or from Markdown."""

import re
from typing import NamedTuple

from engine.core.refusals import Malformed
from engine.statblocks.prose import normal

MOST_LINES = 50_000
# Homebrewery's frames and page breaks, HTML tags, and code fences.
_MARKUP = re.compile(r"\{\{[\w,:#%-]{0,80}|\}\}|\\(?:page|column)\w{0,5}|</?[a-z][^<>]{0,200}>|```\w{0,20}")
_LINK = re.compile(r"\[([^\[\]]{1,100})\]\([^()]{0,300}\)")
_BOLD = re.compile(r"[*_]{2,3}([^*_]{1,100})[*_]{2,3}")
# A hyphen at a line's end is the word's own in "60-foot-long" and "non-undead".
_COMPOUND = re.compile(r"(?:\d|\b(?:foot|non|half|two|one))-$")


class Line(NamedTuple):
    number: int
    text: str
    bold: str = ""  # the emphasised words that open it
    heading: bool = False

    def fault(self, cause: str) -> Malformed:
        return Malformed(f"Line {self.number}: {cause}")


def read_lines(text: str) -> list[Line]:
    lines = []
    typed = re.sub("\u00ad(?=[\r\n])", "-", text).splitlines()
    if len(typed) > MOST_LINES:
        raise Malformed(f"That text has {len(typed):,} lines; the most is {MOST_LINES:,}.")
    for place, raw in enumerate(typed, 1):
        raw = _LINK.sub(r"\1", _MARKUP.sub(" ", normal(raw))).replace("&nbsp;", " ").lstrip("> \t")
        heading = bool(re.match(r"#{1,6}(?!AT)", raw))
        raw = re.sub(r"^(?:#{1,6}(?!AT)|[-*+•](?= +[^\d ]| +\d\w{0,2}[/ ][dl]))", "", raw).strip()
        bold = _BOLD.match(raw)
        bare = " ".join(re.sub(r"[*_\\]", "", raw).replace("|", " ").replace("::", " ").split())
        if any(character.isalnum() for character in bare):
            lines.append(Line(place, bare, " ".join(bold[1].split()) if bold else "", heading))
    return lines


def joined(parts: list[str]) -> str:
    """Broken lines as one, with hyphenated words made whole."""
    pieces = []
    for part, after in zip(parts, [*parts[1:], ""], strict=True):
        if _COMPOUND.search(part[-8:]):
            pieces.append(part)
        elif part.endswith("-") and part[-2:-1].isalpha():
            pieces.append(part[:-1] if after[:1].islower() else part)
        else:
            pieces.append(part + " ")
    return "".join(pieces).strip()
