"""The words for what happens on the initiative track."""

from bot.wording.events import because, tell
from bot.wording.numbers import working
from bot.wording.text import bold, names, one_line, safe
from engine.rulesets.track import events as e


def _throw(throw: e.Throw) -> str:
    return f"{safe(throw.name)} **{throw.total}** ({working(throw.roll) if throw.roll else 'typed'})"


@tell.register
def _opposed(event: e.Opposed) -> list[str]:
    pairs = [
        f"{_throw(one)} against {_throw(other)}"
        for one, other in zip(event.throws[::2], event.throws[1::2], strict=True)
    ]
    winner = "characters" if event.winner == "party" else "creatures"
    return [
        f"🎲 **Opposed roll:** {'; a tie, so again: '.join(pairs)}. The **{winner}** win{because(event.why)}."
    ]


@tell.register
def _scored(event: e.Scored) -> list[str]:
    return [f"🎲 {' · '.join(map(_throw, event.throws))}"]


@tell.register
def _track(event: e.TrackLaid) -> list[str]:
    return [f"**Track:** {' › '.join(f'{safe(place.name)} {place.total}' for place in event.places)}"]


@tell.register
def _up(event: e.Up) -> list[str]:
    return [] if event.choosing else [f"▶️ {names(event.names)}{because(event.why)}"]


@tell.register
def _chose(event: e.Chose) -> list[str]:
    return [f"▶️ {names(event.names)}"]


@tell.register
def _noted(event: e.Noted) -> list[str]:
    what = safe(one_line(event.what, 1000))
    return [f"{bold(event.actor)} {what}." if event.actor else f"{what}."]
