import sys

import pytest
import pytest_asyncio

from tests.wire.harness import Discord
from tests.wire.harness.forking import ForkingBot
from tests.wire.skirmish import Skirmish

# They fork, send signals and set resource limits.
collect_ignore_glob = ["test_*.py"] if sys.platform == "win32" else []


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def shared_bot(tmp_path_factory):
    database = tmp_path_factory.mktemp("wire") / "fights.db"
    async with Discord() as discord, ForkingBot(discord, database) as bot:
        yield bot


@pytest_asyncio.fixture(loop_scope="module")
async def bot(shared_bot):
    """One running bot for all the tests of a module, which must leave no traceback in its log."""
    if not shared_bot.running:
        await shared_bot.start()
    discord, shared_bot.log = shared_bot.discord, ""
    yield shared_bot
    for fault in discord.faults:
        fault.clear()
    discord.faults, discord.gateway.twice = [], False
    discord.gateway.open.set()
    print(shared_bot.log)
    assert 'File "' not in shared_bot.log


@pytest.fixture
def discord(bot):
    return bot.discord


@pytest_asyncio.fixture(loop_scope="module")
async def table(bot):
    return await Skirmish(bot).begin()
