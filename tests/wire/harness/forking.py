"""A bot that starts quickly: each run is forked from a process that has done the imports, and no more."""

import asyncio
import atexit
import json
import os
import socket
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from tests.wire.harness.process import LAUNCH, Bot

# For each request a watcher is forked, which forks the bot and reports its id and then its exit status.
_NURSERY = """
import json, os, signal, socket, sys
import discord, bot.alarm, bot.cli, bot.cli.connection, bot.delivery, bot.inputs.missed, bot.store.database
# The waits before trying again are seconds long.
bot.alarm._RETRY = bot.delivery._FIRST_RETRY = bot.inputs.missed._FIRST_RETRY = 0.1
bot.store.database._PATIENCE = 0.1
async def at_once(*arguments, **options): pass
discord.Client.before_identify_hook = at_once

line = socket.socket(fileno=0)
while (request := socket.recv_fds(line, 1, 3))[1]:
    report, out, log = request[1]
    if os.fork() == 0:
        sys.argv[1:], settings, folder = json.loads(os.fdopen(report, "rb", closefd=False).readline())
        if (child := os.fork()) == 0:
            os.dup2(out, 1), os.dup2(log, 2), os.chdir(folder)
            sys.stdout, sys.stderr = (open(number, "w", buffering=1, closefd=False) for number in (1, 2))
            os.environ.clear(), os.environ.update(settings)
            break
        os.write(report, b"%d\\n" % child)
        os.write(report, b"%d\\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
        os._exit(0)
    for descriptor in request[1]:
        os.close(descriptor)
    os.waitpid(-1, os.WNOHANG)
else:
    os._exit(0)
"""


@cache
def _nursery():
    ours, theirs = socket.socketpair()
    with theirs:
        command = [sys.executable, "-uc", _NURSERY + LAUNCH]
        process = subprocess.Popen(command, stdin=theirs, cwd=Path(__file__).parent)
    atexit.register(lambda: (ours.close(), process.wait()))
    return ours


class _Forked:
    """As much of asyncio's `Process` as `Bot` uses."""

    async def start(self, arguments, settings, folder):
        ours, theirs = zip(*(socket.socketpair() for _ in range(3)), strict=True)
        socket.send_fds(_nursery(), [b"!"], [end.fileno() for end in theirs])
        for end in theirs:
            end.close()
        streams = [await asyncio.open_connection(sock=end) for end in ours]
        (report, self.stdout, self.stderr), self._writers = zip(*streams, strict=True)
        self._writers[0].write(json.dumps([arguments, settings, str(folder)]).encode() + b"\n")
        self.pid, self._status = int(await report.readline()), asyncio.create_task(report.readline())
        return self

    @property
    def returncode(self):
        return int(self._status.result()) if self._status.done() else None

    def send_signal(self, how):
        with suppress(ProcessLookupError):
            os.kill(self.pid, how)

    async def wait(self):
        await self._status
        for writer in self._writers:
            writer.close()
        return self.returncode


class ForkingBot(Bot):
    """Its retries are hurried too, so it is for faults and not for measuring."""

    async def _spawn(self, arguments, settings, folder):
        return await _Forked().start(arguments, settings, folder)
