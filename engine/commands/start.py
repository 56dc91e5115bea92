"""The first command of every fight."""

from typing import Any

from engine.battlefield.placing import make_room, place
from engine.commands.field import lay_out
from engine.commands.table import Configure
from engine.core.command import Command
from engine.core.entry import Entry
from engine.core.map import Map
from engine.core.play import AnyPlay
from engine.core.refusals import Malformed, Refusal
from engine.core.roster import enter


class Start(Command):
    """Set up a new fight. `rules` and `name` are for making it, and are kept so that it can be replayed."""

    kind = "start"
    undoable = False
    rules: str
    name: str | None = None
    settings: dict[str, Any] = {}
    map: Map | None = None
    entries: list[Entry] = []

    def run(self, play: AnyPlay) -> None:
        Configure(by=self.by, settings=self.settings).run(play)
        if self.map:
            lay_out(play, self.map)
        unplaced = []
        for number, entry in enumerate(self.entries, 1):
            try:
                creatures = enter(play, entry)
                # Those with no square are deployed last, so that they take nobody else's.
                if entry.at:
                    place(play, creatures, entry.at)
                else:
                    unplaced += creatures
            except Refusal as refusal:
                raise Malformed(f"creature {number}: {refusal}") from None
        make_room(play, unplaced)


class Load(Start):
    """Bring an encounter into a fight that exists."""

    kind = "load"
    undoable = True
