"""Shortest paths over bare ground, and the straightest among them. Costs are in squares."""

from functools import lru_cache
from math import inf

from engine.battlefield.grid import Grid, Mask, crow, nearest_square, steps_between
from engine.core.squares import Square

_WAYS = ((0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1))
_FAR = 8  # squares; beyond this, trying the straight line first is quicker than flooding
_FEW = 40  # goals; with more, finding the one straight ahead costs more than it saves


def straight(start: Square, end: Square) -> list[Square]:
    """The squares after `start`, up to `end`."""
    steps = steps_between(start, end)

    def along(first: int, last: int) -> list[int]:
        # A half rounds toward the start, so that mirrored moves take mirrored paths.
        sign, twice = 1 if last > first else -1, 2 * abs(last - first)
        return [first + sign * ((twice * n + steps - 1) // (2 * steps)) for n in range(1, steps + 1)]

    return list(zip(along(start[0], end[0]), along(start[1], end[1]), strict=True))


@lru_cache(maxsize=4096)
def _ways_back(earlier: Mask, room: Mask, stride: int) -> list[Square]:
    """The steps from the middle of a 3 by 3 patch to an earlier square, cutting no corner."""

    def has(patch: Mask, dx: int, dy: int) -> int:
        return patch >> (dy + 1) * stride + dx + 1 & 1

    return [(dx, dy) for dx, dy in _WAYS if has(earlier, dx, dy) and has(room, dx, 0) and has(room, 0, dy)]


def _nearest_line(ways: list[Square], x: int, y: int, across: int, down: int) -> Square:
    """The step from (x, y) that ends nearest the line through the origin and (across, down)."""
    aside, best, least = x * down - y * across, ways[0], (inf, 0)
    for way in ways:
        dx, dy = way
        if (score := (abs(aside + dx * down - dy * across), (x + dx) ** 2 + (y + dy) ** 2)) < least:
            best, least = way, score
    return best


class Flood:
    """Rings of equal cost round a start, found only as far out as is asked."""

    def __init__(self, grid: Grid, start: Square, span: int, barred: Mask) -> None:
        self.grid, self.start = grid, start
        self._room = room = grid.standing(span)
        self._hard = grid.touching(grid.difficult, span)
        passable = room & ~grid.touching(barred, span) & ~grid.bit(start)
        self._easy = passable & ~self._hard
        self._easy_left, self._hard_left = self._easy, passable & self._hard
        # A diagonal step is one sideways and one up or down, and both squares beside it must have room.
        south, north = room >> grid.stride, room << grid.stride
        self._corners = (room & south << 1, room & south >> 1, room & north << 1, room & north >> 1)
        self._rings, self._wading = [grid.bit(start)], 0
        self._lines: dict[Square, list[Square]] = {}

    def _spread(self) -> bool:
        """Find the squares that cost one more. False once there can be no more."""
        ring, stride, (se, sw, ne, nw) = self._rings[-1], self.grid.stride, self._corners
        if not ring and not self._wading:
            return False
        east, west = ring << 1, ring >> 1
        southward, northward = ring | east & se | west & sw, ring | east & ne | west & nw
        near = east | west | southward << stride | northward >> stride
        easy = near & self._easy_left
        self._easy_left ^= easy
        self._rings.append(easy | self._wading if self._wading else easy)
        # Difficult ground joins one ring late.
        self._wading = near & self._hard_left
        if self._wading:
            self._hard_left ^= self._wading
        return True

    def reached(self, cost: int) -> Mask:
        """The squares that cost no more than this."""
        while len(self._rings) <= cost and self._spread():
            pass
        reached = 0
        for ring in self._rings[: cost + 1]:
            reached |= ring
        return reached

    def cheapest(self, goals: Mask) -> Square | None:
        """The goal that costs least, and of those the straightest ahead."""
        if ahead := self._straight_ahead(goals):
            return ahead
        cost = 0
        while goals and (cost < len(self._rings) or self._spread()):
            if found := self._rings[cost] & goals:
                return nearest_square(self.grid, found, self.start)
            cost += 1
        return None

    def _straight_ahead(self, goals: Mask) -> Square | None:
        """The closest goal, if it is far and plain ground leads straight to it: nothing can be cheaper."""
        (x, y), grid = self.start, self.grid
        if not 0 < goals.bit_count() <= _FEW or goals & grid.block((x - _FAR, y - _FAR, x + _FAR, y + _FAR)):
            return None
        end = min(grid.squares(goals), key=lambda s: (steps_between(self.start, s), crow(self.start, s)))
        line, stride = straight(self.start, end), grid.stride
        easy = (self._easy | grid.bit(self.start)).to_bytes(stride * grid.height // 8 + 1, "little")
        for next_x, next_y in line:
            for index in next_y * stride + next_x, y * stride + next_x, next_y * stride + x:
                if not easy[index >> 3] >> (index & 7) & 1:
                    return None
            x, y = next_x, next_y
        self._lines[end] = line
        return end

    def step_cost(self, square: Square) -> int:
        return 2 if self._hard & self.grid.bit(square) else 1

    def path(self, end: Square) -> list[Square]:
        """The squares after the start, up to one that has been reached."""
        if end in self._lines:
            return self._lines[end]
        bit, path = self.grid.bit(end), [end]
        cost = next(cost for cost in range(len(self._rings) - 1, -1, -1) if self._rings[cost] & bit)
        if not cost:
            return []
        (x, y), (start_x, start_y), stride = end, self.start, self.grid.stride
        across, down, patch = x - start_x, y - start_y, 7 | 7 << stride | 7 << 2 * stride
        # Shifted on by one row and column, a square's own index finds the 3 by 3 patch round it.
        room, hard = self._room << stride + 1, self._hard
        while (cost := cost - 1 - (hard >> (index := y * stride + x) & 1)) > 0:
            ring, corner = self._rings[cost], index - stride - 1
            earlier = ring >> corner if corner >= 0 else ring << -corner
            ways = _ways_back(earlier & patch, room >> index & patch, stride)
            dx, dy = (
                ways[0] if len(ways) == 1 else _nearest_line(ways, x - start_x, y - start_y, across, down)
            )
            x, y = x + dx, y + dy
            path.append((x, y))
        return path[::-1]
