"""Text in Pillow's own font, which has one weight and little beyond ASCII."""

import unicodedata
from functools import cache, lru_cache
from itertools import count
from threading import Lock

from PIL import Image, ImageDraw, ImageFont

from bot.picture.palette import Colour
from bot.picture.view import Point
from engine.battlefield.chart import Token
from engine.core.names import plain

# Each glyph is drawn once, large and thickened; scaling it is much quicker than drawing it again.
_SIZE, _STROKE, _CAPITAL, _LINE, _BASELINE = 64, 2, 48, 84, 66
_FONT = ImageFont.load_default(_SIZE)
_FONT_LOCK = Lock()  # a FreeType face serves one thread at a time
_UNACCENTED = str.maketrans(
    dict(zip("ØøŁłĐđÐðı", "OoLlDdDdi", strict=True))
    | {"Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe", "ß": "ss", "Þ": "Th", "þ": "th"}
)


def legible(text: str, most: int = 60) -> str:
    """What the font can draw of the text, which may be nothing."""
    bare = unicodedata.normalize("NFKD", plain(text)).translate(_UNACCENTED)
    kept = " ".join("".join(c for c in bare if " " <= c <= "~" or c.isspace()).split())
    return kept if len(kept) <= most else kept[: most - 2].rstrip() + ".."


def labels(tokens: list[Token]) -> list[str]:
    """Each token's label as drawn. One that the font lacks becomes a number that no other token has."""
    given = {token.label for token in tokens}
    drawn: list[str] = []
    taken = set(given)
    spare = (str(number) for number in count(1))
    for token in tokens:
        label = legible(token.label)[:3]
        if not label or (label != token.label and label in taken):
            label = next(number for number in spare if number not in taken)
        taken.add(label)
        drawn.append(label)
    return drawn


def measure(text: str, height: float) -> int:
    """The width of legible text whose capitals are `height` pixels tall."""
    return round(sum(_glyph(character).width for character in text) * height / _CAPITAL)


def write(
    image: Image.Image, centre: Point, text: str, height: float, colour: Colour, room: float | None = None
) -> None:
    """Legible text, narrowed and then shrunk until it is no wider than `room`."""
    if not text:
        return
    width = measure(text, height)
    if room is not None and width > room:
        height, width = min(height, height * room / width / 0.72), int(room)
    mask = _line(text, max(1, width), max(1, round(height * _LINE / _CAPITAL)))
    image.paste(colour, (round(centre[0] - mask.width / 2), round(centre[1] - mask.height / 2)), mask)


@lru_cache(maxsize=1024)
def _line(text: str, width: int, height: int) -> Image.Image:
    glyphs = [_glyph(character) for character in text]
    line = Image.new("L", (sum(glyph.width for glyph in glyphs), _LINE))
    x = 0
    for glyph in glyphs:
        line.paste(glyph, (x, 0))
        x += glyph.width
    return line.resize((width, height), Image.Resampling.HAMMING)


@cache
def _glyph(character: str) -> Image.Image:
    with _FONT_LOCK:
        glyph = Image.new("L", (round(_FONT.getlength(character)) + 2 * _STROKE, _LINE))
        ImageDraw.Draw(glyph).text(
            (_STROKE, _BASELINE - _STROKE), character, 255, _FONT, "ls", stroke_width=_STROKE
        )
    return glyph
