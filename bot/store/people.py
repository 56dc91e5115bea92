"""All that is stored about one user: reading it out, and erasing it."""

import json
import re
import secrets
from typing import Any

from sqlite_utils import Database

from bot.store.database import Store

FORGOTTEN = "someone"


def fights_with(store: Store, user: int) -> dict[int, bool]:
    """Each fight that mentions the user, and whether it has ended. This reads every fight."""
    sql = "SELECT id, ended_at IS NOT NULL FROM fights WHERE instr(desk, ?1) OR instr(state, ?1)"
    return {fight: bool(ended) for fight, ended in store.read(sql, str(user))}


def export(store: Store, user: int) -> dict[str, Any]:
    """Only their own commands, since a fight's state holds other people's secrets."""
    saved = store.read("SELECT kind, name, payload FROM saved WHERE user = ?", user)
    letters = store.read("SELECT id, fight, text FROM letters WHERE user = ?", user)
    owed = store.read("SELECT payload FROM posts WHERE address = ? AND payload IS NOT NULL", user)
    fights = []
    for fight in fights_with(store, user):
        ((channel, desk),) = store.read("SELECT channel, desk FROM fights WHERE id = ?", fight)
        sql = "SELECT command FROM commands WHERE fight = ? AND json_extract(command, '$.by') = ?"
        commands = [json.loads(row[0]) for row in store.read(sql, fight, user)]
        name = json.loads(desk).get("people", {}).get(str(user))
        # An undo to a turn repeats a command that may be someone else's order.
        fights.append(
            {
                "id": fight,
                "channel": channel,
                "your_name": name,
                "commands": [c | {"redo": None} if "redo" in c else c for c in commands],
            }
        )
    return {
        "user": user,
        "saved": [
            {"kind": kind, "name": name, "content": json.loads(payload)} for kind, name, payload in saved
        ],
        "direct_messages": [{"id": id, "fight": fight, "text": text} for id, fight, text in letters],
        "messages_owed": [json.loads(row[0]).get("content", "") for row in owed],
        "fights": fights,
    }


def erase(db: Database, user: int, ended: list[int]) -> None:
    for table, column in (
        ("saved", "user"),
        ("letters", "user"),
        ("mailboxes", "user"),
        ("posts", "address"),
        ("last_sent", "address"),
    ):
        db.conn.execute(f"DELETE FROM {table} WHERE {column} = ?", (user,))
    db.conn.executemany("DELETE FROM fights WHERE id = ?", [(fight,) for fight in ended])


def disown(db: Database, fight: int, user: int, shown_as: str | None) -> None:
    """Others still play this fight. One made-up number replaces the user, so that it still replays."""
    run, swap = db.conn.execute, (str(user), str(10**14 + secrets.randbelow(10**14)))
    (desk,) = map(json.loads, run("SELECT desk FROM fights WHERE id = ?", (fight,)).fetchone())
    desk.get("people", {}).pop(swap[0], None)
    run(
        "UPDATE fights SET state = replace(state, ?1, ?2), desk = replace(?3, ?1, ?2) WHERE id = ?4",
        (*swap, json.dumps(desk), fight),
    )
    run("UPDATE posts SET payload = replace(payload, ?, ?) WHERE fight = ?", (*swap, fight))
    run("DELETE FROM participants WHERE user = ? AND fight = ?", (user, fight))
    for column in ("command", "log", "gm_log"):
        run(f"UPDATE commands SET {column} = replace({column}, ?, ?) WHERE fight = ?", (*swap, fight))
    for number, log in (
        run("SELECT number, log FROM commands WHERE fight = ?", (fight,)).fetchall() if shown_as else []
    ):
        if (
            shown_as
            and (scrubbed := re.sub(rf"(?<![\w*]){re.escape(shown_as)}(?![\w*])", FORGOTTEN, log)) != log
        ):
            run("UPDATE commands SET log = ? WHERE fight = ? AND number = ?", (scrubbed, fight, number))
    run("DELETE FROM snapshots WHERE fight = ?", (fight,))
