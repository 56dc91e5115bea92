"""`roundkeeper run` as a process of its own, against a stand-in for Discord on loopback."""

import asyncio
import json
import os
import signal
import sys
from asyncio.subprocess import PIPE
from pathlib import Path

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot.client import PERMISSIONS

TOKEN = "a-token-for-the-stand-in"
USER = {"id": "42", "username": "Roundkeeper", "discriminator": "0", "avatar": None, "bot": True}
APPLICATION = {
    "id": "42",
    "name": "Roundkeeper",
    "description": "",
    "icon": None,
    "bot_public": True,
    "bot_require_code_grant": False,
    "owner": USER,
    "verify_key": "",
}
LAUNCH = """
import signal, sys, discord, yarl
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
discord.http.Route.BASE = discord.Asset.BASE = f"http://127.0.0.1:{sys.argv[1]}"
discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(f"ws://127.0.0.1:{sys.argv[1]}/ws")
from bot.cli import main
main(["run"])
"""


def reply(body, status=200):
    # discord.py takes a reply for JSON only if its content type names no charset.
    return web.Response(body=json.dumps(body).encode(), status=status, content_type="application/json")


class StandIn:
    def __init__(self):
        self.commands = []
        self.identified = asyncio.Event()
        app = web.Application()
        app.router.add_get("/ws", self.gateway)
        app.router.add_route("*", "/{path:.*}", self.rest)
        self.server = TestServer(app, host="127.0.0.1")

    async def rest(self, request):
        if request.headers["Authorization"] != f"Bot {TOKEN}":
            return reply({"message": "401: Unauthorized", "code": 0}, 401)
        if request.method == "PUT":
            self.commands = [command["name"] for command in await request.json()]
            return reply([])
        gateway = {"url": f"ws://127.0.0.1:{self.port}/ws", "shards": 1, "session_start_limit": {}}
        pages = {"/users/@me": USER, "/oauth2/applications/@me": APPLICATION, "/gateway/bot": gateway}
        return reply(pages[request.path])

    async def gateway(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"op": 10, "d": {"heartbeat_interval": 45_000}})
        async for frame in socket:
            if frame.json()["op"] == 2:
                self.identified.set()
        return socket

    async def launch(self, token=TOKEN, database="new folder/fights.db"):
        settings = os.environ | {"DISCORD_TOKEN": token, "ROUNDKEEPER_DATABASE": database}
        self.process = await asyncio.create_subprocess_exec(
            sys.executable, "-c", LAUNCH, str(self.port), env=settings, stdout=PIPE, stderr=PIPE
        )

    async def outcome(self):
        out, err = await asyncio.wait_for(self.process.communicate(), 60)
        return self.process.returncode, out.decode(), err.decode()

    async def one_line_failure(self):
        code, out, err = await self.outcome()
        assert (out, len(err.splitlines())) == ("", 1), err
        return code, err


@pytest.fixture
async def stand_in():
    stand_in = StandIn()
    async with stand_in.server:
        stand_in.port = stand_in.server.port
        yield stand_in
        if stand_in.process.returncode is None:
            stand_in.process.kill()
            await stand_in.process.wait()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
async def test_it_syncs_invites_connects_and_stops_cleanly(stand_in, stop):
    await stand_in.launch()
    await asyncio.wait_for(stand_in.identified.wait(), 60)
    stand_in.process.send_signal(stop)
    code, out, err = await stand_in.outcome()
    assert code == 0
    assert {"fight", "join", "order"} <= set(stand_in.commands)
    assert f"client_id=42&scope=bot+applications.commands&permissions={PERMISSIONS.value}" in out
    assert out.endswith("Stopped.\n")
    assert "Traceback" not in err
    assert TOKEN not in out + err
    assert await asyncio.to_thread(Path("new folder/fights.db").is_file)


@pytest.mark.parametrize(
    ("token", "status", "told"),
    [
        ("", 2, "DISCORD_TOKEN is not set"),
        ("two\nlines", 2, "characters that no token has"),
        ("revoked", 1, "Discord rejected DISCORD_TOKEN"),
    ],
)
async def test_a_missing_or_bad_token_is_explained(stand_in, token, status, told):
    await stand_in.launch(token)
    code, line = await stand_in.one_line_failure()
    assert code == status
    assert told in line


async def test_an_unreachable_discord_is_explained(stand_in):
    await stand_in.server.close()
    await stand_in.launch()
    code, line = await stand_in.one_line_failure()
    assert code == 1
    assert "Cannot reach Discord" in line


async def test_a_database_that_cannot_be_opened_is_explained(stand_in):
    await asyncio.to_thread(Path("notes.txt").write_text, "These are somebody's notes. " * 50)
    await stand_in.launch(database="notes.txt")
    code, line = await stand_in.one_line_failure()
    assert code == 1
    assert "notes.txt" in line
