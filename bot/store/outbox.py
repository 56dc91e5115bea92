"""The messages owed. A row says what a message should be, so several changes to it cost one edit."""

import secrets
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from discord.utils import time_snowflake
from sqlite_utils import Database

from bot.posts import Post
from bot.store.database import Store

_SKEW = 60  # seconds by which our clock and Discord's may differ


@dataclass(slots=True)
class Owed:
    address: int
    post: Post | None  # none deletes the message in the slot
    direct: bool = False
    slot: str | None = None
    last: bool = False  # the slot's message will not change again
    again: bool = False  # post it anew at the foot of the channel


class Pending(NamedTuple):
    id: int
    fight: int | None
    slot: str | None
    address: int
    direct: bool
    payload: str | None
    version: int
    message: int | None
    shown: str
    nonce: str
    owed_at: float

    @property
    def edits_a_board(self) -> bool:
        return self.message is not None and (self.slot or "").startswith("board")


def first_id_since(at: float) -> int:
    """No message sent after this time has a lower id."""
    return time_snowflake(datetime.fromtimestamp(at - _SKEW, UTC))


def _nonce() -> str:
    return secrets.token_hex(10)


def owe(db: Database, fight: int | None, messages: list[Owed], now: float) -> None:
    run = db.conn.execute
    for owed in messages:
        key = (fight, owed.slot)
        if owed.post is None or owed.again:
            run(
                "UPDATE posts SET payload = NULL, slot = NULL, version = version + 1 "
                "WHERE fight = ? AND slot = ?",
                key,
            )
        if owed.post is None:
            continue
        run(
            "INSERT INTO posts (fight, slot, address, direct, payload, nonce, owed_at) "
            "VALUES (?, ?, ?, ?, ?, ?, ?) "
            "ON CONFLICT (fight, slot) DO UPDATE SET payload = excluded.payload, version = version + 1 "
            "WHERE payload != excluded.payload",
            (
                *key,
                owed.address,
                owed.direct,
                owed.post.model_dump_json(exclude_defaults=True),
                _nonce(),
                now,
            ),
        )
        if owed.last:
            run("DELETE FROM posts WHERE fight = ? AND slot = ? AND version = sent", key)
            run("UPDATE posts SET slot = NULL WHERE fight = ? AND slot = ?", key)


def next_for(store: Store, address: int) -> Pending | None:
    """In the order owed, except that an edit of the board waits for the log."""
    rows = store.read(
        f"SELECT {', '.join(Pending._fields)} FROM posts WHERE address = ? AND version > sent "
        "ORDER BY message IS NOT NULL AND ifnull(slot, '') LIKE 'board%', id LIMIT 1",
        address,
    )
    return Pending(*rows[0]) if rows else None


def addresses(store: Store) -> list[int]:
    return [row[0] for row in store.read("SELECT DISTINCT address FROM posts WHERE version > sent")]


def waiting(store: Store, address: int) -> list[tuple[int | None, Post]]:
    """All that is still to be shown there, each with its fight."""
    rows = store.read(
        "SELECT fight, payload FROM posts WHERE address = ? AND version > sent ORDER BY id", address
    )
    return [(fight, Post.model_validate_json(payload)) for fight, payload in rows if payload]


def holding(store: Store, message: int) -> tuple[int, int] | None:
    """The id and address of the post that this message shows."""
    rows = store.read("SELECT id, address FROM posts WHERE message = ? AND payload IS NOT NULL", message)
    return rows[0] if rows else None


def last_sent(store: Store, address: int) -> int:
    rows = store.read("SELECT message FROM last_sent WHERE address = ?", address)
    return rows[0][0] if rows else 0


def mark_sent(db: Database, pending: Pending, message: int | None, shown: str) -> None:
    sql = "UPDATE posts SET sent = ?, message = ?, shown = ? WHERE id = ?"
    db.conn.execute(sql, (pending.version, message, shown, pending.id))
    if message and message != pending.message:
        db.conn.execute("INSERT OR REPLACE INTO last_sent VALUES (?, ?)", (pending.address, message))
    db.conn.execute("DELETE FROM posts WHERE id = ? AND slot IS NULL AND version = sent", (pending.id,))


def mark_lost(db: Database, post: int, message: int | None, now: float) -> None:
    """Its message was deleted, so it is owed again.

    It gets a new row, to queue behind a send that is in doubt and to outlive an edit that is under way.
    """
    sql = "SELECT fight, slot, address, direct, payload FROM posts WHERE id = ? AND message = ?"
    if row := db.conn.execute(sql, (post, message)).fetchone():
        db.conn.execute("DELETE FROM posts WHERE id = ?", (post,))
        db.conn.execute(
            "INSERT INTO posts (fight, slot, address, direct, payload, nonce, owed_at) "
            "VALUES (?, ?, ?, ?, ?, ?, ?)",
            (*row, _nonce(), now),
        )


def drop(db: Database, address: int) -> None:
    db.conn.execute("DELETE FROM posts WHERE address = ? AND version > sent", (address,))
