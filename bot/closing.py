"""What a fight leaves behind: its log for everyone, and its record for the GM."""

import json

from bot.posts import Post, TextFile
from bot.store import fights
from bot.store.database import Store
from bot.table import AnyTable
from bot.wording.text import unmarked
from engine.record import Proof, Record, Recorded, make_record

_MOST_BYTES = 8_000_000  # of Discord's 10 MiB to a message


def log_posts(table: AnyTable, lines: list[str], content: str = "") -> list[Post]:
    """One file, unless the fight was so long that it takes more."""
    text = f"{table.fight.name}\n\n" + "\n".join(map(unmarked, lines)) + "\n"
    size = _MOST_BYTES // 4
    parts = [text[start : start + size] for start in range(0, len(text), size)]
    posts = [
        Post(files=[TextFile(name=f"fight-log{f'-{n}' if n > 1 else ''}.txt", text=part)])
        for n, part in enumerate(parts, 1)
    ]
    posts[-1].content = content
    return posts


def record_of(store: Store, table: AnyTable, last: tuple[str, str] | None = None) -> Record:
    """`last` is the command and proof that are about to be stored."""
    rows = [*fights.proofs(store, table.id), *filter(None, [last])]
    return make_record(
        table.fight.seed,
        [
            Recorded(command=json.loads(command), proof=Proof.model_validate_json(proof))
            for command, proof in rows
        ],
    )


def record_post(record: Record) -> Post:
    content = (
        "The whole fight, secrets included. Anyone you give it to can check it with `roundkeeper replay`."
    )
    return Post(content=content, files=[TextFile(name="fight.json", text=record.model_dump_json())])


def last_words(store: Store, table: AnyTable, log: list[str], record: Record) -> list[Post]:
    lines = [*(public for public, _ in fights.logs(store, table.id) if public), *log]
    return log_posts(table, lines, f"-# 🎲 Dice seed: {record.seed}\n-# Record seal: {record.checksum}")
