"""The rules of combat, with no I/O. The names here and in `engine.commands` are the public API."""

from engine.core.entry import Entry
from engine.core.events import Event
from engine.core.fight import Fight
from engine.core.refusals import Refusal
from engine.encounter import play_encounter, read_encounter
from engine.fights import apply, dump_fight, load_fight, new_fight
from engine.orders import read_order

__all__ = [
    "Entry",
    "Event",
    "Fight",
    "Refusal",
    "apply",
    "dump_fight",
    "load_fight",
    "new_fight",
    "play_encounter",
    "read_encounter",
    "read_order",
]
