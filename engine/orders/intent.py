"""What a deed means in the light of the rest of the order."""

from engine.orders.deeds import Deed
from engine.orders.steps import Place, Step, Who


def as_one(deeds: list[Deed], words: str) -> Step:
    """One step for a clause that must be one. If it holds more, the GM gets it whole."""
    if len(deeds) == 1 and deeds[0].open != "aimless":
        _aim(deeds[0], None)
        return deeds[0].step
    return Step(slot=deeds[-1].step.slot, kind="ruling", text=words, on_hit=deeds[-1].step.on_hit)


def as_fallback(deeds: list[Deed], words: str) -> Step:
    kinds = [deed.step.kind for deed in deeds]
    if kinds in (["dash", "move"], ["disengage", "move"]):
        action, move = deeds[0].step, deeds[1].step
        action.place, action.feet = move.place, move.feet
        return action
    return as_one(deeds, words)


def settle_intent(deeds: list[Deed]) -> list[Deed]:
    deeds = [deed for deed in deeds if not deed.dropped]
    acting = [d for d in deeds if d.step.slot == "action" and d.spends and d.step.actor is None]
    settled: list[Deed] = []
    for at, deed in enumerate(deeds):
        step = deed.step
        other_action = len(acting) > any(one is deed for one in acting[:2])
        if deed.open == "hurry" and other_action and deed.label is None and step.place is None:
            continue  # "dashes up to the orc and stabs it" is only a way to say "runs"
        if deed.open == "brandish" and step.trigger is None and other_action:
            deed = Deed(Step(slot="object", kind="interact", text=step.text))
        elif deed.readied:
            deed.readied = settle_intent(deed.readied)
            step.readied = [readied.step for readied in deed.readied]
        elif deed.open:
            _aim(deed, next((d.step for d in deeds[at + 1 : at + 4] if d.step.target), None))
        settled.append(deed)
        if deed.open == "charge":
            settled += _charge_home(step, attacks=not other_action)
    return settled


def _aim(deed: Deed, following: Step | None) -> None:
    """Give "steps forward" somewhere to go: to whoever the next step is aimed at."""
    step = deed.step
    if step.kind != "move" or deed.open is None or (step.place and (step.place.who or step.place.square)):
        return
    who = following.target if following and following.target and not following.target.myself else None
    if who is None or who.same or who.adjacent:
        who = Who(text="", side="enemy", pick="nearest") if who or deed.open != "aimless" else None
    if who is None:
        step.kind, step.feet = "ruling", None
    elif step.place:
        step.place.who = who.model_copy()
    elif step.feet or (following is None and deed.open == "advance"):
        step.place = Place(how="toward", who=who.model_copy())
    else:
        shoots = following is not None and (following.style == "ranged" or following.kind == "cast")
        step.place = Place(how="range" if shoots and deed.open != "charge" else "to", who=who.model_copy())


def _charge_home(move: Step, *, attacks: bool) -> list[Deed]:
    """The attack that ends a charge. A fallback that is no move belongs to that attack."""
    fallback = move.or_else if move.or_else and move.or_else.slot != "movement" else None
    if not attacks or move.place is None or move.place.who is None:
        if fallback:
            fallback.slot = "movement"
        return []
    if fallback:
        move.or_else, fallback.slot = None, "action"
    target = None if move.or_else else move.place.who.model_copy()
    return [
        Deed(
            Step(
                slot="action",
                kind="attack",
                text=move.text,
                actor=move.actor,
                target=target,
                or_else=fallback,
            )
        )
    ]
