"""Servers, channels and messages. A message is the JSON that Discord would send."""

from datetime import UTC, datetime

from discord import Permissions

BOT = {"id": "42", "username": "Roundkeeper", "discriminator": "0", "avatar": None, "bot": True}
GRANTED = Permissions(
    view_channel=True,
    send_messages=True,
    send_messages_in_threads=True,
    embed_links=True,
    attach_files=True,
    read_message_history=True,
    pin_messages=True,
).value
EPHEMERAL = 64
_LONG_AGO = "2020-01-01T00:00:00+00:00"


def stamp(seconds):
    return datetime.fromtimestamp(seconds, UTC).isoformat()


def text_of(message):
    """All that a reader sees of a message, less its buttons."""
    parts = [message.get("content"), *(embed.get("description") for embed in message.get("embeds") or [])]
    return "\n".join(filter(None, parts))


def controls(message):
    return [child for row in message.get("components") or [] for child in row["components"]]


def labels(message):
    return [control.get("label") or control.get("placeholder") for control in controls(message)]


def member(user, **more):
    return {
        "user": user,
        "roles": [],
        "joined_at": _LONG_AGO,
        "flags": 0,
        "deaf": False,
        "mute": False,
    } | more


class Channel:
    """A text channel, a thread if it has a parent, or direct messages if it has a recipient."""

    def __init__(self, discord, guild=None, parent=None, recipient=None):
        self.discord, self.guild, self.parent, self.recipient = discord, guild, parent, recipient
        self.id = discord.snowflake()
        self.messages = {}  # by id, oldest first
        self.denied = 0
        self.archived = self.locked = False
        self.refusal = None  # the error code with which direct messages are refused
        discord.channels[self.id] = self

    @property
    def permissions(self):
        return Permissions(GRANTED & ~(self.parent or self).denied)

    def json(self):
        if self.recipient:
            return {"id": str(self.id), "type": 1, "recipients": [self.recipient.json]}
        shape = {"id": str(self.id), "guild_id": str(self.guild.id), "name": "arena"}
        if self.parent:
            state = {"archived": self.archived, "locked": self.locked, "auto_archive_duration": 60}
            return shape | {
                "type": 11,
                "parent_id": str(self.parent.id),
                "owner_id": "1",
                "message_count": 0,
                "member_count": 0,
                "thread_metadata": state | {"archive_timestamp": _LONG_AGO},
            }
        overwrite = {"id": BOT["id"], "type": 1, "allow": "0", "deny": str(self.denied)}
        return shape | {"type": 0, "position": 0, "permission_overwrites": [overwrite]}

    def compose(self, author, **fields):
        """A message that is not, or not yet, in the history."""
        return {
            "id": str(self.discord.snowflake()),
            "channel_id": str(self.id),
            "author": author,
            "type": 0,
            "content": "",
            "embeds": [],
            "components": [],
            "attachments": [],
            "mentions": [],
            "mention_roles": [],
            "mention_everyone": False,
            "tts": False,
            "pinned": False,
            "flags": 0,
            "timestamp": stamp(self.discord.now()),
            "edited_timestamp": None,
        } | fields

    def add(self, message):
        self.messages[int(message["id"])] = message
        self.announce("MESSAGE_CREATE", message)
        return message

    def announce(self, event, data):
        self.discord.gateway.dispatch(event, data | ({"guild_id": str(self.guild.id)} if self.guild else {}))

    def remove(self, message):
        del self.messages[int(message["id"])]
        self.announce("MESSAGE_DELETE", {"id": message["id"], "channel_id": str(self.id)})

    def thread(self):
        return self.guild.channel(parent=self)

    def archive(self, archived=True, locked=False):
        self.archived, self.locked = archived, locked
        self.announce("THREAD_UPDATE", self.json())

    def deny(self, *names):
        """Take just these permissions from the bot. With none, it has them all back."""
        self.denied = Permissions(**dict.fromkeys(names, True)).value
        self.announce("CHANNEL_UPDATE", self.json())

    def delete(self):
        for gone in [self, *(thread for thread in self.guild.channels if thread.parent is self)]:
            del self.discord.channels[gone.id]
            self.guild.channels.remove(gone)
        self.announce("THREAD_DELETE" if self.parent else "CHANNEL_DELETE", self.json())

    @property
    def posts(self):
        """What the bot has sent here, other than in answer to an interaction."""
        return [m for m in self.messages.values() if m["author"] is BOT and "webhook_id" not in m]

    @property
    def text(self):
        return "\n".join(map(text_of, self.posts))

    @property
    def boards(self):
        return [message for message in self.posts if " · GM <@" in message["content"]]

    def offering(self, label):
        """The latest message with that button, if any."""
        return next((m for m in reversed(self.messages.values()) if label in labels(m)), None)


class Guild:
    def __init__(self, discord):
        self.discord, self.id = discord, discord.snowflake()
        self.channels, self.left, self.has_bot = [], set(), True

    def json(self):
        everyone = {"id": str(self.id), "name": "@everyone", "permissions": str(GRANTED), "position": 0}
        return {
            "id": str(self.id),
            "name": "Table",
            "owner_id": "1",
            "member_count": 1,
            "roles": [everyone | {"colors": {"primary_color": 0}}],
            "members": [member(BOT)],
            "channels": [channel.json() for channel in self.channels if not channel.parent],
            "threads": [thread.json() for thread in self.channels if thread.parent and not thread.archived],
        }

    def channel(self, parent=None):
        channel = Channel(self.discord, self, parent)
        self.channels.append(channel)
        channel.announce("THREAD_CREATE" if parent else "CHANNEL_CREATE", channel.json())
        return channel

    def remove_bot(self):
        self.has_bot = False
        self.discord.gateway.dispatch("GUILD_DELETE", {"id": str(self.id)})

    def invite_bot(self):
        self.has_bot = True
        self.discord.gateway.dispatch("GUILD_CREATE", self.json())
