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


def owner(store: Store, channel: int) -> int | None:
    rows = store.read("SELECT user FROM mailboxes WHERE channel = ?", channel)
    return rows[0][0] if rows else None


def read_to(store: Store, user: int) -> int:
    message: int = store.read("SELECT read_to FROM mailboxes WHERE user = ?", user)[0][0]
    return message


def last_heard(store: Store, user: int, back_at: float) -> float:
    """When one of the user's fights last took a command, before an outage that ended then."""
    sql = (
        "SELECT max((SELECT json_extract(command, '$.now') AS at FROM commands c "
        "WHERE c.fight = p.fight AND at < ? ORDER BY number DESC LIMIT 1)) FROM participants p WHERE user = ?"
    )
    return store.read(sql, back_at, user)[0][0] or back_at


def ordered_since(store: Store, user: int, at: float) -> bool:
    """Whether the user has given an order since then other than by direct message."""
    sql = (
        "SELECT 1 FROM participants JOIN commands USING (fight) WHERE user = ?1 "
        "AND json_extract(command, '$.now') > ?2 AND json_extract(command, '$.by') = ?1 "
        "AND json_extract(command, '$.kind') = 'order' AND ifnull(json_extract(command, '$.source'), 0) <= 0"
    )
    return bool(store.read(f"{sql} LIMIT 1", user, at))


def since(store: Store, user: int, message: int) -> list[int]:
    """The user's messages after this one that a fight has taken, and that are not known to be deleted."""
    sql = "SELECT id FROM letters WHERE user = ? AND id > ? AND fight IS NOT NULL AND text != ''"
    return [row[0] for row in store.read(sql, user, message)]


def open_mailbox(db: Database, user: int, channel: int, read_to: int) -> None:
    db.conn.execute("INSERT OR IGNORE INTO mailboxes VALUES (?, ?, ?)", (user, channel, read_to))
