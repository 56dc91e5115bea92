"""Which squares the picture shows, and where on it each one lies."""

from dataclasses import dataclass

from engine.battlefield.chart import Chart
from engine.core.squares import Square, read_blocks, square_name

Point = tuple[float, float]
Box = tuple[int, int, int, int]  # left, top, right and bottom, in pixels

ALWAYS_WHOLE = 20  # squares a side that a phone can still read
MARGIN = 3
LEAST_CROP = 14
FIELD_PIXELS = 900
LEAST_CELL, MOST_CELL = 18, 100
LEAST_WIDTH = 640
CAPITALS_ACROSS = 42  # a capital this share of the picture is 7 px tall on a phone


@dataclass(frozen=True)
class View:
    columns: range
    rows: range
    cell: int  # a square's side; this and the rest are in pixels
    text: int  # the height of a capital that can be read before the picture is tapped
    left: int
    top: int
    width: int  # of the whole picture

    @property
    def field(self) -> Box:
        right, bottom = self.corner((self.columns.stop, self.rows.stop))
        return self.left, self.top, right, bottom

    @property
    def block(self) -> str:
        first, last = (self.columns[0], self.rows[0]), (self.columns[-1], self.rows[-1])
        return f"{square_name(first)} to {square_name(last)}"

    def is_whole(self, chart: Chart) -> bool:
        return len(self.columns) >= chart.width and len(self.rows) >= chart.height

    def corner(self, square: Square) -> tuple[int, int]:
        column, row = square[0] - self.columns.start, square[1] - self.rows.start
        return self.left + column * self.cell, self.top + row * self.cell

    def box(self, square: Square, span: int = 1) -> Box:
        x, y = self.corner(square)
        return x, y, x + span * self.cell, y + span * self.cell

    def centre(self, square: Square, span: int = 1) -> Point:
        x, y = self.corner(square)
        return x + span * self.cell / 2, y + span * self.cell / 2

    def squares(self, blocks: list[str]) -> set[Square]:
        """Those of the blocks' squares that are in view."""
        return {
            (x, y)
            for (x1, y1), (x2, y2) in (set(read_blocks(",".join(blocks))) if blocks else ())
            for x in range(max(x1, self.columns.start), min(x2 + 1, self.columns.stop))
            for y in range(max(y1, self.rows.start), min(y2 + 1, self.rows.stop))
        }


def view_of(chart: Chart) -> View:
    columns, rows = _crop(chart)
    longest = max(len(columns), len(rows))
    cell = max(LEAST_CELL, min(MOST_CELL, FIELD_PIXELS // longest))
    text = max(FIELD_PIXELS, cell * longest) // CAPITALS_ACROSS
    gutter, rim = round(text * (3.2 if rows.stop >= 100 else 2.4)), text // 2
    needed = gutter + cell * len(columns) + rim
    width = max(needed, LEAST_WIDTH)
    return View(columns, rows, cell, text, gutter + (width - needed) // 2, text * 2, width)


def _crop(chart: Chart) -> tuple[range, range]:
    whole = range(chart.width), range(chart.height)
    longest = max(chart.width, chart.height)
    busy = [(token.at, token.span) for token in chart.tokens]
    busy += [(square, trail.span) for trail in chart.trails for square in trail.squares]
    busy += [(square, 1) for shot in chart.shots for square in (shot.start, shot.end)]
    if longest <= ALWAYS_WHOLE or not busy:
        return whole
    west, north = (min(at[axis] for at, _ in busy) - MARGIN for axis in (0, 1))
    east, south = (max(at[axis] + span for at, span in busy) + MARGIN for axis in (0, 1))
    # A thin strip would be no easier to read, and would show less of the ground.
    least = max(LEAST_CROP, max(east - west, south - north) * 3 // 5)
    columns, rows = _stretch(west, east, least, chart.width), _stretch(north, south, least, chart.height)
    # A map that keeps its edges from round to round is worth more than slightly larger squares.
    return (columns, rows) if max(len(columns), len(rows)) <= longest * 0.85 else whole


def _stretch(start: int, stop: int, least: int, limit: int) -> range:
    length = min(limit, max(least, min(stop, limit) - max(start, 0)))
    first = max(0, min((start + stop - length) // 2, limit - length))
    return range(first, first + length)
