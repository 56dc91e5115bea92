"""`/fight`."""

import discord
from discord import app_commands
from discord.app_commands import Choice, Range, describe

from bot.announcing import log_file
from bot.inputs.buttons import require_gm, show_view
from bot.inputs.request import Interaction, Request, refusing
from bot.obstacles import lacking
from bot.posts import Post, said
from bot.store import fights
from bot.wording.settings import settings_lines
from bot.wording.text import unmarked
from data.files import read_keys
from engine import commands as c
from engine import read_encounter
from engine.core.durations import read_deadline
from engine.core.limits import MAX_FILE_BYTES
from engine.core.refusals import Illegal, Malformed
from engine.encounter import Encounter
from engine.rulesets import DEFAULT, RULESETS

fight = app_commands.Group(name="fight", description="Run a fight in this channel", guild_only=True)
_DEADLINE = "Time to write orders, from 90s to 7d, or none"


async def read_attachment(request: Request, file: discord.Attachment) -> bytes:
    if file.size > MAX_FILE_BYTES:
        raise Malformed(f"{file.filename} has {file.size:,} bytes; the most is {MAX_FILE_BYTES:,}.")
    try:
        return await request.patiently(file.read())
    except discord.HTTPException:
        raise Malformed(f"Discord would not give me {file.filename}. Attach it again.") from None


@fight.command(description="Start a fight here, with you as its GM")
@describe(rules="The initiative system", name="A title", deadline=_DEADLINE, encounter="An encounter file")
@app_commands.choices(rules=[Choice(name=rules.title, value=name) for name, rules in RULESETS.items()])
@refusing
async def start(
    interaction: Interaction,
    rules: str | None = None,
    name: str | None = None,
    deadline: str | None = None,
    encounter: discord.Attachment | None = None,
) -> None:
    request, prepared = Request(interaction), Encounter(rules=rules or DEFAULT)
    if missing := lacking(interaction.app_permissions, isinstance(interaction.channel, discord.Thread)):
        raise Illegal(f"I need {missing} in this channel to run a fight.")
    if encounter:
        keys = read_keys(await read_attachment(request, encounter), encounter.filename)
        prepared = read_encounter({"rules": prepared.rules} | keys)
        if rules and rules != prepared.rules:
            raise Malformed(f"{encounter.filename} is for the {prepared.rules} rules, and you chose {rules}.")
    command = prepared.set_up(request.user)
    command.name = name or command.name
    if deadline:
        command.settings["deadline"] = read_deadline(deadline)
    await request.patiently(
        request.keeper.start(
            interaction.id, interaction.guild_id, interaction.channel_id or 0, command, request.origin()
        )
    )
    await request.say("You are the GM. Add creatures, let the players press **Join**, then press **Begin**.")


@fight.command(description="GM: open round 1")
@refusing
async def begin(interaction: Interaction) -> None:
    await Request(interaction).do(c.Begin)


@fight.command(description="GM: lock the orders now")
@refusing
async def resolve(interaction: Interaction) -> None:
    await Request(interaction).do(c.Resolve)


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
)
@refusing
async def settings(
    interaction: Interaction,
    deadline: str | None = None,
    lock_delay: Range[int, 0, 3600] | None = None,
    idle_rounds: Range[int, 1, 20] | None = None,
    step_by_step: bool | None = None,
) -> None:
    request = Request(interaction)
    changes = vars(interaction.namespace) | ({"deadline": read_deadline(deadline)} if deadline else {})
    table = (await request.run(c.Configure, settings=changes)).table if changes else request.table()
    await request.say(*settings_lines(table.fight.settings))


@fight.command(description="The log so far as a file; a GM's has the secret lines too")
@refusing
async def log(interaction: Interaction) -> None:
    request = Request(interaction)
    table = request.table()
    gm = request.user in table.fight.gms
    lines = []
    for public, secret in fights.logs(request.keeper.store, table.id):
        lines += public.splitlines() + [f"(GM) {line}" for line in secret.splitlines() if gm and line]
    await request.reply([Post(files=[log_file(table, [unmarked(line) for line in lines])])])


@fight.command(description="GM: end the fight, and post its recap and log")
@refusing
async def end(interaction: Interaction) -> None:
    request = Request(interaction)
    require_gm(request, "end the fight")
    confirm = request.table().button("End the fight", "end", style="danger")
    await request.reply(said(["End the fight? This cannot be undone."], [[confirm]]))


COMMANDS = [fight]
