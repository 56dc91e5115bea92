"""The second process, which takes large rounds and pictures."""

import os
import signal
import sys
from pathlib import Path

import pytest

from tests.wire.harness import until

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.skipif(sys.platform != "linux", reason="There is a second process only on Linux"),
]


def bytes_written(pid):
    return int(Path(f"/proc/{pid}/io").read_text().split()[3])


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


async def test_a_large_fight_is_played_there_and_goes_on_without_it(bot, table):
    (worker,) = bot.children
    await table.slash("add", name="Raider", count=200, hp=9)
    before = bytes_written(worker)
    await table.slash("fight resolve")
    assert bytes_written(worker) - before > len(str(table.state)) / 2
    assert "Nobody" in (await table.slash("hp", who="Nobody", damage="1")).text
    os.kill(worker, signal.SIGKILL)
    await table.slash("fight resolve")
    await table.settled()
    assert table.locks == [1, 2] and "now use threads" in bot.log
    assert await bot.stop() == 0


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
async def test_it_never_outlives_the_bot(bot, how):
    (worker,) = bot.children
    await bot.stop(how)
    await until(lambda: is_gone(worker))
    assert is_gone(worker)
