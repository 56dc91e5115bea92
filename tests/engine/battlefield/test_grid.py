from random import Random

import pytest

from engine.battlefield.areas import caught
from engine.battlefield.grid import box_of, distance, gaps
from engine.battlefield.sight import in_sight
from engine.core.squares import read_square
from engine.core.stats import Area
from tests.engine.battlefield.ground import creature, grid, names, scatter


def test_neighbours_do_not_wrap_round_the_edge():
    ground = grid()
    assert names(ground, ground.around(ground.read(["L1"]))) == ["K1", "L1", "K2", "L2"]


@pytest.mark.parametrize("seed", range(5))
def test_written_blocks_read_back_as_the_same_squares(seed):
    ground = grid(scatter(Random(seed), 12, 0.6))
    assert ground.read(ground.write(ground.walls)) == ground.walls


def test_a_large_creature_fits_only_clear_of_walls_and_edges():
    ground = grid(["A1"], side=3)
    assert names(ground, ground.standing(2)) == ["B1", "A2", "B2"]
    assert names(ground, ground.under([creature("B2", "large")])) == ["B2", "C2", "B3", "C3"]


@pytest.mark.parametrize(("at", "feet"), [("D4", 0), ("B2", 5), ("F6", 5), ("H4", 15), ("A9", 20)])
def test_distance_is_between_the_nearest_squares(at, feet):
    giant, other = creature("C3", "huge"), creature(at)
    assert distance(giant, other) == distance(other, giant) == feet
    assert gaps(box_of(giant), [other]) == gaps(box_of(other), [giant]) == [feet]


@pytest.mark.parametrize(
    ("walls", "to", "seen"),
    [
        (["C1"], "E1", False),
        (["C2"], "E1", True),
        (["B1"], "C3", True),
        (["B1", "A2"], "C3", False),
        (["B1"], "C2", True),
        (["B1:B2"], "C2", False),
    ],
)
def test_sight_from_the_corner(walls, to, seen):
    assert in_sight(grid(walls), box_of(creature("A1")), box_of(creature(to))) is seen


def test_sight_is_mutual():
    ground = grid(scatter(Random(1), 7, 0.2), side=7)
    boxes = [(*square, *square) for square in ground.squares(ground.standing(1))]
    assert all(in_sight(ground, a, b) == in_sight(ground, b, a) for a in boxes for b in boxes)


@pytest.mark.parametrize(
    ("shape", "size", "aim", "at_range", "walls", "inside", "outside"),
    [
        ("sphere", 10, "H5", True, [], "F3 H5 J7", "E5 K5 H8"),
        ("sphere", 10, "H5", True, ["I1:I9"], "G5", "J5"),
        ("cone", 15, "F5", False, [], "D5 E4 F6", "C5 B5 D4 G5 F8"),
        ("line", 30, "F5", False, [], "D5 I5", "J5 E4 B5"),
        ("cube", 15, "F5", False, [], "D4 F6", "G5 D3 B5"),
        ("emanation", 5, "C5", False, [], "B4 D6", "C5 E5"),
    ],
)
def test_an_area_from_a_caster_at_c5(shape, size, aim, at_range, walls, inside, outside):
    crowd = [creature(at) for at in f"{inside} {outside}".split()]
    found = caught(
        grid(walls), Area(shape=shape, size=size), creature("C5"), read_square(aim), at_range, crowd
    )
    assert [one.name for one in found] == inside.split()
