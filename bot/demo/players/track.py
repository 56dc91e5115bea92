"""Playing a sample on the initiative track."""

from typing import Any

from bot.demo.table import Stuck, Table
from bot.store import fights
from engine.core.rehearsal import Script
from engine.rulesets.track.state import TrackFight

_MOST_STEPS = 200


def _fight(table: Table) -> TrackFight:
    client: Any = table.env.bot
    keeper = client.keeper
    fight: TrackFight = keeper.table(fights.in_channel(keeper.store, table.channel.id)).fight
    return fight


class TrackPlayer:
    directions: tuple[str, ...] = (
        "You are the GM. The room is revealed, and the board shows the track.",
        "If the characters won the opposed roll, they choose their order: press I go next.",
        "Whoever is up presses Attack, then Done. The GM can press for anyone.",
        'To play a character, choose its player under "Viewing as".',
        "Bring reinforcements with /add. One called Orc Leader makes the sides alternate.",
    )

    async def prepare(self, table: Table, script: Script) -> None:
        """Begin has rolled the track, so somebody is up already."""

    async def play_round(self, table: Table, script: Script) -> None:
        turn = _fight(table).round
        for _ in range(_MOST_STEPS):
            fight = _fight(table)
            if fight.round != turn:
                return
            if fight.rulings:
                await table.slash(table.gm, "next")
            elif fight.up_now():
                await _activate(table, script)
            else:
                hero = next(creature for creature in fight.waiting() if creature.name in table.players)
                await table.press(table.commander(hero.name), "I go next")
        raise Stuck("Done does not end the turn.")


async def _activate(table: Table, script: Script) -> None:
    up = _fight(table).up_now()
    commander = table.commander(up[0].name)
    for creature in up:
        if text := script.orders.get(creature.name) or script.orders.get(f"{creature.group}s"):
            await table.slash(commander, "order", text=text, creature=creature.name)
    await table.press(commander, "Done")
