"""Tags laid where they hide no creature: landmarks' names, and large copies of tokens too small to read."""

from collections.abc import Iterable
from dataclasses import replace

from PIL import Image, ImageDraw

from bot.picture.lettering import legible, measure, write
from bot.picture.palette import INK, WHITE, landmark_colour, mix, side_colour
from bot.picture.pieces import Piece
from bot.picture.tokens import draw_body, draw_health
from bot.picture.view import Box, Point, View
from engine.core.squares import Square

LONGEST_NAME = 18
MOST_PLACES = 150  # tried for one landmark's name


class Tags:
    def __init__(self, image: Image.Image, view: View, pieces: list[Piece]) -> None:
        self.image, self.view = image, view
        self.taken = [_around(piece.centre, piece.size, piece.size) for piece in pieces]

    def name_landmark(self, index: int, name: str, squares: set[Square]) -> None:
        """As near its middle as there is room, or else just outside it."""
        if not squares:
            return
        text, height = legible(name, LONGEST_NAME) or f"Landmark {index + 1}", self.view.text * 0.85
        x, y = (sum(square[axis] for square in squares) / len(squares) for axis in (0, 1))
        inside = sorted(squares, key=lambda at: ((at[0] - x) ** 2 + (at[1] - y) ** 2, at))[:MOST_PLACES]
        places = [self.view.centre(square) for square in inside]
        if abs(inside[0][0] - x) <= 0.5 and abs(inside[0][1] - y) <= 0.5:  # not so for a ring or a bend
            left, top = self.view.centre((0, 0))
            places.insert(0, (left + x * self.view.cell, top + y * self.view.cell))
        clear = self.view.cell / 2 + height
        beside = [(px, py + shift) for px, py in places for shift in (clear, -clear)]
        wide = min(measure(text, height) + height * 0.7, len(self.view.columns) * self.view.cell)
        tall = height * 1.7
        # A name would cover a small landmark altogether.
        small = len(squares) * self.view.cell**2 < 2 * wide * tall
        if centre := self._place(wide, tall, beside + places if small else places + beside):
            colour, pen = landmark_colour(index), ImageDraw.Draw(self.image)
            pen.rounded_rectangle(_around(centre, wide - 1, tall - 1), height // 3, mix(WHITE, colour, 0.12))
            write(self.image, centre, text, height, mix(colour, INK, 0.65), wide - 4)

    def magnify(self, piece: Piece) -> None:
        """A copy on a stalk, like a pin in a map."""
        size, (x, y) = round(self.view.text * 2.1), piece.centre
        reach = (piece.size + size) / 2 + self.view.text * 0.4
        ways = (0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)
        if centre := self._place(size, size, [(x + dx * reach, y + dy * reach) for dx, dy in ways]):
            ImageDraw.Draw(self.image).line([piece.centre, centre], side_colour(piece.token.side), 5)
            copy = replace(piece, centre=centre, size=size)
            draw_body(self.image, copy)
            draw_health(self.image, copy)

    def _place(self, wide: float, tall: float, places: Iterable[Point]) -> Point | None:
        """The first of the places that is free, moved in from the field's edge if need be."""
        left, top, right, bottom = self.view.field
        for x, y in places:
            centre = (
                max(left + wide / 2, min(x, right - wide / 2)),
                max(top + tall / 2, min(y, bottom - tall / 2)),
            )
            x1, y1, x2, y2 = box = _around(centre, wide, tall)
            if not any(x1 < c and a < x2 and y1 < d and b < y2 for a, b, c, d in self.taken):
                self.taken.append(box)
                return centre
        return None


def _around(centre: Point, wide: float, tall: float) -> Box:
    x, y = centre
    return round(x - wide / 2), round(y - tall / 2), round(x + wide / 2), round(y + tall / 2)
