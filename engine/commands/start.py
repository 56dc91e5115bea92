"""The first command of every fight."""

from typing import Any

from engine.commands.roster import Add
from engine.commands.table import Configure
from engine.core.command import Command
from engine.core.entry import Entry
from engine.core.play import AnyPlay


class Start(Command):
    """Set up a new fight. `rules` and `name` are for making it, and are kept so that it can be replayed."""

    kind = "start"
    undoable = False
    rules: str
    name: str | None = None
    settings: dict[str, Any] = {}
    entries: list[Entry] = []

    def run(self, play: AnyPlay) -> None:
        Configure(by=self.by, settings=self.settings).run(play)
        Add(by=self.by, entries=self.entries).run(play)
