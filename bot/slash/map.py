"""`/map`, `/move` and `/act`."""

from typing import Literal

from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.slash import completion
from bot.slash.creatures import WHO
from engine import commands as c
from engine.core.squares import MAX_SIDE
from engine.fifth.commands import Act

group = app_commands.Group(name="map", description="Make and change the battlefield", guild_only=True)
_SQUARES = "Squares and blocks, such as F1:F4, C7"


@group.command(description="GM: make the map, or resize it")
@describe(width="Squares from west to east", height="Squares from north to south")
@refusing
async def size(
    interaction: Interaction, width: Range[int, 1, MAX_SIDE], height: Range[int, 1, MAX_SIDE]
) -> None:
    await Request(interaction).do(c.SizeMap, width=width, height=height)


@group.command(description="GM: make squares walls, difficult ground or clear")
@describe(ground="What they become", squares=_SQUARES)
@refusing
async def paint(
    interaction: Interaction, ground: Literal["wall", "difficult", "clear"], squares: str
) -> None:
    await Request(interaction).do(c.Paint, ground=ground, squares=squares)


@group.command(description="GM: name some squares, so that orders can refer to them")
@describe(name="Such as hill or door", squares=f"{_SQUARES}. Leave it out to remove the landmark")
@autocomplete(name=completion.landmarks)
@refusing
async def landmark(interaction: Interaction, name: str, squares: str = "") -> None:
    await Request(interaction).do(c.Paint, ground="landmark", name=name, squares=squares)


@group.command(description="GM: play on without a map")
@refusing
async def remove(interaction: Interaction) -> None:
    await Request(interaction).do(c.RemoveMap)


@app_commands.command(description="GM: put creatures on a square. Players can, until the fight begins")
@app_commands.guild_only
@describe(who=WHO, to="A square; for several creatures, one each or one to gather round")
@autocomplete(who=completion.controlled)
@refusing
async def move(interaction: Interaction, who: str, to: str) -> None:
    await Request(interaction).do(c.Put, who=who, at=to)


@app_commands.command(description="GM: have a creature do something now, rolled by the bot")
@app_commands.guild_only
@describe(who=WHO, text="As in an order, such as: attack Oren with the axe")
@autocomplete(who=completion.controlled)
@refusing
async def act(interaction: Interaction, who: str, text: Range[str, 1, 1000]) -> None:
    await Request(interaction).do(Act, who=who, text=text)


COMMANDS = [group, move, act]
