"""Playing a sample to its end with nobody watching."""

from collections.abc import Callable

from bot.demo.players import PLAYERS
from bot.demo.table import open_table
from bot.demo.transcript import plain_text
from data.samples import Sample

_MORE_ROUNDS = 30


async def play_through(sample: Sample, say: Callable[[str], None]) -> None:
    player = PLAYERS[sample.encounter.rules]
    async with open_table(sample) as table:
        # On a slow machine the automatic lock would otherwise race the script.
        await table.slash(table.gm, "fight settings", lock_delay=3600)
        scripts = sample.encounter.scripts()
        # The last scripted round is repeated until one side is left.
        for script in [*scripts, *scripts[-1:] * _MORE_ROUNDS]:
            if not any(words in plain_text(table) for words in ("last side standing", "combat is resolved")):
                await player.play_round(table, script)
        await table.slash(table.gm, "fight end")
        await table.press(table.gm, "End the fight")
        say(plain_text(table))
