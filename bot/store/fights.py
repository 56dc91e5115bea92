"""Fights, with their commands, logs and earlier states."""

import zlib
from dataclasses import dataclass, field
from typing import NamedTuple

from sqlite_utils import Database

from bot.store import shelves
from bot.store.database import Store
from engine.core.limits import UNDO_DEPTH


class Record(NamedTuple):
    id: int
    guild: int | None
    channel: int
    commands: int
    desk: str
    state: str


@dataclass(slots=True)
class Step:
    """All that one command changes."""

    record: Record
    command: str
    log: str
    gm_log: str
    proof: str
    dice: str
    wake_at: float | None
    ended_at: float | None = None
    participants: list[int] | None = None  # none where they are unchanged
    snapshot: tuple[str, str, bytes] | None = None
    undone: list[int] = field(default_factory=list)
    carried: list[tuple[int, shelves.Item]] = field(default_factory=list)


def snapshot(label: str, turns: list[str], state: str) -> tuple[str, str, bytes]:
    return label, "\n".join(turns), zlib.compress(state.encode(), 1)


def by_id(store: Store, fight: int) -> Record | None:
    rows = store.read("SELECT id, guild, channel, commands, desk, state FROM fights WHERE id = ?", fight)
    return Record(*rows[0]) if rows else None


def in_channel(store: Store, channel: int) -> int | None:
    rows = store.read("SELECT id FROM fights WHERE channel = ? AND ended_at IS NULL", channel)
    return rows[0][0] if rows else None


def of_user(store: Store, user: int) -> list[int]:
    """The open fights in which the user takes part, newest first."""
    return [
        row[0] for row in store.read("SELECT fight FROM participants WHERE user = ? ORDER BY 1 DESC", user)
    ]


def last_in_channel(store: Store, channel: int) -> int | None:
    fight: int | None = store.read("SELECT max(id) FROM fights WHERE channel = ?", channel)[0][0]
    return fight


def in_guild(store: Store, guild: int) -> list[int]:
    return [row[0] for row in store.read("SELECT id FROM fights WHERE guild = ? AND ended_at IS NULL", guild)]


def participants(store: Store, fight: int) -> list[int]:
    return [row[0] for row in store.read("SELECT user FROM participants WHERE fight = ?", fight)]


def everyone(store: Store) -> list[int]:
    """All who are in an open fight, those with the soonest deadline first."""
    sql = (
        "SELECT user FROM participants JOIN fights ON fights.id = fight GROUP BY user "
        "ORDER BY min(wake_at) NULLS LAST"
    )
    return [row[0] for row in store.read(sql)]


def proofs(store: Store, fight: int) -> list[tuple[str, str]]:
    return store.read("SELECT command, proof FROM commands WHERE fight = ? ORDER BY number", fight)


def next_wake(store: Store, after: float) -> float | None:
    at: float | None = store.read("SELECT min(wake_at) FROM fights WHERE wake_at > ?", after)[0][0]
    return at


def due(store: Store, now: float) -> list[int]:
    return [row[0] for row in store.read("SELECT id FROM fights WHERE wake_at <= ? ORDER BY wake_at", now)]


def undo_labels(store: Store, fight: int, most: int) -> list[str]:
    sql = "SELECT label FROM snapshots WHERE fight = ? ORDER BY number DESC LIMIT ?"
    return [row[0] for row in store.read(sql, fight, most)]


def earlier_states(store: Store, fight: int, most: int) -> dict[int, tuple[str, str]]:
    """Each one's label and state by its number, newest first."""
    sql = "SELECT number, label, state FROM snapshots WHERE fight = ? ORDER BY number DESC LIMIT ?"
    return {n: (label, zlib.decompress(state).decode()) for n, label, state in store.read(sql, fight, most)}


def undo_turns(store: Store, fight: int) -> dict[str, tuple[int, int]]:
    """For each unit's latest turn: how many steps back it began, and the number of that step's command."""
    found: dict[str, tuple[int, int]] = {}
    sql = "SELECT number, turns FROM snapshots WHERE fight = ? ORDER BY number DESC"
    for back, (number, turns) in enumerate(store.read(sql, fight), 1):
        for name in reversed(turns.splitlines()):
            found.setdefault(name, (back, number))
    return found


def command(store: Store, fight: int, number: int) -> str:
    text: str = store.read("SELECT command FROM commands WHERE fight = ? AND number = ?", fight, number)[0][0]
    return text


def dice(store: Store, fight: int, first: int, last: int) -> list[str]:
    sql = "SELECT dice FROM commands WHERE fight = ? AND number BETWEEN ? AND ? ORDER BY number"
    return [line for row in store.read(sql, fight, first, last) for line in row[0].splitlines()]


def logs(store: Store, fight: int) -> list[tuple[str, str]]:
    """What everyone saw and what only the GMs saw, command by command."""
    return store.read("SELECT log, gm_log FROM commands WHERE fight = ? ORDER BY number", fight)


def last_gm_logs(store: Store, fight: int, commands: int) -> list[str]:
    sql = "SELECT gm_log FROM commands WHERE fight = ? ORDER BY number DESC LIMIT ?"
    return [row[0] for row in reversed(store.read(sql, fight, commands)) if row[0]]


def save(db: Database, step: Step) -> None:
    record, run = step.record, db.conn.execute
    if record.commands == 1:
        run(
            "INSERT INTO fights (id, guild, channel, commands, desk, state) VALUES (?, ?, ?, 0, '', '')",
            record[:3],
        )
    run(
        "UPDATE fights SET commands = ?, desk = ?, state = ?, wake_at = ?, ended_at = ? WHERE id = ?",
        (record.commands, record.desk, record.state, step.wake_at, step.ended_at, record.id),
    )
    key = (record.id, record.commands)
    run(
        "INSERT INTO commands VALUES (?, ?, ?, ?, ?, ?, ?)",
        (*key, step.command, step.log, step.gm_log, step.proof, step.dice),
    )
    if step.participants is not None:
        run("DELETE FROM participants WHERE fight = ?", (record.id,))
        db.conn.executemany(
            "INSERT INTO participants VALUES (?, ?)", [(u, record.id) for u in step.participants]
        )
    for user, item in step.carried:
        shelves.update(db, user, "character", item)
    if step.undone or step.ended_at:
        run("DELETE FROM snapshots WHERE fight = ? AND number >= ?", (record.id, min(step.undone, default=0)))
    if step.snapshot:
        run("INSERT INTO snapshots VALUES (?, ?, ?, ?, ?)", (*key, *step.snapshot))
        run(
            "DELETE FROM snapshots WHERE fight = ?1 AND number <= "
            "(SELECT number FROM snapshots WHERE fight = ?1 ORDER BY number DESC LIMIT 1 OFFSET ?2)",
            (record.id, UNDO_DEPTH),
        )
