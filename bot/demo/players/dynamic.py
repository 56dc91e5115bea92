"""Playing a Dynamic Initiative sample."""

import re

from bot.demo.table import Stuck, Table
from engine.core.rehearsal import Script

_MOST_CYCLES = 20


class DynamicPlayer:
    directions: tuple[str, ...] = (
        'It is the players\' turn. Choose a player under "Viewing as" and press Attack or Cast.',
        "Each action sends a tile to the pool. Press Done as each player, or End turn as the GM.",
        "As the GM, spend the pool: each of the troll's three attacks costs 1 tile, a goblin's 2.",
        "The round resets when the players' turn comes and they have no tile left.",
    )

    async def prepare(self, table: Table, script: Script) -> None:
        """The opening is rolled by Begin, and the players act first."""

    async def play_round(self, table: Table, script: Script) -> None:
        began = _heading(table)[0]
        for _ in range(_MOST_CYCLES):
            if not (_standing(table, players=True) and _standing(table, players=False)):
                await table.slash(table.gm, "next", all=True)
                return
            await _take_turn(table, script, players=True)
            await _take_turn(table, script, players=False)
            if _heading(table)[0] != began:
                return
        raise Stuck("The round does not reset.")


def _board(table: Table) -> str:
    board = next(m for m in reversed(table.channel.history()) if " · GM <@" in m.content)
    return "\n".join([board.content, *(embed.description or "" for embed in board.embeds)])


def _heading(table: Table) -> tuple[int, bool]:
    """The round, and whether it is the players' turn."""
    found = re.search(r"Round (\d+), cycle \d+\W+the (\w+)", _board(table))
    if found is None:
        raise Stuck("The board does not say whose turn it is.")
    return int(found[1]), found[2] == "players"


def _standing(table: Table, players: bool) -> list[str]:
    side = _board(table).split("**ENEMIES**")[0 if players else 1].split("**PLAYERS**")[-1]
    lines = [line for line in side.splitlines() if not re.search("dead|dying|stable|Pool", line)]
    return [name for line in lines for name in re.findall(r"\*\*(.+?)\*\*", line)[:1]]


async def _take_turn(table: Table, script: Script, players: bool) -> None:
    """Each does as the script says, to the first foe still standing once its own target has fallen."""
    for name in _standing(table, players):
        foes = _standing(table, not players)
        if not foes or _heading(table)[1] != players:
            break
        words = script.orders.get(name, "attack")
        if not any(foe in words for foe in foes):
            words = f"{re.sub(r'( the)? [A-Z][a-z]+( [0-9]+)?$', '', words)} {foes[0]}"
        await table.slash(table.commander(name), "order", text=words, creature=name)
    if _heading(table)[1] == players:
        await table.press(table.gm, "End turn")
