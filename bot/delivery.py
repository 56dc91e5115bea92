"""Sending what is owed: in order for each channel or user, and never held up by another."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

import discord

from bot.board_edits import BoardEdits
from bot.faults import log, log_fault
from bot.inputs.letters import says_unsaved
from bot.keeper import now
from bot.obstacles import FAILURES, THREAD_ARCHIVED, UNKNOWN_CHANNEL, UNKNOWN_MESSAGE, may_pass
from bot.posts import Post
from bot.store import outbox
from bot.store.database import NotSaved, Store
from bot.store.outbox import Pending

_PINNED = "pinned"
_LOOK = 1000  # messages
_FIRST_RETRY, _LAST_RETRY = 6, 600


class Delivery:
    def __init__(
        self,
        client: discord.Client,
        store: Store,
        mailbox: Callable[[int], Awaitable[int]],
        blocked: Callable[[Pending, discord.HTTPException], Awaitable[None]],
    ) -> None:
        self._client, self._store, self._mailbox, self._blocked = client, store, mailbox, blocked
        self._couriers: dict[int, asyncio.Task[None]] = {}
        self._waits: dict[int, float] = {}
        self._resting: set[int] = set()
        self._refused: set[int] = set()
        self._kicked: set[int] = set()  # since the last attempt began
        # Where a send may have arrived unmarked. The last process may have died between any two.
        self._in_doubt = set(outbox.addresses(store))
        self._on = True
        self.board_edits = BoardEdits(self.kick)

    def resume(self) -> None:
        for address in outbox.addresses(self._store):
            self.kick(address)

    def retry_refused(self, guild: discord.Guild) -> None:
        """Something has changed in this server that may have cleared the way."""
        for address in self._refused:
            if guild.get_channel_or_thread(address):
                self.kick(address)

    def kick(self, address: int) -> None:
        self._kicked.add(address)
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
                self._kicked.discard(address)
                if pending.edits_a_board and not self.board_edits.admits(address):
                    return
                if not await self._attempt(pending) and address not in self._kicked:
                    return
            self._waits.pop(address, None)
            self._refused.discard(address)
        except Exception as error:
            self._in_doubt.add(address)
            wait = self._waits[address] = min(_LAST_RETRY, self._waits.get(address, _FIRST_RETRY / 2) * 2)
            if isinstance(error, (*FAILURES, NotSaved)):
                log.warning(
                    "Delivery to %d failed with %s; next try in %d s", address, type(error).__name__, wait
                )
            else:
                log_fault(f"Delivery to {address} failed", error)
            asyncio.get_running_loop().call_later(wait, self._wake, address)
            self._resting.add(address)
        finally:
            self._kicked.discard(address)
            del self._couriers[address]

    async def _attempt(self, pending: Pending) -> bool:
        """Whether to go on to the next. A refusal is not retried until something has changed."""
        try:
            await self._deliver(pending)
        except discord.HTTPException as error:
            if may_pass(error):
                raise
            if error.code == UNKNOWN_MESSAGE and pending.message:
                await self._store.write(lambda db: outbox.mark_lost(db, pending.id, pending.message, now()))
            elif error.status in (400, 413) and error.code != THREAD_ARCHIVED:
                log.error("Discord refused post %d with error %d", pending.id, error.code)
                await self._skip(pending)
            elif pending.direct:
                # Closed DMs are a way to play: all that they would have said is under My view.
                await self._store.write(lambda db: outbox.drop(db, pending.address))
                await self._blocked(pending, error)
            else:
                if error.code == UNKNOWN_CHANNEL or pending.address not in self._refused:
                    await self._blocked(pending, error)
                    self._refused.add(pending.address)
                return False
        except (ValueError, TypeError, LookupError, ArithmeticError) as error:
            if isinstance(error, FAILURES):
                raise
            log_fault(f"Post {pending.id} could not be made", error)
            await self._skip(pending)
        return True

    async def _skip(self, pending: Pending) -> None:
        """A post that can never be sent must not hold up all that follow it."""
        await self._store.write(lambda db: outbox.mark_sent(db, pending, pending.message, pending.shown))

    async def _deliver(self, pending: Pending) -> None:
        where = await self._mailbox(pending.address) if pending.direct else pending.address
        channel = self._client.get_partial_messageable(where)
        try:
            await self._show(channel, pending)
        except discord.HTTPException as error:
            if error.code != THREAD_ARCHIVED:
                raise
            try:
                await self._client.http.edit_channel(where, archived=False)
            except discord.Forbidden:
                raise error from None
            await self._show(channel, pending)

    async def _show(self, channel: discord.PartialMessageable, pending: Pending) -> None:
        message, shown = pending.message, set(pending.shown.split())
        doubtful = message is None and pending.address in self._in_doubt
        message = await self._arrived(channel, pending) if doubtful else message
        if pending.payload is None:
            if message:
                await channel.get_partial_message(message).delete()
        else:
            post = Post.model_validate_json(pending.payload)
            if message is None:
                message = (await channel.send(**await post.arguments(), nonce=pending.nonce)).id
            sent = channel.get_partial_message(message)
            # One that arrived before is as it was then, and may have grown since.
            if pending.message or (doubtful and pending.version > 1):
                await _edit(sent, post, post.picture in shown)
            shown = shown & {_PINNED} | {post.picture or ""}
            if post.pin != (_PINNED in shown):
                shown ^= {_PINNED}
                # Pinning is a courtesy: it needs a permission, and a channel's pins can be full.
                with suppress(discord.HTTPException):
                    await (sent.pin() if post.pin else sent.unpin())
        await self._store.write(lambda db: outbox.mark_sent(db, pending, message, " ".join(shown)))
        if pending.message is None:
            self._in_doubt.discard(pending.address)

    async def _arrived(self, channel: discord.PartialMessageable, pending: Pending) -> int | None:
        """Nonces lapse in minutes. Sends go one at a time, so any unmarked message of ours is this one."""
        after = max(outbox.last_sent(self._store, pending.address), outbox.first_id_since(pending.owed_at))
        # Without leave to read the history, the nonce is all that there is.
        with suppress(discord.Forbidden):
            async for message in channel.history(after=discord.Object(after), limit=_LOOK):
                ours = message.author == self._client.user and message.type is discord.MessageType.default
                if ours and not (message.webhook_id or message.interaction_metadata or says_unsaved(message)):
                    return message.id
        return None


async def _edit(message: discord.PartialMessage, post: Post, has_picture: bool) -> None:
    arguments = await post.arguments(has_picture=has_picture)
    arguments.setdefault("view", None)
    if not has_picture:
        arguments["attachments"] = arguments.pop("files", [])
    await message.edit(**arguments)
