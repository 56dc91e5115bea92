"""Settings for a process that does nothing but run the bot."""

import gc
import sys
import time

from bot.client import Roundkeeper

_SWITCH = 0.0005
_TIDY_EVERY = 60
_BOARD_EDITS = 25  # a second, which leaves half of Discord's limit to logs and direct messages


def tune(client: Roundkeeper) -> None:
    # While a thread computes, the event loop waits this long after each read or write.
    sys.setswitchinterval(_SWITCH)
    # What has been imported lives for good, and need not be walked by every full collection.
    gc.freeze()
    gc.set_threshold(20_000, 10, 10)
    client.delivery.board_edits.per_second = _BOARD_EDITS
    _tidy_buckets_rarely(client)


def _tidy_buckets_rarely(client: Roundkeeper) -> None:
    """discord.py scans all its rate-limit buckets whenever it meets a new channel, and we have thousands."""
    tidy, last = getattr(client.http, "_try_clear_expired_ratelimits", None), time.monotonic()

    def now_and_then() -> None:
        nonlocal last
        if tidy and time.monotonic() - last > _TIDY_EVERY:
            last = time.monotonic()
            tidy()

    vars(client.http)["_try_clear_expired_ratelimits"] = now_and_then
