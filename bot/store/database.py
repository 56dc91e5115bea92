"""One writer off the event loop, and readers that never wait for it."""

import asyncio
import sqlite3
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import Any

from sqlite_utils import Database

from bot.store.claim import claim
from bot.store.schema import VERSION, migrations
from engine import Refusal

Job = Callable[[Database], object]
NOT_SAVED = "Nothing was saved"
_PATIENCE = 1.0  # seconds to wait for another program's lock, well inside Discord's three


class Unusable(Exception):
    """A database file that must be left as it is."""


class NotSaved(Refusal):
    """The write failed, and was rolled back."""


class Store:
    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        self._readers = threading.local()
        # Each with a lock, since closing one while another thread reads from it crashes the process.
        self._connections: list[tuple[sqlite3.Connection, threading.Lock]] = []
        self._queue: list[tuple[Job, asyncio.Future[None]]] = []
        self._writing: asyncio.Task[None] | None = None
        self._closed = False
        self._thread = ThreadPoolExecutor(1, "roundkeeper-writer")
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # It holds sealed orders and seeds, so only its owner may read it.
            if not self.path.exists():
                self.path.touch(mode=0o600)
            self._writer = self._open()
        except (sqlite3.Error, OSError) as error:
            raise Unusable(f"Cannot open the database {self.path}: {error}.") from error

    def _connect(self) -> tuple[sqlite3.Connection, threading.Lock]:
        opened = sqlite3.connect(self.path, timeout=_PATIENCE, check_same_thread=False), threading.Lock()
        self._connections.append(opened)
        return opened

    def _open(self) -> Database:
        # Read-only, since closing any other connection would fold a leftover journal into the file.
        with closing(sqlite3.connect(f"{self.path.resolve().as_uri()}?mode=ro", uri=True)) as look:
            if look.execute("PRAGMA user_version").fetchone()[0] > VERSION:
                raise Unusable(f"{self.path} was written by a newer Roundkeeper. Upgrade to open it.")
        if (descriptor := claim(self.path)) is None:
            raise Unusable(f"Another Roundkeeper is using {self.path}. Stop that one first.")
        self._claim = open(descriptor, "rb")  # noqa: SIM115  (held until `close`)
        db = Database(self._connect()[0], execute_plugins=False)
        for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=FAST"):
            db.execute(f"PRAGMA {pragma}")
        migrations.apply(db)
        return db

    def read(self, sql: str, *parameters: object) -> list[Any]:
        if not hasattr(self._readers, "opened"):
            self._readers.opened = self._connect()
        connection, in_use = self._readers.opened
        with in_use:
            rows: list[Any] = connection.execute(sql, parameters).fetchall()
        return rows

    async def write(self, job: Job) -> None:
        """Do all of the job durably, or none of it. Jobs that arrive together share one flush to disk."""
        if self._closed:
            raise NotSaved(f"{NOT_SAVED}: the bot is stopping. Try again in a minute.")
        done: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._queue.append((job, done))
        if self._writing is None or self._writing.done():
            self._writing = asyncio.create_task(self._drain())
        await done

    async def _drain(self) -> None:
        while self._queue:
            batch, self._queue = self._queue, []
            jobs = [job for job, _ in batch]
            faults = await asyncio.get_running_loop().run_in_executor(self._thread, self._commit, jobs)
            for (_, done), fault in zip(batch, faults, strict=True):
                if done.cancelled():
                    continue
                if fault:
                    done.set_exception(fault)
                else:
                    done.set_result(None)

    def _commit(self, jobs: list[Job]) -> list[Exception | None]:
        try:
            with self._writer.atomic():
                for job in jobs:
                    job(self._writer)
        except sqlite3.OperationalError as error:
            return [NotSaved(f"{NOT_SAVED}: {error}. Try again, or tell the bot's host.") for _ in jobs]
        except Exception as error:
            # One bad job must not fail its neighbours.
            return [error] if len(jobs) == 1 else [self._commit([job])[0] for job in jobs]
        return [None] * len(jobs)

    async def close(self) -> None:
        self._closed = True
        if self._writing:
            await asyncio.wait([self._writing])
        self._thread.shutdown()
        for connection, in_use in self._connections:
            with in_use:
                connection.close()
        self._claim.close()
