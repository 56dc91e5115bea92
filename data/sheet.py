"""A spreadsheet's text: its rows, its header, and what each column means."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import get_args

from data import values
from data.keys import keys_of, likely, spellings, squeezed, unknown
from engine.core.entry import Entry
from engine.core.refusals import Malformed
from engine.core.stats import Ability

_TITLE_ROWS = 20
_MAX_COLUMNS = 200
_END = "\0"  # no text holds one
# What a spreadsheet would take for a formula or a date. An apostrophe before it keeps it text.
_ACTIVE = re.compile(r"'*+(?:[=+\-@＝＋－＠]|\d+[/-]\d+$)")
_ATTACK_PARTS = spellings(("to_hit", "damage", "damage_type", "reach", "range", "speed_factor", "length"))
_ATTACK_PARTS.pop("type")  # alone, that is the creature's
_ATTACK_PARTS |= dict.fromkeys(("attack", "attacks", "weapon", "attackname", "weaponname"), "name")
_SAVES = {f"{ability}save": ability for ability in get_args(Ability)}
_COLUMNS = _ATTACK_PARTS | keys_of(Entry) | {save: f"{ability} save" for save, ability in _SAVES.items()}

Row = tuple[int, list[str]]  # its line, and its cells


@dataclass(frozen=True)
class Column:
    key: str
    part: str = ""  # of an attack, or the ability of a save
    number: int = 1  # of the attack


@dataclass(frozen=True)
class Header:
    delimiter: str
    line: int
    cells: list[str]

    @property
    def figures_only(self) -> bool:
        known = set(_columns([cell for cell in self.cells if cell]))
        return self.line > 1 and known <= set(map(Column, ("ac", "hp", "speed", "initiative")))

    @property
    def names_and_more(self) -> bool:
        known = set(filter(None, _columns(self.cells)))
        return len(known) > 1 and Column("name") in known


def guarded(text: str) -> str:
    return "'" + text if _ACTIVE.match(text) else text


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _ACTIVE.match(cell) else cell


def rows(text: str, delimiter: str) -> Iterator[Row]:
    """Those that are not empty."""
    # Strict mode would refuse a stray space after a quote, so a last line shows an open quote instead.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(f"\n{_END}"):
                raise Malformed(f"line {line}: a quotation mark is never closed.")
            if cells != [_END] and "".join(cells).strip():
                yield line, [_unguarded(cell.strip()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise Malformed(f"line {line}: a cell is too long. Is a quotation mark left open?") from None


def _column(heading: str) -> Column | None:
    typed = squeezed(heading[:60])
    if typed in _SAVES:
        return Column("saves", _SAVES[typed])
    if typed not in _ATTACK_PARTS and typed in keys_of(Entry):
        return Column(keys_of(Entry)[typed])
    # "Damage 2" and "Attack 2 Damage" are both the second attack's.
    number = re.search("[1-9]", typed)
    bare = typed.replace(number[0], "", 1) if number else typed
    part = _ATTACK_PARTS.get(bare) or _ATTACK_PARTS.get(re.sub("^(?:attack|weapon)", "", bare))
    return Column("attacks", part, int(number[0]) if number else 1) if part else None


def _columns(headings: list[str]) -> list[Column | None]:
    """Beside a name, "Character" says whether it is one. Without, it is the name."""
    columns = list(map(_column, headings[:_MAX_COLUMNS]))
    if Column("name") in columns:
        return columns
    return [Column("name") if column == Column("character") else column for column in columns]


def no_header(text: str) -> str:
    """What to say of a sheet without one. It may be there, and misspelt."""
    line, first = next((n, row) for n, row in enumerate(text.split("\n"), 1) if row.strip())
    cell = re.split("[,;\t|]", first[:200])[0].strip('" ')
    if not _column(cell) and likely(cell, {"name": "name"}):
        return f"line {line}: {unknown('column', cell, _COLUMNS)}"
    return f'line {line}: there is no header. Begin with a row such as "Name, HP, AC".'


def find_header(text: str) -> Header | None:
    """The row near the top, and the delimiter, that give the most known columns."""
    best, most = None, 0
    for delimiter in ",;\t|":
        try:
            for line, cells in islice(rows(text, delimiter), _TITLE_ROWS):
                known = set(filter(None, _columns(cells)))
                if len(known) > most and (len(known) > 1 or Column("name") in known):
                    best, most = Header(delimiter, line, cells), len(known)
        except Malformed:
            continue  # with the right delimiter, reading the rows will tell of it
    return best


def columns_of(header: Header) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    known = dict(enumerate(_columns(header.cells)))
    for index, heading in enumerate(header.cells):
        if not heading or (heading.startswith("(") and heading.endswith(")")):
            continue
        column = known.get(index)
        if column is None:
            complaint = unknown("column", heading, _COLUMNS)
            raise Malformed(f"{complaint} A column whose heading is in (brackets) is skipped.")
        for earlier in (header.cells[n] for n, other in columns.items() if other == column):
            raise Malformed(f"the columns {values.shown(earlier)} and {values.shown(heading)} mean the same.")
        columns[index] = column
    if Column("name") not in columns.values():
        raise Malformed('the header has no "Name" column.')
    return columns
