"""Playing a Chaos sample."""

from bot.demo.table import Stuck, Table
from bot.demo.transcript import plain_text
from engine import read_order
from engine.core.rehearsal import Script

# Where a sample has no attacks to roll, its GM lets every blow at a named target land.
_BLOW = "1d6+2"
_MOST_STEPS = 200


class ChaosPlayer:
    directions: tuple[str, ...] = (
        "You are the GM, and the players have sealed their orders. Press Write orders.",
        'Finish each line, as in "Archer: shoot the nearest enemy or else dodge".',
        "Orders lock 15 seconds after the last is in, or when you press Resolve.",
        "The round plays itself. Where it stops for a ruling, apply the outcome and press Next.",
        'To play a character, choose its player under "Viewing as" and press Write orders.',
    )

    async def prepare(self, table: Table, script: Script) -> None:
        for name, text in script.orders.items():
            if name in table.players:
                await table.slash(table.players[name], "order", text=text, creature=name)

    async def play_round(self, table: Table, script: Script) -> None:
        for name, text in script.orders.items():
            await table.slash(table.commander(name), "order", text=text, creature=name)
        await table.press(table.gm, "Resolve")
        sealed = list(script.orders.values())
        for _ in range(_MOST_STEPS):
            if not table.offering(table.gm, "Next"):
                return
            shown = plain_text(table)
            for text in [text for text in sealed if text in shown]:
                sealed.remove(text)
                await _rule_on(table, text)
            await table.press(table.gm, "Next")
        raise Stuck("Next does not end the round.")


async def _rule_on(table: Table, text: str) -> None:
    for step in read_order(text).steps:
        if step.slot == "action" and step.kind in ("attack", "cast") and step.target and step.target.name:
            await table.slash(table.gm, "hp", who=step.target.name, damage=_BLOW)
