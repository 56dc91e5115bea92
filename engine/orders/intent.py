"""What a deed means in the light of the rest of the order."""

from engine.core.names import words as name_words
from engine.orders.deeds import Deed
from engine.orders.glosses import with_late_target, without_heading
from engine.orders.lexicon import PARTY
from engine.orders.spells import AIMED
from engine.orders.steps import Place, Step, Who

_MOST_AIMS = 8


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
        deeds[0].open, deeds[0].step.weapon = "advance", None
    return as_one(deeds, words)


def settle_intent(deeds: list[Deed]) -> list[Deed]:
    deeds = without_heading(with_late_target([deed for deed in deeds if not deed.dropped]))
    acting = [d for d in deeds if d.step.slot == "action" and d.spends and d.step.actor is None]
    steps = [step for deed in deeds for step in (deed.step, deed.step.or_else) if step]
    aims = [step.target for step in steps if step.kind == "attack" or (step.kind == "cast" and step.target)]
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
        elif deed.open == "facing":
            if _hand_on_target(step, deeds[at + 1 : at + 2]):
                continue
        elif deed.open == "sparing":
            step.kind = "ruling" if _may_strike(step, aims) else "wait"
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


def _hand_on_target(facing: Step, following: list[Deed]) -> bool:
    who, facing.target = facing.target, None
    for step in (deed.step for deed in following if deed.step.kind in ("attack", "cast")):
        harms = step.kind == "attack" or not (step.place or AIMED.isdisjoint((step.spell or "").split()))
        if step.target == who or (step.target.same if step.target else harms):
            step.target = who
            return True
    return False


def _may_strike(sparing: Step, aims: list[Who | None]) -> bool:
    """Whether "the nearest enemy" or "a goblin" could be the very one that the order leaves alone."""
    spared = set(name_words(sparing.text))
    return any(
        who is None or (spared >= set(name_words(who.name)) if who.name else not (who.myself or who.same))
        for who in aims[:_MOST_AIMS]
    )


def _oppose_party(steps: list[Step]) -> None:
    """To a monster that attacks, "the nearest PC" is the nearest enemy."""
    steps = steps + [step.or_else for step in steps if step.or_else]
    if all(step.kind != "attack" for step in steps):
        return
    for step in steps:
        who = step.aim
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
    weapon, move.weapon = move.weapon, None
    fallback = move.or_else if move.or_else and move.or_else.slot != "movement" else None
    if not attacks or move.place is None or move.place.who is None:
        if fallback:
            fallback.slot = "movement"
        return []
    if fallback:
        move.or_else, fallback.slot = None, "action"
    target = None if move.or_else else move.place.who.model_copy()
    attack = Step(slot="action", kind="attack", text=move.text, actor=move.actor, target=target)
    attack.weapon, attack.or_else = weapon, fallback
    return [Deed(attack)]
