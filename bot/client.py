"""The Discord client: it hands each event to whatever deals with it."""

import asyncio
import sys
from collections import OrderedDict
from os import PathLike
from typing import Any

import discord
from discord import app_commands
from discord.ext import tasks

from bot import obstacles
from bot.alarm import Alarm
from bot.delivery import Delivery
from bot.faults import apology, log_fault
from bot.inputs.missed import Missed
from bot.inputs.presses import pressed
from bot.inputs.request import Request
from bot.keeper import Keeper
from bot.library.open5e import Open5e
from bot.obstacles import PERMISSIONS
from bot.pace import Pace
from bot.posts import said
from bot.slash import add_commands
from bot.store.database import NOT_SAVED, Store
from bot.store.outbox import Owed
from bot.store.pruning import prune
from engine.commands import Wake
from engine.core.limits import KEEP_DAYS

__all__ = ["PERMISSIONS", "Roundkeeper"]

_REMEMBERED = 5000
_PATIENCE = 4  # seconds for inputs and again for sends; a container is given ten to stop
_STOPPING = f"⚠️ {NOT_SAVED}: the bot is stopping. Try again in a minute."
_TOO_FAST = "⚠️ You are sending too fast, so I did nothing with that. Wait a few seconds, and send it again."


class Tree(app_commands.CommandTree["Roundkeeper"]):
    async def interaction_check(self, interaction: discord.Interaction["Roundkeeper"], /) -> bool:
        return await self.client.admits(interaction)

    async def on_error(
        self, interaction: discord.Interaction[Any], error: app_commands.AppCommandError, /
    ) -> None:
        await Request(interaction).reply(said([apology(error)]))


class Roundkeeper(discord.AutoShardedClient):
    def __init__(self, database: str | PathLike[str], open5e: str | None) -> None:
        super().__init__(
            # Guild messages come without their text; they are wanted only to notice a deleted board.
            intents=discord.Intents(guilds=True, guild_messages=True, dm_messages=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            shard_count=1,
            guild_ready_timeout=0.5,
        )
        self.store = Store(database)
        self.delivery = Delivery(
            self,
            self.store,
            lambda user: self.missed.mailbox(user),
            lambda post, error: obstacles.refused(self, post, error),
        )
        self.alarm = Alarm(self.store, lambda fight: self.keeper.run(fight, Wake(by=0)))
        self.keeper: Keeper = Keeper(self.store, self.delivery.kick, self.alarm.moved)
        self.missed: Missed = Missed(self, self.keeper)
        self.keeper.before_lock = self.missed.before_lock
        self.keep_days = KEEP_DAYS
        self.open5e, self.pace = Open5e(self.store, open5e), Pace()
        self.tree = Tree(self)
        add_commands(self.tree)
        self._seen: OrderedDict[int, None] = OrderedDict()
        self._inputs: set[asyncio.Task[Any]] = set()
        self._stopping = False

    def shard_as_advised(self) -> None:
        """Before starting: use as many shards as Discord says, and not just one."""
        self.shard_count = None  # type: ignore[assignment]

    async def setup_hook(self) -> None:
        await self.tree.sync()

    async def on_ready(self) -> None:
        self.delivery.resume()
        self.alarm.start()
        if not self._prune.is_running():
            self._prune.start()

    async def on_shard_connect(self, shard: int) -> None:
        """A new session has none of the events since the last. Direct messages come by shard 0."""
        if shard == 0:
            self.missed.after_outage()

    async def on_shard_disconnect(self, shard: int) -> None:
        if shard == 0:
            self.missed.listening = False

    async def on_shard_resumed(self, shard: int) -> None:
        if shard == 0:
            self.missed.listening = True

    @tasks.loop(hours=24)
    async def _prune(self) -> None:
        try:
            await prune(self.store, discord.utils.utcnow(), self.keep_days)
        except Exception as error:
            log_fault("Pruning failed", error)

    async def close(self) -> None:
        if not self.is_closed():
            self._stopping = True
            self.alarm.stop()
            self.missed.stop()
            self._prune.cancel()
            if self._inputs:
                await asyncio.wait(self._inputs, timeout=_PATIENCE)
            self.open5e.close()
            await self.delivery.stop(_PATIENCE)
            await super().close()
            await self.store.close()

    def _finish_before_stopping(self) -> None:
        if task := asyncio.current_task():
            self._inputs.add(task)
            task.add_done_callback(self._inputs.discard)

    async def admits(self, interaction: discord.Interaction[Any]) -> bool:
        """Not if the gateway has delivered it before, nor if its sender is going too fast."""
        if interaction.id in self._seen:
            return False
        self._seen[interaction.id] = None
        if len(self._seen) > _REMEMBERED:
            self._seen.popitem(last=False)
        if interaction.type is discord.InteractionType.autocomplete:
            return True
        self._finish_before_stopping()
        if not self._stopping and self.pace.allows(interaction.user.id):
            return True
        await Request(interaction).say(_STOPPING if self._stopping else _TOO_FAST)
        return False

    async def _admits_letter(self, message: discord.Message) -> bool:
        user = message.author.id
        # One that comes during a stop is picked up at the next start.
        if message.guild is not None or message.author.bot or self._stopping:
            return False
        if self.pace.allows(user):
            self._finish_before_stopping()
            return True
        if self.pace.should_warn(user):
            await self.keeper.send([Owed(user, post, direct=True) for post in said([_TOO_FAST])])
        return False

    async def on_interaction(self, interaction: discord.Interaction["Roundkeeper"]) -> None:
        kinds = (discord.InteractionType.component, discord.InteractionType.modal_submit)
        if interaction.type in kinds and await self.admits(interaction):
            await pressed(interaction)

    async def on_message(self, message: discord.Message) -> None:
        if await self._admits_letter(message):
            await self.missed.written(message)

    async def on_raw_message_edit(self, event: discord.RawMessageUpdateEvent) -> None:
        if event.guild_id is None and await self._admits_letter(event.message):
            await self.missed.written(event.message, edited=True)

    async def on_raw_message_delete(self, event: discord.RawMessageDeleteEvent) -> None:
        if event.guild_id is None:
            await self.missed.deleted(event.channel_id, event.message_id)
        else:
            await self.delivery.message_deleted(event.message_id)

    async def on_raw_bulk_message_delete(self, event: discord.RawBulkMessageDeleteEvent) -> None:
        for message in event.message_ids:
            await self.delivery.message_deleted(message)

    async def on_guild_channel_delete(self, channel: discord.abc.GuildChannel) -> None:
        await obstacles.channel_gone(self, channel.id)

    async def on_raw_thread_delete(self, event: discord.RawThreadDeleteEvent) -> None:
        await obstacles.channel_gone(self, event.thread_id)

    async def on_guild_remove(self, guild: discord.Guild) -> None:
        await obstacles.guild_gone(self, guild.id)

    async def on_guild_join(self, guild: discord.Guild) -> None:
        self.delivery.retry_refused(guild)

    async def on_guild_channel_update(self, _: object, channel: discord.abc.GuildChannel) -> None:
        self.delivery.retry_refused(channel.guild)

    async def on_guild_role_update(self, _: object, role: discord.Role) -> None:
        self.delivery.retry_refused(role.guild)

    async def on_thread_join(self, thread: discord.Thread) -> None:
        """Which is also how discord.py reports that an archived thread has been reopened."""
        self.delivery.retry_refused(thread.guild)

    async def on_error(self, event_method: str, /, *args: Any, **kwargs: Any) -> None:
        if error := sys.exception():
            log_fault(f"{event_method} failed", error)
