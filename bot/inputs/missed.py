"""Direct messages that were sent, edited or deleted while the bot was away."""

import asyncio
from contextlib import suppress
from datetime import UTC, datetime

import discord

from bot.faults import log, log_fault
from bot.inputs import letters as reading
from bot.keeper import Keeper
from bot.store import fights, letters

_MOST = 500  # messages to look back through
_RECENT = 30  # of those already read, for edits and deletions
_GRACE = 60  # seconds before a fight's last command, in which a first message may have gone unread
_PAUSE = 0.05  # between users, which leaves most of Discord's 50 requests a second to play


class Missed:
    """Each user's are fetched once after an outage: in turn, or sooner for a lock or a new message."""

    def __init__(self, client: discord.Client, keeper: Keeper) -> None:
        self._client, self._keeper = client, keeper
        self._current: set[int] = set()
        self._sweep: asyncio.Task[None] | None = None

    def after_outage(self) -> None:
        self.stop()
        self._current = set()
        self._sweep = asyncio.create_task(self._everyone())

    def stop(self) -> None:
        if self._sweep:
            self._sweep.cancel()

    async def _everyone(self) -> None:
        try:
            for number, user in enumerate(await asyncio.to_thread(fights.everyone, self._keeper.store)):
                await self.try_user(user)
                await asyncio.sleep(_PAUSE if number > _RECENT else 0)
        except Exception as error:
            log_fault("Catching up on direct messages failed", error)

    async def before_lock(self, fight: int) -> None:
        """If Discord cannot be asked, this fails, and so the orders stay open."""
        for user in fights.participants(self._keeper.store, fight):
            await self._catch_up(user)

    async def try_user(self, user: int) -> None:
        try:
            await self._catch_up(user)
        except (discord.HTTPException, OSError) as error:
            log.warning("Could not look for missed direct messages: %s", type(error).__name__)

    async def _catch_up(self, user: int) -> None:
        if user in self._current:
            return
        async with self._keeper.lock(-user):
            if user not in self._current:
                with suppress(discord.Forbidden, discord.NotFound):
                    await self._read(user)
                self._current.add(user)

    async def _read(self, user: int) -> None:
        keeper, store = self._keeper, self._keeper.store
        if letters.mailbox(store, user) is None:
            last = fights.last_active(store, user)
            if last is None:
                return
            opened = await self._client.create_dm(discord.Object(user))
            since = discord.utils.time_snowflake(datetime.fromtimestamp(last - _GRACE, UTC))
            await store.write(lambda db: letters.open_mailbox(db, user, opened.id, since))
        channel, read_to = letters.cursor(store, user)
        found: dict[int, discord.Message] = {}
        oldest = 0
        async for message in self._client.get_partial_messageable(channel).history(limit=_MOST):
            found[message.id] = message
            if len(found) == _MOST or (message.id <= read_to and len(found) >= _RECENT):
                oldest = message.id
                break
        for known in letters.since(store, user, oldest):
            if known not in found:
                await reading.deleted(keeper, known)
        for message in reversed(found.values()):
            if message.author.id == user:
                await (reading.received if message.id > read_to else reading.edited)(keeper, message)
