"""`/hp`, `/effect` and `/reaction`."""

from typing import Literal

from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.slash import completion
from bot.slash.creatures import WHO
from engine import commands as c
from engine.core.refusals import Malformed


@app_commands.command(description="Damage, heal or set hit points. Dice are accepted")
@app_commands.guild_only
@describe(
    who=WHO,
    damage="Such as 7 or 2d6+3",
    heal="Such as 7 or 1d8+3",
    set="Present hit points",
    temp="Temporary hit points; 0 clears them",
    max="Maximum hit points",
)
@autocomplete(who=completion.controlled)
@refusing
async def hp(
    interaction: Interaction,
    who: str,
    damage: str | None = None,
    heal: str | None = None,
    set: str | None = None,
    temp: str | None = None,
    max: str | None = None,
) -> None:
    changes = [(change, amount) for change, amount in interaction.namespace if change != "who"]
    if len(changes) != 1:
        raise Malformed("Give just one of damage, heal, set, temp and max.")
    await Request(interaction).do(c.ChangeHitPoints, who=who, change=changes[0][0], amount=changes[0][1])


@app_commands.command(description="Put an effect on creatures, or end one")
@app_commands.guild_only
@describe(
    who=WHO,
    name="Any name, such as Prone or Bless",
    rounds="How long it lasts; this round counts",
    concentration="Who concentrates on it",
    save="A save that ends it, tried at each round's end, such as con 13",
    damage="Damage each round, such as 1d6",
    healing="Healing each round",
    edge="The edge of the round at which it counts down, hurts or heals (end)",
    remove="End the effect now",
)
@autocomplete(who=completion.controlled, name=completion.effects, concentration=completion.controlled)
@refusing
async def effect(
    interaction: Interaction,
    who: str,
    name: str,
    rounds: Range[int, 1, 100_000] | None = None,
    concentration: str | None = None,
    save: str | None = None,
    damage: str | None = None,
    healing: str | None = None,
    edge: Literal["start", "end"] = "end",
    remove: bool = False,
) -> None:
    if remove:
        await Request(interaction).do(c.EndEffect, who=who, name=name)
    else:
        await Request(interaction).do(
            c.AddEffect, **{k: v for k, v in interaction.namespace if k != "remove"}
        )


@app_commands.command(description="Mark a reaction as spent; the GM can give one back")
@app_commands.guild_only
@describe(who=WHO, spent="False gives it back")
@autocomplete(who=completion.controlled)
@refusing
async def reaction(interaction: Interaction, who: str, spent: bool = True) -> None:
    await Request(interaction).do(c.MarkReaction, who=who, spent=spent)


COMMANDS = [hp, effect, reaction]
