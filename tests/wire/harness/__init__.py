"""The installed bot as a process of its own, against a Discord of ours on loopback.

async with Discord() as discord, Bot(discord, folder / "fights.db") as bot:
    await bot.start()
    channel, gm = discord.guild().channel(), discord.user("gm")
    answer = await gm.slash(channel, "fight start", rules="chaos")
    await bot.settled()
    await gm.press(channel.offering("Begin"), "Begin")
"""

from tests.wire.harness.people import Answer, User
from tests.wire.harness.process import Bot
from tests.wire.harness.server import Discord
from tests.wire.harness.waiting import until
from tests.wire.harness.world import Channel, Guild, labels, text_of

__all__ = ["Answer", "Bot", "Channel", "Discord", "Guild", "User", "labels", "text_of", "until"]
