"""Deadlines. They live in the database, and one timer waits for the earliest."""

import asyncio
from collections.abc import Awaitable, Callable

from bot.faults import log_fault
from bot.keeper import now
from bot.store import fights
from bot.store.database import Store

_RETRY = 30
_LONGEST_SLEEP = 600  # the loop's clock stands still while the machine is suspended
_AT_ONCE = 20


class Alarm:
    def __init__(self, store: Store, wake: Callable[[int], Awaitable[object]]) -> None:
        self._store, self._wake = store, wake
        self._timer: asyncio.TimerHandle | None = None
        self._at = float("inf")
        self._ringing: asyncio.Task[None] | None = None
        self._on = False

    def start(self) -> None:
        self._on = True
        self.set(now())

    def stop(self) -> None:
        self._on, self._at = False, float("inf")
        if self._timer:
            self._timer.cancel()

    def set(self, at: float) -> None:
        """Ring no later than `at`."""
        if self._on and at < self._at:
            if self._timer:
                self._timer.cancel()
            self._at = at
            self._timer = asyncio.get_running_loop().call_later(
                min(max(0, at - now()), _LONGEST_SLEEP), self._ring
            )

    def _ring(self) -> None:
        self._at = float("inf")
        self._ringing = asyncio.create_task(self._wake_due(self._ringing))

    async def _wake_due(self, earlier: asyncio.Task[None] | None) -> None:
        if earlier:
            await asyncio.wait([earlier])
        started = now()
        due = fights.due(self._store, started)
        for start in range(0, len(due), _AT_ONCE):
            if self._on:
                await asyncio.gather(*map(self._wake_one, due[start : start + _AT_ONCE]))
        if (at := fights.next_wake(self._store, started)) is not None:
            self.set(at)

    async def _wake_one(self, fight: int) -> None:
        try:
            await self._wake(fight)
        except Exception as error:
            log_fault(f"The timer of fight {fight} failed", error)
            self.set(now() + _RETRY)
