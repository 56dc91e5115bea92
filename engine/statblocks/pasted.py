"""Pasted text, cut into one block for each creature."""

import re

from engine.core.entry import Entry
from engine.core.limits import MAX_CREATURES, MAX_FILE_BYTES
from engine.core.names import fold
from engine.core.refusals import Malformed
from engine.statblocks.abilities import is_table
from engine.statblocks.adnd import read_adnd
from engine.statblocks.adnd_fields import KEY, is_adnd
from engine.statblocks.fields import field_of
from engine.statblocks.layout import SIZE_LINE, nameless, read_block, section_of
from engine.statblocks.lines import Line, joined, read_lines
from engine.statblocks.titles import is_wrapped_name

# Text with none of these is a title or a story. With one it is a block, to be read or refused.
_FIGURES = re.compile(
    r"\b(?:AC|HD|Armou?r Class|Speed):? ?-?\d|\bhp:? \d|Attack(?: Roll)?: ?[+-]|^Actions$", re.I
)


def read_stat_blocks(text: str) -> list[Entry]:
    if len(text) > MAX_FILE_BYTES:
        raise Malformed(f"That text has {len(text):,} characters; the most is {MAX_FILE_BYTES:,}.")
    blocks = _blocks(read_lines(text))
    if not blocks:
        raise Malformed("There is no stat block: the text is empty.")
    entries: list[Entry] = []
    blocks = [(old, lines) for old, lines in blocks if old or any(map(_has_figures, lines))] or blocks
    for old, lines in blocks:
        if old:
            entries += read_adnd(Line(lines[0].number, joined([line.text for line in lines])))
        else:
            entries.append(read_block(lines))
        if len(entries) > MAX_CREATURES:
            raise lines[0].fault(f"that is more than {MAX_CREATURES} creatures.")
    return entries


def _has_figures(line: Line) -> bool:
    field = field_of(line.text)
    return bool((field and field[0] in ("name", "ac", "hp", "max_hp")) or _FIGURES.search(line.text))


def _blocks(lines: list[Line]) -> list[tuple[bool, list[Line]]]:
    """Each block's lines, and whether it is in the AD&D form."""
    blocks: list[tuple[bool, list[Line]]] = []
    keys = [field[0] if (field := field_of(line.text)) else None for line in lines]
    seen: set[str | None] = set()
    for place, line in enumerate(lines):
        old, block = blocks[-1] if blocks else (False, [])
        ahead = lines[place + 1 : place + 2]
        if _opens_adnd(line, ahead) and not (old and _unfinished(block)):
            # Its name, or the start of its sentence, may stand on the line above.
            above = block and not old and not _has_figures(block[-1]) and not block[-1].text.endswith(".")
            named = (
                above and (KEY.match(line.text) or re.match(r"[a-z(]", line.text)) and not seen & {"ac", "hp"}
            )
            blocks.append((True, [block.pop(), line] if named else [line]))
            seen = set()
        elif old and _continues_adnd(block, line):
            block.append(line)
        elif old or not block or _opens_block(line, ahead, keys[place : place + 4], seen):
            if len(block) > 1 and fold(block[-1].text) == fold(line.text):
                block.pop()  # the same name, as the page's heading
            if old:
                blocks.append((False, [line]))
            else:
                opening = [*_name_above(block), line] if nameless(line) else [_whole_name(block, line)]
                blocks.append((False, opening))
            seen = set()
        else:
            block.append(line)
        seen.add(keys[place])
    return [(old, block) for old, block in blocks if block]


def _whole_name(block: list[Line], line: Line) -> Line:
    """With its first half, if it has one, taken off the last block."""
    if not block or field_of(line.text) or field_of(block[-1].text) or not is_wrapped_name(block[-1], line):
        return line
    # A list of spells or languages can end in words that look like a name.
    if block[1:] and block[-2].number + 1 == block[-1].number and not block[-2].text.endswith((".", ")")):
        return line
    first = block.pop()
    return first._replace(text=joined([first.text, line.text]))


def _name_above(block: list[Line]) -> list[Line]:
    """A few lines of story can stand between a name and its figures. They are taken off the last block."""
    for place in reversed(range(max(0, len(block) - 12), len(block))):
        line = block[place]
        if _has_figures(line) or section_of(line):
            break
        if line.heading or not (place or line.text.endswith(".")):
            del block[place:]
            return [line]
    return []


def _opens_adnd(line: Line, ahead: list[Line]) -> bool:
    begun = re.search(r"\bAC -?\d{1,2}[^;]{0,30};|\(AC\b|: AC\b", line.text)
    wrapped = ahead and begun and not is_adnd(ahead[0].text)
    return is_adnd(f"{line.text} {ahead[0].text}" if wrapped else line.text)


def _unfinished(block: list[Line]) -> bool:
    """Whether a bracket was left open within the last few lines."""
    text = "".join(line.text for line in block[:8])
    return len(block) < 8 and text.count("(") > text.count(")")


def _continues_adnd(block: list[Line], line: Line) -> bool:
    if _unfinished(block):
        return True
    if re.search(r"\bAC:? ?-?\d", line.text):
        return False
    return bool(
        block[-1].text.endswith((";", ",", "-", "/", " SA", " SD"))
        or KEY.match(line.text)
        or re.match(r"[a-z(]|\d+(?![\d.]| [A-Za-z]{3})|[^;:.]{0,80}; ?(?:S[ADZ]|M[RL]|AL|XP) ", line.text)
    )


def _opens_block(line: Line, ahead: list[Line], keys: list[str | None], seen: set[str | None]) -> bool:
    numbered = bool(seen & {"ac", "hp"})
    if keys[0] == "name":
        return "name" in seen or (numbered and bool(seen & set(keys[1:]) & {"ac", "hp"}))
    if keys[0] is not None or not ahead or section_of(line) or is_table(line.text) or line.text.endswith("."):
        return False
    if SIZE_LINE.match(ahead[0].text) and {"ac", "hp"} & set(keys[2:]):
        return True
    if nameless(line) and keys[1] in ("ac", "hp"):
        return True
    if is_adnd(ahead[0].text):
        return bool(KEY.match(ahead[0].text))
    # A wrapped "AC 10, 5 hit points" in an action is not followed by a line of Hit Points.
    return numbered and keys[1] in ("ac", "hp") and {"ac", "hp"} <= set(keys[1:]) and len(line.text) <= 60
