"""A bot that restarts quickly: each run is forked from a process that has done the imports, and no more."""

import os
import re
import signal
from contextlib import suppress

from tests.wire.harness.process import HURRIED, Bot
from tests.wire.harness.waiting import until

_FORKING = """
import os, bot.cli, bot.cli.connection
for line in sys.stdin:
    if (child := os.fork()) == 0:
        skew = datetime.timedelta(seconds=float(line))
        discord.utils.utcnow = lambda: datetime.datetime.now(datetime.UTC) + skew
        break
    os.write(1, f"<born {child}>".encode())
    os.write(1, f"<died {os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])}>".encode())
else:
    sys.exit()
"""


class ForkingBot(Bot):
    def __init__(self, discord, database, **settings):
        super().__init__(discord, database, HURRIED + _FORKING, **settings)
        self._runs = 0

    async def __aexit__(self, *error):
        await super().__aexit__(*error)
        if self.process:
            self.process.stdin.close()
            await super().exited()

    def _reported(self, what):
        """The latest run's process id or exit status, in a list that is empty until it is known."""
        return [int(number) for number in re.findall(rf"<{what} (-?\d+)>", self.out)[self._runs - 1 :]]

    @property
    def pid(self):
        return self._reported("born")[0]

    @property
    def running(self):
        return bool(self._runs) and self.process.returncode is None and not self._reported("died")

    async def launch(self):
        assert not self.running
        if self.process is None:
            await super().launch()
        self._runs += 1
        self.process.stdin.write(f"{self.discord.skew}\n".encode())
        await until(lambda: self._reported("born") or not self.running)
        assert self._reported("born"), self.log

    async def exited(self):
        return (await until(lambda: self._reported("died")))[0]

    async def stop(self, how=signal.SIGTERM):
        with suppress(ProcessLookupError):
            os.kill(self.pid, how)
        status = await self.exited()
        self.discord.gateway.drop(resumable=False)
        return status
