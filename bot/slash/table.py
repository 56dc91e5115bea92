"""`/roll`, `/help` and `/gm`."""

import secrets

import discord
from discord import app_commands
from discord.app_commands import describe

from bot.inputs.request import Interaction, Request, refusing
from bot.posts import said
from bot.slash.creatures import person
from bot.wording.help import help_lines
from bot.wording.log import log_lines
from engine import commands as c
from engine.core import dice as rolling
from engine.core.events import Rolled
from engine.core.refusals import NotAllowed

gm = app_commands.Group(name="gm", description="Change who runs the fight", guild_only=True)


@app_commands.command(description="Roll dice")
@describe(dice="Such as d20+5, 4d6kh3 or d20+2 adv", reason="What it is for", private="Only you see it")
@refusing
async def roll(interaction: Interaction, dice: str = "d20", reason: str = "", private: bool = False) -> None:
    request = Request(interaction)
    # Rolled here first, so that bad notation is refused before a public reply has been promised.
    rolled = rolling.roll(rolling.SeededDice(secrets.token_hex(16), 0), dice)
    events = [Rolled(user=request.user, notation=dice, roll=rolled, reason=reason)]
    fight, note = request.fight_here(), []
    if fight and request.user not in request.table().fight.participants():
        note = ["-# An onlooker's roll: it is no part of the fight's record."]
    elif fight:
        command = c.RollDice(by=request.user, notation=dice, reason=reason, private=private)
        events = (await request.send(fight, command, public=not private)).rolled
    lines = log_lines(events)
    await request.reply(said([*lines, *note]), public=not private)


@app_commands.command(name="help", description="How to play, and what to do now")
@refusing
async def show_help(interaction: Interaction) -> None:
    request = Request(interaction)
    await request.say(*help_lines(request.table().fight if request.fight_here() else None, request.user))


@gm.command(description="GM: make someone a co-GM")
@describe(user="They will see all that a GM sees")
@refusing
async def add(interaction: Interaction, user: discord.Member) -> None:
    await Request(interaction).do(c.ChangeGms, how="add", user=person(user))


@gm.command(description="GM: remove a co-GM")
@describe(user="The co-GM")
@refusing
async def remove(interaction: Interaction, user: discord.User) -> None:
    await Request(interaction).do(c.ChangeGms, how="remove", user=user.id)


@gm.command(description="GM: hand the fight to someone else, and step down")
@describe(user="The new GM")
@refusing
async def handover(interaction: Interaction, user: discord.Member) -> None:
    await Request(interaction).do(c.ChangeGms, how="hand_over", user=person(user))


@gm.command(description="With Manage Channels: take over a fight whose GM is gone. It is announced")
@refusing
async def takeover(interaction: Interaction) -> None:
    if not interaction.permissions.manage_channels:
        raise NotAllowed("Taking over a fight needs the Manage Channels permission.")
    await Request(interaction).do(c.ChangeGms, how="take_over", user=interaction.user.id)


COMMANDS = [roll, show_help, gm]
