"""What Chaos Initiative allows in one order: its fallbacks, its reactions and its slots."""

from engine.orders.deeds import Deed
from engine.orders.lexicon import listed
from engine.orders.steps import Problem, Slot, Step
from engine.orders.tokens import Token
from engine.orders.verbs import SECOND_ACTION

MOST_REACTIONS = 2
_USUAL_TRIGGERS = {
    "Shield": "if I am hit",
    "Counterspell": "when an enemy casts a spell",
    "Absorb Elements": "if I take elemental damage",
    "Hellish Rebuke": "if I take damage",
}
_ON_ONESELF = listed(
    "Blur Blink Mirror_Image Blade_Ward False_Life Armor_of_Agathys Expeditious_Retreat Mage_Armor "
    "Shillelagh Spirit_Guardians Divine_Favor Disguise_Self"
)


def check(deeds: list[Deed], tokens: list[Token]) -> list[Problem]:
    """Each creature that the order moves has its own slots."""
    by_actor: dict[str, list[Deed]] = {}
    for deed in deeds:
        by_actor.setdefault(deed.step.actor.text.lower() if deed.step.actor else "", []).append(deed)
    # Casting Haste grants nothing by itself, but the order may well go on to use it.
    actions = 1 + len({token.word[:5] for token in tokens if token.word in SECOND_ACTION})
    return [problem for own in by_actor.values() for problem in _check_one(own, actions)]


def _check_one(own: list[Deed], actions: int) -> list[Problem]:
    readied = [inner for deed in own for inner in deed.readied]
    return [
        *_check_fallbacks(own + readied),
        *_check_triggers([deed.step for deed in own]),
        *_check_actions(own, actions),
        *_check_bonus_actions(own + readied),
    ]


def may_be_impossible(step: Step) -> bool:
    """Whether the step has a target or reference that may turn out not to exist."""
    if step.kind in ("move", "dash", "disengage"):
        return step.place is not None and step.place.how != "direction"
    if step.kind == "cast":
        return not step.target.myself if step.target else step.spell not in _ON_ONESELF
    return step.kind not in ("dodge", "wait", "stand", "drop_prone")


def second_fallback(step: Step, words: str) -> Problem:
    return Problem(
        rule="second_fallback",
        words=words,
        reason=f"The {step.slot.replace('_', ' ')} already has its one “or else”.",
        instead=f"{step.text} or else {step.or_else.text}" if step.or_else else step.text,
    )


def _check_fallbacks(deeds: list[Deed]) -> list[Problem]:
    problems = []
    for deed in deeds:
        step, fallback = deed.step, deed.step.or_else
        if fallback is None or deed.excused:
            continue
        if deed.sure or not may_be_impossible(step):
            reason = "“Or else” may follow only something whose target or reference could be missing."
            instead = f"{fallback.text} or else {step.text}" if may_be_impossible(fallback) else step.text
            problems.append(
                Problem(rule="needless_fallback", words=step.text, reason=reason, instead=instead)
            )
    return problems


def _check_triggers(steps: list[Step]) -> list[Problem]:
    problems = []
    reactions = [step for step in steps if step.slot == "reaction"]
    for step in steps + [step.or_else for step in steps if step.or_else]:
        if step.trigger is None and (step.kind == "ready" or step.slot == "reaction"):
            what = "A readied action" if step.kind == "ready" else "A reaction"
            reason = f"{what} needs a trigger."
            problems.append(
                Problem(rule="no_trigger", words=step.text, reason=reason, instead=_triggered(step))
            )
    if len(reactions) > MOST_REACTIONS:
        problems.append(
            Problem(
                rule="too_many_reactions",
                words=reactions[MOST_REACTIONS].text,
                reason="An order can hold at most two reactions.",
                instead=". ".join(_triggered(step) for step in reactions[:MOST_REACTIONS]),
            )
        )
    return problems


def _triggered(step: Step) -> str:
    usual = "if I am hit" if step.kind == "ruling" else "when an enemy comes within reach"
    if step.trigger is None:
        words = f"{step.text} {_USUAL_TRIGGERS.get(step.spell or '', usual)}"
    else:
        words = step.text if step.trigger.text in step.text else f"{step.text} when {step.trigger.text}"
    return words if step.kind == "ready" or "reaction" in words.lower() else f"Reaction: {words}"


def _spenders(deeds: list[Deed], slot: Slot) -> list[Step]:
    """One step for each time that the slot is spent. Attacks share one, unless each is labelled."""
    found: dict[object, Step] = {}
    attack_label = next((d.label for d in deeds if d.step.kind == "attack" and d.step.slot == slot), None)
    for at, deed in enumerate(deeds):
        step = deed.step
        if step.slot != slot or not deed.spends or deed.aside:
            continue
        if step.kind == "attack":
            apart = None not in (deed.label, attack_label) and deed.label != attack_label
            found.setdefault(deed.label if apart else "attack", step)
        elif step.kind == "cast" and deed.label is None:
            found.setdefault(step.spell, step)  # each beam of one spell may be written by itself
        else:
            found[step.kind if deed.label is None and step.kind != "ruling" else (at,)] = step
    return list(found.values())


def _check_actions(deeds: list[Deed], allowed: int) -> list[Problem]:
    actions = _spenders(deeds, "action")
    if len(actions) <= allowed:
        return []
    first, extra = actions[0], actions[allowed]
    cunning = next((step for step in (extra, first) if step.kind in ("dash", "disengage", "hide")), None)
    reason = "A creature has one action, and nothing here grants another."
    instead = (
        f"{first.text} or else {extra.text}" if may_be_impossible(first) and not first.or_else else first.text
    )
    if cunning:
        reason += " If a feature makes one a bonus action, say so."
        instead = f"{(first if cunning is extra else extra).text}. Bonus action: {cunning.kind}"
    return [Problem(rule="second_action", words=extra.text, reason=reason, instead=instead)]


def _check_bonus_actions(deeds: list[Deed]) -> list[Problem]:
    spent = _spenders(deeds, "bonus_action")
    if len(spent) < 2:
        return []
    first, extra = spent[:2]
    instead = (
        f"{first.text} or else {extra.text}" if may_be_impossible(first) and not first.or_else else first.text
    )
    reason = "A creature has one bonus action."
    return [Problem(rule="second_bonus_action", words=extra.text, reason=reason, instead=instead)]
