"""An allowance for edits of boards, shared by all fights.

Discord takes 50 requests a second, and bans a bot that keeps sending more. A board that waits its turn loses
nothing: its one edit then shows every change since the last.
"""

import asyncio
import time
from collections.abc import Callable


class BoardEdits:
    def __init__(self, call: Callable[[int], None]) -> None:
        self.per_second: int | None = None
        self._call = call
        self._full_at = 0.0  # when the allowance, which holds a second's worth, is whole again
        self._waiting: dict[int, None] = {}
        self._called: set[int] = set()

    def admits(self, channel: int) -> bool:
        """If not, the channel is called when its turn comes."""
        if self.per_second is None or channel in self._called:
            self._called.discard(channel)
            return True
        if not self._waiting:
            at, pause = time.monotonic(), 1 / self.per_second
            if (full := max(at, self._full_at) + pause) <= at + 1:
                self._full_at = full
                return True
            asyncio.get_running_loop().call_later(pause, self._call_next, pause)
        self._waiting[channel] = None
        return False

    def _call_next(self, pause: float) -> None:
        channel = next(iter(self._waiting))
        del self._waiting[channel]
        self._called.add(channel)
        self._full_at = time.monotonic() + 1
        if self._waiting:
            asyncio.get_running_loop().call_later(pause, self._call_next, pause)
        self._call(channel)
