"""simcord's clock stands still and its page is a snapshot. This keeps both up with real time."""

import asyncio
import time
from contextlib import suppress

import simcord
from simcord.preview import Preview

_TICK_SECONDS = 1


class Clock:
    def __init__(self, preview: Preview) -> None:
        self._preview = preview
        self._env: simcord.Env = preview.env
        self._start = self._last_tick = self._env.now()
        self._requests = len(self._env.http_requests)

    async def run(self) -> None:
        """Tick until the page is closed."""
        closed, started = asyncio.create_task(self._preview.wait_closed()), time.monotonic()
        while not (await asyncio.wait([closed], timeout=_TICK_SECONDS))[0]:
            # simcord does one thing at a time. If a press is being handled, the next tick catches up.
            with suppress(simcord.SetupError):
                await self.tick(time.monotonic() - started)

    async def tick(self, elapsed: float) -> None:
        """Move on to `elapsed` seconds from the start, and show what the bot's timers have done."""
        env = self._env
        # Only a timer moves the clock between ticks. Other requests answered a press, and are on the page.
        if env.now() == self._last_tick:
            self._requests = len(env.http_requests)
        await env.advance_time(max(0, elapsed - (env.now() - self._start).total_seconds()))
        # A refresh voids any press on its way from the page, so there must be no needless one.
        if len(env.http_requests) != self._requests:
            await self._preview.refresh()
        self._last_tick = env.now()
        self._requests = len(env.http_requests)
