"""A roster: one creature a row, as a spreadsheet saves it."""

import re
from typing import Any

from data import values
from data.files import parse
from data.keys import squeezed
from data.sheet import Column, Header, columns_of, rows
from engine.core.limits import MAX_CREATURES
from engine.core.names import plain
from engine.core.refusals import Malformed


def read_roster(text: str, header: Header) -> dict[int, dict[str, Any]]:
    """Each creature's keys, still as typed, by the line of its row."""
    creatures: dict[int, dict[str, Any]] = {}
    try:
        columns = columns_of(header)
    except Malformed as refusal:
        raise Malformed(f"line {header.line}: {refusal}") from None
    for line, cells in rows(text, header.delimiter):
        try:
            if line < header.line:
                _check_title(cells, header)
            if line <= header.line or (header.delimiter == "|" and not "".join(cells).strip("-: ")):
                continue
            if len(creatures) == MAX_CREATURES:
                raise Malformed(f"a fight holds at most {MAX_CREATURES} creatures.")
            _check_shape(cells, header)
            creatures[line] = _creature({columns[n]: cell for n, cell in enumerate(cells) if n in columns})
        except Malformed as refusal:
            raise Malformed(f"line {line}: {refusal}") from None
    if not creatures:
        raise Malformed(f"line {header.line}: there is no creature under the header.")
    _check_numbering(list(creatures.values()), header)
    return creatures


def _check_title(cells: list[str], header: Header) -> None:
    """Sorting a sheet can carry its header down among the creatures."""
    filled = sum(map(bool, cells))
    if filled > 1 and filled * 2 > sum(map(bool, header.cells)) and any(map(str.isdecimal, cells)):
        raise Malformed(
            f"this looks like a creature, but the header comes later, on line {header.line}. "
            "If it is a title, put it in one cell."
        )


def _check_numbering(creatures: list[dict[str, Any]], header: Header) -> None:
    """Many sheets begin with a column that numbers their rows, which would be read as counts."""
    heading, counts = next(filter(None, header.cells)), [keys.get("count") for keys in creatures]
    ordinal = squeezed(heading) in ("#", "no", "num", "number")
    if ordinal and counts[1:] and counts == [str(n) for n in range(1, len(counts) + 1)]:
        raise Malformed(
            f"line {header.line}: {values.shown(heading)} may number the rows or count creatures. "
            'Head it "(Row)" to skip it, or "Qty".'
        )


def _check_shape(cells: list[str], header: Header) -> None:
    if cells == header.cells:
        raise Malformed("the header is repeated. Keep only the first.")
    if len(cells) == 1 < len(header.cells) and re.search(r"[,;\t|] ?\d++(?:[,;\t|]|$)", cells[0]):
        raise Malformed(f"the cells of {values.shown(cells[0])} are not parted as those of the header are.")
    for index, cell in enumerate(cells):
        if cell and not any(header.cells[index : index + 1]):
            raise Malformed(f"{values.shown(cell)} is in column {index + 1}, which has no heading.")


def _creature(cells: dict[Column, str]) -> dict[str, Any]:
    name = cells.pop(Column("name"), "")
    if not name:
        raise Malformed("the name is missing.")
    if "\n" in name and re.search("[,;\t|]", name):
        raise Malformed("the name runs into the next row. Is a quotation mark left open?")
    if name.lower().rstrip(":") in ("total", "totals", "sum"):
        raise Malformed(f"{values.shown(name)} looks like a row of totals. Remove it.")
    keys: dict[str, Any] = {"name": name}
    attacks: dict[int, dict[str, str]] = {}
    saves = []
    for column, cell in cells.items():
        if plain(cell).lower() in values.BLANKS:
            continue
        if column.key == "attacks" and column.part:
            attacks.setdefault(column.number, {})[column.part] = cell
        elif column.part:
            saves.append(f"{column.part} {values.number(cell)}")
        elif column.key == "hp" and (hurt := re.fullmatch(r"(\d+) ?/ ?(\d+)", cell)):
            if cells.get(Column("max_hp"), "") not in ("", hurt[2]):
                raise Malformed("the maximum of hit points is given twice.")
            keys |= {"hp": hurt[1], "max_hp": hurt[2]}
        elif column.key == "multiattack" and "/" in cell:
            keys["routines"] = _only(keys, "routines", cell)
        else:
            keys[column.key] = _structured(cell)
    if saves:
        keys["saves"] = _only(keys, "saves", ", ".join(saves))
    if attacks:
        listed = [attack for _, parts in sorted(attacks.items()) for attack in _attacks(parts)]
        keys["attacks"] = _only(keys, "attacks", listed)
    return keys


def _only(keys: dict[str, Any], key: str, value: object) -> object:
    if key in keys:
        raise Malformed(f"{key} are given both in one column and in several. Keep one way.")
    return value


def _structured(cell: str) -> Any:
    """What has no short form, such as a breath weapon, is written as JSON."""
    return parse(cell, is_json=True) if cell.startswith(('[{"', '["', '{"')) else cell


def _attacks(parts: dict[str, str]) -> list[Any]:
    given = _structured(parts.pop("name", "attack"))
    if isinstance(given, str) and given.isdecimal():
        raise Malformed(f'the attack {values.shown(given)} has no name. Head a count "Multiattack".')
    listed = values.parts(given, ";\n") if isinstance(given, str) else given
    listed = listed if isinstance(listed, list) else [listed]
    if not parts:
        return list(listed)
    if len(listed) != 1 or not isinstance(listed[0], str):
        raise Malformed('several attacks share one set of columns. Add "Attack 2", "Damage 2" and so on.')
    # Beside a column for the bonus, the +1 of "Longsword +1" belongs to the name.
    magic = "to_hit" in parts and re.fullmatch(r"[^\d+]+\+[1-5]", listed[0])
    keys: dict[str, Any] = {"name": listed[0]} if magic else values.attack(listed[0])
    if "damage" in parts and "damage_type" not in parts:
        dice, _, kind = parts["damage"].rpartition(" ")
        parts |= {"damage": dice, "damage_type": kind} if dice and kind.isalpha() else {}
    for key in parts.keys() & keys.keys():
        if keys[key]:
            raise Malformed(f"the attack's {key} is given twice.")
    return [keys | parts]
