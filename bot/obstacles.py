"""When Discord will not let the bot reach a fight's channel, its server or a player."""

from __future__ import annotations

from typing import TYPE_CHECKING

import aiohttp
import discord

from bot.posts import Post, said
from bot.store import fights, outbox
from bot.store.outbox import Owed, Pending
from bot.table import AnyTable
from bot.wording.text import bold, joined
from engine.commands import Depart, End, Pause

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
FAILURES = (discord.HTTPException, aiohttp.ClientError, OSError)
UNKNOWN_CHANNEL, UNKNOWN_MEMBER, UNKNOWN_MESSAGE = 10003, 10007, 10008
THREAD_ARCHIVED, NO_SHARED_SERVER = 50083, 50278
_CAUSES = {
    50001: "I lack **View Channel** there",
    50013: "I lack one of **Send Messages** (in Threads, for a thread), **Embed Links** and **Attach Files**",
    THREAD_ARCHIVED: "the thread is archived and locked",
    160005: "the thread is locked",
}
_NEEDED = ("view_channel", "send_messages", "embed_links", "attach_files")


def may_pass(error: Exception) -> bool:
    """Whether the same request could succeed later with nothing changed."""
    return not isinstance(error, discord.HTTPException) or error.status >= 500 or error.status in (401, 429)


def lacking(granted: discord.Permissions, in_thread: bool) -> str:
    """The permissions without which a fight cannot be shown, as Discord's settings name them."""
    needed = [f"{name}_in_threads" if in_thread and name == "send_messages" else name for name in _NEEDED]
    missing = [name.replace("_", " ").title() for name in needed if not getattr(granted, name)]
    return joined(missing).replace(" In ", " in ")


async def _tell_gms(client: Roundkeeper, table: AnyTable, text: str, *more: Post) -> None:
    posts = [*said([text]), *more]
    await client.keeper.send(
        [Owed(gm, post, direct=True) for gm in table.fight.gms for post in posts], table.id
    )


async def refused(client: Roundkeeper, pending: Pending, error: discord.HTTPException) -> None:
    """Discord would not take a message."""
    if pending.direct:
        if error.code == NO_SHARED_SERVER:
            await _user_gone(client, pending.address)
    elif error.code == UNKNOWN_CHANNEL:
        await channel_gone(client, pending.address)
    elif pending.fight:
        await _blocked(client, pending.fight, error)


def _cause(client: Roundkeeper, table: AnyTable, error: discord.HTTPException) -> str:
    channel = client.get_channel(table.channel)
    if isinstance(channel, discord.abc.GuildChannel | discord.Thread) and channel.guild.me:
        in_thread = isinstance(channel, discord.Thread)
        granted = channel.permissions_for(channel.guild.me)
        # Losing either of the first two takes the rest with it, though the settings still show them.
        if not granted.view_channel:
            granted = PERMISSIONS & ~discord.Permissions(view_channel=True)
        elif not (granted.send_messages_in_threads if in_thread else granted.send_messages):
            granted.update(embed_links=True, attach_files=True)
        if missing := lacking(granted, in_thread):
            return f"I lack **{missing}** there"
    return _CAUSES.get(error.code, f"Discord refuses me there (error {error.code})")


async def _blocked(client: Roundkeeper, fight: int, error: discord.HTTPException) -> None:
    await client.wait_until_ready()  # only then are its servers and permissions known
    if (record := fights.by_id(client.store, fight)) is None:
        return
    if record.guild and client.get_guild(record.guild) is None:
        await _removed(client, fight)
        return
    table = client.keeper.table(fight)
    mend = "Nothing is lost. I carry on once that is mended; if I do not, use `/fight board`."
    await _tell_gms(
        client, table, f"⚠️ I cannot post for {table.heading}: {_cause(client, table, error)}. {mend}"
    )


async def channel_gone(client: Roundkeeper, channel: int) -> None:
    """Nobody can reach its fight again, so it is ended and the GMs get the log."""
    keeper = client.keeper
    async with keeper.lock(channel):
        if fight := fights.in_channel(keeper.store, channel):
            await keeper.run(fight, End(by=keeper.table(fight).fight.gms[0]))
        # The log is taken from the outbox, where a crash at this point would leave it.
        waiting = outbox.waiting(keeper.store, channel)
        if logs := [(fight, post) for fight, post in waiting if fight and post.files]:
            table = keeper.table(logs[-1][0])
            text = f"⚠️ The channel of {bold(table.fight.name)} was deleted, so the fight is over."
            await _tell_gms(client, table, text, *(post for fight, post in logs if fight == table.id))
        if outbox.next_for(keeper.store, channel):
            await keeper.store.write(lambda db: outbox.drop(db, channel))


async def guild_gone(client: Roundkeeper, guild: int) -> None:
    for fight in fights.in_guild(client.store, guild):
        await _removed(client, fight)


async def _removed(client: Roundkeeper, fight: int) -> None:
    """The bot may be invited back, so the fight only pauses."""
    async with client.keeper.lock(-fight):
        table = client.keeper.table(fight)
        if table.fight.status == "running":
            await client.keeper.run(fight, Pause(by=table.fight.gms[0]))
            await _tell_gms(
                client,
                table,
                f"⚠️ I was removed from the server of {bold(table.fight.name)}. "
                "Invite me back and use `/fight resume` to carry on.",
            )


async def _user_gone(client: Roundkeeper, user: int) -> None:
    """Without the members intent, a refused message is the only sign that someone has left."""
    for fight in fights.of_user(client.store, user):
        record = fights.by_id(client.store, fight)
        try:
            await client.http.get_member(record.guild or 0 if record else 0, user)
        except discord.HTTPException as error:
            if error.code == UNKNOWN_MEMBER:
                await client.keeper.run(fight, Depart(by=user))
