"""A creature: its side by shape, its label, and its health."""

from PIL import Image

from bot.picture.lettering import write
from bot.picture.palette import AMBER, BLOOD, FLOOR, GREY, HEALTHY, INK, WHITE, mix, side_colour
from bot.picture.pieces import DOWN, Piece
from bot.picture.shapes import CIRCLE, CROSS, DROP, SQUARE, side_shape, stamp
from bot.picture.view import Point
from engine.battlefield.chart import Token
from engine.core.creature import Band


def has_bar(token: Token) -> bool:
    return token.health is not None and token.band not in (*DOWN, "dead")


def draw_body(image: Image.Image, piece: Piece) -> None:
    token, label, centre, size = piece.token, piece.label, piece.centre, piece.size
    shape, colour = side_shape(token.side), side_colour(token.side)
    rim = max(3 if token.hidden else 2, min(size // 16, 6))
    fill, ink = colour, WHITE
    if token.band == "dead":
        colour, fill, ink = mix(FLOOR, colour, 0.4), mix(FLOOR, GREY, 0.1), GREY
    elif token.band in DOWN:
        fill, ink = (INK, WHITE) if token.band == "dying" else (mix(WHITE, GREY, 0.4), INK)
    elif token.hidden:
        fill, ink = WHITE, colour
    if token.band != "dead":
        stamp(image, shape, centre, size, WHITE)  # parts it from the lines and tokens beside it
    stamp(image, shape, centre, size - rim, colour, dashed=token.hidden)
    if fill != colour:
        stamp(image, shape, centre, size - rim * 3.4, fill)
    if token.band == "dead":
        stamp(image, CROSS, centre, size * 0.72, mix(FLOOR, GREY, 0.42))
    room = size * ((0.78 if shape in (CIRCLE, SQUARE) else 0.68) - (0.1 if fill != colour else 0))
    lift = size * 0.05 if has_bar(token) else 0
    write(image, (centre[0], centre[1] - lift), label, size * (0.46 if size < 50 else 0.4), ink, room)


def draw_health(image: Image.Image, piece: Piece) -> None:
    token, centre, size = piece.token, piece.centre, piece.size
    cell = size // token.span  # a giant's marks are no larger than a goblin's
    if token.health is not None and has_bar(token):
        _bar(image, token.health, centre, size, cell)
    else:
        badge = cell * 0.42
        reach = size / 2 - badge * 0.22
        draw_band(image, token.band, (centre[0] + reach, centre[1] - reach), badge)


def draw_band(image: Image.Image, band: Band, centre: Point, size: float) -> None:
    """Hurt is a small dot, bloodied a drop, dying "!" and stable "="."""
    if band == "hurt":
        stamp(image, CIRCLE, centre, size * 0.76, INK)
        stamp(image, CIRCLE, centre, size * 0.58, AMBER)
    elif band == "bloodied":
        stamp(image, DROP, centre, size * 1.25, WHITE)
        stamp(image, DROP, (centre[0], centre[1] + size * 0.04), size * 0.95, BLOOD)
    elif band in DOWN:
        sign, colour = ("!", BLOOD) if band == "dying" else ("=", WHITE)
        stamp(image, CIRCLE, centre, size * 1.05, WHITE if band == "dying" else INK)
        stamp(image, CIRCLE, centre, size * 0.88, colour)
        write(image, centre, sign, size * 0.6, WHITE if band == "dying" else INK)


def _bar(image: Image.Image, health: float, centre: Point, size: int, cell: int) -> None:
    edge, thick = max(1, cell // 36), max(4, round(cell * 0.19))
    left, right = round(centre[0] - size * 0.44), round(centre[0] + size * 0.44)
    bottom = round(centre[1] + size / 2)
    image.paste(INK, (left, bottom - thick, right, bottom))
    # Never empty: whoever has a bar is still standing.
    length = max(1, round((right - left - 2 * edge) * max(0.0, min(1.0, health))))
    colour = HEALTHY if health > 0.5 else AMBER if health > 0.25 else mix(BLOOD, WHITE, 0.35)
    image.paste(colour, (left + edge, bottom - thick + edge, left + edge + length, bottom - edge))
