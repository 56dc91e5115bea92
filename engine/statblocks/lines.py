"""Pasted text as plain numbered lines, whether it came from a PDF or from Markdown."""

import html
import re
from typing import NamedTuple

from engine.core.refusals import Malformed
from engine.statblocks.copying import is_furniture, mended, unfolded, whole_label
from engine.statblocks.prose import normal

MOST_LINES = 50_000
# Homebrewery's frames and page breaks, HTML tags, and code fences.
_MARKUP = re.compile(r"\{\{[\w,:#%-]{0,80}|\}\}|\\(?:page|column)\w{0,5}|</?[a-z][^<>]{0,200}>|```\w{0,20}")
_BREAK = re.compile(r"<br ?/?>|</(?:p|div|li|tr|h\d)>")
_HEAD_LABEL = re.compile(r"AC|Armou?r Class|HP|Hit Points|Speed|Initiative|CR|Challenge", re.I)
_ENTITY = re.compile(r"&#?\w{2,8};")
_LINK = re.compile(r"\[([^\[\]]{1,100})\]\([^()]{0,300}\)")
_BOLD = re.compile(r"[*_]{2,3}([^*_]{1,100})[*_]{2,3}")
# A hyphen at a line's end is the word's own in "60-foot-long" and "non-undead".
_COMPOUND = re.compile(r"(?:\d(?:st|nd|rd|th)?|\b(?:foot|non|half|two|one))-$")

_BROKEN_TITLE = re.compile(
    r"[A-Z][\w' -]{1,40}(?: \([^()\n]{0,60}\n|\n\((?=Recharge|Costs|\d/Day))[^()]{0,60}\)[.:]"
)


class Line(NamedTuple):
    number: int
    text: str
    bold: str = ""  # the emphasised words that open it
    heading: bool = False

    def fault(self, cause: str) -> Malformed:
        return Malformed(f"Line {self.number}: {cause}")


def read_lines(text: str) -> list[Line]:
    lines: list[Line] = []
    # A long dash at a line's end would be taken for a hyphen, and join two words.
    text = re.sub(r"(?<=[a-z]{2})— ?(?=\r?\n[a-z])", ",", text)
    typed = re.sub("\u00ad(?=[\r\n])", "-", text).splitlines()
    if len(typed) > MOST_LINES:
        raise Malformed(f"That text has {len(typed):,} lines; the most is {MOST_LINES:,}.")
    for place, whole in enumerate(_by_label(typed), 1):
        for raw in _BREAK.split(whole):
            line = _line(place, raw)
            before = lines[-1].text if lines else ""
            # A number alone after a sentence is the page's. After "ft." it may be a cell of the table.
            paged = line.text.isdigit() and re.search(r"[a-z)]{3}\.$", before[-4:])
            if not any(map(str.isalnum, line.text)) or paged or is_furniture(line.text):
                continue
            if len(before) < 7 and (label := whole_label(before, line.text)):
                line = lines.pop()._replace(text=label)
            first, *more = unfolded(line.text)
            lines += [line._replace(text=first), *(Line(place, text) for text in more)]
    return lines


def _by_label(typed: list[str]) -> list[str]:
    """A row of labels above a row of values, with each value put beside its label."""
    for place, row in enumerate(typed):
        labels = _cells(row) if len(row) < 200 and ("|" in row or "\t" in row) else []
        if labels[1:] and all(map(_HEAD_LABEL.fullmatch, labels)):
            for below in range(place + 1, min(place + 3, len(typed))):
                if re.search(r"\d", typed[below]) and len(values := _cells(typed[below])) == len(labels):
                    typed[place], typed[below] = "", "<br>".join(map("{} {}".format, labels, values))
                    break
    return typed


def _cells(row: str) -> list[str]:
    return [cell.strip(" *_") for cell in re.split(r"[|\t]", row.strip(">|\t "))]


def _line(place: int, raw: str) -> Line:
    raw = normal(_ENTITY.sub(lambda entity: html.unescape(entity[0]), raw))
    raw = _LINK.sub(r"\1", _MARKUP.sub(" ", raw)).lstrip("> \t")
    heading = bool(re.match(r"#{1,6}(?!AT)", raw))
    raw = re.sub(r"^(?:#{1,6}(?!AT)|[-*+•](?= +[^\d ]| +\d\w{0,2}[/ ][dl]))", "", raw).strip()
    bold = _BOLD.match(raw)
    bare = re.sub(r"[|•·]|::", " ", re.sub(r'(?<=\d")\*(?=\d)', "/", raw))
    bare = " ".join(re.sub(r"[*_\\`]|\[\[|\]\]", "", bare).split())
    return Line(place, mended(bare), " ".join(bold[1].split()) if bold else "", heading)


def whole_titles(lines: list[Line]) -> list[Line]:
    """With `Howl (Recharges after a` joined to `Long Rest). Each creature ...`."""
    whole: list[Line] = []
    for line in lines:
        if whole and _BROKEN_TITLE.match(f"{whole[-1].text[:120]}\n{line.text[:80]}"):
            whole[-1] = whole[-1]._replace(text=joined([whole[-1].text, line.text]))
        else:
            whole.append(line)
    return whole


def joined(parts: list[str]) -> str:
    """Broken lines as one, with hyphenated words made whole."""
    pieces = []
    for part, after in zip(parts, [*parts[1:], ""], strict=True):
        if _COMPOUND.search(part[-8:]) or (part.endswith("/") and after[:1].isdigit()):
            pieces.append(part)
        elif part.endswith("-") and part[-2:-1].isalpha():
            pieces.append(part[:-1] if after[:1].islower() else part)
        else:
            pieces.append(part + " ")
    return "".join(pieces).strip()
