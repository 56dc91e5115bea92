"""The demo's part that differs by ruleset: one module each, and a line in `PLAYERS`."""

from typing import Protocol

from bot.demo.players.addict import AddictPlayer
from bot.demo.players.chaos import ChaosPlayer
from bot.demo.players.dynamic import DynamicPlayer
from bot.demo.players.track import TrackPlayer
from bot.demo.table import Table
from engine.core.rehearsal import Script


class AutoPlayer(Protocol):
    directions: tuple[str, ...]  # what to try first in the browser, a step each

    async def prepare(self, table: Table, script: Script) -> None:
        """Play as much of the first round as leaves a visitor something to do at once."""

    async def play_round(self, table: Table, script: Script) -> None:
        """Play one `[[round]]` for everyone at the table."""


PLAYERS: dict[str, AutoPlayer] = {
    "chaos": ChaosPlayer(),
    "addict": AddictPlayer(),
    "dynamic": DynamicPlayer(),
    "track": TrackPlayer(),
}
