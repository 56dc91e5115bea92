"""Taking each user's direct messages in order, beginning with those from while the bot was away."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import discord

from bot.faults import log, log_fault
from bot.inputs import letters as reading
from bot.keeper import Keeper, now
from bot.obstacles import FAILURES, may_pass
from bot.store import fights, letters
from bot.store.database import NotSaved
from bot.store.outbox import first_id_since
from engine import Refusal

_MOST = 500  # messages to look back through
_RECENT = 30  # of those already read, for edits and deletions
_PAUSE = 0.05  # between users, which leaves most of Discord's 50 requests a second to play
_FIRST_RETRY, _LAST_RETRY = 6, 600


class Behind(Refusal):
    """There may be direct messages that cannot be fetched yet."""


class Missed:
    """Each user's are fetched once after an outage: in turn, or sooner for a lock or a new message."""

    def __init__(self, client: discord.Client, keeper: Keeper) -> None:
        self._client, self._keeper = client, keeper
        self.listening = True  # while the gateway is down, nobody counts as up to date
        self._back_at = now()
        self._current: set[int] = set()
        self._in_hand: dict[int, int] = {}  # the writer of each message that is not stored yet
        self._sweep: asyncio.Task[None] | None = None
        self._retries: dict[int, asyncio.Task[None]] = {}

    def after_outage(self) -> None:
        if self._sweep:
            self._sweep.cancel()
        self.listening, self._back_at, self._current = True, now(), set()
        self._sweep = asyncio.create_task(self._everyone())

    def stop(self) -> None:
        for task in filter(None, [self._sweep, *self._retries.values()]):
            task.cancel()

    async def _everyone(self) -> None:
        for number, user in enumerate(await asyncio.to_thread(fights.everyone, self._keeper.store)):
            try:
                # Shielded, so that a new sweep does not cut a command off between its save and its news.
                with suppress(Behind, NotSaved):
                    await asyncio.shield(self._catch_up(user))
            except Exception as error:
                log_fault("Catching up on direct messages failed", error)
            await asyncio.sleep(_PAUSE if number > _RECENT else 0)

    async def before_lock(self, fight: int) -> None:
        """If Discord cannot be asked, this fails, and so the orders stay open."""
        for user in fights.participants(self._keeper.store, fight):
            await self._catch_up(user)

    async def _catch_up(self, user: int) -> None:
        async with self._turn(user):
            pass

    @asynccontextmanager
    async def _turn(self, user: int) -> AsyncIterator[None]:
        """Nothing new is read before what was missed: an old order would replace it, or be skipped."""
        async with self._keeper.lock(-user):
            current = self._current if self.listening else set()
            if user not in current:
                try:
                    await self._read(user)
                except NotSaved:
                    self._retry(user)
                    raise
                except FAILURES as error:
                    if may_pass(error):
                        log.warning("Could not look for missed direct messages: %s", type(error).__name__)
                        self._retry(user)
                        raise Behind(
                            "Discord is not showing me the direct messages, so the orders stay open. "
                            "Try again in a minute."
                        ) from None
                current.add(user)
            yield

    def _retry(self, user: int) -> None:
        async def keep_trying() -> None:
            wait = _FIRST_RETRY
            while True:
                await asyncio.sleep(wait)
                with suppress(Behind, NotSaved):
                    return await self._catch_up(user)
                wait = min(_LAST_RETRY, wait * 2)

        if user not in self._retries:
            self._retries[user] = asyncio.create_task(keep_trying())
            self._retries[user].add_done_callback(lambda _: self._retries.pop(user))

    @asynccontextmanager
    async def _live(self, user: int, channel: int, message: int) -> AsyncIterator[None]:
        """As `_turn`, for a message whose writer is waiting."""
        try:
            async with self._turn(user):
                yield
        except NotSaved as error:
            await reading.tell_unsaved(self._client.get_partial_messageable(channel), message, error)

    async def written(self, message: discord.Message, *, edited: bool = False) -> None:
        self._in_hand[message.id] = message.author.id
        try:
            # If it must wait, the retry finds it in the history.
            with suppress(Behind):
                async with self._live(message.author.id, message.channel.id, message.id):
                    await (reading.edited if edited else reading.received)(self._keeper, message)
        finally:
            self._in_hand.pop(message.id, None)

    async def deleted(self, channel: int, message: int) -> None:
        if user := self._in_hand.get(message) or letters.owner(self._keeper.store, channel):
            with suppress(Behind):
                async with self._live(user, channel, message):
                    await reading.deleted(self._keeper, message)

    async def mailbox(self, user: int) -> int:
        """The channel of the user's direct messages. A first one may have come during the outage."""
        store = self._keeper.store
        if channel := letters.mailbox(store, user):
            return channel
        heard = now() if user in self._current else letters.last_heard(store, user, self._back_at)
        opened = (await self._client.create_dm(discord.Object(user))).id
        await store.write(lambda db: letters.open_mailbox(db, user, opened, first_id_since(heard)))
        return opened

    async def _read(self, user: int) -> None:
        keeper, store = self._keeper, self._keeper.store
        if letters.mailbox(store, user) is None and not fights.of_user(store, user):
            return
        channel = self._client.get_partial_messageable(await self.mailbox(user))
        read_to, oldest = letters.read_to(store, user), 0
        found: dict[int, discord.Message] = {}
        async for message in channel.history(limit=_MOST):
            found[message.id] = message
            if len(found) == _MOST or (message.id <= read_to and len(found) >= _RECENT):
                oldest = message.id
                break
        for known in letters.since(store, user, oldest):
            if known not in found:
                await reading.deleted(keeper, known)
        # Their writer was told that these came to nothing, when no note of that could be saved.
        unsaved = {m.reference.message_id for m in found.values() if m.reference and reading.says_unsaved(m)}
        for message in reversed(found.values()):
            if message.author.id != user or message.id in unsaved:
                continue
            if message.id <= read_to:
                await reading.edited(keeper, message)
            elif message.id in self._in_hand:
                await reading.received(keeper, message)
            else:
                await reading.found_late(keeper, message, self._back_at)
