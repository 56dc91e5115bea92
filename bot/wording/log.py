"""The log's lines for any event."""

from collections.abc import Iterable, Iterator

import bot.panels  # noqa: F401  (each panel registers the wording of its ruleset's events)
from bot.wording import summary  # noqa: F401
from bot.wording.deeds import likeness, summed
from bot.wording.events import tell
from engine import Event
from engine.core.rehearsal import Acted
from engine.fifth.events import Deed
from engine.rulesets.addict.events import Done, MoraleChecked


def log_lines(events: Iterable[Event]) -> list[str]:
    return [line for event in events for line in tell(event)]


def summaries(events: list[Event]) -> dict[int, list[str]]:
    """By index, what stands in place of a formation's deeds: one line for the first of a kind, then none."""
    runs: dict[tuple[object, ...], dict[int, Deed]] = {}
    turn = 0
    for index, event in enumerate(events):
        turn += isinstance(event, Acted)
        if isinstance(event, Deed) and (kind := likeness(event)):
            runs.setdefault((turn, event.to, *kind), {})[index] = event
    found: dict[int, list[str]] = {index: [] for index in _echoes(events)}
    for run in runs.values():
        if len(run) > 1:
            found |= {index: [] for index in run} | {min(run): summed(list(run.values()))}
    return found


def _echoes(events: list[Event]) -> Iterator[int]:
    """A failed morale check says what its group does, so each member need not say it again."""
    told: set[tuple[object, str, str]] = set()
    for index, event in enumerate(events):
        if isinstance(event, MoraleChecked):
            told.add((event.to, event.group, event.result))
        elif isinstance(event, Done):
            group = event.actor.rstrip("0123456789").rstrip()
            if any((event.to, name, event.what) in told for name in (event.actor, group)):
                yield index
