"""Names laid on the field where they hide no creature: landmarks', and those of tokens too small to read."""

from collections.abc import Iterable

from PIL import Image, ImageDraw

from bot.picture.lettering import legible, measure, write
from bot.picture.palette import INK, WHITE, Colour, landmark_colour, mix, side_colour
from bot.picture.view import Box, Point, View
from engine.battlefield.chart import Token
from engine.core.squares import Square

LONGEST_NAME = 18
MOST_PLACES = 150  # tried for one landmark's name


class Tags:
    def __init__(self, image: Image.Image, view: View, tokens: list[Token]) -> None:
        self.image, self.view = image, view
        self.taken = [view.box(token.at, token.span) for token in tokens if token.band != "dead"]

    def name_landmark(self, index: int, name: str, squares: set[Square]) -> None:
        """As near its middle as there is room, or else just outside it."""
        if not squares:
            return
        text, height = landmark_label(index, name), self.view.text * 0.85
        x, y = (sum(square[axis] for square in squares) / len(squares) for axis in (0, 1))
        inside = sorted(squares, key=lambda at: ((at[0] - x) ** 2 + (at[1] - y) ** 2, at))[:MOST_PLACES]
        places = [self.view.centre(square) for square in inside]
        clear = self.view.cell / 2 + height
        beside = [(px, py + shift) for px, py in places for shift in (clear, -clear)]
        # A name would cover a small landmark altogether.
        small = len(squares) * self.view.cell**2 < 2 * measure(text, height) * height * 1.7
        if box := self._place(text, height, beside + places if small else places + beside):
            colour = landmark_colour(index)
            self._draw(box, text, height, mix(WHITE, colour, 0.12), mix(colour, INK, 0.65))

    def name_token(self, token: Token, label: str) -> None:
        height, size = self.view.text * 0.85, token.span * self.view.cell
        x, y = self.view.centre(token.at, token.span)
        across = (size + measure(label, height)) / 2 + height * 0.7
        down = size / 2 + height * 1.25
        places = [(x, y - down), (x, y + down), (x + across, y), (x - across, y)]
        if box := self._place(label, height, places):
            middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
            ImageDraw.Draw(self.image).line([(x, y), middle], side_colour(token.side), 5)
            self._draw(box, label, height, side_colour(token.side), WHITE)

    def _place(self, text: str, height: float, places: Iterable[Point]) -> Box | None:
        left, top, right, bottom = self.view.field
        wide = min(right - left, round(measure(text, height) + height * 0.7))
        tall = round(height * 1.7)
        for x, y in places:
            x1 = max(left, min(round(x - wide / 2), right - wide))
            y1 = max(top, min(round(y - tall / 2), bottom - tall))
            x2, y2 = x1 + wide, y1 + tall
            if not any(x1 < c and a < x2 and y1 < d and b < y2 for a, b, c, d in self.taken):
                self.taken.append((x1, y1, x2, y2))
                return x1, y1, x2, y2
        return None

    def _draw(self, box: Box, text: str, height: float, fill: Colour, ink: Colour) -> None:
        left, top, right, bottom = box
        ImageDraw.Draw(self.image).rounded_rectangle((left, top, right - 1, bottom - 1), height // 3, fill)
        write(self.image, ((left + right) / 2, (top + bottom) / 2), text, height, ink, right - left - 4)


def landmark_label(index: int, name: str) -> str:
    return legible(name, LONGEST_NAME) or f"Landmark {index + 1}"
