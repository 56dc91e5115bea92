"""Many open fights under a steady stream of interactions, on loopback: python -m tests.benchmarks.load"""

import asyncio
import gc
import random
import re
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path
from statistics import quantiles

import click

from bot.inputs.origin import Origin
from bot.keeper import Keeper
from bot.store.database import Store
from engine import Entry
from engine.commands import Begin, Join, Start
from tests.benchmarks.rounds import ORDERS, armies, field
from tests.benchmarks.steps import ATTACKS
from tests.wire.harness import Bot, Discord, until
from tests.wire.harness.world import BOT

FIGHT, CHANNEL, *PEOPLE = range(10**17, 10**17 + 7)  # the model fight's ids, which each copy replaces
NUMBERS = {"hp": 10_000, "ac": 13, "attacks": ATTACKS}


async def model_fight(path):
    """A GM and four players with 20 creatures in round 1."""
    store = Store(path)
    keeper = Keeper(store, lambda address: None, lambda at: None)
    foes = [Entry(name="Raider", count=16, **NUMBERS)]
    await keeper.start(FIGHT, 1, CHANNEL, Start(by=PEOPLE[0], rules="chaos", entries=foes), Origin())
    for number, player in enumerate(PEOPLE[1:]):
        await keeper.run(FIGHT, Join(by=player, entry=Entry(name=f"Hero {'ABCD'[number]}", **NUMBERS)))
    await keeper.run(FIGHT, Begin(by=PEOPLE[0]))
    await store.close()


def copy_fights(path, discord, count):
    """Five to a server, each with its own people and a board that has been posted."""
    tables = []
    with closing(sqlite3.connect(path)) as db, db:
        ((desk, state),) = db.execute("SELECT desk, state FROM fights")
        ((board,),) = db.execute("SELECT payload FROM posts WHERE slot = 'board 1'")
        db.executescript("PRAGMA foreign_keys=ON; DELETE FROM fights;")
        for guild in [discord.guild() for _ in range(count // 5)] * 5:
            channel, fight, people = guild.channel(), discord.snowflake(), [discord.user() for _ in PEOPLE]
            ids = dict(
                zip(map(str, (FIGHT, *PEOPLE)), map(str, (fight, *(p.id for p in people))), strict=True)
            )
            own, shown = (re.sub(r"10{16}\d", lambda m, ids=ids: ids[m[0]], text) for text in (state, board))
            db.execute(
                "INSERT INTO fights VALUES (?, ?, ?, NULL, NULL, 6, ?, ?)",
                (fight, guild.id, channel.id, desk, own),
            )
            db.executemany("INSERT INTO participants VALUES (?, ?)", [(p.id, fight) for p in people])
            db.executemany("INSERT INTO mailboxes VALUES (?, ?, 0)", [(p.id, p.dms.id) for p in people])
            message = channel.add(channel.compose(BOT))["id"]
            db.execute(
                "INSERT INTO posts (fight, slot, address, direct, payload, sent, message, shown, nonce, "
                "owed_at) "
                "VALUES (?, 'board 1', ?, 0, ?, 1, ?, 'pinned', '', 0)",
                (fight, channel.id, shown, message),
            )
            tables.append((channel, people))
    return tables


def interact(dice, channel, people):
    """Four in five are commands that are committed."""
    gm, player, kind = people[0], dice.choice(people[1:]), dice.random()
    if kind < 0.5:
        return player.slash(
            channel, "order", text=f"attack Raider {dice.randint(1, 16)} with my spear or else dodge"
        )
    if kind < 0.7:
        return gm.slash(channel, "hp", who=f"Raider {dice.randint(1, 16)}", damage="1d6")
    if kind < 0.8:
        return player.slash(channel, "roll", dice="d20+5")
    return player.slash(channel, "fight status") if kind < 0.9 else gm.complete(channel, "hp", who="rai")


async def stream(dice, tables, rate, seconds):
    """On a fixed schedule, whether or not the bot keeps up."""
    began, answers = time.perf_counter(), []
    for number in range(rate * seconds):
        await asyncio.sleep(max(0, began + number / rate - time.perf_counter()))
        answers.append(interact(dice, *dice.choice(tables)))
    for answer in answers:
        await answer
        assert "⚠️" not in answer.text, answer.text
    return [answer.latency * 1000 for answer in answers]


async def start_battle(discord):
    channel, gm = discord.guild().channel(), discord.user()
    entries = [entry.model_copy(update={"hp": 10_000}) for entry in armies(200, 30, True, True)]
    file = Start(by=0, rules="chaos", map=field(30), entries=entries).model_dump_json(
        include={"map", "entries"}, exclude_defaults=True
    )
    await gm.slash(
        channel, "fight start", encounter=("battle.json", file.replace('"entries"', '"creature"').encode())
    )
    await gm.slash(channel, "fight begin")
    return channel, gm


async def fight_battle(channel, gm, seconds):
    for _ in range(seconds // 5):
        await asyncio.sleep(2)
        await gm.slash(channel, "order", text=f"all: {ORDERS[0]}")
        assert "⚠️" not in (await gm.slash(channel, "fight resolve")).text
        await asyncio.sleep(2)


def usage(bot):
    """Peak megabytes and CPU seconds of both processes, from Linux's /proc. Shared pages count twice."""
    peak = spent = 0
    for folder in (Path(f"/proc/{pid}") for pid in (bot.pid, *bot.children)):
        peak += int(re.search(r"VmHWM:\s+(\d+)", (folder / "status").read_text())[1]) / 1000
        spent += sum(map(int, (folder / "stat").read_text().rpartition(")")[2].split()[11:13])) / 100
    return peak, spent


def owed(bot):
    return bot.read("SELECT count(*) FROM posts WHERE version > sent")[0][0]


async def measure(folder, fights, rates, seconds, prelude):
    path = Path(folder) / "load.db"
    await model_fight(path)
    async with Discord(validate=False) as discord, Bot(discord, path, prelude) as bot:
        tables = copy_fights(path, discord, fights)
        gc.freeze()  # or this process's own pauses would count against the bot
        began = time.perf_counter()
        await bot.start()
        await tables[-1][1][1].slash(tables[-1][0], "fight status")
        print(f"{fights} fights: first answer {time.perf_counter() - began:.1f} s after the start, target 3")
        await asyncio.sleep(2)
        battle, dice = await start_battle(discord), random.Random(1)
        for rate, beside in [(rate, beside) for rate in rates for beside in (False, True)]:
            await until(lambda: not owed(bot), patience=600)
            _, cpu = usage(bot)
            times, _ = await asyncio.gather(
                stream(dice, tables, rate, seconds), fight_battle(*battle, seconds * beside)
            )
            (peak, spent), cuts = usage(bot), quantiles(times, n=100)
            print(
                f"{rate} a second{', beside 200-creature rounds' * beside}: "
                f"median {cuts[49]:.0f} ms, 99% {cuts[98]:.0f} ms "
                f"(target 250), {(spent - cpu) * 1000 / len(times):.1f} ms of CPU each, "
                f"peak {peak:.0f} MB (target 250), {owed(bot)} messages waiting"
            )
        await bot.stop()
        assert "ERROR" not in bot.log, bot.log


@click.command()
@click.option("--fights", default=10_000)
@click.option("--rate", "rates", default=[100, 200], multiple=True)
@click.option("--seconds", default=20)
@click.option("--prelude", default="", help="Python to run first in the bot's process, such as a profiler.")
def main(fights, rates, seconds, prelude):
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(measure(folder, fights, rates, seconds, prelude))


if __name__ == "__main__":
    main()
