"""The log's lines for any event."""

from collections.abc import Iterable

import bot.panels  # noqa: F401  (each panel registers the wording of its ruleset's events)
from bot.wording import summary  # noqa: F401
from bot.wording.events import tell
from engine import Event


def log_lines(events: Iterable[Event]) -> list[str]:
    return [line for event in events for line in tell(event)]
