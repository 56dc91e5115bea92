"""A simulated server with a sample fight set up in its one channel."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import discord
import simcord

from bot import create_bot
from data.samples import Sample
from engine.core.creature import PARTY

_PATIENCE = 10


class Stuck(Exception):
    """The bot does not offer what the sample needs next."""


def button_labels(message: discord.Message) -> list[str]:
    """Those that can be pressed."""
    rows = [row for row in message.components if isinstance(row, discord.ActionRow)]
    buttons = [child for row in rows for child in row.children if isinstance(child, discord.Button)]
    return [button.label for button in buttons if button.label and not button.disabled]


@dataclass
class Table:
    env: simcord.Env
    channel: simcord.ChannelHandle
    gm: simcord.MemberActor
    players: dict[str, simcord.MemberActor] = field(default_factory=dict)  # by their creature's name

    def commander(self, creature: str) -> simcord.MemberActor:
        return self.players.get(creature, self.gm)

    async def slash(self, who: simcord.MemberActor, command: str, /, **options: Any) -> None:
        result = await who.slash(self.channel, command, **options)
        if not result.acknowledged:
            raise Stuck(f"/{command} got no answer.")

    def offering(self, who: simcord.MemberActor, label: str) -> discord.Message | None:
        """The latest message on which this person can press that button."""
        messages = reversed(self.channel.history(viewer=who))
        return next((message for message in messages if label in button_labels(message)), None)

    async def press(self, who: simcord.MemberActor, label: str) -> None:
        message = self.offering(who, label)
        if message is None:
            raise Stuck(f"{who.name} has no {label} button.")
        await who.click(message, label=label)

    def dismiss_private_replies(self) -> None:
        """Clear away the GM's receipts, which would push the board off a small screen."""
        for message in self.channel.history(viewer=self.gm):
            if message.flags.ephemeral:
                self.env.backend.delete_message(self.channel.id, message.id)


@asynccontextmanager
async def open_table(sample: Sample) -> AsyncIterator[Table]:
    """Start the bot and the sample's fight, with a player for each of the party, and open round 1."""
    with TemporaryDirectory(prefix="roundkeeper-demo-") as folder:
        client = create_bot(database=Path(folder) / "demo.db")
        try:
            # A slow machine must not be mistaken for a hung bot.
            async with simcord.run(client, shard_count=1, settle_timeout=_PATIENCE) as env:
                yield await _set_up(env, sample)
        finally:
            # simcord does not close the client, and Windows cannot delete an open file.
            await client.store.close()


async def _set_up(env: simcord.Env, sample: Sample) -> Table:
    env.backend.bot_user.name = "Roundkeeper"
    guild = env.create_guild("Roundkeeper demo")
    table = Table(env, guild.create_text_channel("arena"), guild.add_member(env.create_user("GM")))
    await table.slash(table.gm, "fight start", encounter=(sample.filename, sample.content))
    for entry in sample.encounter.creature:
        if entry.side == PARTY:
            player = table.players[entry.name] = guild.add_member(env.create_user(f"{entry.name} player"))
            await table.slash(table.gm, "creature give", who=entry.name, player=player)
    await table.slash(table.gm, "fight board")
    await table.press(table.gm, "Begin")
    table.dismiss_private_replies()
    return table
