"""Direct messages, remembered so that an edit or a deletion finds the order that it made."""

from typing import NamedTuple

from sqlite_utils import Database

from bot.store.database import Store


class Letter(NamedTuple):
    id: int  # for `/order`, which is no message, the interaction's id with a minus sign
    user: int
    fight: int | None  # none until its writer says which
    round: int | None
    text: str


def by_id(store: Store, message: int) -> Letter | None:
    rows = store.read("SELECT id, user, fight, round, text FROM letters WHERE id = ?", message)
    return Letter(*rows[0]) if rows else None


def keep(db: Database, letter: Letter) -> None:
    db.conn.execute("INSERT OR REPLACE INTO letters VALUES (?, ?, ?, ?, ?)", letter)
    mark_read(db, letter.user, letter.id)


def mark_read(db: Database, user: int, message: int) -> None:
    db.conn.execute("UPDATE mailboxes SET read_to = max(read_to, ?) WHERE user = ?", (message, user))


def mailbox(store: Store, user: int) -> int | None:
    """The channel of the user's direct messages, which would otherwise cost a request each time."""
    rows = store.read("SELECT channel FROM mailboxes WHERE user = ?", user)
    return rows[0][0] if rows else None


def cursor(store: Store, user: int) -> tuple[int, int]:
    found: tuple[int, int] = store.read("SELECT channel, read_to FROM mailboxes WHERE user = ?", user)[0]
    return found


def since(store: Store, user: int, message: int) -> list[int]:
    """The user's messages after this one that a fight has taken, and that are not known to be deleted."""
    sql = "SELECT id FROM letters WHERE user = ? AND id > ? AND fight IS NOT NULL AND text != ''"
    return [row[0] for row in store.read(sql, user, message)]


def open_mailbox(db: Database, user: int, channel: int, read_to: int) -> None:
    db.conn.execute("INSERT OR IGNORE INTO mailboxes VALUES (?, ?, ?)", (user, channel, read_to))
