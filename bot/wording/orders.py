"""How an order was read, said back in the engine's terms so that a misreading shows."""

from bot.wording.text import joined, one_line, safe
from engine.orders.steps import Order, Place, Problem, Step, Trigger, Who

_SLOTS = {
    "movement": "Movement",
    "action": "Action",
    "bonus_action": "Bonus action",
    "object": "Object",
    "reaction": "Reaction",
}
_COMPASS = {"n": "north", "e": "east", "s": "south", "w": "west"}
_HAPPENS = {
    "hit": "is hit",
    "attacked": "is attacked",
    "falls": "falls",
    "attacks": "attacks",
    "moves": "moves",
    "adjacent": "comes adjacent",
    "leaves": "leaves reach",
}


def _compass(direction: str | None) -> str:
    return "-".join(_COMPASS[point] for point in direction or "")


def _who(who: Who) -> str:
    if who.myself:
        return "yourself"
    if who.same:
        return "the same target"
    traits = [who.pick, "adjacent" * who.adjacent, "bloodied" * who.bloodied, "fallen" * who.down]
    noun = who.name or who.side or ("formation" if who.formation == "only" else "enemy")
    reach = [
        "formation" * (who.formation == "only" and noun != "formation"),
        "or formation" * (who.formation == "too"),
        "in range" * who.in_range,
        "within movement" * who.in_movement,
        f"within {who.within} ft" if who.within else "",
    ]
    return " ".join(filter(None, [*traits, noun, *reach]))


def _spot(place: Place) -> str:
    spot = place.square or (_who(place.who) if place.who else "")
    if place.edge:
        return f"the {f'{place.count} ' if place.count else ''}{_compass(place.edge)}-most squares of {spot}"
    return spot or _compass(place.direction)


def _place(place: Place) -> str:
    spot = _spot(place)
    return {
        "to": f"to {spot}",
        "adjacent": f"next to {spot}",
        "toward": f"toward {spot}",
        "away": f"away from {spot or 'the nearest enemy'}",
        "behind": f"behind {spot}",
        "surround": f"to surround {spot}",
        "direction": _compass(place.direction),
        "range": f"to within {f'{place.within} ft' if place.within else 'range'} of {spot}",
        "there": "into those squares",
    }[place.how]


def _trigger(trigger: Trigger) -> str:
    if trigger.kind == "other":
        return f"“{trigger.text}” (the GM judges this)"
    where = _spot(trigger.place) if trigger.place else "the place"
    if trigger.kind == "free":
        return f"when nobody is on {where}"
    spell = "a damaging spell" if trigger.damaging else "a spell"
    aimed = f" at {trigger.allies_targeted} or more allies" if trigger.allies_targeted else ""
    happens = _HAPPENS | {
        "damaged": f"takes {joined(trigger.damage_types, 'or') or 'any'} damage",
        "casts": f"casts {spell}{aimed}",
        "in_range": f"comes within {f'{trigger.within} ft' if trigger.within else 'range'}",
        "enters": f"enters {where}",
    }
    who = "this creature" if trigger.who is None or trigger.who.myself else _who(trigger.who)
    by = f" by {_who(trigger.by)}" if trigger.by else ""
    return f"when {who} {happens[trigger.kind]}{by}{'' if trigger.cantrips else ', cantrips aside'}"


def _deed(step: Step) -> str:
    targets = joined([_who(who) for who in (step.target, *step.more_targets) if who])
    way = " ".join(
        filter(None, [f"{step.feet} ft" if step.feet else "", _place(step.place) if step.place else ""])
    )
    match step.kind:
        case "move":
            return f"move {way}"
        case "attack":
            means = f" with {step.weapon}" if step.weapon else f" ({step.style})" if step.style else ""
            at = targets or ("whoever sets it off" if step.trigger else "the same or nearest enemy")
            return f"attack {at}{means}" + (f" ×{step.times}" if step.times else "")
        case "cast":
            parts = [
                f"cast {step.spell}",
                f"at level {step.level}" if step.level else "",
                "without a slot" * step.free,
                f"on {targets}" if targets else "",
                f"at {_spot(step.place)}" if step.place and step.place.how == "to" and not step.feet else way,
                f"through {step.via}" if step.via else "",
            ]
            return " ".join(filter(None, parts))
        case "ready":
            return f"ready: {', then '.join(map(_step, step.readied)) or 'an action'}"
        case "ruling":
            return f"“{one_line(step.text, 300)}” (for the GM)"
        case "interact":
            return one_line(step.text, 300)
        case "wait":
            return f"nothing (“{one_line(step.text, 100)}”)"
    return " ".join(filter(None, [step.kind.replace("_", " "), targets, way]))


def _step(step: Step) -> str:
    text = (f"{_who(step.actor)}: " if step.actor else "") + _deed(step) + " on a hit" * step.on_hit
    if step.trigger:
        text += f", {_trigger(step.trigger)}"
    return f"{text}; or else {_step(step.or_else)}" if step.or_else else text


def reading(order: Order) -> list[str]:
    lines = [f"- **{_SLOTS[step.slot]}:** {safe(one_line(_step(step), 900))}" for step in order.steps]
    if not order.reactions and not any(step.kind == "ready" for step in order.steps):
        lines.append("- **Reaction:** the first opportunity attack")
    if order.story:
        lines.append(f"- **Story:** {safe(one_line(' '.join(order.story), 300))}")
    return lines


def fault(problem: Problem) -> list[str]:
    return [
        f"“{safe(one_line(problem.words, 400))}”: {safe(problem.reason)}",
        f"**Try:** {safe(one_line(problem.instead, 600))}",
    ]
