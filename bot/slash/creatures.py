"""`/join`, `/add` and `/creature`."""

from typing import Literal

import discord
from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.buttons import welcome
from bot.inputs.request import Interaction, Request, refusing
from bot.slash import completion
from engine import Entry
from engine import commands as c
from engine.core.limits import MAX_CREATURES
from engine.core.refusals import Illegal

creature = app_commands.Group(name="creature", description="Change a creature in the fight", guild_only=True)
WHO = "A creature, a group or a side; several with commas"
_NUMBERS = {"initiative": "The initiative modifier", "hp": "Hit points", "ac": "Armour class"}


def person(user: discord.User | discord.Member) -> int:
    if user.bot:
        raise Illegal("That is a bot. Choose a person.")
    return user.id


@app_commands.command(description="Join the fight with a character. Only the name is needed")
@app_commands.guild_only
@describe(name="Your character's name", **_NUMBERS, advantage="Roll initiative with advantage")
@refusing
async def join(
    interaction: Interaction,
    name: str,
    initiative: int = 0,
    hp: int | None = None,
    ac: int | None = None,
    advantage: bool = False,
) -> None:
    await welcome(Request(interaction), Entry.model_validate(vars(interaction.namespace)))


@app_commands.command(description="GM: add a creature, a numbered group or a formation")
@app_commands.guild_only
@describe(
    name="Any name",
    count="How many; they are numbered",
    formation="They share one order and one initiative",
    side="foes, unless you say party or name another",
    **_NUMBERS,
    hidden="Only the GM sees it until it is revealed",
    advantage="Roll initiative with advantage",
)
@autocomplete(side=completion.sides)
@refusing
async def add(
    interaction: Interaction,
    name: str,
    count: Range[int, 1, MAX_CREATURES] = 1,
    formation: bool = False,
    side: str | None = None,
    initiative: int = 0,
    hp: int | None = None,
    ac: int | None = None,
    hidden: bool = False,
    advantage: bool = False,
) -> None:
    await Request(interaction).do(c.Add, entries=[Entry.model_validate(vars(interaction.namespace))])


@creature.command(description="Take creatures out of the fight")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def remove(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Remove, who=who)


@creature.command(description="Rename a creature or a group")
@describe(who="A creature or a group", name="The new name")
@autocomplete(who=completion.controlled)
@refusing
async def rename(interaction: Interaction, who: str, name: str) -> None:
    await Request(interaction).do(c.Rename, who=who, name=name)


@creature.command(description="GM: show hidden creatures to everyone")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def reveal(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Reveal, who=who)


@creature.command(description="GM: hide creatures from the players")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def hide(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Reveal, who=who, hidden=True)


@creature.command(description="Hand creatures to another player, or to the GM")
@describe(who=WHO, player="Leave it out to hand them to the GM")
@autocomplete(who=completion.controlled)
@refusing
async def give(interaction: Interaction, who: str, player: discord.Member | None = None) -> None:
    await Request(interaction).do(c.HandOver, who=who, to=person(player) if player else None)


@creature.command(description="Change a creature's numbers")
@describe(
    who=WHO,
    initiative=_NUMBERS["initiative"],
    advantage="Roll initiative with advantage",
    ac=_NUMBERS["ac"],
    speed="Speed in feet",
    side="GM: the side that it fights on",
)
@autocomplete(who=completion.controlled, side=completion.sides)
@refusing
async def edit(
    interaction: Interaction,
    who: str,
    initiative: int | None = None,
    advantage: bool | None = None,
    ac: int | None = None,
    speed: int | None = None,
    side: str | None = None,
) -> None:
    stats = {name: value for name, value in interaction.namespace if name not in ("who", "side")}
    await Request(interaction).do(c.Edit, who=who, stats=stats, side=side)


@creature.command(description="GM: declare creatures up, dying, stable or dead")
@describe(who=WHO, state="What they are now")
@autocomplete(who=completion.controlled)
@refusing
async def mark(interaction: Interaction, who: str, state: Literal["up", "dying", "stable", "dead"]) -> None:
    await Request(interaction).do(c.SetLife, who=who, life=state)


COMMANDS = [join, add, creature]
