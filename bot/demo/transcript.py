"""The channel as plain text, as a bystander sees it."""

import re
from collections.abc import Iterator

import discord

from bot.demo.table import Table, button_labels
from bot.wording.text import unmarked

_MENTION = re.compile(r"<@!?(\d+)>")


def plain_text(table: Table) -> str:
    names = {str(member.id): member.name for member in (table.gm, *table.players.values())}
    public = [m for m in table.channel.history() if not m.flags.ephemeral and not m.is_system()]
    markdown = "\n\n".join("\n".join(filter(None, _lines(message))) for message in public)
    return unmarked(_MENTION.sub(lambda mention: "@" + names.get(mention[1], "someone"), markdown))


def _lines(message: discord.Message) -> Iterator[str | None]:
    yield message.content
    for embed in message.embeds:
        yield from (embed.author.name, embed.title, embed.description)
        for field in embed.fields:
            yield from (field.name, field.value)
        yield embed.footer.text
    for attachment in message.attachments:
        yield f"(file: {attachment.filename})"
    yield " ".join(f"[{label}]" for label in button_labels(message))
