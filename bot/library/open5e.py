"""Fetching creatures from the Open5e v2 API, through the cache."""

import asyncio
import json
from collections.abc import AsyncIterator
from typing import Any

import aiohttp
from yarl import URL

from bot.faults import log
from bot.keeper import now
from bot.store import books
from bot.store.database import Store
from engine import Entry, Refusal
from engine.core.names import MAX_NAME, fold
from engine.statblocks import read_open5e

TIMEOUT = 4.0  # seconds for a request
_FRESH_FOR = 30 * 86400
_RETRY_AFTER = 300
_MOST_PAGES = 100
_MOST_BYTES = 5_000_000


class Unreachable(Refusal):
    """Open5e gave no usable answer."""


class Open5e:
    def __init__(self, store: Store, url: str | None) -> None:
        self._store, self._base = store, URL(url.rstrip("/") + "/") if url else None
        self._listing: dict[str, asyncio.Task[None]] = {}
        self._tried: dict[str, float] = {}
        self.timeout = TIMEOUT

    def names_like(self, book: str, typed: str) -> list[str]:
        """From the cache alone. A list that is missing or old is fetched behind the scenes, for next time."""
        self.refresh(book)
        return books.names_like(self._store, book, typed)

    def refresh(self, book: str) -> None:
        fresh = now() - (books.listed_at(self._store, book) or 0) < _FRESH_FOR
        if (
            self._base
            and not fresh
            and now() - self._tried.get(book, 0) > _RETRY_AFTER
            and book not in self._listing
        ):
            self._tried[book] = now()
            self._listing[book] = asyncio.create_task(self._list(book))

    def close(self) -> None:
        for task in self._listing.values():
            task.cancel()

    async def _list(self, book: str) -> None:
        try:
            query = {"document__key__in": book, "fields": "key,name", "limit": "1000"}
            found = [result.get("name") async for result in self._results(query)]
            names = [name for name in found if isinstance(name, str) and 0 < len(name) <= MAX_NAME]
            await self._store.write(lambda db: books.keep_names(db, book, names, now()))
        except Refusal as refusal:
            log.warning("Could not list the creatures of %s. %s", book, refusal)
        finally:
            del self._listing[book]

    async def creature(self, book: str, name: str) -> Entry:
        if cached := books.creature(self._store, book, name):
            return read_open5e(json.loads(cached))
        results = [
            result async for result in self._results({"document__key__in": book, "name__iexact": name})
        ]
        result = next((result for result in results if fold(str(result.get("name"))) == fold(name)), None)
        if result is None:
            raise Unreachable(f'Open5e has no creature called "{name[:60]}" in {book}.')
        entry = read_open5e(result)
        await self._store.write(
            lambda db: books.keep_creature(db, book, str(result["name"]), json.dumps(result))
        )
        return entry

    async def _results(self, query: dict[str, str]) -> AsyncIterator[dict[str, Any]]:
        if self._base is None:
            raise Unreachable("Open5e is switched off on this bot.")
        url = (self._base / "creatures/").with_query(query)
        async with aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=self.timeout)) as session:
            for _ in range(_MOST_PAGES):
                page = await _fetch(session, url)
                for result in page["results"]:
                    yield result
                if not page.get("next"):
                    return
                url = self._onward(url, str(page["next"]))
        raise Unreachable("Open5e's answer goes on for too many pages.")

    def _onward(self, url: URL, link: str) -> URL:
        """Only on the configured host, and by its scheme: behind a proxy, `next` often says http."""
        try:
            following = url.join(URL(link))
            same = (following.host, following.explicit_port) == (url.host, url.explicit_port)
        except ValueError:
            same = False
        if not same:
            raise Unreachable("Open5e's next page is on another host, so I did not follow it.")
        return url.with_path(following.path).with_query(following.query)


async def _fetch(session: aiohttp.ClientSession, url: URL) -> dict[str, Any]:
    body = bytearray()
    try:
        async with session.get(url, allow_redirects=False, headers={"Accept": "application/json"}) as reply:
            if reply.status != 200:
                cause = {404: "has no such page (404)", 429: "is asking me to slow down (429)"}
                raise Unreachable(
                    f"Open5e {cause.get(reply.status, f'answered with an error ({reply.status})')}."
                )
            async for chunk in reply.content.iter_any():
                body += chunk
                if len(body) > _MOST_BYTES:
                    raise Unreachable("Open5e's answer is too large.")
        page = json.loads(body)
    except TimeoutError:
        raise Unreachable("Open5e did not answer in time.") from None
    except aiohttp.ClientError:
        raise Unreachable("Open5e cannot be reached.") from None
    except (ValueError, RecursionError):
        page = None
    if (
        not isinstance(page, dict)
        or not isinstance(page.get("results"), list)
        or not all(isinstance(r, dict) for r in page["results"])
    ):
        raise Unreachable("Open5e sent something that is not a list of creatures.")
    return page
