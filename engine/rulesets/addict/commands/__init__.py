"""The commands that only the ADDICT procedure has."""

from engine.rulesets.addict.commands.checks import (
    CheckDistance,
    CheckMorale,
    CheckReaction,
    SetWariness,
    Skip,
)
from engine.rulesets.addict.commands.declarations import Declare, Explain, StopClock
from engine.rulesets.addict.commands.guards import require_addict, under_addict
from engine.rulesets.addict.commands.rounds import (
    Bind,
    Cancel,
    Narrate,
    Recover,
    Reorder,
    TypeDice,
    still_to_act,
)

__all__ = [
    "Bind",
    "Cancel",
    "CheckDistance",
    "CheckMorale",
    "CheckReaction",
    "Declare",
    "Explain",
    "Narrate",
    "Recover",
    "Reorder",
    "SetWariness",
    "Skip",
    "StopClock",
    "TypeDice",
    "require_addict",
    "still_to_act",
    "under_addict",
]
