"""Where one creature can walk among the others, and where it can stop."""

from engine.battlefield.flood import Flood
from engine.battlefield.grid import Grid, Mask, crow, steps_between
from engine.core.creature import Creature
from engine.core.fight import Fight
from engine.core.squares import Square
from engine.core.stats import SPANS


def _crowd(grid: Grid, fight: Fight, mover: Creature) -> tuple[Mask, Mask]:
    """The squares of those who bar the way, and of those who can be passed."""
    side, barring, passable = mover.side, [0] * grid.height, [0] * grid.height
    for other in fight.creatures.values():
        keys = other.__dict__  # a model's attributes are slow to read one by one
        life, at = keys["life"], keys["at"]
        if life == "dead" or at is None or other is mover:
            continue
        # Going round a hidden creature would show where it is.
        rows = barring if keys["side"] != side and life == "up" and not keys["hidden"] else passable
        (x, y), span = at, SPANS[keys["size"]]
        if span == 1:
            rows[y] |= 1 << x
        else:
            for row in range(y, y + span):
                rows[row] |= (1 << span) - 1 << x
    return grid.join(enumerate(barring)), grid.join(enumerate(passable))


class Walk(Flood):
    """It can pass its allies and the fallen, but can stop only where nobody living is."""

    def __init__(self, grid: Grid, fight: Fight, mover: Creature) -> None:
        (barring, passable), span = _crowd(grid, fight, mover), mover.span
        super().__init__(grid, mover.at or (0, 0), span, barring)
        self.open = grid.standing(span) & ~grid.touching(barring, span)
        self.free = self.open & ~grid.touching(passable, span)

    def within(self, cost: int) -> Mask:
        """The free squares that cost no more than this."""
        return self.reached(cost) & self.free

    def approach(self, goals: Mask) -> Square:
        """The nearest free goal, or failing that the nearest that it can get to one."""
        before = 0
        while goals != before:
            if square := self.cheapest(goals & self.free):
                return square
            goals, before = self.grid.around(goals), goals
        return self.start

    def toward(self, end: Square, budget: int) -> list[Square]:
        """As much of the path as the budget pays for, ending on a free square."""
        path, spent, length = self.path(end), 0, 0
        while length < len(path) and (spent := spent + self.step_cost(path[length])) <= budget:
            length += 1
        if not length or self.free & self.grid.bit(path[length - 1]):
            return path[:length]
        # Someone stands where it would stop, so it takes the best square beside them.
        stop, ahead = path[length - 1], path[min(length + 1, len(path) - 1)]
        beside = self.grid.squares(self.grid.around(self.grid.bit(stop)) & self.within(budget))
        best = min(beside, key=lambda s: (steps_between(s, ahead), crow(s, stop), crow(s, end)), default=None)
        return self.path(best) if best else self.still_clear(path[:length])

    def still_clear(self, path: list[Square]) -> list[Square]:
        """The path up to its last free square before any that is barred."""
        length = 0
        for number, square in enumerate(path, 1):
            if not self.open & self.grid.bit(square):
                break
            if self.free & self.grid.bit(square):
                length = number
        return path[:length]
