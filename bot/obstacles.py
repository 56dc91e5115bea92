"""When Discord will not let the bot into a fight's channel."""

from __future__ import annotations

from typing import TYPE_CHECKING

import discord

from bot.posts import said
from bot.store.outbox import Owed
from bot.wording.text import joined

if TYPE_CHECKING:
    from bot.client import Roundkeeper

PERMISSIONS = discord.Permissions(
    view_channel=True,
    send_messages=True,
    send_messages_in_threads=True,
    embed_links=True,
    attach_files=True,
    read_message_history=True,
    pin_messages=True,
)
_NEEDED = ("view_channel", "send_messages", "embed_links", "attach_files")


def lacking(granted: discord.Permissions, in_thread: bool) -> str:
    """The permissions without which a fight cannot be shown, as Discord's settings name them."""
    needed = [f"{name}_in_threads" if in_thread and name == "send_messages" else name for name in _NEEDED]
    missing = [name.replace("_", " ").title() for name in needed if not getattr(granted, name)]
    return joined(missing).replace(" In ", " in ")


async def channel_blocked(client: Roundkeeper, fight: int, error: discord.HTTPException) -> None:
    table = client.keeper.table(fight)
    channel = client.get_channel(table.channel)
    missing = ""
    if isinstance(channel, discord.abc.GuildChannel | discord.Thread) and channel.guild.me:
        missing = lacking(channel.permissions_for(channel.guild.me), isinstance(channel, discord.Thread))
    cause = f"I lack **{missing}** there" if missing else f"Discord refuses me there (error {error.code})"
    text = f"⚠️ I cannot post for {table.heading}: {cause}."
    text += " Nothing is lost. Once that is mended, use `/fight board`."
    await client.keeper.send(
        [Owed(gm, post, direct=True) for gm in table.fight.gms for post in said([text])], fight
    )
