"""A round's summary and a fight's recap."""

from bot.wording.events import tell_in
from bot.wording.numbers import Terms, health
from bot.wording.text import bold, joined, safe
from engine.core.events import FightEnded, Outcome, RoundEnded


def _outcome(outcome: Outcome, terms: Terms) -> str:
    tally = outcome.tally
    parts = [
        f"took {tally.damage}" if tally.damage else "",
        f"healed {tally.healing}" if tally.healing else "",
        "fell" if tally.fell else "",
        f"gained {safe(joined(tally.gained))}" if tally.gained else "",
        f"{safe(joined(list(dict.fromkeys(tally.ended))))} ended" if tally.ended else "",
    ]
    mark = {"dead": "💀 ", "dying": "🩸 ", "stable": "💤 "}.get(outcome.health.band, "")
    what = ", ".join(filter(None, parts))
    return f"{mark}{bold(outcome.name)} {what + ' ' if what else ''}→ {health(outcome.health, terms)}"


@tell_in.register
def _round_ended(event: RoundEnded, terms: Terms) -> list[str]:
    lines = [_outcome(outcome, terms) for outcome in event.outcomes] or ["Nobody was hurt."]
    if event.last_side:
        lines.append(
            f"🏁 The last side standing: {bold(event.last_side.title())}. `/fight end` closes the fight."
        )
    return [f"### {event.called.title()} {event.round} summary", *lines]


@tell_in.register
def _fight_ended(event: FightEnded, terms: Terms) -> list[str]:
    head = (
        f"### The fight ends in {event.called} {event.rounds}"
        if event.rounds
        else "### The fight is called off"
    )
    return [head, *(_outcome(outcome, terms) for outcome in event.outcomes)]
