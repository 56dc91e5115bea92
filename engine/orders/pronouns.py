"""Whom a pronoun means, where no step before it will have gone for anyone."""

from engine.orders.deeds import Deed
from engine.orders.steps import Step, Who
from engine.orders.triggers import SUFFERED


def settle_pronouns(step: Step, *, first_person: bool) -> None:
    """Whom a trigger's "it" or "she" means: "shoot the orc when it moves", "Shield if she is hit"."""
    trigger = step.trigger
    if trigger is None:
        return
    if step.spell == "Feather Fall" and trigger.kind == "falls":
        trigger.kind = "other"  # from a height, not to 0 hit points
    aims = [one.aim for one in step.readied or [step]]
    named = next((who for who in aims if who and (who.name or who.side)), None)
    if trigger.by and trigger.by.same and named:
        trigger.by = named.model_copy()
    if trigger.who is None or not trigger.who.same:
        return
    if named and (first_person or trigger.kind not in SUFFERED or trigger.kind == "falls"):
        trigger.who = named.model_copy()
    elif named:
        trigger.kind, trigger.who = "other", None  # it could be either of them
    elif trigger.kind in SUFFERED and trigger.kind != "falls" and not first_person:
        trigger.who = Who(text=trigger.who.text, myself=True)


def name_ahead(first: list[Deed], second: list[Deed]) -> None:
    """In "stab the orc after moving next to it", the move comes first and so must carry the name."""
    named = next((deed.step.target for deed in second if deed.step.target), None)
    for deed in first:
        step = deed.step
        who = step.aim
        if who is None or not who.same:
            continue
        meant = named.model_copy() if named else Who(text=who.text, name=who.text)
        if step.target:
            step.target = meant
        elif step.place:
            step.place.who = meant


def name_again(first: Step, fallback: Step) -> None:
    """In "stab the orc or else shoot him" the stab has not happened, so the shot must carry the name."""
    named = first.aim
    if named is None or named.same or named.myself:
        return
    meant = named.model_copy(
        update={"adjacent": False, "in_range": False, "in_movement": False, "within": None}
    )
    if fallback.target and fallback.target.same:
        fallback.target = meant
    elif fallback.place and fallback.place.who and fallback.place.who.same:
        fallback.place.who = meant
