"""Shortest paths, and the straightest among them."""

from engine.battlefield.grid import Grid, Mask, crow
from engine.core.creature import Creature
from engine.core.fight import Fight
from engine.core.squares import Square

_WAYS = ((0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1))


def straight(start: Square, end: Square) -> list[Square]:
    """The squares after `start`, up to `end`."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    steps = max(abs(dx), abs(dy))

    def along(delta: int, n: int) -> int:
        # A half rounds toward the start, so that mirrored moves take mirrored paths.
        whole = (2 * abs(delta) * n + steps - 1) // (2 * steps)
        return whole if delta > 0 else -whole

    return [(start[0] + along(dx, n), start[1] + along(dy, n)) for n in range(1, steps + 1)]


class Walk:
    """Everywhere that one creature can get to, found only as far out as is asked. Costs are in squares."""

    def __init__(self, grid: Grid, fight: Fight, mover: Creature) -> None:
        self.grid, self.start, span = grid, mover.at or (0, 0), mover.span
        others = [c for c in fight.creatures.values() if c.life != "dead" and c is not mover]
        # Going round a hidden creature would show where it is.
        bars = grid.under(c for c in others if c.side != mover.side and c.life == "up" and not c.hidden)
        self._standing = standing = grid.standing(span)
        self.free = standing & ~grid.touching(grid.under(others), span)
        passable, self._hard = standing & ~grid.touching(bars, span), grid.touching(grid.difficult, span)
        self._easy_ground, self._hard_ground = passable & ~self._hard, passable & self._hard
        # A diagonal step cannot cut a wall's corner.
        east, west, south, north = (
            standing >> 1,
            standing << 1,
            standing >> grid.stride,
            standing << grid.stride,
        )
        self._corners = (south & east, south & west, north & east, north & west)
        self._rings = [grid.bit(self.start)]
        self._reached, self._slow = self._rings[0], 0

    def _spread(self) -> bool:
        """Find the squares that cost one more. False once there can be no more."""
        ring, stride, (se, sw, ne, nw) = self._rings[-1], self.grid.stride, self._corners
        if not ring and not self._slow:
            return False
        near = ring << 1 | ring >> 1 | ring << stride | ring >> stride
        near |= (ring & se) << stride + 1 | (ring & sw) << stride - 1
        near |= (ring & ne) >> stride - 1 | (ring & nw) >> stride + 1
        found = (near & self._easy_ground | self._slow) & ~self._reached
        self._slow = near & self._hard_ground
        self._reached |= found
        self._rings.append(found)
        return True

    def within(self, cost: int) -> Mask:
        """The free squares that cost no more than this."""
        while len(self._rings) <= cost and self._spread():
            pass
        reached = 0
        for ring in self._rings[: cost + 1]:
            reached |= ring
        return reached & self.free

    def cost(self, square: Square) -> int:
        """Of a square that has been reached."""
        bit = self.grid.bit(square)
        return next(cost for cost, ring in enumerate(self._rings) if ring & bit)

    def nearest(self, goals: Mask) -> Square | None:
        """The cheapest free goal, and of those the straightest ahead."""
        goals, cost = goals & self.free, 0
        while goals and (cost < len(self._rings) or self._spread()):
            if found := self._rings[cost] & goals:
                return min(self.grid.squares(found), key=lambda square: crow(self.start, square))
            cost += 1
        return None

    def approach(self, goals: Mask) -> Square:
        """The nearest goal, or failing that the nearest that it can get to one."""
        while goals:
            if square := self.nearest(goals):
                return square
            goals, before = self.grid.around(goals), goals
            if goals == before:
                break
        return self.start

    def path(self, end: Square) -> list[Square]:
        """The squares after the start, up to one that has been reached."""
        bit, cost, line = self.grid.bit, self.cost(end), straight(self.start, end)
        if len(line) == cost and all(
            self._rings[n] & bit(square) and self._no_corner(last, square)
            for n, (last, square) in enumerate(zip([self.start, *line], line, strict=False), 1)
        ):
            return line
        (sx, sy), path = self.start, [end]
        while (cost := cost - (2 if self._hard & bit(path[-1]) else 1)) > 0:
            (x, y), ring = path[-1], self._rings[cost]
            before = [(x + dx, y + dy) for dx, dy in _WAYS if ring & bit((x + dx, y + dy))]
            path.append(
                min(
                    (square for square in before if self._no_corner(square, (x, y))),
                    key=lambda s: abs((s[0] - sx) * (end[1] - sy) - (s[1] - sy) * (end[0] - sx)),
                )
            )
        return path[::-1]

    def _no_corner(self, one: Square, other: Square) -> bool:
        if not self.grid.walls or one[0] == other[0] or one[1] == other[1]:
            return True
        sides = self.grid.bit((one[0], other[1])) | self.grid.bit((other[0], one[1]))
        return self._standing & sides == sides

    def step_cost(self, square: Square) -> int:
        return 2 if self._hard & self.grid.bit(square) else 1

    def toward(self, end: Square, budget: int) -> list[Square]:
        """As much of the path as the budget pays for, ending on a free square."""
        path, spent, length = self.path(end), 0, 0
        while length < len(path) and (spent := spent + self.step_cost(path[length])) <= budget:
            length += 1
        if not length or self.free & self.grid.bit(path[length - 1]):
            return path[:length]
        # Someone stands where it would stop, so it takes the best square beside them.
        stop, ahead = path[length - 1], path[min(length + 1, len(path) - 1)]
        beside = self.grid.around(self.grid.bit(stop)) & self.within(budget)
        if beside:
            best = min(
                self.grid.squares(beside), key=lambda s: (_steps(s, ahead), crow(s, stop), crow(s, end))
            )
            return self.path(best)
        while length and not self.free & self.grid.bit(path[length - 1]):
            length -= 1
        return path[:length]


def _steps(one: Square, other: Square) -> int:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1]))
