"""The Discord client: it hands each event to whatever deals with it."""

import sys
from collections import OrderedDict
from os import PathLike
from typing import Any

import discord
from discord import app_commands

from bot.alarm import Alarm
from bot.delivery import Delivery
from bot.faults import apology, log_fault
from bot.inputs import letters
from bot.inputs.presses import pressed
from bot.inputs.request import Request
from bot.keeper import Keeper
from bot.obstacles import PERMISSIONS, channel_blocked
from bot.posts import said
from bot.slash import add_commands
from bot.store.database import Store
from engine.commands import Wake

__all__ = ["PERMISSIONS", "Roundkeeper"]

_REMEMBERED = 5000


class Tree(app_commands.CommandTree["Roundkeeper"]):
    async def interaction_check(self, interaction: discord.Interaction["Roundkeeper"], /) -> bool:
        return self.client.is_new(interaction)

    async def on_error(
        self, interaction: discord.Interaction[Any], error: app_commands.AppCommandError, /
    ) -> None:
        await Request(interaction).reply(said([apology(error)]))


class Roundkeeper(discord.AutoShardedClient):
    def __init__(self, database: str | PathLike[str]) -> None:
        super().__init__(
            # Guild messages come without their text; they are wanted only to notice a deleted board.
            intents=discord.Intents(guilds=True, guild_messages=True, dm_messages=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            shard_count=1,
            guild_ready_timeout=0.5,
        )
        self.store = Store(database)
        self.delivery = Delivery(self, self.store, lambda fight, error: channel_blocked(self, fight, error))
        self.alarm = Alarm(self.store, lambda fight: self.keeper.run(fight, Wake(by=0)))
        self.keeper: Keeper = Keeper(self.store, self.delivery.kick, self.alarm.set)
        self.tree = Tree(self)
        add_commands(self.tree)
        self._seen: OrderedDict[int, None] = OrderedDict()

    def shard_as_advised(self) -> None:
        """Before starting: use as many shards as Discord says, and not just one."""
        self.shard_count = None  # type: ignore[assignment]

    async def setup_hook(self) -> None:
        await self.tree.sync()

    async def on_ready(self) -> None:
        self.delivery.resume()
        self.alarm.start()

    async def close(self) -> None:
        if not self.is_closed():
            self.alarm.stop()
            await self.delivery.stop(patience=5)
            await super().close()
            await self.store.close()

    def is_new(self, interaction: discord.Interaction[Any]) -> bool:
        """The gateway may deliver an event twice."""
        if interaction.id in self._seen:
            return False
        self._seen[interaction.id] = None
        if len(self._seen) > _REMEMBERED:
            self._seen.popitem(last=False)
        return True

    async def on_interaction(self, interaction: discord.Interaction["Roundkeeper"]) -> None:
        kinds = (discord.InteractionType.component, discord.InteractionType.modal_submit)
        if interaction.type in kinds and self.is_new(interaction):
            await pressed(interaction)

    async def on_message(self, message: discord.Message) -> None:
        if message.guild is None and not message.author.bot:
            await letters.received(self.keeper, message)

    async def on_raw_message_edit(self, event: discord.RawMessageUpdateEvent) -> None:
        if event.guild_id is None and not event.message.author.bot:
            await letters.edited(self.keeper, event.message)

    async def on_raw_message_delete(self, event: discord.RawMessageDeleteEvent) -> None:
        if event.guild_id is None:
            await letters.deleted(self.keeper, event.message_id)
        else:
            await self.delivery.message_deleted(event.message_id)

    async def on_raw_bulk_message_delete(self, event: discord.RawBulkMessageDeleteEvent) -> None:
        for message in event.message_ids:
            await self.delivery.message_deleted(message)

    async def on_error(self, event_method: str, /, *args: Any, **kwargs: Any) -> None:
        if error := sys.exception():
            log_fault(f"{event_method} failed", error)
