"""The lines for the events that every ruleset has. A ruleset's own register themselves on `tell`."""

from functools import singledispatch

from bot.wording.numbers import Terms, health, rolled, working
from bot.wording.text import bold, count, joined, mention, names, one_line, safe
from engine.core import events as e
from engine.core.rehearsal import Acted


@singledispatch
def tell(event: e.Event) -> list[str]:
    raise NotImplementedError(f"No wording for the event {event.type}.")


@singledispatch
def tell_in(event: e.Event, terms: Terms) -> list[str]:
    """The lines in one game's own words. An event that needs those registers here instead."""
    return tell(event)


def because(why: str) -> str:
    return f" ({safe(why)})" if why else ""


def _verb(named: list[str], one: str, several: str) -> str:
    return f"{names(named)} {one if len(named) == 1 else several}"


@tell.register
def _unspoken(event: Acted | e.RoundOpened) -> list[str]:
    return []


@tell.register
def _joined(event: e.Joined) -> list[str]:
    how = (
        " as a formation" if event.formation else f", played by {mention(event.owner)}" if event.owner else ""
    )
    return [f"{_verb(event.names, 'joins', 'join')}{how}."]


@tell.register
def _left(event: e.Left) -> list[str]:
    return [f"{_verb(event.names, 'leaves', 'leave')} the fight."]


@tell.register
def _renamed(event: e.Renamed) -> list[str]:
    return [f"{bold(event.old)} is now {bold(event.new)}."]


@tell.register
def _revealed(event: e.Revealed) -> list[str]:
    return [f"👁️ {_verb(event.names, 'is', 'are')} revealed."]


@tell.register
def _concealed(event: e.Concealed) -> list[str]:
    return [f"{_verb(event.names, 'vanishes', 'vanish')} from sight."]


@tell.register
def _handed_over(event: e.HandedOver) -> list[str]:
    return [f"{mention(event.owner) if event.owner else 'The GM'} now commands {names(event.names)}."]


@tell.register
def _edited(event: e.Edited) -> list[str]:
    return [f"{names(event.names)}: {joined([field.replace('_', ' ') for field in event.fields])} changed."]


@tell.register
def _placed(event: e.Placed) -> list[str]:
    return [f"👣 {bold(event.name)} is put on {event.at}{because(event.why)}."]


@tell.register
def _map_changed(event: e.MapChanged) -> list[str]:
    return [f"🗺️ Map: {safe(event.what)}."]


@tell.register
def _gms_changed(event: e.GmsChanged) -> list[str]:
    what = {
        "add": "is now a co-GM",
        "remove": "is no longer a GM",
        "hand_over": "has been handed the fight, and is now its GM",
        "take_over": "has taken over as GM, using Manage Channels",
    }
    return [f"👑 {mention(event.user)} {what[event.how]}."]


@tell.register
def _rolled(event: e.Rolled) -> list[str]:
    reason = f" for {safe(one_line(event.reason, 200))}" if event.reason else ""
    notation = safe(one_line(event.notation, 200))
    return [
        f"🎲 {mention(event.user)} rolls {notation}{reason}: {working(event.roll)} = **{event.roll.total}**"
    ]


@tell_in.register
def _hit_points(event: e.HitPoints, terms: Terms) -> list[str]:
    who, amount, now = bold(event.target), event.amount, health(event.health, terms)
    detail = ", ".join(filter(None, [working(event.roll) if event.roll else "", safe(event.cause)]))
    detail = f" ({detail})" if detail else ""
    if event.change == "damage":
        return [f"💥 {who} takes **{amount}**{detail}" + f" → {now}" * (event.health.band != "dead")]
    if event.change == "heal":
        return [f"💚 {who} heals **{amount}**{detail} → {now}"]
    what = {"set": "hit points set", "temp": "temporary hit points", "max": "maximum set"}[event.change]
    return [f"{who}: {what}{detail} → {now}"]


@tell_in.register
def _life(event: e.LifeChanged, terms: Terms) -> list[str]:
    mark, what = {
        "up": ("💚", "is back in the fight"),
        "dying": ("🩸", "is down and dying"),
        "stable": ("💤", f"is {terms.bands.get('stable', 'down but stable')}"),
        "dead": ("💀", "dies"),
    }[event.life]
    return [f"{mark} {bold(event.target)} {what}{because(event.why)}."]


@tell.register
def _death_save(event: e.DeathSave) -> list[str]:
    what = f"death save {rolled(event.roll)}" if event.roll else "hurt while dying"
    score = f"{count(event.successes, 'success', 'successes')}, {count(event.failures, 'failure')}"
    return [f"🩸 {bold(event.target)}, {what}: {score}"]


@tell.register
def _save(event: e.SavingThrow) -> list[str]:
    dice = rolled(event.roll) if event.roll else "helpless"
    result = "saves against" if event.success else "fails to save against"
    return [f"{bold(event.target)} {result} {safe(event.against)} ({event.ability.title()} {dice})"]


@tell_in.register
def _effect_gained(event: e.EffectGained, terms: Terms) -> list[str]:
    lasting = f" for {count(event.rounds, terms.round)}" if event.rounds else ""
    return [f"✨ {names(event.targets)}: {safe(event.effect)}{lasting}"]


@tell.register
def _effect_ended(event: e.EffectEnded) -> list[str]:
    return [f"{safe(event.effect)} ends on {names(event.targets)}{because(event.why)}."]


@tell.register
def _reaction_marked(event: e.ReactionMarked) -> list[str]:
    return [f"⚡ {names(event.names)}: reaction {'spent' if event.spent else 'given back'}."]


@tell.register
def _initiative_set(event: e.InitiativeSet) -> list[str]:
    what = (
        "will be rolled"
        if event.total is None
        else f"{'pinned at' if event.pinned else 'set to'} {event.total}"
    )
    return [f"Initiative for {bold(event.name)} {what}."]


@tell.register
def _ruling(event: e.RulingAsked) -> list[str]:
    # With no reason given, the ruling is on a whole order, which the log has just shown.
    words = safe(one_line(event.text, 300))
    return [f"⚖️ For the GM, {bold(event.actor)}: {words}{because(event.why)}"] if event.why else []


@tell.register
def _ruling_answered(event: e.RulingAnswered) -> list[str]:
    return [f"⚖️ {bold(event.actor)}: {safe(event.answer)}"]


@tell.register
def _paused(event: e.Paused) -> list[str]:
    if event.idle_rounds:
        idle = count(event.idle_rounds, "round")
        return [f"⏸️ The fight is paused after {idle} without an order. Any order resumes it."]
    return ["⏸️ The GM has paused the fight."]


@tell.register
def _resumed(event: e.Resumed) -> list[str]:
    return ["▶️ The fight resumes."]


@tell_in.register
def _undone(event: e.Undone, terms: Terms) -> list[str]:
    where = f"{terms.round} {event.round}" if event.round else "the set-up"
    if event.turn:
        # The creature is not named, since it may be hidden.
        return [f"↩️ {mention(event.user)} went back to partway through {where}. What came after is undone."]
    head = f"↩️ {mention(event.user)} undid {count(len(event.steps), 'step')}, back to {where}:"
    return [head, *(f"- {safe(step)}" for step in event.steps)]
