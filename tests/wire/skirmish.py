"""A small Chaos fight in a server of its own, so that many tests can share one bot."""

import json
import re

from tests.wire.harness import until

ENCOUNTER = b"""
[[creature]]
name = "Ogre"
hp = 500
ac = 11
"""


class Skirmish:
    """Ann's Oren and Ben's Tamsin against the GM's ogre."""

    def __init__(self, bot, in_thread=False):
        self.bot, self.discord, self.guild = bot, bot.discord, bot.discord.guild()
        self.channel = self.guild.channel().thread() if in_thread else self.guild.channel()
        self.gm, self.ann, self.ben = map(self.discord.user, ("gm", "ann", "ben"))

    async def begin(self, **options):
        await self.slash("fight start", encounter=("ogre.toml", ENCOUNTER), **options)
        await self.ann.slash(self.channel, "join", name="Oren", hp=200)
        await self.ben.slash(self.channel, "join", name="Tamsin", hp=200)
        await self.slash("fight begin")
        await self.settled()
        return self

    def slash(self, command, /, **options):
        return self.gm.slash(self.channel, command, **options)

    def order(self, who, text):
        return who.slash(self.channel, "order", text=text)

    async def settled(self):
        await self.bot.settled(self.channel, self.gm, self.ann, self.ben)

    async def gm_is_told(self, words):
        await until(lambda: words in self.gm.dms.text)

    @property
    def state(self):
        ((state,),) = self.bot.read("SELECT state FROM fights WHERE channel = ?", self.channel.id)
        return json.loads(state)

    @property
    def commands(self):
        sql = "SELECT command FROM commands JOIN fights ON id = fight WHERE channel = ? ORDER BY number"
        return [json.loads(command) for (command,) in self.bot.read(sql, self.channel.id)]

    @property
    def sealed(self):
        """The words of each user's order for the present round."""
        state = self.state
        orders = state.get("orders", {}).get(str(state["round"]), {})
        return {self.discord.user(id=order["by"]): order["order"]["text"] for order in orders.values()}

    @property
    def locks(self):
        """The rounds that the channel shows as locked."""
        return [int(number) for number in re.findall(r"### Round (\d+)\n🔒", self.channel.text)]

    @property
    def refusals(self):
        return sum(n for path, n in self.discord.refusals.items() if f"/{self.channel.id}" in path)
