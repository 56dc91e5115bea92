"""Tables that keep playing the samples at random, whatever becomes of the bot."""

import json

from data.samples import load_sample
from tests.wire.harness import labels, until

# The first of these that the latest buttons offer moves the round on.
_ONWARD = (
    *("Resume", "Skip to declarations", "No check", "Retaliates", "Check at 50%", "Gets away"),
    *("It happens", "Next", "Resolve", "I go next", "End turn", "Done"),
)
_MOVES = 60  # to a fight


class Crowd:
    """Each move is chosen from what is stored, so one that a kill has cut off is simply made again."""

    def __init__(self, bot, rules, random):
        self.bot, self.sample, self.random = bot, load_sample(rules), random
        self.channel, self.gm = bot.discord.guild().channel(), bot.discord.user("gm")
        self.players = [bot.discord.user(name) for name in ("ann", "ben")]
        self.orders, self.letters = {}, []  # the answers to `/order` by its text, and direct messages
        self.moves = self._written = 0

    @property
    def fight(self):
        rows = self.bot.read(
            "SELECT state FROM fights WHERE channel = ? AND ended_at IS NULL", self.channel.id
        )
        return json.loads(rows[0][0]) if rows else None

    async def play(self, most):
        for _ in range(most):
            await self.move()

    async def move(self):
        fight = self.fight
        if fight is None:
            self.moves = 0
            encounter = (self.sample.filename, self.sample.content)
            timed = {"deadline": "5m"} if self.sample.encounter.rules in ("chaos", "addict") else {}
            started = await self.gm.slash(self.channel, "fight start", encounter=encounter, **timed)
            assert "You are the GM" in started.text
        elif fight.get("status", "setup") == "setup":
            await self._set_up(fight)
        elif self.moves > _MOVES:
            await self.end()
        else:
            self.moves += 1
            await self.random.choice([self._order, self._order, self._dm, self._onward, self._onward])(fight)

    async def _set_up(self, fight):
        for player, creature in zip(self.players, fight["creatures"].values(), strict=False):
            if creature.get("owner") != player.id:
                await self.gm.slash(self.channel, "creature give", who=creature["name"], player=player)
        await self.gm.slash(self.channel, "fight begin")

    async def end(self):
        """But not before every direct message has been read, as it must be."""
        written = {(int(letter["id"]),) for letter in self.letters}
        await until(lambda: written <= set(self.bot.read("SELECT id FROM letters")))
        asked = await self.gm.slash(self.channel, "fight end")
        await self.gm.press(asked.messages[0], "End the fight")

    def _words(self):
        """No two orders are alike, so that each can be looked for."""
        self._written += 1
        return "attack the nearest" + "".join(" \t"[int(bit)] for bit in f"{self._written:b}") + " enemy"

    async def _order(self, fight):
        creature = self.random.choice(list(fight["creatures"].values()))
        who, text = self.bot.discord.user(id=creature.get("owner") or self.gm.id), self._words()
        self.orders[text] = answer = who.slash(self.channel, "order", text=text, creature=creature["name"])
        await answer

    def write(self):
        self.letters.append(self.random.choice(self.players).write(self._words()))

    async def _dm(self, fight):
        self.write()

    async def _onward(self, fight):
        await self.bot.settled(self.channel)
        latest = [post for post in self.channel.posts[-2:] + self.channel.boards[-1:] if labels(post)]
        for label in ["Next"] if fight.get("rulings") else _ONWARD:
            if offered := [post for post in latest if label in labels(post)]:
                await self.gm.press(offered[-1], label)
                return
        await self.gm.slash(self.channel, "next")
