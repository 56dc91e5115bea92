"""`/track`."""

from typing import Literal

from discord import app_commands
from discord.app_commands import autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.slash import completion
from bot.slash.creatures import WHO
from bot.wording.settings import settings_lines
from engine.commands import Configure, Edit
from engine.rulesets.track import commands as c

track = app_commands.Group(
    name="track", description="The initiative track for Dungeon Universalis", guild_only=True
)


@track.command(description="Before the fight begins: who revealed the room")
@describe(who="A character", ran="They ran, and roll at -2")
@autocomplete(who=completion.controlled)
@refusing
async def revealer(interaction: Interaction, who: str, ran: bool = False) -> None:
    await Request(interaction).do(c.Reveals, who=who, ran=ran)


@track.command(description="GM: say who wins the opposed roll just made, or the next")
@describe(winner="party is the characters, and foes the creatures")
@refusing
async def opposed(interaction: Interaction, winner: Literal["party", "foes"]) -> None:
    await Request(interaction).do(c.Overrule, winner=winner)


@track.command(description="GM: put creatures in a group, which has one roll and one place")
@describe(who=WHO, name="A new group, or one to join")
@autocomplete(who=completion.controlled)
@refusing
async def group(interaction: Interaction, who: str, name: str) -> None:
    await Request(interaction).do(c.Group, who=who, name=name)


@track.command(description="GM: mark creatures as caught by surprise")
@describe(who=WHO, modifier="Added to their initiative")
@autocomplete(who=completion.controlled)
@refusing
async def surprised(interaction: Interaction, who: str, modifier: int | None = None) -> None:
    await Request(interaction).do(c.CatchBySurprise, who=who, modifier=modifier)


@track.command(
    description="Give a creature's Intelligence, for ties; the GM can make it a Leader or Champion"
)
@describe(who=WHO, intelligence="It breaks ties", leader="GM: it is a Leader or a Champion")
@autocomplete(who=completion.controlled)
@refusing
async def numbers(
    interaction: Interaction, who: str, intelligence: int | None = None, leader: bool | None = None
) -> None:
    request = Request(interaction)
    table = request.table()
    c.require_track(table.fight)
    if leader is not None:
        table.require_gm(request.user, "name a Leader or Champion")
    await request.do(Edit, who=who, stats={k: v for k, v in interaction.namespace if k != "who"})


@track.command(description="GM: for variable initiative, mark a hit taken or a kill made at the table")
@describe(who=WHO, what="It was hit, or it made a kill")
@autocomplete(who=completion.controlled)
@refusing
async def mark(interaction: Interaction, who: str, what: Literal["hit", "kill"]) -> None:
    await Request(interaction).do(c.Mark, who=who, what=what)


@track.command(description="GM: this system's own settings")
@describe(
    variable_initiative="-1 for being hit and +1 for a kill",
    track_returns="The track returns in the turn after the last Leader or Champion falls",
    surprise_modifier="The usual modifier for being caught by surprise",
)
@refusing
async def settings(
    interaction: Interaction,
    variable_initiative: bool | None = None,
    track_returns: bool | None = None,
    surprise_modifier: int | None = None,
) -> None:
    request = Request(interaction)
    c.require_track(request.table().fight)
    done = await request.run(Configure, settings=vars(interaction.namespace))
    await request.say(*settings_lines(done.settings))


COMMANDS = [track]
