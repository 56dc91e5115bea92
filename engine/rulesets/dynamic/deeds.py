"""What can be done with a press, and reading the same from words."""

import re
from dataclasses import dataclass, field
from typing import Literal

from engine.core.creature import Creature
from engine.core.refusals import Illegal, Malformed
from engine.fifth.riders import is_rider
from engine.fifth.spellbook import look_up
from engine.fifth.state import Unsettled
from engine.orders import Step
from engine.orders.binding import read_for
from engine.rulesets.dynamic.state import DynamicPlay

Kind = Literal[
    "action", "attack", "spell", "cantrip", "dash", "disengage", "dodge", "hide", "help", "object", "hold",
    "bonus", "legendary", "reaction", "release", "move", "free",
]  # fmt: skip
COMMON: tuple[Kind, ...] = ("disengage", "dodge", "hide", "help", "object")
_KINDS: dict[str, Kind] = {
    **{kind: kind for kind in ("attack", "dash", "disengage", "dodge", "hide", "help", "move")},
    **dict.fromkeys(("stand", "drop_prone", "wait", "interact"), "free"),
    "ready": "hold",
    "ruling": "action",
}
_LABEL = re.compile(
    r"\s*(legendary(?: action)?(?: \(?(\d)\)?)?|reaction|fleeting|(?:action )?surge|hasted?)\s*[:,]\s*(?:then )?",
    re.I,
)


@dataclass(slots=True)
class Deed:
    """One thing to pay for, and the steps that the engine can carry out for it."""

    kind: Kind
    steps: list[Step] = field(default_factory=list)
    text: str = ""
    feet: int | None = None
    cost: int | None = None  # of a legendary action, or the GM's own price
    fleeting: bool = False
    surge: bool = False
    levelled: bool = False
    dashes: bool = False


def _spell(play: DynamicPlay, actor: Creature, step: Step) -> tuple[Kind, bool]:
    """Its kind, and whether it counts against an enemy's one levelled spell."""
    try:
        spell = look_up(actor, step.spell or "", play.tables, free=True)
    except Unsettled:
        own = next((spell for spell in actor.spells if spell.name == step.spell), None)
        if own is None or own.level is None:
            return "action" if own or "breath" in (
                step.spell or ""
            ).lower() else "spell", not own and not step.free and "breath" not in (step.spell or "").lower()
        spell = own
    slotless = step.free or spell.uses is not None or spell.recharge is not None or spell.innate
    kind: Kind = "action" if spell.level is None else "spell" if spell.level else "cantrip"
    return "bonus" if spell.time == "bonus_action" else kind, bool(spell.level) and not slotless


def deeds_in(play: DynamicPlay, actor: Creature, text: str) -> list[Deed]:
    """Any number of actions may be written, each paid for in turn. A label says how the first is paid."""
    label = _LABEL.match(text)
    order = read_for(play.fight, play.user, [actor], text[label.end() :] if label else text)
    if faults := [problem for problem in order.problems if not problem.rule.startswith("second_")]:
        raise Illegal(f'"{faults[0].words}": here you act as it happens, so just say what you do.')
    if not order.recognised or not order.steps:
        raise Malformed("I see no action in that. Try: attack the troll. Or use the buttons.")
    if order.reactions:
        raise Illegal("Press Reaction when the moment comes. To prepare for it, hold an action.")
    deeds: list[Deed] = []
    for step in order.steps:
        last = deeds[-1] if deeds else None
        if (
            last
            and last.kind == "attack"
            and step.slot == "action"
            and (step.kind == "attack" or step.on_hit)
        ):
            last.steps.append(step)
            continue
        kind, levelled = _spell(play, actor, step) if step.kind == "cast" else (_KINDS[step.kind], False)
        kind = (
            "bonus"
            if step.slot == "bonus_action"
            else "free"
            if step.kind == "ruling" and step.slot != "action"
            else kind
        )
        deed = Deed(kind, [step], step.text, step.feet, levelled=levelled, dashes=step.kind == "dash")
        if last and last.kind == "attack" and is_rider(play, actor, step):
            # A smite goes with the blow, and is paid for only if the blow lands.
            last.steps.append(step)
        else:
            deeds.append(deed)
    if label and (first := next((deed for deed in deeds if deed.kind not in ("move", "free")), deeds[0])):
        _relabel(first, label[1].lower(), label[2])
    return deeds


def _relabel(deed: Deed, label: str, cost: str | None) -> None:
    if label.startswith("legendary"):
        deed.kind, deed.cost = "legendary", int(cost or 1)
    elif label == "reaction":
        deed.kind = "reaction"
    else:
        deed.fleeting, deed.surge = True, "surge" in label
