"""Pasted text, cut into one block for each creature."""

import re

from engine.core.entry import Entry
from engine.core.limits import MAX_CREATURES, MAX_FILE_BYTES
from engine.core.refusals import Malformed
from engine.statblocks.abilities import is_table
from engine.statblocks.adnd import KEY, is_adnd, read_adnd
from engine.statblocks.fields import field_of
from engine.statblocks.layout import SIZE_LINE, read_block, section_of
from engine.statblocks.lines import Line, joined, read_lines


def read_stat_blocks(text: str) -> list[Entry]:
    if len(text) > MAX_FILE_BYTES:
        raise Malformed(f"That text has {len(text):,} characters; the most is {MAX_FILE_BYTES:,}.")
    blocks = _blocks(read_lines(text))
    if not blocks:
        raise Malformed("There is no stat block: the text is empty.")
    entries: list[Entry] = []
    for old, lines in blocks:
        if old:
            entries += read_adnd(Line(lines[0].number, joined([line.text for line in lines])))
        else:
            entries.append(read_block(lines))
        if len(entries) > MAX_CREATURES:
            raise lines[0].fault(f"that is more than {MAX_CREATURES} creatures.")
    return entries


def _blocks(lines: list[Line]) -> list[tuple[bool, list[Line]]]:
    """Each block's lines, and whether it is in the AD&D form."""
    blocks: list[tuple[bool, list[Line]]] = []
    keys = [field[0] if (field := field_of(line.text)) else None for line in lines]
    seen: set[str | None] = set()
    for place, line in enumerate(lines):
        old, block = blocks[-1] if blocks else (False, [])
        ahead = lines[place + 1 : place + 2]
        if _opens_adnd(line, ahead):
            if len(block) == 1 and not old and KEY.match(line.text):
                blocks[-1] = (True, [*block, line])  # its name stood on the line above
            else:
                blocks.append((True, [line]))
        elif old and _continues_adnd(block[-1], line):
            block.append(line)
        elif old or not block or _opens_block(line, ahead, keys[place : place + 4], seen):
            # A lone line above the first name is the page's title.
            if len(blocks) == len(block) == 1 and not old and seen == {None}:
                blocks.pop()
            blocks.append((False, [line]))
            seen = set()
        else:
            block.append(line)
        seen.add(keys[place])
    return blocks


def _opens_adnd(line: Line, ahead: list[Line]) -> bool:
    wrapped = ahead and re.search(r"\bAC -?\d{1,2}[^;]{0,30};", line.text) and not is_adnd(ahead[0].text)
    return is_adnd(f"{line.text} {ahead[0].text}" if wrapped else line.text)


def _continues_adnd(last: Line, line: Line) -> bool:
    if re.search(r"\bAC:? ?-?\d", line.text):
        return False
    return bool(
        last.text.endswith((";", ",", "-", "/"))
        or KEY.match(line.text)
        or re.match(r"[a-z(]|\d+(?! [A-Za-z]{3})", line.text)
    )


def _opens_block(line: Line, ahead: list[Line], keys: list[str | None], seen: set[str | None]) -> bool:
    numbered = bool(seen & {"ac", "hp"})
    if keys[0] == "name":
        return "name" in seen or (numbered and bool(seen & set(keys[1:]) & {"ac", "hp"}))
    if keys[0] is not None or not ahead or section_of(line) or is_table(line.text) or line.text.endswith("."):
        return False
    if SIZE_LINE.match(ahead[0].text) and {"ac", "hp"} & set(keys[2:]):
        return True
    if is_adnd(ahead[0].text):
        return bool(KEY.match(ahead[0].text))
    # A wrapped "AC 10, 5 hit points" in an action is not followed by a line of Hit Points.
    return numbered and keys[1] in ("ac", "hp") and {"ac", "hp"} <= set(keys[1:]) and len(line.text) <= 60
