"""Which squares a spell or a breath covers."""

from collections.abc import Callable
from math import hypot

from engine.battlefield.grid import Box, Grid, box_of, crow, gap
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.core.stats import Area

_HAIR = 1e-9


def _from_caster(area: Area, caster: Box, aim: Square) -> Callable[[Square], bool]:
    cx, cy = (caster[0] + caster[2]) / 2, (caster[1] + caster[3]) / 2
    length = hypot(aim[0] - cx, aim[1] - cy) or 1
    ux, uy = (aim[0] - cx) / length, (aim[1] - cy) / length

    def covers(square: Square) -> bool:
        if not 0 < gap(caster, (*square, *square)) <= area.size:
            return False
        dx, dy = square[0] - cx, square[1] - cy
        ahead, aside = dx * ux + dy * uy, abs(dx * uy - dy * ux)
        if area.shape in ("sphere", "emanation"):
            return True
        half_width = {"cone": ahead / 2, "line": area.width / FEET / 2, "cube": area.size / FEET / 2}
        return ahead > _HAIR and aside <= half_width[area.shape] + _HAIR

    return covers


def _around_point(area: Area, aim: Square) -> Callable[[Square], bool]:
    side = area.size // FEET if area.shape == "cube" else 2 * (area.size // FEET) + 1
    west, north = aim[0] - (side - 1) // 2, aim[1] - (side - 1) // 2
    return lambda square: west <= square[0] < west + side and north <= square[1] < north + side


def caught(
    grid: Grid, area: Area, caster: Creature, aim: Square, at_range: bool, all: list[Creature]
) -> list[Creature]:
    """Those with a square in the area, and no wall between it and the area's origin."""
    centred = at_range and area.shape not in ("cone", "line", "emanation")
    origin = (*aim, *aim) if centred else box_of(caster)
    covers = _around_point(area, aim) if centred else _from_caster(area, origin, aim)
    return [
        creature
        for creature in all
        if gap(origin, box := box_of(creature)) <= area.size
        and any(covers(s) and in_sight(grid, origin, (*s, *s)) for s in grid.squares(grid.block(box)))
    ]


def clear_of_caster(
    grid: Grid, area: Area, caster: Creature, aim: Square, feet: int, targets: list[Creature]
) -> Square:
    """The centre nearest to `aim`, within `feet`, that catches the same targets and not the caster."""
    wanted = caught(grid, area, caster, aim, True, [*targets, caster])
    if not wanted or wanted.pop() is not caster:
        return aim
    (x, y), far, own = aim, area.size // FEET, box_of(caster)
    about = grid.squares(grid.block((x - far, y - far, x + far, y + far)) & ~grid.walls)
    for square in sorted(about, key=lambda square: crow(square, aim)):
        spot = (*square, *square)
        same = (
            gap(own, spot) <= feet and caught(grid, area, caster, square, True, [*wanted, caster]) == wanted
        )
        if same and in_sight(grid, own, spot):
            return square
    return aim
