"""A limit on how fast one user can send, so that nobody can slow the other tables."""

import time

BURST = 1000
PER_SECOND = 5
_FORGET_AT = 20_000


class Pace:
    def __init__(self) -> None:
        self._full_at: dict[int, float] = {}  # when each user's allowance is whole again
        self._warned: set[int] = set()

    def allows(self, user: int) -> bool:
        at = time.monotonic()
        if len(self._full_at) > _FORGET_AT:
            self._full_at = {known: full for known, full in self._full_at.items() if full > at}
        full = max(at, self._full_at.get(user, at)) + 1 / PER_SECOND
        if full - at > BURST / PER_SECOND:
            return False
        self._full_at[user] = full
        self._warned.discard(user)
        return True

    def should_warn(self, user: int) -> bool:
        """Once for a run of direct messages, since answering each would be the very load to avoid."""
        fresh = user not in self._warned
        self._warned.add(user)
        return fresh
