"""The picture's layers, from the ground up."""

from io import BytesIO

from PIL import Image

from bot.picture.ground import draw_ground
from bot.picture.legend import Legend
from bot.picture.lettering import labels
from bot.picture.lines import arrows, draw_trail
from bot.picture.palette import FRAME
from bot.picture.tags import Tags
from bot.picture.tokens import DOWN, draw_body, draw_health
from bot.picture.view import view_of
from engine.battlefield.chart import Chart

MOST_TAGS = 40  # more would bury the field


def draw(chart: Chart) -> bytes:
    """The chart as a PNG. The same chart gives the same bytes, on any thread."""
    # A palette makes the file a third of the size, and saves more time in compression than it costs.
    image = _paint(chart).quantize(128, Image.Quantize.FASTOCTREE)
    file = BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _paint(chart: Chart) -> Image.Image:
    view = view_of(chart)
    legend = Legend(view, chart)
    image = Image.new("RGB", (view.width, legend.bottom), FRAME)
    landmarks = [view.squares(blocks) for blocks in chart.landmarks.values()]
    shots = arrows(view, chart)
    labelled = sorted(
        zip(chart.tokens, labels(chart.tokens), strict=True), key=lambda t: t[0].band not in DOWN
    )
    dead = [(token, label) for token, label in labelled if token.band == "dead"]
    living = [(token, label) for token, label in labelled if token.band != "dead"]

    draw_ground(image, view, chart, landmarks)
    for token, label in dead:
        draw_body(image, token, label, view.centre(token.at, token.span), token.span * view.cell)
    for trail in chart.trails:
        draw_trail(image, view, trail)
    for shot in shots:
        shot.draw_shaft(image)
    tags = Tags(image, view, chart.tokens)
    if view.cell < view.text * 1.1 and len(living) <= MOST_TAGS:
        for token, label in living:
            tags.name_token(token, label)
    for index, name in enumerate(chart.landmarks):
        tags.name_landmark(index, name, landmarks[index])
    for token, label in living:
        draw_body(image, token, label, view.centre(token.at, token.span), token.span * view.cell)
    # Heads go over the tokens, or a blow between neighbours would not show at all.
    for shot in shots:
        shot.draw_head(image)
    for token, _ in living:
        draw_health(image, token, view.centre(token.at, token.span), token.span * view.cell, view.cell)
    legend.draw(image)
    return image
