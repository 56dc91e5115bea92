"""A step while it is being read, with what the checks need to know of how it was written."""

from dataclasses import dataclass, field
from typing import Literal

from engine.orders.lexicon import listed
from engine.orders.spells import SPELL_SLOTS
from engine.orders.steps import Slot, Step
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_MOVING_STUNTS = listed("climb jump leap vault dive tumble roll sneak creep mount dismount flank form")
Open = Literal[
    "charge", "aimless", "advance", "hurry", "brandish", "implied", "parry", "sparing", "counted", "facing"
]


@dataclass(slots=True)
class Deed:
    step: Step
    known: bool = True  # the reader knows what sort of thing it is, even if the GM must resolve it
    spends: bool = True  # it surely uses up its slot
    label: int | None = None  # where the writer named its slot
    aside: bool = False  # extra words about the deed that follows: "recklessly"
    # What the rest of the order has yet to settle:
    #   charge    it ends in an attack, unless another action is written
    #   aimless   "steps forward" goes to the next step's target, or else to the GM
    #   advance   the same, or else to the nearest enemy
    #   hurry     "dashes to the orc" is only running if another action is written
    #   brandish  "readies her axe" is only drawing it if there is no trigger and another action
    #   implied   the attack in "smite the demon", unless one is written before it
    #   parry     a reaction if it has a trigger, and otherwise perhaps only a turn of phrase
    #   sparing   "ignore the hound" is nothing, unless an attack could fall on the hound
    #   counted   "once with my axe" is one of the attacks that an earlier "twice" announced
    #   facing    "aims at the orc" gives the next attack its target, or else goes to the GM
    open: Open | None = None
    sure: bool = False  # left to the GM, but plainly has nothing that could be missing: "rage"
    readied: list["Deed"] = field(default_factory=list)
    dropped: bool = False  # it makes no step: "Reaction: none"
    excused: bool = False  # its fallback belongs to a conditional, which is refused in its own right


def ruling(words: str, slot: Slot = "action", *, known: bool = True, spends: bool = False) -> Deed:
    return Deed(Step(slot=slot, kind="ruling", text=words), known, spends)


def aside(words: str) -> Deed:
    """Extra words about a deed. They go to the GM first, so that they can still change it."""
    return Deed(Step(slot="action", kind="ruling", text=words), spends=False, aside=True)


def natural_slot(tokens: list[Token]) -> Slot:
    """The slot for words that are left to the GM, going by how they start."""
    verb = VERBS.get(tokens[0].word)
    if verb and (verb.family in ("move", "charge", "stand", "drop_prone") or verb.lemma in _MOVING_STUNTS):
        return "movement"
    if verb and verb.lemma == "swing" and tokens[1:] and tokens[1].word in ("from", "across", "over"):
        return "movement"
    return "bonus_action" if SPELL_SLOTS.get(tokens[0].spell) == "bonus_action" else "action"
