"""Line of sight, which only walls block."""

from itertools import product

from engine.battlefield.grid import Box, Grid
from engine.core.squares import Square


def _clear(grid: Grid, start: Square, end: Square) -> bool:
    """From centre to centre. A line along the edge between two squares is blocked only if both are walls."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    steps, walls, last = max(abs(dx), abs(dy)), grid.walls, start
    for n in range(1, steps + 1):
        (qx, rx), (qy, ry) = divmod(2 * dx * n + steps, 2 * steps), divmod(2 * dy * n + steps, 2 * steps)
        crossed = {(x + qx, y + qy), (x + qx - (rx == 0), y + qy - (ry == 0))}
        # Two walls that meet at a corner leave no gap.
        passable = [
            square
            for square in sorted(crossed)
            if not walls & grid.bit(square)
            and not (walls & grid.bit((square[0], last[1])) and walls & grid.bit((last[0], square[1])))
        ]
        if not passable:
            return False
        last = passable[0]
    return True


def in_sight(grid: Grid, one: Box, other: Box) -> bool:
    if not grid.walls:
        return True
    both = (min(one[0], other[0]), min(one[1], other[1]), max(one[2], other[2]), max(one[3], other[3]))
    if not grid.walls & grid.block(both):
        return True
    corners = [set(product((box[0], box[2]), (box[1], box[3]))) for box in (one, other)]
    # Always traced in the same direction, so that sight is mutual.
    return any(_clear(grid, min(pair), max(pair)) for pair in product(*corners))
