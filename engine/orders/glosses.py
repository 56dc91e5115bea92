"""One deed told in two clauses: "flicks a spark at the rat (fire bolt)", "multiattack: bite, claw"."""

from itertools import pairwise

from engine.orders.clauses import Clause
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.mentions import find_aim
from engine.orders.steps import Step, Who


def merge_gloss(text: str, told: Clause, earlier: list[Deed], gloss: list[Deed], story: list[str]) -> None:
    """A bracket that gives a deed in the game's terms replaces the telling, and keeps what only that said."""
    if not earlier or len(gloss) != 1 or told.condition or told.is_fallback or gloss[0].step.on_hit:
        return
    first, step = earlier[-1].step, gloss[0].step
    vague = first.kind == "ruling" and not earlier[-1].known
    if step.kind == "cast" and (
        vague or (first.kind == "attack" and not first.weapon and step.slot == "action")
    ):
        aim = first.target or find_aim(Cursor(text, told.tokens))
        if not (step.target or step.place or aim):
            return
        step.target = step.target or (None if step.place else aim)
    elif (first.kind, first.slot) == (step.kind, step.slot) and step.kind in ("attack", "move"):
        for detail in ("target", "weapon", "style", "times", "place", "feet"):
            setattr(step, detail, getattr(step, detail) or getattr(first, detail))
    else:
        return
    story.append(first.text)
    earlier[-1].dropped = True


def share_target(earlier: list[Deed], later: list[Deed]) -> None:
    """In "bite and claw the paladin", both go for the paladin."""
    if not earlier or not later:
        return
    first, second = earlier[-1].step, later[-1].step
    if first.target or (first.kind != "attack" and first.spell not in ("Hex", "Hunter's Mark")):
        return
    if second.kind in ("attack", first.kind) and second.target and not second.target.same:
        first.target = second.target.model_copy()
    elif second.kind in ("wait", "ruling") and len(first.text.split()) == 1 and later[-1].known:
        first.kind = "ruling"  # "attack but don't kill the bandit" is no attack on the nearest enemy


def with_late_target(deeds: list[Deed]) -> list[Deed]:
    """In "I fire, aiming at the orc" the target comes after, and the shot must not go to the nearest."""
    at = next((at for at, deed in enumerate(deeds) if deed.step.target or deed.step.place), len(deeds))
    for attack, tail in pairwise(deeds[: at + 1]):
        first, step = attack.step, tail.step
        if first.kind != "attack" or step.or_else or step.on_hit or step.slot not in ("action", "movement"):
            continue
        opening = step.text.split()[0].lower()
        if tail.open == "facing" or (step.kind == "attack" and opening.startswith("target") and step.target):
            first.target, first.weapon = step.target, first.weapon or step.weapon
        elif step.kind == "ruling" and opening in ("the", "target"):
            first.target = Who(text=step.text, name=step.text)
        else:
            continue
        return [deed for deed in deeds if deed is not tail]
    return deeds


def without_heading(deeds: list[Deed]) -> list[Deed]:
    """In "multiattack Brom: bite, claw, claw" the first words only announce the attacks."""
    attacks = [deed for deed in deeds if deed.step.kind == "attack" and deed.step.slot == "action"]
    if len(attacks) == 2 and _only_announces(attacks[0].step, attacks[1].step):
        return [deed for deed in deeds if deed is not attacks[0]]
    if len(attacks) < 3:
        return deeds
    head, *rest = (deed.step for deed in attacks)
    counted_out = head.times == len(rest) and all(deed.open == "counted" for deed in attacks[1:])
    if head.or_else or not (counted_out or ("multiattack" in head.text.lower() and not head.weapon)):
        return deeds
    for step in rest:
        step.target = step.target or (head.target.model_copy() if head.target else None)
    return [deed for deed in deeds if deed.step is not head]


def _only_announces(first: Step, second: Step) -> bool:
    """Whether two steps tell one attack: "I attack, slashing at the bandit"."""
    bare = not (first.target or first.weapon or first.style or first.times or first.or_else)
    return bare and second.text.split()[0].endswith("ing")
