"""CPU time and storage for one command: python -m tests.benchmarks.steps"""

import asyncio
import tempfile
from pathlib import Path
from statistics import median
from time import process_time

from bot.board import board
from bot.inputs.origin import Origin
from bot.keeper import Keeper
from bot.store.database import Store
from bot.table import Table
from data.tables import tables
from engine import Entry, dump_fight, load_fight, new_fight
from engine.commands import Begin, ChangeHitPoints, GiveOrder, Next, Resolve, Start
from engine.core.transition import transition
from engine.rulesets import ruleset

GM = 1
ATTACKS = [
    {"name": "spear", "to_hit": 4, "damage": "1d6+2", "damage_type": "piercing"},
    {"name": "bow", "to_hit": 4, "damage": "1d6+2", "damage_type": "piercing", "range": (80, 320)},
]


def start(**numbers):
    """Six heroes and fourteen foes."""
    heroes = [Entry(name=f"Hero {letter}", side="party", **numbers) for letter in "ABCDEF"]
    return Start(by=GM, rules="chaos", entries=[*heroes, Entry(name="Raider", count=14, **numbers)])


def one_step(what, **numbers):
    fight, rules = new_fight(gm=GM, seed="seed"), ruleset("chaos")
    for command in start(**numbers), Begin(by=GM):
        transition(rules, fight, command)
    stored, times = dump_fight(fight), []
    for _ in range(20):
        began = process_time()
        for _ in range(50):
            fight = load_fight(stored)
            transition(
                rules,
                fight,
                ChangeHitPoints(by=GM, who="Raider 3", change="damage", amount="1d6"),
                tables=tables(),
            )
            board(Table(1, 1, fight))
            dump_fight(fight)
        times.append((process_time() - began) * 20)
    print(f"load, step, board, dump; {what}: best {min(times):.2f}, median {median(times):.2f} ms, target 1")


async def long_fight(folder):
    store = Store(Path(folder) / "long.db")
    keeper = Keeper(store, lambda address: None, lambda at: None)
    await keeper.start(1, 1, 2, start(hp=100_000, ac=13), Origin(GM))
    await keeper.run(1, Begin(by=GM))
    for round in range(1, 201):
        await keeper.run(1, GiveOrder(by=GM, text="all: attack the nearest enemy or else dodge"), Origin(GM))
        times = []
        for _ in range(30 if round in (1, 100, 200) else 1):
            began = process_time()
            await keeper.run(
                1, ChangeHitPoints(by=GM, who="Raider 3", change="damage", amount="1"), Origin(GM)
            )
            times.append((process_time() - began) * 1000)
        await keeper.run(1, Resolve(by=GM), Origin(GM))
        await keeper.run(1, Next(by=GM, all=True), Origin(GM))
        # Nothing is delivered here, and a delivered message is not kept.
        await store.write(lambda db: db.conn.execute("DELETE FROM posts WHERE slot IS NULL"))
        if round in (1, 100, 200):
            sizes = {
                "state": "SELECT length(state) + length(desk) FROM fights",
                "undo": "SELECT sum(length(state)) FROM snapshots",
                "log": "SELECT sum(length(log) + length(gm_log)) FROM commands",
                "commands": "SELECT sum(length(command) + length(proof)) FROM commands",
            }
            stored = ", ".join(f"{name} {store.read(sql)[0][0] / 1000:.0f}" for name, sql in sizes.items())
            print(f"round {round}: a committed command {median(times):.1f} ms of CPU; kB of {stored}")
    await store.close()


if __name__ == "__main__":
    one_step("hit points and armour", hp=30, ac=13)
    one_step("two attacks each too", hp=30, ac=13, attacks=ATTACKS)
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(long_fight(folder))
