"""The key under the field. It explains only what this picture shows."""

from collections.abc import Callable
from functools import partial

from PIL import Image

from bot.picture.ground import hatching
from bot.picture.lettering import legible, measure, write
from bot.picture.lines import Arrow, draw_path
from bot.picture.palette import CHALK, FLOOR, HATCH, INK, side_colour
from bot.picture.pieces import Piece
from bot.picture.shapes import CIRCLE, stamp
from bot.picture.tokens import draw_band, draw_body, has_bar
from bot.picture.view import Point, View
from engine.battlefield.chart import Chart, Token
from engine.core.creature import Band

Sign = Callable[[Image.Image, Point, int], None]
MOST_SIDES = 8  # as many as there are shapes
BANDS: tuple[Band, ...] = ("hurt", "bloodied", "dying", "stable")


class Legend:
    def __init__(self, view: View, chart: Chart) -> None:
        self.view, self.text, self.sign = view, view.text * 0.8, round(view.text * 1.5)
        self.entries: list[tuple[Sign | None, str, float, float, float]] = []
        margin, pitch = view.text * 0.7, view.text * 2
        x, y = margin, view.field[3] + pitch * 0.7
        for sign, words in _entries(view, chart):
            indent = self.sign + view.text * 0.35 if sign else 0
            width = min(measure(words, self.text), view.width - 2 * margin - indent)
            if x > margin and x + indent + width > view.width - margin:
                x, y = margin, y + pitch
            self.entries.append((sign, words, x + indent, y, width))
            x += indent + width + view.text * 0.8
        self.bottom = round(y + pitch * 0.7) if self.entries else view.field[3] + view.text // 2

    def draw(self, image: Image.Image) -> None:
        for sign, words, x, y, width in self.entries:
            if sign:
                sign(image, (x - self.view.text * 0.35 - self.sign / 2, y), self.sign)
            write(image, (x + width / 2, y), words, self.text, CHALK, width)


def side_name(chart: Chart, side: int) -> str:
    return chart.sides[side] if 0 <= side < len(chart.sides) else f"Side {side + 1}"


def _entries(view: View, chart: Chart) -> list[tuple[Sign | None, str]]:
    entries: list[tuple[Sign | None, str]] = []
    for side in sorted({token.side for token in chart.tokens})[:MOST_SIDES]:
        name = legible(side_name(chart, side), 16) or f"Side {side + 1}"
        entries.append((partial(_token, side, "unhurt", False), name))
    bands = {token.band for token in chart.tokens if not has_bar(token)}
    entries += [(partial(_band, band), chart.bands.get(band, band)) for band in BANDS if band in bands]
    marks: list[tuple[Sign | None, str, bool]] = [
        (partial(_token, 0, "dead", False), "dead", "dead" in bands),
        (partial(_token, 0, "unhurt", True), "hidden", any(token.hidden for token in chart.tokens)),
        (partial(_path, False), "move", any(not trail.teleport for trail in chart.trails)),
        (partial(_path, True), "teleport", any(trail.teleport for trail in chart.trails)),
        (partial(_shot, True), "hit", any(shot.hit for shot in chart.shots)),
        (partial(_shot, False), "miss", any(not shot.hit for shot in chart.shots)),
        (_difficult, "difficult", bool(view.squares(chart.difficult))),
        (None, f"({view.block} of {chart.width} x {chart.height})", not view.is_whole(chart)),
    ]
    return entries + [(sign, words) for sign, words, shown in marks if shown]


def _token(side: int, band: Band, hidden: bool, image: Image.Image, centre: Point, size: int) -> None:
    if hidden:
        _floor(image, centre, size)  # its gaps would not show against the frame
    token = Token(name="", label="", side=side, at=(0, 0), band=band, hidden=hidden)
    draw_body(image, Piece(token, "", centre, size))


def _band(band: Band, image: Image.Image, centre: Point, size: int) -> None:
    draw_band(image, band, centre, size * 0.85)


def _path(teleport: bool, image: Image.Image, centre: Point, size: int) -> None:
    x, y = centre
    _floor(image, centre, size)
    if teleport:
        for shift in (-0.3, 0, 0.3):
            stamp(image, CIRCLE, (x + size * shift, y), size * 0.2, side_colour(0))
    else:
        draw_path(
            image, [(x - size * 0.22, y), (x + size * 0.33, y)], side_colour(0), size / 5, teleport=False
        )


def _shot(hit: bool, image: Image.Image, centre: Point, size: int) -> None:
    x, y = centre
    _floor(image, centre, size)
    arrow = Arrow((x - size * 0.45, y), (x + size * 0.4, y), hit, INK, size / 8)
    arrow.draw_shaft(image)
    arrow.draw_head(image)


def _difficult(image: Image.Image, centre: Point, size: int) -> None:
    image.paste(HATCH, _floor(image, centre, size), hatching(size))


def _floor(image: Image.Image, centre: Point, size: int) -> tuple[int, int]:
    left, top = round(centre[0] - size / 2), round(centre[1] - size / 2)
    image.paste(FLOOR, (left, top, left + size, top + size))
    return left, top
