"""The words for what happens under Chaos Initiative."""

from bot.wording.events import tell
from bot.wording.numbers import working
from bot.wording.orders import fault, reading
from bot.wording.text import bold, countdown, duration, mention, names, one_line, quoted, safe, spoken
from engine.rulesets.chaos import events as e
from engine.rulesets.chaos.state import ChaosFight
from engine.rulesets.chaos.views import OwnOrder


def example(text: str) -> str:
    return f"*{safe(text)}*"


@tell.register
def _sealed(event: e.OrderSealed) -> list[str]:
    head = f"✅ Sealed for {names(event.names)}" + (
        ", in place of the earlier order" if event.replaced else ""
    )
    lines = [
        f"{head}. It is kept for round {event.round}." if event.early else f"{head}.",
        *reading(event.order),
    ]
    if not event.order.legal:
        lines.append("🚩 It is flagged: the GM rules on it when it is revealed.")
    return lines + [f"⚠️ {safe(warning)}" for warning in event.warnings]


@tell.register
def _held(event: e.OrderHeld) -> list[str]:
    whose = f" for {names(event.names)}" if event.names else ""
    words = quoted(one_line(event.order.text, 300))
    stands = ["Your earlier order stands."] if event.earlier_stands else []
    if event.doubt == "illegal":
        faults = [line for problem in event.order.problems for line in fault(problem)]
        return [
            f"❌ Not sealed{whose}.",
            *faults,
            *stands,
            "-# If this refusal is wrong, seal it anyway and the GM will rule.",
        ]
    if event.doubt == "unsure":
        return [f"I see no action in this, so it is not sealed. Is it an order{whose}?", *words, *stands]
    if event.doubt == "late":
        return [
            f"🔒 Too late: the orders for round {event.round - 1} are locked, and this is not sealed.",
            *words,
        ]
    return [
        "Whose order is this? It is not sealed yet.",
        *words,
        "-# Next time, start the line with a name and a colon.",
    ]


@tell.register
def _misaddressed(event: e.OrderMisaddressed) -> list[str]:
    why = {
        "not_yours": "is not yours to command",
        "dead": "is dead",
        "formation": f"is in a formation, which takes one order as {bold(event.formation or '')}",
        "empty": "has no such order to repeat or withdraw" if event.text else "has no words after the name",
    }
    return [f"❌ Not sealed: {bold(event.name)} {why[event.why]}.", *quoted(one_line(event.text, 300))]


@tell.register
def _withdrawn(event: e.OrderWithdrawn) -> list[str]:
    return [f"Withdrawn for {names(event.names)}. A creature with no order dodges."]


@tell.register
def _owing(event: e.StillOwing) -> list[str]:
    return [f"✏️ Still without an order: {names(event.names)}."]


@tell.register
def _reminded(event: e.Reminded) -> list[str]:
    return [f"⏰ Orders lock {countdown(event.deadline_at)}. {' '.join(map(mention, event.users[:60]))}"]


@tell.register
def _locked(event: e.Locked) -> list[str]:
    why = {
        "all_in": "Every order is in.",
        "deadline": "The deadline has passed.",
        "gm": "The GM locked the orders.",
    }
    return [f"### Round {event.round}", f"🔒 {why[event.why]}"]


def _standing(standing: e.Standing) -> str:
    notes = [working(standing.roll) if standing.roll else "set"]
    if standing.tie == "roll_off":
        notes.append(f"roll-off {', '.join(map(str, standing.roll_offs))}")
    elif standing.tie:
        notes.append("tie, by modifier")
    return f"{safe(standing.name)} **{standing.total}** ({'; '.join(notes)})"


@tell.register
def _initiative(event: e.InitiativeRolled) -> list[str]:
    title = "Initiative, with the hidden" if event.hidden else "Initiative"
    return [f"🎲 **{title}:** {' · '.join(map(_standing, event.standings)) or 'nobody in sight'}"]


@tell.register
def _reactions(event: e.ReactionsNoted) -> list[str]:
    lines = ["⚡ **Reactions this round**"]
    for name, texts in event.declared.items():
        lines += [f"- {bold(name)}: {safe(one_line(text, 400))}" for text in texts]
    return lines + (
        [f"- First opportunity attack: {names(event.opportunists)}"] if event.opportunists else []
    )


@tell.register
def _revealed(event: e.OrderRevealed) -> list[str]:
    head = f"`{event.total:>2}` {bold(event.actor)}"
    if event.text is None:
        return ["", f"{head} has no order, and dodges."]
    flags = [f"🚩 Sealed against the rules: {safe(why)}" for why in event.problems]
    return ["", head, *spoken(event.text), *flags]


@tell.register
def _turn_lost(event: e.TurnLost) -> list[str]:
    return ["", f"`{event.total:>2}` {bold(event.actor)} is {safe(event.why)}, and does not act."]


def own_orders(orders: list[OwnOrder]) -> list[str]:
    lines = ["", "**YOUR ORDERS**"] if orders else []
    for own in orders:
        if own.order:
            lines += [f"✅ {names(own.names)}", *quoted(own.order.text), *reading(own.order)]
        else:
            lines.append(f"{names(own.names)}: {'sealed by someone else' if own.sealed else 'no order yet'}")
    return lines


def help_lines(fight: ChaosFight, gm: bool) -> list[str]:
    lines = ["Everyone writes an order in secret. Only then is initiative rolled, and the orders play out."]
    if fight.phase == "orders":
        lines += [
            "**Write your order** as a direct message to me, with `/order`, or with **Write orders**.",
            f"- {example('move next to the ogre and attack it, or else dodge')}",
            f"- {example('dodge. Reaction: Shield when I am hit')}",
            f"- For several creatures, a line each: {example('Goblins: shoot the nearest enemy')}",
            "- No “if”. One “or else” each for movement, action, bonus action and object.",
            "- Up to two reactions, each with a trigger. With none, you take the first opportunity attack.",
            "- To replace it, send another or edit it. *withdraw*, *same* and *status* work too.",
            f"Orders lock {duration(fight.settings.lock_delay)} after the last. With none, you dodge.",
        ]
        return lines + ["**GM:** **Resolve** locks them now. `/initiative` types or pins a total."] * gm
    lines.append("**The orders are locked,** and are revealed from the highest initiative down.")
    return lines + ["**GM:** apply each outcome with the buttons under the log, then press **Next**."] * gm
