"""When Discord will not let the bot reach a fight's channel, its server or a player."""

from __future__ import annotations

from typing import TYPE_CHECKING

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
UNKNOWN_CHANNEL, UNKNOWN_MEMBER, NO_SHARED_SERVER = 10003, 10007, 50278
_CAUSES = {50001: "I lack **View Channel** there", 50083: "the thread is archived and locked"}
_NEEDED = ("view_channel", "send_messages", "embed_links", "attach_files")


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
        await _blocked(client, client.keeper.table(pending.fight), error)


async def _blocked(client: Roundkeeper, table: AnyTable, error: discord.HTTPException) -> None:
    channel, missing = client.get_channel(table.channel), ""
    if isinstance(channel, discord.abc.GuildChannel | discord.Thread) and channel.guild.me:
        missing = lacking(channel.permissions_for(channel.guild.me), isinstance(channel, discord.Thread))
    cause = (
        f"I lack **{missing}** there"
        if missing
        else _CAUSES.get(error.code, f"Discord refuses me there (error {error.code})")
    )
    mend = "Nothing is lost. Once that is mended, use `/fight board`."
    await _tell_gms(client, table, f"⚠️ I cannot post for {table.heading}: {cause}. {mend}")


async def channel_gone(client: Roundkeeper, channel: int) -> None:
    """Nobody can reach its fight again, so it is ended and the GMs get the log."""
    keeper = client.keeper
    async with keeper.lock(channel):
        if fight := fights.in_channel(keeper.store, channel):
            done = await keeper.run(fight, End(by=keeper.table(fight).fight.gms[0]))
            log = [owed.post for owed in done.news.owed if owed.post and owed.post.files and not owed.direct]
            await _tell_gms(
                client,
                done.table,
                f"⚠️ The channel of {bold(done.table.fight.name)} was deleted, so I ended the fight.",
                *log,
            )
        await keeper.store.write(lambda db: outbox.drop(db, channel))


async def guild_gone(client: Roundkeeper, guild: int) -> None:
    """The bot may be invited back, so the fights only pause."""
    for table in map(client.keeper.table, fights.in_guild(client.store, guild)):
        if table.fight.status == "running":
            await client.keeper.run(table.id, Pause(by=table.fight.gms[0]))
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
