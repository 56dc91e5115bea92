"""`/order`, `/next`, `/initiative` and `/undo`."""

from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.letters import order_from_afar, plainly_meant, tables_of
from bot.inputs.ordering import give_order, show_order_form
from bot.inputs.request import Interaction, Request, refusing
from bot.panels import panel_for
from bot.posts import in_rows, said
from bot.slash import completion
from bot.slash.creatures import WHO
from engine import commands as c
from engine.core.limits import UNDO_DEPTH
from engine.core.transition import Undo


@app_commands.command(description="Give an order in secret. Without text, a form opens")
@describe(text="What to do, in plain words", creature="Whose order it is, if you command several")
@autocomplete(creature=completion.commanded)
@refusing
async def order(interaction: Interaction, text: str | None = None, creature: str | None = None) -> None:
    request = Request(interaction)
    if interaction.guild_id or not (tables := tables_of(request.keeper, request.user)):
        if text is None:
            await show_order_form(request, request.table(), creature)
        else:
            await give_order(request, request.fight, text, creature, None)
    elif text is not None:
        await order_from_afar(request, f"{creature}: {text}" if creature else text)
    elif len(meant := plainly_meant(tables, request.user, creature or "")) == 1:
        await show_order_form(request, meant[0], creature)
    else:
        buttons = [t.button(t.fight.name, "write", panel_for(t.fight).order_round(t.fight)) for t in meant]
        await request.reply(said(["Which fight?"], in_rows(buttons)))


@app_commands.command(name="next", description="The next step")
@app_commands.guild_only
@describe(all="GM: run to the end of the round")
@refusing
async def next_step(interaction: Interaction, all: bool = False) -> None:
    await Request(interaction).do(c.Next, all=all)


@app_commands.command(description="GM: type in an initiative total, or pin one")
@app_commands.guild_only
@describe(who=WHO, total="Leave it out to go back to rolling", pin="Keep this total in every round")
@autocomplete(who=completion.controlled)
@refusing
async def initiative(interaction: Interaction, who: str, total: int | None = None, pin: bool = False) -> None:
    await Request(interaction).do(c.SetInitiative, who=who, total=total, pin=pin)


@app_commands.command(description="GM: take back the last step, or several")
@app_commands.guild_only
@describe(
    steps="How many; the list shows what each was", turn="Or go back to just before this creature's last turn"
)
@autocomplete(steps=completion.undo_steps)
@autocomplete(turn=completion.undo_turns)
@refusing
async def undo(
    interaction: Interaction, steps: Range[int, 1, UNDO_DEPTH] = 1, turn: str | None = None
) -> None:
    await Request(interaction).do(Undo, labels=[""] * steps, turn=turn)


COMMANDS = [order, next_step, initiative, undo]
