"""Deadlines. They live in the database, and one timer waits for the earliest."""

import asyncio
from collections.abc import Awaitable, Callable

from bot.faults import log_fault
from bot.keeper import now
from bot.store import fights
from bot.store.database import Store
from engine.core.refusals import Stale

_RETRY = 30
_LONGEST_SLEEP = 600  # the loop's clock stands still while the machine is suspended
_AT_ONCE = 20


class Alarm:
    def __init__(self, store: Store, wake: Callable[[int], Awaitable[object]]) -> None:
        self._store, self._wake = store, wake
        self._timer: asyncio.TimerHandle | None = None
        self._at = float("inf")
        self._waking: dict[int, asyncio.Task[None]] = {}
        self._turns = asyncio.Semaphore(_AT_ONCE)
        self._on = False

    def start(self) -> None:
        self._on = True
        self.set(now())

    def stop(self) -> None:
        """A wake that is cut short has been saved whole, or is still due at the next start."""
        self._on, self._at = False, float("inf")
        if self._timer:
            self._timer.cancel()
        for task in self._waking.values():
            task.cancel()

    def set(self, at: float) -> None:
        """Ring no later than `at`."""
        if self._on and at < self._at:
            if self._timer:
                self._timer.cancel()
            self._at = at
            self._timer = asyncio.get_running_loop().call_later(
                min(max(0, at - now()), _LONGEST_SLEEP), self._ring
            )

    def moved(self, at: float | None) -> None:
        """A fight's time has changed. If the timer was set for its old one, it would ring for nothing."""
        if at is not None:
            self.set(at)
        if self._timer and self._at < (fights.next_wake(self._store, 0) or float("inf")):
            self._timer.cancel()
            self._at = float("inf")
            self._set_for_next(0)

    def _set_for_next(self, after: float) -> None:
        if (at := fights.next_wake(self._store, after)) is not None:
            self.set(at)

    def _ring(self) -> None:
        """A task to each fight, since one may have to wait for Discord."""
        self._at, at = float("inf"), now()
        for fight in fights.due(self._store, at):
            if fight not in self._waking:
                self._waking[fight] = asyncio.create_task(self._wake_one(fight))
        self._set_for_next(at)

    async def _wake_one(self, fight: int) -> None:
        try:
            async with self._turns:
                await self._wake(fight)
        except Stale:
            pass  # it ended meanwhile
        except Exception as error:
            log_fault(f"The timer of fight {fight} failed", error)
            self.set(now() + _RETRY)
        finally:
            del self._waking[fight]
