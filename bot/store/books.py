"""The cache of Open5e: each book's names, and the creatures that have been fetched."""

from sqlite_utils import Database

from bot.store.database import Store
from engine.core.names import fold


def listed_at(store: Store, book: str) -> float | None:
    rows = store.read("SELECT listed_at FROM books WHERE book = ?", book)
    return rows[0][0] if rows else None


def names_like(store: Store, book: str, typed: str) -> list[str]:
    sql = "SELECT name FROM monsters WHERE book = ?1 AND instr(key, ?2) ORDER BY instr(key, ?2), key LIMIT 25"
    return [row[0] for row in store.read(sql, book, fold(typed))]


def creature(store: Store, book: str, name: str) -> str | None:
    rows = store.read("SELECT reply FROM monsters WHERE book = ? AND key = ?", book, fold(name))
    return rows[0][0] if rows else None


def keep_names(db: Database, book: str, names: list[str], now: float) -> None:
    rows = [(book, fold(name), name) for name in names]
    db.conn.executemany("INSERT OR IGNORE INTO monsters (book, key, name) VALUES (?, ?, ?)", rows)
    db.conn.execute("INSERT OR REPLACE INTO books VALUES (?, ?)", (book, now))


def keep_creature(db: Database, book: str, name: str, reply: str) -> None:
    db.conn.execute("INSERT OR REPLACE INTO monsters VALUES (?, ?, ?, ?)", (book, fold(name), name, reply))
