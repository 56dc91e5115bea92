"""`roundkeeper run` as a process of its own, against a stand-in for Discord on loopback."""

import shutil
import signal
import sqlite3
import sys
from contextlib import closing

import pytest

from bot.client import PERMISSIONS
from bot.store.schema import VERSION
from tests.wire.harness import Discord
from tests.wire.harness.forking import ForkingBot
from tests.wire.harness.process import Bot
from tests.wire.harness.server import TOKEN

Quick = Bot if sys.platform == "win32" else ForkingBot


@pytest.fixture
async def discord():
    async with Discord() as discord:
        yield discord


async def one_line_failure(discord, database, **settings):
    async with Quick(discord, database, **settings) as bot:
        await bot.launch()
        status = await bot.exited()
    assert (bot.out, len(bot.log.splitlines())) == ("", 1), bot.log
    return status, bot.log


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize(("kind", "stop"), [(Bot, signal.SIGTERM), (Quick, signal.SIGINT)])
async def test_it_syncs_invites_connects_and_stops_cleanly(discord, tmp_path, kind, stop):
    async with kind(discord, tmp_path / "new folder" / "fights.db") as bot:
        await bot.start()
        assert await bot.stop(stop) == 0
    assert {"fight", "join", "order"} <= set(discord.commands)
    assert f"client_id=42&scope=bot+applications.commands&permissions={PERMISSIONS.value}" in bot.out
    assert bot.out.endswith("Stopped.\n")
    assert "Traceback" not in bot.log
    assert TOKEN not in bot.out + bot.log
    assert bot.database.is_file()


@pytest.mark.parametrize(
    ("name", "value", "told"),
    [
        ("DISCORD_TOKEN", "", "DISCORD_TOKEN is not set"),
        ("DISCORD_TOKEN", "two\nlines", "characters that no token has"),
        ("ROUNDKEEPER_KEEP_DAYS", "0", "keep_days"),
    ],
)
def test_a_missing_or_bad_setting_is_explained(roundkeeper, monkeypatch, name, value, told):
    monkeypatch.setattr("bot.cli.connection.stay_connected", lambda *_: pytest.fail("It went on to log in."))
    result = roundkeeper("run", env={name: value})
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)
    assert told in result.stderr


async def test_a_rejected_token_is_explained(discord, tmp_path):
    status, line = await one_line_failure(discord, tmp_path / "fights.db", DISCORD_TOKEN="revoked")
    assert status == 1
    assert "Discord rejected DISCORD_TOKEN" in line


async def test_an_unreachable_discord_is_explained(discord, tmp_path):
    await discord.close()
    status, line = await one_line_failure(discord, tmp_path / "fights.db")
    assert status == 1
    assert "Cannot reach Discord" in line


async def test_a_database_that_cannot_be_opened_is_explained(discord, tmp_path):
    (tmp_path / "notes.txt").write_text("These are somebody's notes. " * 50)
    status, line = await one_line_failure(discord, tmp_path / "notes.txt")
    assert status == 1
    assert "notes.txt" in line


async def test_a_newer_database_is_refused_untouched(discord, tmp_path):
    """It is copied while open, so it is as a crash would leave it: partly still in its journal."""
    files = [tmp_path / "fights.db", tmp_path / "fights.db-wal"]
    with closing(sqlite3.connect(tmp_path / "newer.db")) as db:
        db.executescript(f"PRAGMA journal_mode=WAL; CREATE TABLE new (a); PRAGMA user_version={VERSION + 1}")
        for file in files:
            shutil.copy(tmp_path / file.name.replace("fights", "newer"), file)
    before = [file.read_bytes() for file in files]
    status, line = await one_line_failure(discord, files[0])
    assert status == 1
    assert "newer Roundkeeper" in line
    assert [file.read_bytes() for file in files] == before
