"""What each user has saved, which nobody else can see."""

from typing import Literal, NamedTuple

from sqlite_utils import Database

from bot.store.database import Store
from engine.core.names import fold
from engine.core.refusals import Illegal

Kind = Literal["character", "creature", "encounter", "draft"]
MOST: dict[Kind, int] = {"character": 25, "creature": 500, "encounter": 50}
MOST_DRAFTS = 3
MOST_BYTES = 5_000_000  # for each user


class Item(NamedTuple):
    name: str
    payload: str


def names(store: Store, user: int, kind: Kind) -> list[str]:
    return [
        row[0]
        for row in store.read("SELECT name FROM saved WHERE user = ? AND kind = ? ORDER BY key", user, kind)
    ]


def items(store: Store, user: int, kind: Kind) -> list[Item]:
    sql = "SELECT name, payload FROM saved WHERE user = ? AND kind = ? ORDER BY key"
    return [Item(*row) for row in store.read(sql, user, kind)]


def get(store: Store, user: int, kind: Kind, name: str) -> str | None:
    rows = store.read(
        "SELECT payload FROM saved WHERE user = ? AND kind = ? AND key = ?", user, kind, fold(name)
    )
    return rows[0][0] if rows else None


def put(db: Database, user: int, kind: Kind, new: list[Item]) -> None:
    """In place of any of the same name. Past a limit, none of them is saved."""
    run = db.conn.execute
    for item in new:
        run("INSERT OR REPLACE INTO saved VALUES (?, ?, ?, ?, ?)", (user, kind, fold(item.name), *item))
    if kind == "draft":
        run(
            "DELETE FROM saved WHERE user = ?1 AND kind = 'draft' AND key NOT IN "
            "(SELECT key FROM saved WHERE user = ?1 AND kind = 'draft' ORDER BY rowid DESC LIMIT ?2)",
            (user, MOST_DRAFTS),
        )
        return
    count, size = run(
        "SELECT sum(kind = ?), sum(length(payload)) FROM saved WHERE user = ? AND kind != 'draft'",
        (kind, user),
    ).fetchone()
    if count > MOST[kind]:
        raise Illegal(f"You can keep {MOST[kind]} {kind}s. Delete some first; nothing was saved.")
    if size > MOST_BYTES:
        raise Illegal(
            f"You can keep {MOST_BYTES // 1_000_000} MB in all. Delete something first; nothing was saved."
        )


def update(db: Database, user: int, kind: Kind, item: Item) -> None:
    db.conn.execute(
        "UPDATE saved SET payload = ? WHERE user = ? AND kind = ? AND key = ?",
        (item.payload, user, kind, fold(item.name)),
    )


def remove(db: Database, user: int, kind: Kind, name: str) -> None:
    db.conn.execute("DELETE FROM saved WHERE user = ? AND kind = ? AND key = ?", (user, kind, fold(name)))
