"""Forgetting what is no longer needed."""

from datetime import datetime, timedelta

from discord.utils import time_snowflake
from sqlite_utils import Database

from bot.store.database import Store

_AT_ONCE = 20  # fights to a transaction, so that play is not held up


async def prune(store: Store, now: datetime, keep_days: int) -> None:
    ended_before, yesterday = (
        (now - timedelta(days=keep_days)).timestamp(),
        time_snowflake(now - timedelta(days=1)),
    )

    def scraps(db: Database) -> None:
        db.conn.execute("DELETE FROM saved WHERE kind = 'draft' AND CAST(key AS INTEGER) < ?", (yesterday,))
        db.conn.execute("DELETE FROM letters WHERE fight IS NULL AND abs(id) < ?", (yesterday,))

    await store.write(scraps)
    old = "SELECT id FROM fights WHERE ended_at < ? LIMIT ?"
    while store.read(old, ended_before, 1):
        await store.write(
            lambda db: db.conn.execute(f"DELETE FROM fights WHERE id IN ({old})", (ended_before, _AT_ONCE))
        )
