"""What the picture shows, judged from its pixels."""

from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image, ImageChops

from bot.picture import describe, draw
from bot.picture.lettering import labels, legible
from bot.picture.view import view_of
from engine.battlefield.chart import Chart, Shot, Token, Trail
from tests.picture.charts import skirmish


def token(**keys):
    return Token(**{"name": "Aria", "label": "Ar", "side": 0, "at": (2, 2)} | keys)


def picture(chart):
    return Image.open(BytesIO(draw(chart)))


def in_grey(**keys):
    """The field alone, as someone who sees no colour would have it."""
    chart = Chart(width=6, height=6, **keys)
    return picture(chart).convert("L").crop(view_of(chart).field)


def all_differ(images):
    return all(ImageChops.difference(a, b).getextrema()[1] > 40 for a, b in combinations(images, 2))


@pytest.mark.parametrize("size", [(1, 1), (1, 100), (100, 1), (12, 12), (100, 100)])
def test_a_map_of_any_size_is_a_small_png(size):
    png = draw(Chart(width=size[0], height=size[1], landmarks={"The long old hill": ["A1"]}))
    assert Image.open(BytesIO(png)).format == "PNG"
    assert len(png) < 200_000


def test_sides_differ_in_outline():
    outlines = [in_grey(tokens=[token(side=side)]).point(lambda v: 255 * (v < 150)) for side in range(8)]
    changed = [ImageChops.difference(a, b).histogram()[255] for a, b in combinations(outlines, 2)]
    assert min(changed) > 200


def test_every_state_of_a_creature_differs_without_colour():
    states = [{"band": band} for band in ("unhurt", "hurt", "bloodied", "dying", "stable", "dead")]
    states += [{"hidden": True}, {"health": 1.0}, {"health": 0.6}, {"span": 2}]
    assert all_differ([in_grey(tokens=[token(**state)]) for state in states])


def test_every_kind_of_ground_differs_without_colour():
    kinds = [{}, {"walls": ["B2"]}, {"difficult": ["B2"]}, {"landmarks": {"Well": ["B2"]}}]
    assert all_differ([in_grey(**kind) for kind in kinds])


def test_hits_and_misses_show_between_neighbours():
    pair = [token(), token(side=1, label="G", at=(3, 2))]
    blows = [[], *([Shot(side=0, start=(2, 2), end=(3, 2), hit=hit)] for hit in (True, False))]
    assert all_differ([in_grey(tokens=pair, shots=shots) for shots in blows])


def test_a_walk_differs_from_a_teleport():
    moves = [[], *([Trail(side=0, squares=[(0, 0), (4, 0)], teleport=leap)] for leap in (True, False))]
    assert all_differ([in_grey(trails=trails) for trails in moves])


def test_the_living_are_drawn_over_the_dead():
    alone, over = in_grey(tokens=[token()]), in_grey(tokens=[token(), token(label="G", band="dead")])
    assert not all_differ([image.crop((220, 220, 280, 280)) for image in (alone, over)])


def test_a_large_map_is_cropped_to_the_fight_and_its_trails():
    trail = Trail(side=0, squares=[(45, 60), (60, 60)])
    view = view_of(Chart(width=100, height=100, tokens=[token(at=(60, 60), span=2)], trails=[trail]))
    assert view.columns == range(42, 65)
    assert 57 in view.rows and 64 in view.rows and len(view.rows) < 20


def test_a_small_map_is_never_cropped():
    chart = Chart(width=20, height=20, tokens=[token()])
    assert view_of(chart).is_whole(chart)


def test_what_the_font_lacks_is_left_out_or_numbered():
    assert legible("Éowyn’s 🐉 Søn") == "Eowyn's Son"
    assert labels([token(label=label) for label in ("龍", "1", "É", "E", "Ö")]) == ["2", "1", "3", "E", "O"]


def test_threads_draw_the_same_bytes_and_leave_the_chart_alone():
    chart = skirmish(20, 14)
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(draw, [chart] * 8))) == 1
    assert chart == skirmish(20, 14)


@settings(max_examples=40, deadline=None)
@given(st.text(max_size=200) | st.just("W" * 500), st.integers(1, 100), st.integers(1, 100), st.data())
def test_any_names_and_places_can_be_drawn_and_described(name, width, height, data):
    squares = st.tuples(st.integers(0, width - 1), st.integers(0, height - 1))
    places = data.draw(st.lists(squares, min_size=1, max_size=4))
    chart = Chart(
        width=width,
        height=height,
        landmarks={name: ["A1:C3"]},
        sides=[name],
        tokens=[token(name=name, label=name[:3], side=n, at=at, span=n + 1) for n, at in enumerate(places)],
        trails=[Trail(side=0, squares=places)],
        shots=[Shot(side=0, start=places[0], end=places[-1])],
    )
    assert picture(chart).width == view_of(chart).width <= 2000
    assert len(describe(chart)) <= 1024
