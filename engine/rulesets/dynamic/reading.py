"""Reading deeds from words."""

import re

from engine.core.creature import Creature
from engine.core.names import fold
from engine.core.refusals import Illegal, Malformed
from engine.core.stats import Spell
from engine.fifth.planning import as_listed
from engine.fifth.riders import is_rider
from engine.fifth.secrecy import for_the_table
from engine.fifth.spellbook import amended, own_spell
from engine.orders import Step
from engine.orders.binding import read_for
from engine.rulesets.dynamic.deeds import Deed, Kind
from engine.rulesets.dynamic.state import DynamicPlay

_KINDS: dict[str, Kind] = {
    "attack": "attack",
    "dash": "dash",
    "disengage": "disengage",
    "dodge": "dodge",
    "hide": "hide",
    "help": "help",
    "move": "move",
    "ready": "hold",
}
# What is a fault in a sealed order, but not in the open.
_TOLERATED = ("second_action", "second_bonus_action", "no_trigger")
_LABEL = re.compile(
    r"\s*(?P<name>legendary|reaction|release|fleeting|(?:action )?surge|hasted?)"
    r"(?: action)?(?: \(?(?P<cost>[1-9])\)?)?\s*(?:[:,]\s*(?:then )?|(?<=release)$)",
    re.I,
)
_FEET = re.compile(r"(?<![-\w.])(\d{1,4}) ?(?:ft\b|feet\b|foot\b|'|\.?$)", re.I)
_SURGE = re.compile(r"(?:I )?(?:uses? )?(?:my )?action surge\W*", re.I)
_OBJECT = re.compile(r"\b(?:uses? an? (?:object|item)|utili[sz]e)\b", re.I)
_CANTRIP = re.compile(r"\bcasts? a cantrip\b", re.I)
_SPELL = re.compile(r"\bcasts? a (?:level+ed )?spell\b", re.I)


def deeds_in(play: DynamicPlay, actor: Creature, text: str) -> list[Deed]:
    """Any number of actions may be written, each paid for in turn. A label says how the first is paid."""
    label = _LABEL.match(text)
    if label is None:
        return _deeds(play, actor, text)
    words = text[label.end() :]
    try:
        deeds = _deeds(play, actor, words)
    except Malformed:
        # The label is enough to pay by, whatever the words mean.
        deeds = [Deed("action", text=for_the_table(play, words))]
    first = next((deed for deed in deeds if deed.kind not in ("move", "free")), deeds[0])
    _relabel(first, label["name"].lower(), label["cost"])
    return deeds


def _relabel(deed: Deed, label: str, cost: str | None) -> None:
    if label == "legendary":
        deed.kind, deed.legendary = "legendary", int(cost or deed.legendary)
    elif label == "release":
        deed.kind = "release"
    elif label == "reaction":
        deed.kind = "watch" if deed.kind == "watch" else "reaction"
    else:
        deed.fleeting, deed.surge = True, "surge" in label


def _deeds(play: DynamicPlay, actor: Creature, text: str) -> list[Deed]:
    order = read_for(play.fight, play.user, [actor], text)
    if faults := [problem for problem in order.problems if problem.rule not in _TOLERATED]:
        raise Illegal(f'"{faults[0].words}": here you act as it happens, so just say what you do.')
    if not order.recognised or not order.steps:
        raise Malformed("I see no action in that. Try: attack the troll. Or use the buttons.")
    deeds: list[Deed] = []
    surging = False
    for step in order.steps:
        if _SURGE.fullmatch(step.text):
            surging = True
        elif deeds and not surging and _goes_with(play, actor, deeds[-1], step):
            deeds[-1].steps.append(step)
        else:
            deeds.append(deed := deed_for(play, actor, step))
            if surging and deed.kind not in ("move", "free", "bonus"):
                deed.fleeting, deed.surge, surging = True, True, False
    if surging:
        raise Malformed("Say what the surge is for. Try: action surge: attack the troll.")
    return deeds


def _goes_with(play: DynamicPlay, actor: Creature, deed: Deed, step: Step) -> bool:
    """The further blows of an attack, and whatever waits on a hit."""
    another_blow = (step.kind, step.slot) == ("attack", "action")
    return deed.kind == "attack" and (another_blow or is_rider(play, actor, step))


def deed_for(play: DynamicPlay, actor: Creature, step: Step) -> Deed:
    deed = Deed(_kind(step), [step], step.text, step.feet)
    if deed.kind == "move" and not deed.feet and (feet := _FEET.search(step.text)):
        deed.feet = int(feet[1])
    listed = as_listed(play, actor, step)
    if listed.kind == "cast":
        _as_cast(deed, _spell(play, actor, listed), listed)
    elif step.kind == "cast":
        deed.kind, deed.steps = "attack", [listed]
    else:
        deed.levelled = deed.kind == "spell"
    if step.slot == "bonus_action":
        deed.kind = "bonus"
    elif step.slot == "reaction":
        waits = step.trigger is not None and step.trigger.kind != "leaves"
        deed.kind = "watch" if waits else "reaction"
    return deed


def _kind(step: Step) -> Kind:
    if step.kind in _KINDS:
        return _KINDS[step.kind]
    if step.kind == "ruling" and step.slot == "movement":
        return "move"
    if step.kind in ("stand", "drop_prone", "wait") or step.slot != "action":
        return "free"
    if step.kind == "interact" or _OBJECT.search(step.text):
        return "object"
    if _CANTRIP.search(step.text):
        return "cantrip"
    return "spell" if _SPELL.search(step.text) else "action"


def _spell(play: DynamicPlay, actor: Creature, step: Step) -> Spell:
    """Its level and casting time count even where its effect is left to the GM."""
    name = step.spell or "spell"
    own = own_spell(actor, name, play.tables)
    listed = play.tables.spells.get(fold(own.name if own else name))
    if own and listed:
        return amended(listed, own)
    if own and (own.level is not None or own.recharge or own.uses is not None or own.legendary):
        return own
    if own and (own.damage or own.save or own.note):
        return own
    return listed or Spell.model_construct(name=name, level=None if "breath" in fold(name) else 1)


def _as_cast(deed: Deed, spell: Spell, step: Step) -> None:
    slotless = step.free or spell.innate or spell.uses is not None or spell.recharge is not None
    deed.levelled = bool(spell.level) and not slotless
    if spell.legendary:
        deed.kind, deed.legendary = "legendary", spell.legendary
    elif spell.time == "bonus_action":
        deed.kind = "bonus"
    elif spell.time == "reaction":
        deed.kind = "reaction"
    elif spell.level is None:
        deed.kind = "action"
    else:
        deed.kind = "spell" if spell.level else "cantrip"
