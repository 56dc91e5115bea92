"""The buttons for writing orders."""

from bot.inputs.presses import Press, on
from bot.posts import Button, Menu, Rows
from bot.table import Table
from engine import Event
from engine.rulesets.chaos.commands import Confirm, Repeat, Withdraw
from engine.rulesets.chaos.events import OrderHeld, OrderSealed, Reminded
from engine.rulesets.chaos.state import ChaosFight


def writing(table: Table[ChaosFight]) -> list[Button]:
    round = table.fight.open_round
    again = [table.button("Same as last round", "same", round)] if round > 1 else []
    return [table.button("Write orders", "write", round, "primary"), *again]


def withdrawal(table: Table[ChaosFight]) -> Button:
    return table.button("Withdraw", "withdraw", table.fight.open_round)


def for_receipt(table: Table[ChaosFight], event: Event) -> list[Button]:
    if isinstance(event, OrderSealed):
        return [table.button("Change", "write", event.round), withdrawal(table)]
    return writing(table) if isinstance(event, Reminded) else []


def for_held(table: Table[ChaosFight], event: Event) -> Rows:
    if not isinstance(event, OrderHeld):
        return []
    if event.doubt == "whose":
        options = {"all": "All of them"} | {str(unit): name for unit, name in event.candidates.items()}
        return [
            Menu(id=table.control("seal", event.token), label="Whose order?", options=options, several=True)
        ]
    label = {
        "illegal": "Seal it anyway",
        "unsure": "Yes, seal it",
        "late": f"Seal it for round {event.round}",
    }
    again = table.button("Write orders", "write", event.round, "primary")
    return [[again, table.button(label[event.doubt], "seal", event.token)]]


@on("same")
async def _same(press: Press) -> None:
    await press.do(Repeat, round=int(press.detail))


@on("withdraw")
async def _withdraw(press: Press) -> None:
    await press.do(Withdraw, round=int(press.detail))


@on("seal")
async def _seal(press: Press) -> None:
    everyone = "all" in press.chosen
    units = list(press.table().fight.units()) if everyone else [int(unit) for unit in press.chosen]
    await press.do(Confirm, token=int(press.detail), units=units)
