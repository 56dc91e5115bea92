"""`roundkeeper run` as a process of its own. It is given no address but our server's."""

import asyncio
import os
import signal
import sqlite3
import sys
from asyncio.subprocess import PIPE
from contextlib import closing
from pathlib import Path

from tests.wire.harness.server import TOKEN
from tests.wire.harness.waiting import PATIENCE, until

LAUNCH = """
import datetime, signal, sys, discord, yarl
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
discord.http.Route.BASE = discord.Asset.BASE = f"http://127.0.0.1:{sys.argv[1]}"
discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(f"ws://127.0.0.1:{sys.argv[1]}/ws")
if skew := datetime.timedelta(seconds=float(sys.argv[2])):
    discord.utils.utcnow = lambda: datetime.datetime.now(datetime.UTC) + skew
exec(sys.argv[3])
from bot.cli import main
main(["run"])
"""


class Bot:
    """`prelude` is Python to run in the process first. Other keywords are environment variables."""

    def __init__(self, discord, database, prelude="", **settings):
        self.discord, self.database, self.prelude = discord, Path(database), prelude
        self.settings, self.process = settings, None
        self.out = self.log = ""  # of every run so far

    async def __aenter__(self):
        return self

    async def __aexit__(self, *error):
        if self.running:
            await self.kill()

    @property
    def running(self):
        return self.process is not None and self.process.returncode is None

    @property
    def pid(self):
        return self.process.pid

    @property
    def children(self):
        """On Linux."""
        return [int(pid) for pid in Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()]

    async def launch(self):
        assert not self.running
        own = ("DISCORD_", "ROUNDKEEPER_")
        settings = {name: value for name, value in os.environ.items() if not name.upper().startswith(own)}
        settings |= {"DISCORD_TOKEN": TOKEN, "ROUNDKEEPER_DATABASE": str(self.database)} | self.settings
        self.process = await self._spawn(
            [str(self.discord.port), str(self.discord.skew), self.prelude],
            settings | {"ROUNDKEEPER_OPEN5E_URL": "off"},
            # Away from the checkout and any `.env` in it.
            next(folder for folder in self.database.absolute().parents if folder.is_dir()),
        )
        self._readers = asyncio.gather(
            self._keep("out", self.process.stdout), self._keep("log", self.process.stderr)
        )

    async def _spawn(self, arguments, settings, folder):
        return await asyncio.create_subprocess_exec(
            sys.executable, "-uc", LAUNCH, *arguments, env=settings, cwd=folder, stdout=PIPE, stderr=PIPE
        )

    async def _keep(self, name, stream):
        while chunk := await stream.read(2**16):
            setattr(self, name, getattr(self, name) + chunk.decode(errors="replace"))

    async def start(self):
        """Launch it, and wait until it is on the gateway."""
        before = self.discord.gateway.identified
        await self.launch()
        await until(lambda: self.discord.gateway.identified > before or not self.running)
        assert self.running, self.log
        return self

    async def exited(self):
        async with asyncio.timeout(PATIENCE):
            await self._readers
            return await self.process.wait()

    async def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        status = await self.exited()
        self.discord.gateway.drop(resumable=False)
        return status

    async def kill(self):
        await self.stop(signal.SIGKILL)

    def read(self, sql, *parameters):
        with closing(sqlite3.connect(f"{self.database.absolute().as_uri()}?mode=ro", uri=True)) as db:
            return db.execute(sql, parameters).fetchall()

    async def settled(self, *where):
        """Wait until nothing is owed to these channels and users, or with none given, to anyone."""
        only = f"AND address IN ({', '.join(str(place.id) for place in where)})" if where else ""
        await until(lambda: not self.read(f"SELECT 1 FROM posts WHERE version > sent {only} LIMIT 1"))
