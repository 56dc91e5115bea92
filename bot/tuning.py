"""Settings for a process that does nothing but run the bot."""

import gc
import sys
import time

import discord

_SWITCH = 0.0005
_TIDY_EVERY = 60


def tune(client: discord.Client) -> None:
    # While a thread resolves a large round, the event loop waits this long after each read or write.
    sys.setswitchinterval(_SWITCH)
    # What has been imported lives for good, and need not be walked by every full collection.
    gc.freeze()
    gc.set_threshold(20_000, 10, 10)
    _tidy_buckets_rarely(client)


def _tidy_buckets_rarely(client: discord.Client) -> None:
    """discord.py scans all its rate-limit buckets whenever it meets a new channel, and we have thousands."""
    tidy, last = getattr(client.http, "_try_clear_expired_ratelimits", None), time.monotonic()

    def now_and_then() -> None:
        nonlocal last
        if tidy and time.monotonic() - last > _TIDY_EVERY:
            last = time.monotonic()
            tidy()

    vars(client.http)["_try_clear_expired_ratelimits"] = now_and_then
