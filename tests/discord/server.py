"""A simulated server with a GM and three players, around the real client."""

import re

from bot import create_bot


def text_of(message):
    """All that a reader sees of a message, less its buttons."""
    embeds = [part for embed in message.embeds for part in (embed.description, embed.footer.text)]
    return "\n".join(filter(None, [message.content, *embeds]))


def is_board(message):
    return " · GM <@" in message.content


def said(result):
    """The whole answer to an interaction."""
    assert result.acknowledged
    return "\n".join(text_of(message) for message in filter(None, [result.response, *result.followups]))


def privately(result):
    assert result.ephemeral and all(message.ephemeral for message in result.followups)
    return said(result)


def controls(message):
    message = getattr(message, "message", message)
    return [child for row in message.components for child in row.children]


def labels(message):
    return [getattr(control, "label", None) or control.placeholder for control in controls(message)]


def fields(shown):
    """A form's inputs by id."""
    return {row["component"]["custom_id"]: row["component"] for row in shown.modal["components"]}


class Server:
    def __init__(self, env, database):
        self.env, self.database = env, database
        self.guild = env.create_guild()
        self.channel = self.guild.create_text_channel("arena")
        self.gm, self.ann, self.ben, self.cat = (self.member(name) for name in ("gm", "ann", "ben", "cat"))
        self.restarting, self.open5e = False, None

    def member(self, name, **options):
        return self.guild.add_member(self.env.create_user(name), **options)

    async def restart(self):
        old = self.env.bot
        await self.env.restart_bot(create_bot(database=self.database, open5e=self.open5e))
        await old.store.close()

    async def _settled(self, result):
        if self.restarting:
            await self.restart()
        return result

    async def slash(self, who, command, /, **options):
        result = await who.slash(self.channel, command, **options)
        assert result.acknowledged
        return await self._settled(result)

    async def press(self, who, label, message=None):
        """Press the button on the given message, or else on the latest in the channel that has it."""
        message = message or next(m for m in reversed(self.messages()) if label in labels(m))
        presser = who.user if self._is_direct(who, message) else who
        result = await presser.click(message, label=label)
        assert result.acknowledged
        return await self._settled(result)

    async def choose(self, who, message, *chosen):
        """Pick options, by label, from the message's first menu that has them."""
        menu = next(c for c in controls(message) if chosen[0] in [o.label for o in getattr(c, "options", [])])
        values = [option.value for option in menu.options if option.label in chosen]
        presser = who.user if self._is_direct(who, message) else who
        return await self._settled(await presser.select(message, values, custom_id=menu.custom_id))

    def _is_direct(self, who, message):
        return getattr(message, "message", message).channel.id == who.user.dm_channel.id

    async def submit(self, who, shown, **values):
        """Fill in a form. A menu's options are given by label, in a list."""
        for name, value in values.items():
            if isinstance(value, list):
                values[name] = [o["value"] for o in fields(shown)[name]["options"] if o["label"] in value]
        result = await who.submit_modal(shown, values)
        assert result.acknowledged
        return await self._settled(result)

    async def dm(self, who, text):
        """Write to the bot, and return what it wrote back."""
        self.letter = await who.send_dm(text)
        await self._settled(None)
        return "\n".join(text_of(m) for m in self.dms(who) if m.id > self.letter.id)

    async def wait(self, seconds):
        await self.env.advance_time(seconds)
        await self._settled(None)

    def close_dms(self, who):
        path = f"/channels/{who.user.dm_channel.id}/messages"
        self.env.inject_error("POST", path, status=403, code=50007, times=None)

    def dms(self, who):
        return [message for message in who.user.dm_channel.history() if message.author.bot]

    def messages(self):
        """The bot's messages that the whole channel sees."""
        return [m for m in self.channel.history() if not m.flags.ephemeral and not m.is_system()]

    def seen_by(self, who):
        return "\n".join(map(text_of, [*self.channel.history(viewer=who), *self.dms(who)]))

    @property
    def board_message(self):
        return next(filter(is_board, reversed(self.messages())))

    @property
    def board(self):
        return text_of(self.board_message)

    @property
    def log(self):
        return "\n".join(text_of(m) for m in self.messages() if not is_board(m))

    @property
    def last(self):
        return text_of(self.messages()[-1])

    def line(self, name):
        """The board's line for a creature."""
        (line,) = (line for line in self.board.splitlines() if re.search(rf"\*\*{re.escape(name)}\*\*", line))
        return line

    async def skirmish(self, begin=True, **options):
        """Oren and Tamsin against an ogre, who act in that order."""
        await self.slash(self.gm, "fight start", **options)
        lead = 0 if options.get("rules") == "addict" else 30  # there it is a reaction modifier
        await self.slash(self.ann, "join", name="Oren", hp=20, initiative=2 * lead)
        await self.slash(self.ben, "join", name="Tamsin", hp=14, initiative=lead)
        await self.slash(self.gm, "add", name="Ogre", hp=59, ac=11)
        if begin:
            await self.slash(self.gm, "fight begin")
