"""The map as bit masks, one bit a square. A whole flood step is then a few shifts of one integer."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from engine.core.creature import Creature
from engine.core.map import Map
from engine.core.squares import FEET, Square, read_blocks, square_name

Mask = int
_MARGIN = 4  # empty columns after each row, so that the widest creature never wraps into the next
Box = tuple[int, int, int, int]  # west, north, east, south


class Grid:
    def __init__(self, width: int, height: int, walls: tuple[str, ...], difficult: tuple[str, ...]) -> None:
        self.width, self.height, self.stride = width, height, width + _MARGIN
        self._columns = [0]
        for row in range(height):
            self._columns.append(self._columns[-1] | 1 << row * self.stride)
        self.all = self.block((0, 0, width - 1, height - 1))
        self.walls, self.difficult = self.read(walls), self.read(difficult)
        self._standing: dict[int, Mask] = {}

    def bit(self, square: Square) -> Mask:
        x, y = square
        return 1 << y * self.stride + x if 0 <= x < self.width and 0 <= y < self.height else 0

    def block(self, box: Box) -> Mask:
        """As much of the box as is on the map."""
        west, north = max(0, box[0]), max(0, box[1])
        east, south = min(self.width - 1, box[2]), min(self.height - 1, box[3])
        if west > east or north > south:
            return 0
        return self._columns[south - north + 1] * ((1 << east - west + 1) - 1) << north * self.stride + west

    def read(self, blocks: Iterable[str]) -> Mask:
        mask = 0
        for text in blocks:
            for first, last in read_blocks(text):
                mask |= self.block((*first, *last))
        return mask

    def write(self, mask: Mask) -> list[str]:
        """The mask as few blocks: each the widest run from its corner, taken as far south as it goes."""
        blocks = []
        while mask:
            west, north = east, south = next(self.squares(mask))
            while mask & self.bit((east + 1, north)):
                east += 1
            while (row := self.block((west, south + 1, east, south + 1))) and mask & row == row:
                south += 1
            mask &= ~self.block((west, north, east, south))
            corners = dict.fromkeys(((west, north), (east, south)))
            blocks.append(":".join(map(square_name, corners)))
        return blocks

    def squares(self, mask: Mask) -> Iterator[Square]:
        """Row by row from the north-west."""
        index = -1
        while mask:
            skip = (mask & -mask).bit_length()
            mask >>= skip
            index += skip
            yield index % self.stride, index // self.stride

    def under(self, creatures: Iterable[Creature]) -> Mask:
        mask, stride = 0, self.stride
        for creature in creatures:
            if at := creature.at:
                small = creature.size in ("medium", "small", "tiny")
                mask |= 1 << at[1] * stride + at[0] if small else self.block(box_of(creature))
        return mask

    def touching(self, mask: Mask, span: int) -> Mask:
        """Where a creature this wide, placed by its north-west square, would cover some of the mask."""
        for _ in range(span - 1):
            mask |= mask >> 1
            mask = (mask | mask >> self.stride) & self.all
        return mask

    def standing(self, span: int) -> Mask:
        """Where a creature this wide fits."""
        if span not in self._standing:
            inside = self.block((0, 0, self.width - span, self.height - span))
            self._standing[span] = inside & ~self.touching(self.walls, span)
        return self._standing[span]

    def around(self, mask: Mask) -> Mask:
        """The mask and every square next to it."""
        mask |= mask << 1 | mask >> 1
        return (mask | mask << self.stride | mask >> self.stride) & self.all


@lru_cache(maxsize=128)
def _grid(width: int, height: int, walls: tuple[str, ...], difficult: tuple[str, ...]) -> Grid:
    return Grid(width, height, walls, difficult)


def grid_of(map: Map) -> Grid:
    return _grid(map.width, map.height, tuple(map.walls), tuple(map.difficult))


def box_of(creature: Creature, at: Square | None = None) -> Box:
    x, y = at or creature.at or (0, 0)
    more = creature.span - 1
    return x, y, x + more, y + more


def gap(one: Box, other: Box) -> int:
    """In feet, counted as for reach: neighbours are 5 ft apart."""
    return FEET * max(0, one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])


def distance(one: Creature, other: Creature) -> int:
    return gap(box_of(one), box_of(other))


def crow(one: Square, other: Square) -> int:
    """The straight distance, squared, for choosing between squares that are equally far by the rules."""
    return (one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2
