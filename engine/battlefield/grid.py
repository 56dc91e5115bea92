"""The map as bit masks, one bit a square. A whole flood step is then a few shifts of one integer."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from engine.core.creature import Creature
from engine.core.map import Map
from engine.core.squares import FEET, Square, read_blocks, square_name
from engine.core.stats import SPANS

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
        beside, above_or_below = self.walls << 1 | self.walls >> 1, self._north_and_south(self.walls)
        self.nooks = beside & above_or_below  # only from these can a neighbour be out of sight
        self._standing: dict[int, Mask] = {}

    def _north_and_south(self, mask: Mask) -> Mask:
        return mask << self.stride | mask >> self.stride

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
        # Row by row, since the small numbers are far cheaper to build than the whole mask.
        rows: dict[int, int] = {}
        for creature in creatures:
            if creature.at:
                (x, y), span = creature.at, SPANS[creature.size]
                if span == 1:
                    rows[y] = rows.get(y, 0) | 1 << x
                else:
                    for row in range(y, y + span):
                        rows[row] = rows.get(row, 0) | (1 << span) - 1 << x
        return self.join(rows.items())

    def join(self, rows: Iterable[tuple[int, int]]) -> Mask:
        """One mask from numbered rows."""
        mask = 0
        for y, row in rows:
            if row:
                mask |= row << y * self.stride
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
        return (mask | self._north_and_south(mask)) & self.all


@lru_cache(maxsize=128)
def _grid(width: int, height: int, walls: tuple[str, ...], difficult: tuple[str, ...]) -> Grid:
    return Grid(width, height, walls, difficult)


def grid_of(map: Map) -> Grid:
    return _grid(map.width, map.height, tuple(map.walls), tuple(map.difficult))


def box_of(creature: Creature, at: Square | None = None) -> Box:
    x, y = at or creature.at or (0, 0)
    more = SPANS[creature.size] - 1
    return x, y, x + more, y + more


def gap(one: Box, other: Box) -> int:
    """In feet, counted as for reach: neighbours are 5 ft apart."""
    return FEET * max(0, one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])


def distance(one: Creature, other: Creature) -> int:
    return gap(box_of(one), box_of(other))


def gaps(box: Box, creatures: Iterable[Creature]) -> list[int]:
    """The `gap` to each creature. It is spelt out because a large fight spends much of its time here."""
    west, north, east, south = box
    found = []
    for creature in creatures:
        keys = creature.__dict__  # a model's attributes are slow to read one by one
        (x, y), more = keys["at"] or (0, 0), SPANS[keys["size"]] - 1
        across = x - east if x > east else west - x - more
        down = y - south if y > south else north - y - more
        squares = across if across > down else down
        found.append(FEET * squares if squares > 0 else 0)
    return found


def steps_between(one: Square, other: Square) -> int:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1]))


def crow(one: Square, other: Square) -> int:
    """The straight distance, squared, for choosing between squares that are equally far by the rules."""
    return (one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2


def nearest_square(grid: Grid, mask: Mask, to: Square) -> Square:
    return min(grid.squares(mask), key=lambda square: crow(square, to))
