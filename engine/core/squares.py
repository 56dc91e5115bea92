"""Squares and their names. A1 is north-west, and a square is 5 ft across, diagonals too."""

import re

from engine.core.names import plain
from engine.core.refusals import Malformed

Square = tuple[int, int]  # column and row, from 0
FEET = 5
MAX_SIDE = 100
_NAME = re.compile(r"([a-z]{1,2}) ?(\d{1,3})")


def read_square(text: str) -> Square:
    found = _NAME.fullmatch(text.strip().lower())
    if not found or not int(found[2]):
        raise Malformed(f'I cannot read the square "{text[:20]}". Give a column and a row, such as B7.')
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("a") + 1
    if max(column, int(found[2])) > MAX_SIDE:
        raise Malformed(f"{text.strip()} is off the largest map, which ends at {square_name((99, 99))}.")
    return column - 1, int(found[2]) - 1


def column_name(column: int) -> str:
    return ("" if column < 26 else chr(64 + column // 26)) + chr(65 + column % 26)


def square_name(square: Square) -> str:
    return f"{column_name(square[0])}{square[1] + 1}"


def read_blocks(given: str | list[str]) -> list[tuple[Square, Square]]:
    """The north-west and south-east corners of each block in "F1:F4, C7", or in a list of such."""
    text, blocks = given if isinstance(given, str) else ",".join(given), []
    for part in filter(None, re.split(r"[\s,;]+", re.sub(r" ?[:-] ?", ":", " ".join(plain(text).split())))):
        first, _, last = part.partition(":")
        (x1, y1), (x2, y2) = read_square(first), read_square(last or first)
        blocks.append(((min(x1, x2), min(y1, y2)), (max(x1, x2), max(y1, y2))))
    if not blocks:
        raise Malformed("Name a square, such as B7, or a block, such as F1:F4.")
    return blocks


def read_squares(given: str | list[str]) -> list[Square]:
    """In the order written, and a block row by row."""
    found: dict[Square, None] = {}
    for (x1, y1), (x2, y2) in dict.fromkeys(read_blocks(given)):
        found.update(((x, y), None) for y in range(y1, y2 + 1) for x in range(x1, x2 + 1))
    return list(found)
