"""This round's moves and attacks."""

import math
from dataclasses import dataclass
from itertools import pairwise

from PIL import Image, ImageDraw

from bot.picture.palette import FLOOR, INK, WHITE, Colour, mix, side_colour
from bot.picture.pieces import Piece, footprint
from bot.picture.shapes import CIRCLE, CROSS, stamp
from bot.picture.view import Point, View
from engine.battlefield.chart import Shot, Trail
from engine.core.squares import Square


@dataclass(frozen=True)
class Arrow:
    """Solid with a head for a hit; dashed and ending in a cross for a miss."""

    start: Point
    tip: Point
    hit: bool
    colour: Colour
    weight: float

    def draw_shaft(self, image: Image.Image) -> None:
        pen, length = ImageDraw.Draw(image), math.dist(self.start, self.tip)
        end = max(0.0, length - self.weight * 2)
        if self.hit:
            pen.line([self.start, _along(self.start, self.tip, end)], self.colour, round(self.weight))
            return
        dash = self.weight * 2.4
        for step in range(math.ceil(end / dash / 1.8)):
            near = step * dash * 1.8
            ends = [_along(self.start, self.tip, reach) for reach in (near, min(end, near + dash))]
            pen.line(ends, self.colour, max(2, round(self.weight * 0.7)))

    def draw_head(self, image: Image.Image) -> None:
        if not self.hit:
            centre = _along(self.tip, self.start, self.weight * 1.7)
            stamp(image, CIRCLE, centre, self.weight * 4.2, WHITE)
            stamp(image, CROSS, centre, self.weight * 3.2, self.colour)
            return
        pen = ImageDraw.Draw(image)
        for rim, colour in ((self.weight * 0.4, WHITE), (0.0, self.colour)):
            back, half = self.weight * 3.8 + rim, self.weight * 2 + rim * 1.7
            barbs = [_along(self.tip, self.start, back, aside) for aside in (half, -half)]
            pen.polygon([_along(self.tip, self.start, -2 * rim), *barbs], colour)


def arrows(view: View, shots: list[Shot], pieces: list[Piece]) -> list[Arrow]:
    """Misses first, so that a hit on the same target shows."""
    bodies = {square: piece for piece in pieces for square in footprint(piece.token)}
    weight = max(4, view.cell * 0.085)
    found = []
    for hit, side, source, target in sorted({(s.hit, s.side, s.start, s.end) for s in shots}):
        start, end = (bodies[at].centre if at in bodies else view.centre(at) for at in (source, target))
        size = bodies[target].size if target in bodies else view.cell
        if start == end:
            continue
        # Each keeps to its right, so that two creatures' blows at each other lie side by side.
        aside = view.cell * 0.2
        tip = _along(end, start, size / 2 - view.cell * 0.15, -aside)
        colour = mix(side_colour(side), INK, 0.3)
        found.append(Arrow(_along(start, end, 0, aside), tip, hit, colour, weight))
    return found


def draw_trail(image: Image.Image, view: View, trail: Trail) -> None:
    points = [view.centre(square, trail.span) for square in _turns(trail.squares)]
    if len(points) > 1:
        draw_path(image, points, side_colour(trail.side), max(5, view.cell * 0.2), teleport=trail.teleport)


def draw_path(image: Image.Image, points: list[Point], side: Colour, width: float, *, teleport: bool) -> None:
    """A pale ribbon from a dot where the move began; a teleport is a row of beads."""
    colour, pen = mix(FLOOR, side, 0.45), ImageDraw.Draw(image)
    for start, end in pairwise(points):
        if teleport:
            for step in range(int(math.dist(start, end) / width / 1.7) + 1):
                stamp(image, CIRCLE, _along(start, end, step * width * 1.7), width, colour)
        else:
            pen.line([start, end], colour, round(width))
            stamp(image, CIRCLE, end, width, colour)
    stamp(image, CIRCLE, points[0], width * 2, colour)


def _turns(squares: list[Square]) -> list[Square]:
    """The ends of the path and the squares where it bends."""
    steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(squares)]
    bends = [squares[index] for index, (a, b) in enumerate(pairwise(steps), 1) if a != b]
    return [squares[0], *bends, squares[-1]] if steps else []


def _along(start: Point, end: Point, ahead: float, aside: float = 0) -> Point:
    length = math.dist(start, end) or 1
    x, y = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    return start[0] + x * ahead - y * aside, start[1] + y * ahead + x * aside
