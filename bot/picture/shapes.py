"""Outlines in a unit square, and smooth stencils of them: Pillow's own polygons have jagged edges."""

import math
from functools import lru_cache

from PIL import Image, ImageDraw

from bot.picture.palette import Colour
from bot.picture.view import Point

Shape = tuple[Point, ...]
OVERSAMPLING = 3


def _arc(centre: Point, radius: float, degrees: range) -> Shape:
    turns = map(math.radians, degrees)
    return tuple((centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in turns)


def _cross(arm: float) -> Shape:
    quarter = [(-0.5, arm - 0.5), (arm - 0.5, -0.5), (0.0, -arm)]
    points = []
    for _ in range(4):
        points += [(x + 0.5, y + 0.5) for x, y in quarter]
        quarter = [(-y, x) for x, y in quarter]
    return tuple(points)


CIRCLE = _arc((0.5, 0.5), 0.5, range(0, 360, 9))
SQUARE: Shape = ((0.04, 0.04), (0.96, 0.04), (0.96, 0.96), (0.04, 0.96))
DROP: Shape = ((0.5, 0), *_arc((0.5, 0.62), 0.38, range(-36, 217, 12)))
CROSS = _cross(0.11)
_DIAMOND = ((0.45, 0), (0.55, 0), (1, 0.45), (1, 0.55), (0.55, 1), (0.45, 1), (0, 0.55), (0, 0.45))
_SHIELD = ((0.02, 0.04), (0.98, 0.04), (0.98, 0.6), (0.5, 1), (0.02, 0.6))
_HEXAGON = ((0.25, 0.06), (0.75, 0.06), (1, 0.5), (0.75, 0.94), (0.25, 0.94), (0, 0.5))
_HOUSE = ((0.5, 0), (0.98, 0.4), (0.98, 0.96), (0.02, 0.96), (0.02, 0.4))
_BUCKET = ((0, 0.06), (1, 0.06), (0.76, 0.96), (0.24, 0.96))
_BANNER = ((0.04, 0.02), (0.96, 0.02), (0.96, 1), (0.5, 0.76), (0.04, 1))
_SIDES: list[Shape] = [CIRCLE, SQUARE, _DIAMOND, _SHIELD, _HEXAGON, _HOUSE, _BUCKET, _BANNER]


def side_shape(side: int) -> Shape:
    return _SIDES[side % len(_SIDES)]


def stamp(
    image: Image.Image, shape: Shape, centre: Point, size: float, colour: Colour, *, dashed: bool = False
) -> None:
    mask = _stencil(shape, max(1, round(size / 2)) * 2, dashed)  # even, so that stamps stay concentric
    image.paste(colour, (round(centre[0]) - mask.width // 2, round(centre[1]) - mask.width // 2), mask)


@lru_cache(maxsize=256)
def _stencil(shape: Shape, size: int, dashed: bool) -> Image.Image:
    side = size * OVERSAMPLING
    mask = Image.new("L", (side, side))
    pen = ImageDraw.Draw(mask)
    pen.polygon([(x * (side - 1), y * (side - 1)) for x, y in shape], 255)
    if dashed:
        spokes = _arc((side / 2, side / 2), side, range(12, 373, 3))
        for start in range(0, 120, 15):
            pen.polygon([(side / 2, side / 2), spokes[start], spokes[start + 7]], 0)
    return mask.reduce(OVERSAMPLING)
