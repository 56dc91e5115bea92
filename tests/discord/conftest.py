import logging

import pytest
import simcord

from bot import create_bot
from tests.discord.server import Server


@pytest.fixture
async def server(tmp_path, caplog):
    database = tmp_path / "fights.db"
    env = simcord.Env(create_bot(database=database))
    await env.start()
    yield Server(env, database)
    await env.shutdown()
    await env.bot.store.close()
    # discord.py only logs what goes wrong in a handler.
    assert not [r.getMessage() for r in caplog.get_records("call") if r.levelno >= logging.ERROR]
