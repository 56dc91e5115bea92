"""The database is full, locked, shared, restored and pruned."""

import asyncio
import resource
import shutil
import sqlite3
import threading
import time
from contextlib import closing, contextmanager

import pytest
from click.testing import CliRunner

from bot.cli import main
from bot.store.database import Store
from engine.core.limits import KEEP_DAYS
from tests.wire.harness import until
from tests.wire.harness.forking import ForkingBot
from tests.wire.skirmish import Skirmish

pytestmark = pytest.mark.asyncio(loop_scope="module")


@contextmanager
def full_disk(bot):
    if not hasattr(resource, "prlimit"):
        pytest.skip("Only Linux can limit a process that is running.")
    limits = resource.prlimit(bot.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        yield
    finally:
        resource.prlimit(bot.pid, resource.RLIMIT_FSIZE, limits)


@contextmanager
def locked_database(bot):
    with closing(sqlite3.connect(bot.database)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


@pytest.mark.parametrize("trouble", [full_disk, locked_database])
async def test_whoever_cannot_be_saved_is_told_and_play_goes_on_afterwards(bot, table, trouble):
    sealed = table.ben.write("hide")
    await until(lambda: table.sealed)
    await table.settled()
    before = table.commands
    with trouble(bot):
        assert "Nothing was saved" in (await table.order(table.ann, "dash")).text
        assert "Nothing was saved" in (await table.gm.press(table.channel.boards[0], "Resolve")).text
        assert "Nothing was saved" in await table.ann.dm("dash")
        assert "Nothing was saved" in await table.discord.user("stranger").dm("hello")
        table.ben.edit(sealed, "disengage")
        await until(lambda: "Nothing was saved" in table.ben.dms.text)
    assert table.commands == before
    assert "Sealed" in (await table.order(table.gm, "dodge")).text
    await bot.kill()
    await bot.start()
    await table.slash("fight resolve")
    assert [command["text"] for command in table.commands if "text" in command] == ["hide", "dodge"]


@pytest.mark.parametrize("trouble", [full_disk, locked_database])
async def test_a_send_that_cannot_be_marked_is_not_repeated(bot, discord, table, trouble):
    sending = discord.hold("POST", f"/{table.channel.id}/messages", after=True, times=1)
    await table.slash("fight resolve")
    await until(lambda: sending.hits)
    with trouble(bot):
        discord.lapse_nonces()
        sending.clear()
        await until(lambda: f"Delivery to {table.channel.id} failed with NotSaved" in bot.log)
    await table.settled()
    assert table.locks == [1]


async def test_closing_waits_for_a_reader_on_another_thread(tmp_path):
    store, reading = Store(tmp_path / "fights.db"), threading.Event()

    class Limit:
        def __conform__(self, protocol):  # called from inside the read
            reading.set()
            time.sleep(0.1)
            return 7

    read = asyncio.create_task(asyncio.to_thread(store.read, "SELECT ?", Limit()))
    await until(reading.is_set)
    await store.close()
    assert await read == [(7,)]


async def test_a_second_process_is_refused_and_the_first_plays_on(bot, discord, table, tmp_path):
    (tmp_path / "link.db").symlink_to(bot.database)
    async with ForkingBot(discord, tmp_path / "link.db") as second:
        await second.launch()
        assert await second.exited() == 1
    assert "Another Roundkeeper is using" in second.log
    assert "Sealed" in (await table.order(table.ann, "dash")).text


async def test_a_backup_made_during_play_restores_the_fight(bot, table, tmp_path):
    await table.order(table.ann, "disengage")
    arguments = ["backup", str(tmp_path / "copy.db"), "--database", str(bot.database)]
    backup = asyncio.create_task(asyncio.to_thread(CliRunner().invoke, main, arguments))
    for _ in range(20):
        await table.order(table.ben, "dash")
    assert (await backup).exit_code == 0
    await table.order(table.ann, "hide")
    await bot.kill()
    # As the manual says.
    for suffix in ("-wal", "-shm"):
        bot.database.with_name(bot.database.name + suffix).unlink()
    shutil.copy(tmp_path / "copy.db", bot.database)
    await bot.start()
    assert table.sealed[table.ann] == "disengage"
    await table.slash("fight resolve")
    await table.settled()
    assert table.locks == [1]
    assert "disengage" in table.channel.text.lower()


async def test_only_fights_that_ended_long_enough_ago_are_pruned(bot, discord, table):
    old, recent = await Skirmish(bot).begin(), await Skirmish(bot).begin()
    await old.ann.dm("dash")
    ((gone,),) = bot.read("SELECT id FROM fights WHERE channel = ?", old.channel.id)
    for ending, days in ((old, 2), (recent, KEEP_DAYS - 1)):
        await ending.gm.press((await ending.slash("fight end")).messages[0], "End the fight")
        await ending.settled()
        await bot.kill()
        discord.skip(days * 86400)
        await bot.start()
    await until(lambda: not bot.read("SELECT 1 FROM fights WHERE id = ?", gone))
    for name in ("commands", "letters", "posts", "snapshots", "participants"):
        assert bot.read(f"SELECT 1 FROM {name} WHERE fight = ?", gone) == []
    assert (recent.state["status"], table.state["status"]) == ("ended", "running")
