"""The log's lines for any event."""

from collections.abc import Iterable

import bot.panels  # noqa: F401  (each panel registers the wording of its ruleset's events)
from bot.wording import summary  # noqa: F401
from bot.wording.deeds import likeness, summed
from bot.wording.events import tell_in
from bot.wording.numbers import USUAL, Terms
from engine import Event
from engine.core.rehearsal import Acted
from engine.fifth.events import Deed


def log_lines(events: Iterable[Event], terms: Terms = USUAL) -> list[str]:
    return [line for event in events for line in tell_in(event, terms)]


def summaries(events: list[Event], terms: Terms) -> dict[int, list[str]]:
    """By index, what stands in place of a formation's deeds: one line for the first of a kind, then none."""
    runs: dict[tuple[object, ...], dict[int, Deed]] = {}
    turn = 0
    for index, event in enumerate(events):
        turn += isinstance(event, Acted)
        if isinstance(event, Deed) and (kind := likeness(event)):
            runs.setdefault((turn, event.to, *kind), {})[index] = event
    found: dict[int, list[str]] = {}
    for run in runs.values():
        if len(run) > 1:
            found |= {index: [] for index in run} | {min(run): summed(list(run.values()), terms)}
    return found
