"""The lines for moves, attacks and spells, and a formation's summed up."""

from collections import Counter

from bot.wording.events import because, tell, tell_in
from bot.wording.numbers import Terms, health, rolled, working
from bot.wording.text import bold, count, joined, names, one_line, safe
from engine import Event
from engine.fifth import events as e

_DID = {
    "dash": "dashes",
    "dodge": "dodges",
    "disengage": "disengages",
    "drop_prone": "drops prone",
    "stand": "stands up",
    "wait": "",
}


def _words(text: str, most: int = 80) -> str:
    return safe(one_line(text, most))


def _trigger(text: str) -> str:
    return _words(text.removeprefix("for "), 200)


@tell.register
def _moved(event: e.Moved) -> list[str]:
    how = event.how or "moves"
    return [
        f"👣 {safe(event.actor)} {how} {event.feet} ft to {event.end}" + ", as far as it can" * event.short
    ]


@tell_in.register
def _attacked(event: e.Attacked, terms: Terms) -> list[str]:
    verdict = (
        "may hit"
        if event.hit is None
        else "**crits**"
        if event.critical
        else "hits"
        if event.hit
        else "misses"
    )
    dice = f" {rolled(event.roll)}" if event.roll else ""
    line = f"⚔️ {safe(event.actor)}, {safe(event.weapon)}{dice}: {verdict} {bold(event.target)}"
    if event.hit and event.damage_rolls:
        sums = " + ".join(map(working, event.damage_rolls))
        line += f" for **{event.damage}**" + f" ({sums})" * (sums != str(event.damage))
        line += f" → {health(event.health, terms)}" if event.health and event.health.band != "dead" else ""
    return [line + (f" *({safe('; '.join(event.notes))})*" if event.notes else "")]


@tell.register
def _cast(event: e.Cast) -> list[str]:
    level = f" at level {event.level}" if event.level else ""
    aim = (f" at {event.at}" if event.at else "") + (f" on {names(event.targets)}" if event.targets else "")
    return [f"✨ {safe(event.actor)} {'casts' if event.magic else 'uses'} {bold(event.spell)}{level}{aim}"]


def _doing(event: e.Did) -> str:
    if event.kind == "ready":
        return f"readies an action: {_trigger(event.text)}"
    if event.kind in ("help", "distract"):
        return f"{event.kind}s {_words(event.text)}"
    return _DID.get(event.kind, f"· {_words(event.text)}")


@tell.register
def _did(event: e.Did) -> list[str]:
    return [f"▫️ {safe(event.actor)} {doing}"] if (doing := _doing(event)) else []


@tell.register
def _reacted(event: e.Reacted) -> list[str]:
    return [f"⚡ {bold(event.actor)} reacts: {_trigger(event.trigger)}"]


def _failure(event: e.StepFailed) -> str:
    return f"{safe(event.why)}, so " + (
        "the “or else” runs" if event.fallback else f"this is lost: {_words(event.text)}"
    )


@tell.register
def _failed(event: e.StepFailed) -> list[str]:
    return [f"{'↪️' if event.fallback else '✖️'} {safe(event.actor)}: {_failure(event)}"]


@tell.register
def _countered(event: e.Countered) -> list[str]:
    return [f"🚫 {bold(event.caster)}'s {safe(event.spell)} is countered."]


@tell.register
def _recharged(event: e.Recharged) -> list[str]:
    result = "is ready" if event.ready else "does not recharge"
    return [f"{bold(event.actor)}'s {safe(event.spell)} {result}{because(f'd6: {event.face}')}."]


def likeness(event: Event) -> tuple[str, ...] | None:
    """Equal for those deeds of one formation that are told as one."""
    if not isinstance(event, e.Deed) or event.formation is None:
        return None
    match event:
        case e.Moved(how=""):
            return event.formation, "move"
        case e.Attacked(hit=bool()):
            return event.formation, "attack", event.weapon, str(event.reaction)
        case e.Did():
            return event.formation, "did", event.kind, event.text
        case e.Reacted():
            return event.formation, "react", event.trigger
        case e.StepFailed():
            return event.formation, "fail", event.text
    return None


def summed(alike: list[e.Deed], terms: Terms) -> list[str]:
    first = alike[0]
    who = f"{safe(first.formation or '')} ×{len({event.actor for event in alike})}"
    match first:
        case e.Moved():
            feet = Counter[str]()
            for event in alike:
                feet[event.actor] += event.feet if isinstance(event, e.Moved) else 0
            least, most = min(feet.values()), max(feet.values())
            return [f"👣 {who} move {least}{f'–{most}' if most > least else ''} ft"]
        case e.Attacked():
            return _volley([event for event in alike if isinstance(event, e.Attacked)], terms)
        case e.Did():
            return [f"▫️ {who}: each {doing}"] if (doing := _doing(first)) else []
        case e.Reacted():
            return [f"⚡ **{who}** react: {_trigger(first.trigger)}"]
        case e.StepFailed():
            return [f"{'↪️' if first.fallback else '✖️'} {who}: {_failure(first)}"]
    return tell_in(first, terms)


def _volley(attacks: list[e.Attacked], terms: Terms) -> list[str]:
    weapon, hits = attacks[0].weapon, [attack for attack in attacks if attack.hit]
    dealt, left = Counter[str](), {attack.target: attack.health for attack in hits}
    for attack in hits:
        dealt[attack.target] += attack.damage
    each = [
        f"{bold(name)} {amount}" + (f" → {health(now, terms)}" if (now := left[name]) else "")
        for name, amount in dealt.items()
    ]
    plural = weapon if weapon.endswith("s") else weapon + "s"
    line = (
        f"⚔️ {safe(attacks[0].formation or '')}, {safe(count(len(attacks), weapon, plural))}: {len(hits)} hit"
    )
    return [f"{line}, **{dealt.total()}** damage ({joined(each)})" if hits else line]
