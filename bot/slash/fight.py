"""`/fight`."""

import asyncio

import discord
from discord import app_commands
from discord.app_commands import Choice, Range, describe

from bot.closing import log_posts, record_of, record_post
from bot.inputs.buttons import require_gm, show_view
from bot.inputs.request import Interaction, Request, refusing
from bot.library.games import armour_warnings, game_here
from bot.library.pasting import read_attachment
from bot.obstacles import lacking
from bot.posts import said
from bot.slash import completion
from bot.slash.library import saved_encounter
from bot.store import fights
from bot.wording.settings import settings_lines
from engine import commands as c
from engine.core.durations import read_deadline
from engine.core.fight import Settings
from engine.core.refusals import Illegal, Malformed
from engine.encounter import Encounter
from engine.rulesets import DEFAULT, RULESETS

fight = app_commands.Group(name="fight", description="Run a fight in this channel", guild_only=True)
_DEADLINE = "Time to write orders, from 90s to 7d, or none"


@fight.command(description="Start a fight here, with you as its GM")
@describe(
    rules="The initiative system",
    name="A title",
    deadline=_DEADLINE,
    encounter="An encounter file or a roster",
    saved="One of your saved encounters",
)
@app_commands.autocomplete(saved=completion.saved("encounter"))
@app_commands.choices(rules=[Choice(name=rules.title, value=name) for name, rules in RULESETS.items()])
@refusing
async def start(
    interaction: Interaction,
    rules: str | None = None,
    name: str | None = None,
    deadline: str | None = None,
    encounter: discord.Attachment | None = None,
    saved: str | None = None,
) -> None:
    request, prepared = Request(interaction), Encounter(rules=rules or DEFAULT)
    if missing := lacking(interaction.app_permissions, isinstance(interaction.channel, discord.Thread)):
        raise Illegal(f"I need {missing} in this channel to run a fight.")
    if encounter and saved:
        raise Malformed(
            "Give a file or a saved encounter, not both. /encounter load can add the other later."
        )
    if encounter or saved:
        prepared = (
            await read_attachment(request, encounter, rules)
            if encounter
            else saved_encounter(request, saved or "")
        )
        if rules and rules != prepared.rules:
            raise Malformed(f"That encounter is for the {prepared.rules} rules, and you chose {rules}.")
    command = prepared.set_up(request.user)
    command.name = name or command.name
    if deadline:
        command.settings["deadline"] = read_deadline(deadline)
    await request.patiently(
        request.keeper.start(
            interaction.id, interaction.guild_id, interaction.channel_id or 0, command, request.origin()
        )
    )
    interaction.client.open5e.refresh(Settings().books)
    await request.say(
        "You are the GM. Add creatures, let the players press **Join**, then press **Begin**.",
        *armour_warnings(game_here(request), prepared.creature),
    )


@fight.command(description="GM: open round 1")
@refusing
async def begin(interaction: Interaction) -> None:
    await Request(interaction).do(c.Begin)


@fight.command(description="GM: lock the orders now")
@refusing
async def resolve(interaction: Interaction) -> None:
    request = Request(interaction)
    require_gm(request, "lock the orders")  # before everyone's direct messages are looked through
    await request.do(c.Resolve)


@fight.command(description="The fight as you may see it, in private")
@refusing
async def status(interaction: Interaction) -> None:
    await show_view(Request(interaction))


@fight.command(description="GM: bring the board down to the foot of the channel")
@refusing
async def board(interaction: Interaction) -> None:
    request = Request(interaction)
    require_gm(request, "move the board")
    await request.patiently(request.keeper.bring_board_down(request.fight))
    await request.say("The board is on its way.")


@fight.command(description="GM: stop the clocks")
@refusing
async def pause(interaction: Interaction) -> None:
    await Request(interaction).do(c.Pause)


@fight.command(description="GM: carry on after a pause")
@refusing
async def resume(interaction: Interaction) -> None:
    await Request(interaction).do(c.Resume)


@fight.command(description="Show the settings; the GM can change them")
@describe(
    deadline=_DEADLINE,
    lock_delay="Seconds from the last order to the lock",
    idle_rounds="Rounds without any order before the fight pauses",
    step_by_step="Wait for Next after each creature, even when no ruling is needed",
    books="The Open5e books that /add offers, such as srd-2024,srd-2014",
)
@app_commands.autocomplete(books=completion.books)
@refusing
async def settings(
    interaction: Interaction,
    deadline: str | None = None,
    lock_delay: Range[int, 0, 3600] | None = None,
    idle_rounds: Range[int, 1, 20] | None = None,
    step_by_step: bool | None = None,
    books: str | None = None,
) -> None:
    request = Request(interaction)
    changes = vars(interaction.namespace) | ({"deadline": read_deadline(deadline)} if deadline else {})
    now = await request.run(c.Configure, settings=changes) if changes else request.table().fight
    await request.say(*settings_lines(now.settings))


@fight.command(description="The log so far as a file; a GM's has the secret lines too")
@refusing
async def log(interaction: Interaction) -> None:
    request = Request(interaction)
    table = request.table()
    gm = request.user in table.fight.gms
    lines = []
    for public, secret in fights.logs(request.keeper.store, table.id):
        lines += public.splitlines() + [f"(GM) {line}" for line in secret.splitlines() if gm and line]
    await request.reply(log_posts(table, lines))


@fight.command(description="GM: end the fight, and post its recap and log")
@refusing
async def end(interaction: Interaction) -> None:
    request = Request(interaction)
    table = request.table()
    table.require_gm(request.user, "end the fight")
    confirm = table.button("End the fight", "end", style="danger")
    await request.reply(said(["End the fight? This cannot be undone."], [[confirm]]))


@fight.command(description="GM: this channel's last fight as a file that anyone can check with replay")
@refusing
async def export(interaction: Interaction) -> None:
    request = Request(interaction)
    last = fights.last_in_channel(request.keeper.store, interaction.channel_id or 0)
    table = request.keeper.table(last or request.fight)
    table.require_gm(request.user, "export the fight")
    if table.fight.status != "ended":
        raise Illegal(
            "The export holds the dice seed and sealed orders, so it waits until the fight has ended."
        )
    await request.reply(
        [record_post(await request.patiently(asyncio.to_thread(record_of, request.keeper.store, table)))]
    )


COMMANDS = [fight]
