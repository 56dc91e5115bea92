"""Short ways to make grids and creatures."""

from engine.battlefield.grid import Grid
from engine.core.creature import Creature
from engine.core.squares import read_square, square_name


def grid(walls=(), difficult=(), side=12):
    return Grid(side, side, tuple(walls), tuple(difficult))


def creature(at, size="medium"):
    return Creature(id=1, unit=1, name=at, side="foes", at=read_square(at), size=size)


def names(ground, mask):
    return [square_name(square) for square in ground.squares(mask)]


def scatter(random, side, share):
    return [square_name((x, y)) for x in range(side) for y in range(side) if random.random() < share]
