"""Sending what is owed: in order for each channel or user, and never held up by another."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import UTC, datetime

import aiohttp
import discord

from bot.faults import log, log_fault
from bot.keeper import now
from bot.posts import Post
from bot.store import letters, outbox
from bot.store.database import NotSaved, Store
from bot.store.outbox import Pending

UNKNOWN_MESSAGE = 10008
THREAD_ARCHIVED = 50083
_PINNED = "pinned"
_SKEW = 60  # seconds by which our clock and Discord's may differ
_LOOK = 300  # messages
_FIRST_RETRY, _LAST_RETRY = 6, 600


def _snowflake(at: float) -> int:
    return discord.utils.time_snowflake(datetime.fromtimestamp(at, UTC))


class Delivery:
    def __init__(
        self,
        client: discord.Client,
        store: Store,
        blocked: Callable[[Pending, discord.HTTPException], Awaitable[None]],
    ) -> None:
        self._client, self._store, self._blocked = client, store, blocked
        self._couriers: dict[int, asyncio.Task[None]] = {}
        self._waits: dict[int, int] = {}
        self._resting: set[int] = set()
        self._refused: set[int] = set()
        self._in_doubt: set[int] = set()  # where a send may have arrived without being marked
        self._on = True

    def doubt_all(self) -> None:
        """At the start: the last process may have died between any send and its mark."""
        self._in_doubt = set(outbox.addresses(self._store))

    def resume(self) -> None:
        for address in outbox.addresses(self._store):
            self.kick(address)

    def kick(self, address: int) -> None:
        if self._on and address not in self._couriers and address not in self._resting:
            self._couriers[address] = asyncio.create_task(self._drain(address))

    def _wake(self, address: int) -> None:
        self._resting.discard(address)
        self.kick(address)

    async def stop(self, patience: float) -> None:
        """Let the sends that are under way finish, so that none is in doubt at the next start."""
        self._on = False
        if self._couriers:
            _, late = await asyncio.wait(self._couriers.values(), timeout=patience)
            for courier in late:
                courier.cancel()

    async def message_deleted(self, message: int) -> None:
        if found := outbox.holding(self._store, message):
            await self._store.write(lambda db: outbox.mark_lost(db, found[0], message, now()))
            self.kick(found[1])

    async def _drain(self, address: int) -> None:
        try:
            while self._on and (pending := outbox.next_for(self._store, address)):
                if not await self._attempt(pending):
                    return
            self._waits.pop(address, None)
            self._refused.discard(address)
        except (discord.HTTPException, aiohttp.ClientError, OSError, NotSaved) as error:
            self._in_doubt.add(address)
            wait = self._waits[address] = min(_LAST_RETRY, self._waits.get(address, _FIRST_RETRY // 2) * 2)
            log.warning(
                "Delivery to %d failed with %s; trying again in %d s", address, type(error).__name__, wait
            )
            asyncio.get_running_loop().call_later(wait, self._wake, address)
            self._resting.add(address)
        except Exception as error:
            log_fault(f"Delivery to {address} stopped", error)
        finally:
            del self._couriers[address]

    async def _attempt(self, pending: Pending) -> bool:
        """Whether to go on to the next. A refusal is not retried until something new is owed."""
        try:
            await self._deliver(pending)
        except discord.HTTPException as error:
            if error.status >= 500 or error.status in (401, 429):
                raise
            if error.code == UNKNOWN_MESSAGE and pending.message:
                await self._store.write(lambda db: outbox.mark_lost(db, pending.id, pending.message, now()))
            elif pending.direct:
                # Closed DMs are a way to play: all that they would have said is under My view.
                await self._store.write(lambda db: outbox.drop(db, pending.address))
                await self._blocked(pending, error)
            elif error.status == 400 and error.code != THREAD_ARCHIVED:
                log.error("Discord refused post %d with error %d", pending.id, error.code)
                await self._store.write(
                    lambda db: outbox.mark_sent(db, pending, pending.message, pending.shown)
                )
            else:
                if pending.fight and pending.address not in self._refused:
                    self._refused.add(pending.address)
                    await self._blocked(pending, error)
                return False
        return True

    async def _channel(self, pending: Pending) -> discord.PartialMessageable:
        if not pending.direct:
            return self._client.get_partial_messageable(pending.address)
        channel = letters.mailbox(self._store, pending.address)
        if channel is None:
            opened = channel = (await self._client.create_dm(discord.Object(pending.address))).id
            since = _snowflake(pending.owed_at - _SKEW)
            await self._store.write(lambda db: letters.open_mailbox(db, pending.address, opened, since))
        return self._client.get_partial_messageable(channel)

    async def _deliver(self, pending: Pending) -> None:
        channel, message, shown = await self._channel(pending), pending.message, set(pending.shown.split())
        if pending.payload is None:
            if message:
                await channel.get_partial_message(message).delete()
        else:
            post = Post.model_validate_json(pending.payload)
            doubtful = message is None and pending.address in self._in_doubt
            message = await self._arrived(channel, pending) if doubtful else message
            if message is None:
                message = (await channel.send(**await post.arguments(), nonce=pending.nonce)).id
            # One that arrived before is as it was then, and may have grown since.
            if pending.message or (doubtful and pending.version > 1):
                await self._edit(channel.get_partial_message(message), post, post.picture in shown)
            shown = shown & {_PINNED} | {post.picture or ""}
            if post.pin != (_PINNED in shown):
                shown ^= {_PINNED}
                # Pinning is a courtesy: it needs a permission, and a channel's pins can be full.
                with suppress(discord.HTTPException):
                    sent = channel.get_partial_message(message)
                    await (sent.pin() if post.pin else sent.unpin())
        await self._store.write(lambda db: outbox.mark_sent(db, pending, message, " ".join(shown)))
        if pending.message is None:
            self._in_doubt.discard(pending.address)

    async def _arrived(self, channel: discord.PartialMessageable, pending: Pending) -> int | None:
        """Nonces lapse in minutes. Sends go one at a time, so any unmarked message of ours is this one."""
        after = max(outbox.last_sent(self._store, pending.address), _snowflake(pending.owed_at - _SKEW))
        with suppress(discord.Forbidden):
            async for message in channel.history(after=discord.Object(after), limit=_LOOK):
                ours = message.author == self._client.user and message.type is discord.MessageType.default
                if ours and not message.webhook_id and not message.interaction_metadata:
                    return message.id
        return None

    async def _edit(self, message: discord.PartialMessage, post: Post, has_picture: bool) -> None:
        async def edit() -> None:
            arguments = await post.arguments(has_picture=has_picture)
            arguments.setdefault("view", None)
            if not has_picture:
                arguments["attachments"] = arguments.pop("files", [])
            await message.edit(**arguments)

        try:
            await edit()
        except discord.HTTPException as error:
            if error.code != THREAD_ARCHIVED:
                raise
            await self._client.http.edit_channel(message.channel.id, archived=False)
            await edit()
