"""What a deed means in the light of the rest of the order."""

from engine.orders.deeds import Deed
from engine.orders.lexicon import PARTY
from engine.orders.steps import Place, Step, Who
from engine.orders.triggers import SUFFERED


def as_one(deeds: list[Deed], words: str) -> Step:
    """One step for a clause that must be one. If it holds more, the GM gets it whole."""
    if len(deeds) == 1 and deeds[0].open not in ("aimless", "charge"):
        _aim(deeds[0], None)
        return deeds[0].step
    return Step(slot=deeds[-1].step.slot, kind="ruling", text=words, on_hit=deeds[-1].step.on_hit)


def as_fallback(deeds: list[Deed], words: str, *, moving: bool) -> Step:
    kinds = [deed.step.kind for deed in deeds]
    if kinds in (["dash", "move"], ["disengage", "move"]):
        action, move = deeds[0].step, deeds[1].step
        action.place, action.feet = move.place, move.feet
        return action
    if kinds == ["move"] and deeds[0].open == "charge" and moving:
        deeds[0].open = "advance"
    return as_one(deeds, words)


def settle_intent(deeds: list[Deed]) -> list[Deed]:
    deeds = _without_heading([deed for deed in deeds if not deed.dropped])
    acting = [d for d in deeds if d.step.slot == "action" and d.spends and d.step.actor is None]
    settled: list[Deed] = []
    attacked, charging = False, any(deed.open == "charge" for deed in deeds)
    for at, deed in enumerate(deeds):
        step = deed.step
        other_action = len(acting) > any(one is deed for one in acting[:2])
        if deed.open == "hurry" and other_action and deed.label is None and step.place is None:
            continue  # "dashes up to the orc and stabs it" is only a way to say "runs"
        if deed.open == "brandish" and step.trigger is None and (other_action or charging):
            deed = Deed(Step(slot="object", kind="interact", text=step.text))
        elif deed.open == "implied" and attacked:
            continue
        elif deed.open:
            _aim(
                deed,
                next(
                    (d.step for d in deeds[at + 1 : at + 4] if d.step.target or d.step.kind == "attack"), None
                ),
            )
        settled.append(deed)
        attacked = attacked or step.kind == "attack" or deed.open == "charge"
        if deed.open == "charge":
            settled += _charge_home(
                step, attacks=all(d.open == "brandish" and not d.step.trigger for d in acting[:3])
            )
    _oppose_party([deed.step for deed in settled])
    return settled


def _without_heading(deeds: list[Deed]) -> list[Deed]:
    """In "multiattack Brom: bite, claw, claw" the first words only announce the attacks."""
    attacks = [deed for deed in deeds if deed.step.kind == "attack" and deed.step.slot == "action"]
    if len(attacks) == 2 and _only_announces(attacks[0].step, attacks[1].step):
        return [deed for deed in deeds if deed is not attacks[0]]
    if len(attacks) < 3:
        return deeds
    head, *rest = (deed.step for deed in attacks)
    if "multiattack" not in head.text.lower() or head.weapon or head.or_else:
        return deeds
    for step in rest:
        step.target = step.target or (head.target.model_copy() if head.target else None)
    return [deed for deed in deeds if deed.step is not head]


def _only_announces(first: Step, second: Step) -> bool:
    """Whether two steps tell one attack: "I attack, slashing at the bandit"."""
    bare = not (first.target or first.weapon or first.style or first.times or first.or_else)
    return bare and second.text.split()[0].endswith("ing")


def _oppose_party(steps: list[Step]) -> None:
    """To a monster that attacks, "the nearest PC" is the nearest enemy."""
    steps = steps + [step.or_else for step in steps if step.or_else]
    if all(step.kind != "attack" for step in steps):
        return
    for step in steps:
        who = step.target or (step.place.who if step.place else None)
        if who and who.name and who.name.lower() in PARTY and step.kind in ("attack", "move", "dash"):
            who.name, who.side = None, "enemy"


def _aim(deed: Deed, following: Step | None) -> None:
    """Give "steps forward" somewhere to go: to whoever the next step is aimed at."""
    step = deed.step
    if step.kind != "move" or deed.open is None or (step.place and (step.place.who or step.place.square)):
        return
    if following and following.target and following.target.myself:
        following = None
    who = following.target if following else None
    if who is None or who.same or who.adjacent:
        who = Who(text="", side="enemy", pick="nearest") if following or deed.open != "aimless" else None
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


def settle_pronouns(step: Step, *, first_person: bool) -> None:
    """Whom a trigger's "it" or "she" means: "shoot the orc when it moves", "Shield if she is hit"."""
    trigger = step.trigger
    if trigger is None:
        return
    if step.spell == "Feather Fall" and trigger.kind == "falls":
        trigger.kind = "other"  # from a height, not to 0 hit points
    aims = [one.target or (one.place.who if one.place else None) for one in step.readied or [step]]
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
        who = step.target or (step.place.who if step.place else None)
        if who is None or not who.same:
            continue
        meant = named.model_copy() if named else Who(text=who.text, name=who.text)
        if step.target:
            step.target = meant
        elif step.place:
            step.place.who = meant
