"""The words for what happens under the ADDICT procedure."""

import re

from bot.panels.addict.deeds import action
from bot.wording.events import tell, tell_in
from bot.wording.numbers import Terms, health, rolled, working
from bot.wording.text import bold, count, joined, names, one_line, quoted, safe, spoken
from engine.rulesets.addict import events as e

_MOST_REASONS = 30
_MEMBER = re.compile(r"([^:]*? )(\d+)\b(.*)")


def _side(side: str) -> str:
    return bold(side.title())


@tell.register
def _reaction(event: e.ReactionChecked) -> list[str]:
    dice = (
        "from the GM's notes"
        if event.roll is None
        else f"[{event.roll}]" + (f"{event.modifier:+}" if event.modifier else "")
    )
    return [
        f"**Reaction** {dice}: {safe(event.attitude)}." + " This may bring a morale check." * event.morale
    ]


@tell.register
def _surprise(event: e.SurpriseChecked) -> list[str]:
    dice = [
        f"{safe(side)} aware"
        if roll is None
        else f"{safe(side)} [{roll}]" + (f", on 1–{event.ranges[side]}" if event.ranges[side] != 2 else "")
        for side, roll in event.rolls.items()
    ]
    lost = [f"{_side(side)} surprised for {count(n, 'segment')}" for side, n in event.segments.items()]
    return [f"**Surprise** ({'; '.join(dice)}): {joined(lost) or 'nobody'}."]


@tell.register
def _distance(event: e.DistanceSet) -> list[str]:
    how = f" {working(event.roll)} ({event.why})" if event.roll else ""
    return [f"**Distance**{how}: {event.distance} {event.unit}."]


@tell.register
def _skipped(event: e.PhaseSkipped) -> list[str]:
    return [f"No {joined(event.phases, 'or')} check."]


@tell.register
def _morale(event: e.MoraleChecked) -> list[str]:
    parts = {"": event.modifier - event.fortunes, " for losses": event.fortunes}
    added = "".join(f" {number:+}{cause}" for cause, number in parts.items() if number)
    dice = f"[{event.roll}]" + (added and f"{added} = {event.roll + event.modifier}")
    return [
        f"🏳️ Morale for {bold(event.group)} ({event.why}): "
        f"needs {event.target} or less, rolls {dice}, and **{event.result}**."
    ]


@tell.register
def _segment(event: e.SegmentOpened) -> list[str]:
    safe_ones = [f"{names(event.untargetable)} cannot be targeted."] if event.untargetable else []
    return [f"### Surprise, segment {event.segment} of {event.of}", *safe_ones]


@tell.register
def _called(event: e.CalledOn) -> list[str]:
    return []


@tell.register
def _declared(event: e.Declared) -> list[str]:
    if event.receipt:
        return [
            f"✅ Declared for {names(event.names)}: {action(event.reading)}",
            *(f"-# {safe(n)}" for n in event.notes),
        ]
    return [
        f"🗣️ {names(event.names)} " + (action(event.reading) if event.reading.text else "declares nothing.")
    ]


@tell.register
def _kept_early(event: e.KeptEarly) -> list[str]:
    kept = "Kept for round 1. Until it opens, you can send other words in their place."
    return [f"❌ Not declared: {safe(event.refused)}" if event.refused else kept, *quoted(event.text)]


@tell.register
def _puzzled(event: e.Puzzled) -> list[str]:
    if event.kind is None:
        return [
            "❌ Not declared: I cannot tell which action this is. Choose it below, or say it again.",
            *quoted(one_line(event.text, 300)),
        ]
    what = "the casting time" if event.kind == "spell" else "the speed factor and length"
    return [
        f"❌ Not declared: I do not know {what} of {bold(event.unknown)}. Tell me once, and I will remember."
    ]


@tell.register
def _initiative(event: e.DiceRolled) -> list[str]:
    dice = " · ".join(
        f"{safe(side)} **{die}**" + " (typed)" * (side in event.typed) for side, die in event.dice.items()
    )
    best = [side for side, die in event.dice.items() if die == max(event.dice.values())]
    return [f"🎲 **Initiative:** {dice}. " + (f"{_side(best[0])} won." if len(best) == 1 else "A tie.")]


def beat_lines(beats: list[list[e.Entry]], numbers: bool = False) -> list[str]:
    lines = []
    for number, beat in enumerate(beats, 1):
        alike: dict[str, list[str]] = {}
        for entry in beat:
            routine = f", routine {entry.routine + 1} of {entry.of}" if entry.of > 1 else ""
            if entry.exchanges:
                first, last = entry.exchanges
                routine = f", segment {first}" if first == last else f", segments {first}–{last}"
            alike.setdefault(action(entry.reading, numbers) + routine, []).append(entry.name)
        for n, (what, who) in enumerate(alike.items()):
            lines.append(f"{'` &`' if n else f'`{number:>2}`'} {names(who)} {what}")
    return lines


def _merged(reasons: list[str]) -> list[str]:
    """One line for those that differ only in which member of a group they are about."""
    alike: dict[tuple[str, str], list[str]] = {}
    for reason in reasons:
        member = _MEMBER.fullmatch(reason)
        start, number, end = member.groups() if member else (reason, "", "")
        alike.setdefault((start, end), []).append(number)
    return [start + ", ".join(numbers) + end for (start, end), numbers in alike.items()]


@tell.register
def _sequence(event: e.Sequenced) -> list[str]:
    if not event.beats:
        return []
    lines = ["**Sequence, with the hidden**" if event.hidden else "**Sequence**", *beat_lines(event.beats)]
    reasons = _merged(event.reasons)
    lines += [f"↪️ *{safe(reason)}*" for reason in reasons[:_MOST_REASONS]]
    if (more := len(reasons) - _MOST_REASONS) > 0:
        lines.append(f"↪️ *and {more} more such*")
    if event.contradictions:
        lines.append("⚠️ The rules contradict each other here, so these give way. The GM can reorder.")
    return [*lines, *(f"- {safe(line)}" for line in event.contradictions[:_MOST_REASONS]), ""]


@tell.register
def _done(event: e.Done) -> list[str]:
    return [f"▫️ {bold(event.actor)} {safe(one_line(event.what, 500))}"]


@tell.register
def _spell_lost(event: e.SpellLost) -> list[str]:
    return [f"🚫 {bold(event.actor)} was hurt before finishing, and loses {safe(event.spell)}."]


@tell_in.register
def _struck(event: e.Struck, terms: Terms) -> list[str]:
    verdict = {True: "hits", False: "misses", None: "may hit"}[event.hit]
    need = f", needing {event.needed}" if event.needed is not None else ""
    blow = f"{safe(event.actor)}, {safe(event.weapon)} {rolled(event.roll)}{need}"
    line = f"⚔️ {blow}: {verdict} {bold(event.target)}"
    if event.hit and event.damage_roll and event.health:
        line += f" for **{event.damage}** ({working(event.damage_roll)}) → {health(event.health, terms)}"
    return [line + (f" *({safe('; '.join(event.notes))})*" if event.notes else "")]


@tell.register
def _narrated(event: e.Narrated) -> list[str]:
    return ["📜 **Recap**", *spoken(event.text)]


@tell.register
def _recovering(event: e.Recovering) -> list[str]:
    return [
        "### Recovery",
        f"{event.why}. One turn passes. Wounds can be bound and spells cast.",
    ]


@tell.register
def _clock(event: e.ClockChanged) -> list[str]:
    return ["⏱️ The clock runs again." if event.running else "⏱️ The GM has stopped the clock."]
