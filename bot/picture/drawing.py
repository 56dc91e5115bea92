"""The picture's layers, from the ground up."""

from io import BytesIO

from PIL import Image

from bot.picture.ground import draw_ground
from bot.picture.legend import Legend
from bot.picture.lines import arrows, draw_trail
from bot.picture.palette import FRAME
from bot.picture.pieces import pieces_of
from bot.picture.tags import Tags
from bot.picture.tokens import draw_body, draw_health
from bot.picture.view import view_of
from engine.battlefield.chart import Chart

MOST_MAGNIFIED = 40  # more would bury the field


def draw(chart: Chart) -> bytes:
    """The chart as a PNG. The same chart gives the same bytes, on any thread."""
    # With a palette there is a third as much to compress.
    image = _paint(chart).quantize(128, Image.Quantize.FASTOCTREE)
    file = BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _paint(chart: Chart) -> Image.Image:
    view = view_of(chart)
    legend = Legend(view, chart)
    image = Image.new("RGB", (view.width, legend.bottom), FRAME)
    landmarks = [view.squares(blocks) for blocks in chart.landmarks.values()]
    pieces = pieces_of(view, chart.tokens)
    living = [piece for piece in pieces if not piece.dead]
    shots = arrows(view, chart.shots, pieces)

    draw_ground(image, view, chart, landmarks)
    for trail in chart.trails:
        draw_trail(image, view, trail)
    for piece in pieces:
        if piece.dead:
            draw_body(image, piece)
    for shot in shots:
        shot.draw_shaft(image)
    tags = Tags(image, view, living)
    if view.cell < view.text and len(living) <= MOST_MAGNIFIED:
        for piece in living:
            tags.magnify(piece)
    for index, name in enumerate(chart.landmarks):
        tags.name_landmark(index, name, landmarks[index])
    for piece in living:
        draw_body(image, piece)
    # Heads go over the tokens, or a blow between neighbours would not show at all.
    for shot in shots:
        shot.draw_head(image)
    for piece in living:
        draw_health(image, piece)
    legend.draw(image)
    return image
