"""The commands that work under every ruleset."""

from engine.commands.field import Paint, Put, RemoveMap, SizeMap
from engine.commands.flow import Answer, Begin, End, GiveOrder, Next, Pause, Resolve, Resume, Wake
from engine.commands.roster import Add, Edit, HandOver, Join, Remove, Rename, Reveal
from engine.commands.start import Load, Start
from engine.commands.table import ChangeGms, Configure, Depart, RollDice, SetInitiative
from engine.commands.wounds import AddEffect, ChangeHitPoints, EndEffect, MarkReaction, SetLife

__all__ = [
    "Add",
    "AddEffect",
    "Answer",
    "Begin",
    "ChangeGms",
    "ChangeHitPoints",
    "Configure",
    "Depart",
    "Edit",
    "End",
    "EndEffect",
    "GiveOrder",
    "HandOver",
    "Join",
    "Load",
    "MarkReaction",
    "Next",
    "Paint",
    "Pause",
    "Put",
    "Remove",
    "RemoveMap",
    "Rename",
    "Resolve",
    "Resume",
    "Reveal",
    "RollDice",
    "SetInitiative",
    "SetLife",
    "SizeMap",
    "Start",
    "Wake",
]
