"""A message as plain data, so that it can be stored with the step that owes it."""

import hashlib
import io
from collections.abc import Iterable
from typing import Any, Literal

import discord

from bot.picture import describe, draw
from bot.wording.text import clipped, packed
from bot.worker import aside
from engine.battlefield.chart import Chart
from engine.core.model import Model

CONTENT = 1900
CARD = 4000
CARDS = 5800  # in one message
Style = Literal["primary", "secondary", "success", "danger"]


class Button(Model):
    id: str
    label: str
    style: Style = "secondary"


class Menu(Model):
    id: str
    label: str
    options: dict[str, str]  # value to label
    several: bool = False
    required: bool = True


Rows = list[list[Button] | Menu]


class Card(Model):
    text: str
    colour: int
    chart: Chart | None = None


class TextFile(Model):
    name: str
    text: str


class Post(Model):
    content: str = ""
    pings: list[int] = []
    cards: list[Card] = []
    rows: Rows = []
    files: list[TextFile] = []
    pin: bool = False

    @property
    def picture(self) -> str | None:
        """A file name that changes when the picture does."""
        chart = next((card.chart for card in self.cards if card.chart), None)
        return (
            f"map-{hashlib.sha256(chart.model_dump_json().encode()).hexdigest()[:12]}.png" if chart else None
        )

    async def arguments(self, *, has_picture: bool = False) -> dict[str, Any]:
        """For any of discord.py's ways of sending. With `has_picture`, it is not drawn again."""
        pings = [discord.Object(user) for user in self.pings[:100]]
        mentions = discord.AllowedMentions(everyone=False, roles=False, replied_user=False, users=pings)
        embeds = [discord.Embed(description=card.text, colour=card.colour) for card in self.cards]
        arguments: dict[str, Any] = {"content": self.content, "embeds": embeds, "allowed_mentions": mentions}
        if any(self.rows):
            arguments["view"] = _view(self.rows)
        files = [discord.File(io.BytesIO(file.text.encode()), file.name) for file in self.files]
        for embed, card in zip(embeds, self.cards, strict=True):
            if card.chart:
                embed.set_image(url=f"attachment://{self.picture}")
                if not has_picture:
                    png = await aside(draw, card.chart)
                    files.append(
                        discord.File(io.BytesIO(png), self.picture, description=describe(card.chart))
                    )
        if files:
            arguments["files"] = files
        return arguments


def _view(rows: Rows) -> discord.ui.View:
    view = discord.ui.View(timeout=None)
    for number, row in enumerate(row for row in rows if row):
        if isinstance(row, Menu):
            view.add_item(select(row, number))
            continue
        for button in row:
            style, label = discord.ButtonStyle[button.style], clipped(button.label, 80)
            view.add_item(discord.ui.Button(custom_id=button.id, label=label, style=style, row=number))
    # Presses are routed by their ids, which outlive the process; discord.py stores no finished view.
    view.stop()
    return view


def select(menu: Menu, row: int | None = None) -> discord.ui.Select[Any]:
    options = [discord.SelectOption(value=v, label=clipped(label, 100)) for v, label in menu.options.items()][
        :25
    ]
    most = len(options) if menu.several else 1
    return discord.ui.Select(
        custom_id=menu.id,
        placeholder=menu.label,
        options=options,
        min_values=int(menu.required),
        max_values=most,
        required=menu.required,
        row=row,
    )


def in_rows(buttons: list[Button]) -> Rows:
    return [buttons[start : start + 5] for start in range(0, len(buttons), 5)]


def said(lines: Iterable[str], rows: Rows | None = None) -> list[Post]:
    """Ordinary messages holding all the lines, with the buttons under the last."""
    posts = [Post(content=text) for text in packed(lines, CONTENT)]
    if posts and rows:
        posts[-1].rows = rows
    return posts


def carded(lines: Iterable[str], colour: int, chart: Chart | None = None) -> list[Post]:
    """The same in embeds, which hold more, with any picture in the first."""
    texts = enumerate(packed(lines, CARD))
    return [Post(cards=[Card(text=text, colour=colour, chart=None if n else chart)]) for n, text in texts]
