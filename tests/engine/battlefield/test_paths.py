from heapq import heappop, heappush
from itertools import pairwise, product
from random import Random

import pytest

from engine.battlefield.flood import Flood, straight
from tests.engine.battlefield.ground import grid, scatter

SIDE = 20


class Plain:
    """The rules of movement, square by square."""

    def __init__(self, ground, span, enemies):
        self.span, self.enemies = span, set(ground.squares(enemies))
        self.floor = set(product(range(SIDE), repeat=2)) - set(ground.squares(ground.walls))
        self.rough = set(ground.squares(ground.difficult))

    def body(self, x, y):
        return set(product(range(x, x + self.span), range(y, y + self.span)))

    def step(self, here, there):
        body = self.body(*there)
        swept = body | self.body(here[0], there[1]) | self.body(there[0], here[1])
        if swept <= self.floor and not body & self.enemies:
            return 2 if body & self.rough else 1
        return None

    def dijkstra(self, start):
        costs, queue = {}, [(0, start)]
        while queue:
            cost, here = heappop(queue)
            if here not in costs:
                costs[here] = cost
                for dx, dy in product((-1, 0, 1), repeat=2):
                    if price := self.step(here, there := (here[0] + dx, here[1] + dy)):
                        heappush(queue, (cost + price, there))
        return costs


@pytest.mark.parametrize(("seed", "span", "clutter"), list(product(range(3), (1, 2), (0.02, 0.15))))
def test_paths_are_legal_and_as_cheap_as_dijkstra_finds(seed, span, clutter):
    random = Random(seed)
    ground = grid(scatter(random, SIDE, clutter), scatter(random, SIDE, clutter), SIDE)
    enemies = ground.read(scatter(random, SIDE, 0.02))
    start = random.choice(list(ground.squares(ground.standing(span) & ~ground.touching(enemies, span))))
    plain = Plain(ground, span, enemies)
    costs = plain.dijkstra(start)
    near = Flood(ground, start, span, enemies).reached(6)
    assert set(ground.squares(near)) == {square for square, cost in costs.items() if cost <= 6}
    for goal in random.sample(sorted(plain.floor - {start}), 60):
        flood = Flood(ground, start, span, enemies)
        assert flood.cheapest(ground.bit(goal)) == (goal if goal in costs else None)
        if goal in costs:
            steps = list(pairwise([start, *flood.path(goal)]))
            assert all(max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1 for a, b in steps)
            assert sum(plain.step(*step) for step in steps) == costs[goal]


def test_on_open_ground_every_path_is_the_straight_line():
    ground = grid(side=13)
    flood = Flood(ground, (6, 6), 1, 0)
    for goal in ground.squares(flood.reached(6)):
        assert flood.path(goal) == straight((6, 6), goal)
