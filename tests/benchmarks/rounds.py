"""CPU time to read an order and to resolve a round: python -m tests.benchmarks.rounds"""

from itertools import product
from statistics import median
from time import process_time

from data.tables import tables
from engine.commands import Begin, GiveOrder, Resolve, Start
from engine.core.entry import Entry
from engine.core.map import Map
from engine.core.squares import square_name
from engine.core.transition import transition
from engine.fights import dump_fight, load_fight, new_fight
from engine.orders import read_order
from engine.rulesets import ruleset

GM = 1
RUNS = 9
TARGETS = {20: 15, 200: 200}  # creatures: milliseconds
ATTACKS = [
    {"name": "spear", "to_hit": 4, "damage": "1d6+2"},
    {"name": "javelin", "to_hit": 4, "damage": "1d6+2", "range": (30, 120)},
]
STRIKE = "attack an adjacent enemy or else throw a javelin at the closest enemy within range"
ORDERS = (
    f"move 30 feet toward the nearest enemy and {STRIKE}",
    f"move adjacent to the closest enemy within my movement or else toward the nearest enemy, and {STRIKE}",
    f"surround the closest enemy (or formation) or else move 20 feet toward the nearest enemy, and {STRIKE}",
)


def field(side):
    """A wall down the middle, with a gap in every six rows, and rough ground beside it."""
    x = side // 2
    walls = [f"{square_name((x, y))}:{square_name((x, y + 1))}" for y in range(0, side - 1, 6)]
    rough = [f"{square_name((x - 2, y))}:{square_name((x - 1, y + 1))}" for y in range(3, side - 1, 12)]
    return Map(width=side, height=side, walls=walls, difficult=rough)


def armies(creatures, side, formations, melee):
    """Two blocks that face each other over the wall, from next to it or from the map's edges."""
    each = creatures // 2
    rows, unit = min(each, 20), min(each // 2, 10) if formations else 1
    for team, back in ("party", -1), ("foes", 1):
        front = side // 2 + back * (1 if melee else side // 2 - 6)
        squares = [
            square_name((front + back * (n // rows), (side - rows) // 2 + n % rows)) for n in range(each)
        ]
        for first in range(0, each, unit):
            yield Entry(
                name=f"{team.title()} {chr(65 + first // 26)}{chr(97 + first % 26)}",
                side=team,
                count=unit,
                formation=formations,
                at=squares[first : first + unit],
                character=False,
                hp=20,
                ac=13,
                attacks=ATTACKS,
            )


def sealed_fight(creatures, side, formations, melee):
    fight, entries = new_fight("chaos", gm=GM, seed="seed"), list(armies(creatures, side, formations, melee))
    orders = [GiveOrder(by=GM, creature=e.name, text=ORDERS[n % len(ORDERS)]) for n, e in enumerate(entries)]
    for command in Start(by=GM, rules="chaos", map=field(side), entries=entries), Begin(by=GM), *orders:
        transition(ruleset("chaos"), fight, command, tables=tables())
    assert len(fight.sealed) == len(entries)
    return dump_fight(fight)


def time_round(stored, seed):
    fight = load_fight(stored)
    fight.seed = str(seed)
    start = process_time()
    transition(ruleset("chaos"), fight, Resolve(by=GM), tables=tables())
    spent = process_time() - start
    assert fight.round == 2, fight.rulings
    return spent * 1000


def time_reading(text):
    start = process_time()
    read_order(text)
    return (process_time() - start) * 1000


def report(what, times, target):
    verdict = "ok" if median(times) <= target else "SLOW"
    print(f"{what}: best {min(times):.2f}, median {median(times):.2f}, target {target} ms, {verdict}")


def main():
    report("reading an order", [time_reading(text) for text in ORDERS * 100], 1)
    for creatures, side, formations, melee in product(TARGETS, (30, 100), (False, True), (False, True)):
        stored = sealed_fight(creatures, side, formations, melee)
        who, doing = "in formations" if formations else "alone", "in melee" if melee else "marching"
        times = [time_round(stored, seed) for seed in range(RUNS)]
        report(f"{creatures} {who}, {side} x {side}, {doing}", times, TARGETS[creatures])


if __name__ == "__main__":
    main()
