"""The floor, landmarks, difficult ground, walls and the coordinates around them."""

from PIL import Image, ImageDraw

from bot.picture.lettering import measure, write
from bot.picture.palette import CHALK, FLOOR, HATCH, INK, WALL, Colour, landmark_colour, mix
from bot.picture.view import View
from engine.battlefield.chart import Chart
from engine.core.squares import Square, column_name

GRID, FIFTH = mix(FLOOR, INK, 0.16), mix(FLOOR, INK, 0.3)


def draw_ground(image: Image.Image, view: View, chart: Chart, landmarks: list[set[Square]]) -> None:
    pen = ImageDraw.Draw(image)
    image.paste(FLOOR, view.field)
    tints: dict[Square, Colour] = {}
    # The smallest last, so that a well shows on its hill.
    for index, squares in sorted(enumerate(landmarks), key=lambda pair: -len(pair[1])):
        tints.update(dict.fromkeys(squares, mix(FLOOR, landmark_colour(index), 0.26)))
    for square, tint in tints.items():
        image.paste(tint, view.box(square))
    stripes = hatching(view.cell)
    for square in view.squares(chart.difficult):
        image.paste(HATCH, view.corner(square), stripes)
    _grid(pen, view)
    for index, squares in enumerate(landmarks):
        _border(image, view, squares, landmark_colour(index))
    for square in view.squares(chart.walls):
        image.paste(WALL, view.box(square))
    _coordinates(image, view)


def hatching(size: int) -> Image.Image:
    """Stripes that run on from one square into the next."""
    side, stripes = size * 3, 3 if size > 40 else 2
    mask = Image.new("L", (side, side))
    pen = ImageDraw.Draw(mask)
    for stripe in range(2 * stripes + 1):
        reach = side * stripe / stripes
        pen.line([(reach + side, -side), (-side, reach + side)], 255, max(6, side // 20))
    return mask.reduce(3)


def _grid(pen: ImageDraw.ImageDraw, view: View) -> None:
    left, top, right, bottom = view.field
    # Every fifth line is heavier, to count by and to lead the eye to the coordinates.
    for heavy, colour in ((False, GRID), (True, FIFTH)):
        width = 1 + heavy if view.cell < 40 else 2 + heavy
        for column in view.columns[1:]:
            if (column % 5 == 0) == heavy:
                x = view.corner((column, 0))[0]
                pen.rectangle((x - 1, top, x + width - 2, bottom - 1), colour)
        for row in view.rows[1:]:
            if (row % 5 == 0) == heavy:
                y = view.corner((0, row))[1]
                pen.rectangle((left, y - 1, right - 1, y + width - 2), colour)


def _border(image: Image.Image, view: View, squares: set[Square], colour: Colour) -> None:
    thick = max(3, view.cell // 16)
    for x, y in squares:
        if (x, y - 1) in squares and (x, y + 1) in squares and {(x - 1, y), (x + 1, y)} <= squares:
            continue
        left, top, right, bottom = view.box((x, y))
        for neighbour, strip in (
            ((x, y - 1), (left, top, right, top + thick)),
            ((x, y + 1), (left, bottom - thick, right, bottom)),
            ((x - 1, y), (left, top, left + thick, bottom)),
            ((x + 1, y), (right - thick, top, right, bottom)),
        ):
            if neighbour not in squares:
                image.paste(colour, strip)


def _coordinates(image: Image.Image, view: View) -> None:
    height = view.text * (0.9 if view.cell < 40 else 1)
    widest = max(measure(column_name(column), height) for column in view.columns)
    across, down = _every(widest * 0.72 + 3, view.cell), _every(height * 1.3, view.cell)
    for column in _named(view.columns, across):
        x = view.centre((column, 0))[0]
        room = min(across * view.cell - 4, 2 * (view.width - x) - 2)
        write(image, (x, view.top - view.text), column_name(column), height, CHALK, room)
        if across > 1:
            image.paste(CHALK, (round(x) - 2, view.top - view.text // 4, round(x) + 2, view.top))
    for row in _named(view.rows, down):
        y, number = view.centre((0, row))[1], str(row + 1)
        write(image, (view.left - view.text * 0.4 - measure(number, height) / 2, y), number, height, CHALK)
        if down > 1:
            image.paste(CHALK, (view.left - view.text // 4, round(y) - 2, view.left, round(y) + 2))


def _every(needed: float, cell: int) -> int:
    """How many squares apart names must be, so as not to touch."""
    return next((step for step in (1, 2) if step * cell >= needed), 5)


def _named(lines: range, step: int) -> list[int]:
    return [line for line in lines if (line + 1) % step == 0] or [lines[0]]
