"""Orders and declarations that come by command or form."""

from bot.faults import apology
from bot.inputs.forms import Box, show_form
from bot.inputs.presses import Press, on
from bot.inputs.request import Request
from bot.panels import panel_for
from bot.table import AnyTable
from bot.wording.text import quoted
from engine import Refusal
from engine.commands import GiveOrder
from engine.core.lookup import find
from engine.core.refusals import Stale
from engine.orders import MAX_ORDER


def words_back(error: Exception, text: str) -> list[str]:
    """A form forgets what was typed in it, so a refusal hands the words back."""
    return [apology(error), *(["You wrote:", *quoted(text)] if text.strip() else [])]


async def give_order(
    request: Request, fight: int, text: str, creature: str | None, round: int | None
) -> None:
    command = GiveOrder(by=request.user, text=text, creature=creature, round=round)
    try:
        await request.report(await request.send(fight, command))
    except Refusal as refusal:
        await request.say(*words_back(refusal, text))


async def show_order_form(request: Request, table: AnyTable, creature: str | None = None) -> None:
    fight, panel = table.fight, panel_for(table.fight)
    chosen = find(fight, request.user, creature) if creature else []
    draft = panel.draft(fight, request.user, chosen)
    box = Box("text", draft.label, draft.example, draft.text, required=True, most=MAX_ORDER, hint=draft.hint)
    await show_form(request, table.control("written", panel.order_round(fight)), draft.title, [box])


@on("write")
async def _write(press: Press) -> None:
    table = press.table()
    if int(press.detail) != panel_for(table.fight).order_round(table.fight):
        raise Stale(
            f"That button was for round {press.detail}, which is closed. Use the latest one, or /order."
        )
    await show_order_form(press, table)


@on("written")
async def _written(press: Press) -> None:
    lines = press.text("text").splitlines()
    own = panel_for(fight := press.table().fight).addresses(fight, press.user)
    # The form offers a line for each creature. One left as it was is no order.
    blank = {f"{name}:" for name in own}
    starts = [line.strip().startswith(tuple(blank)) for line in lines]
    kept = [
        line
        for line, next_starts in zip(lines, [*starts[1:], True], strict=False)
        if line.strip() not in blank or not next_starts
    ]
    await give_order(press, press.fight, "\n".join(kept), None, int(press.detail))
