"""Playing an ADDICT sample."""

from bot.demo.table import Stuck, Table
from engine.core.rehearsal import Script

_MOST_STEPS = 200
_ANSWERS = ("Retaliates", "Check at 50%", "Gets away", "It happens", "Next")


class AddictPlayer:
    directions: tuple[str, ...] = (
        "You are the GM, and have declared for the orcs. The players declare one after another.",
        'Choose the player who is called under "Viewing as", and press Declare or By menu.',
        'Try "charge the orcs with my long sword", "cast sleep on the shaman" or "shoot the shaman".',
        "The sequence then appears, with the reason for each exception. As the GM, press Next.",
    )

    async def prepare(self, table: Table, script: Script) -> None:
        await self._declare(
            table, {name: text for name, text in script.orders.items() if name not in table.players}
        )

    async def _declare(self, table: Table, orders: dict[str, str]) -> None:
        if table.offering(table.gm, "Roll in private"):
            await table.press(table.gm, "Roll")
            await table.press(table.gm, "Skip")
            await table.press(table.gm, "Indoors")
            if table.offering(table.gm, "No check"):
                await table.press(table.gm, "No check")
        for name, text in orders.items():
            await table.slash(table.commander(name), "order", text=text, creature=name)

    async def play_round(self, table: Table, script: Script) -> None:
        await self._declare(table, script.orders)
        if table.offering(table.gm, "Resolve"):
            await table.press(table.gm, "Resolve")
        for _ in range(_MOST_STEPS):
            label = next((label for label in _ANSWERS if table.offering(table.gm, label)), None)
            if label is None:
                return
            await table.press(table.gm, label)
        raise Stuck("Next does not end the round.")
