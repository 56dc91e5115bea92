"""Declaring by menus, and answering what the bot asks about a declaration."""

import re

from bot.inputs.forms import Box, show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.panels.acting import target_field
from bot.panels.addict.deeds import ACTIONS
from bot.posts import Menu
from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.refusals import Illegal
from engine.rulesets.addict.actions import LETTERS
from engine.rulesets.addict.commands import Declare, Explain
from engine.rulesets.addict.declaring import declarers, occasion
from engine.rulesets.addict.state import AddictFight
from engine.rulesets.addict.surprise import untargetable

KINDS: dict[str, str] = {kind: f"{label.capitalize()} ({LETTERS[kind]})" for kind, label in ACTIONS.items()}
DECLARED = "You have declared. That cannot be changed, only cancelled during resolution."
_ARMED_VERBS = {"strike": "attack", "missile": "shoot", "charge": "charge", "set": "set against"}


def undeclared(fight: AddictFight, user: int) -> list[Creature]:
    return [creature for creature in declarers(fight, user) if creature.id not in fight.declarations]


@on("addict.menus")
async def _menus(press: Press) -> None:
    table = press.table()
    fight, own = table.fight, undeclared(table.fight, press.user)
    if not own:
        raise Illegal(DECLARED)
    others = [one for one in seen_by(fight, press.user) if not one.dead and not untargetable(fight, one)]
    others.sort(key=lambda other: other.side == own[0].side)
    fields = [
        Menu(id="action", label="Action", options=KINDS),
        target_field(others, "Target", required=False, several=True),
        Box("with", "Weapon, spell or details", "long sword"),
        Box("case", "To prepare it: if what happens?", "the door opens"),
    ]
    if len(own) > 1:
        fields.insert(0, who_field(own))
    await show_form(press, table.control("addict.declared", occasion(fight)), "Declare", fields)


def _sentence(kind: str, aim: str, means: str, case: str) -> str:
    if kind == "spell":
        words = ["cast", means, aim and f"on {aim}"]
    elif kind in _ARMED_VERBS:
        words = [_ARMED_VERBS[kind], aim or ("a charge" if kind == "set" else ""), means and f"with {means}"]
    else:
        label = next((label for key, label in ACTIONS.items() if key == kind), kind)
        words = [means or label, aim and f"({aim})"]
    # "If it falls" may only pick a target, while "as soon as" always prepares.
    case = re.sub(r"(?i)^(?:if|when|as soon as) ", "", case)
    return " ".join(filter(None, [*words, case and f"as soon as {case}"]))


@on("addict.declared")
async def _declared(press: Press) -> None:
    fight, kind = press.table().fight, press.text("action")
    picked = [fight.creatures.get(int(pick)) for pick in press.picks("target_ids")]
    aim = ", ".join(one.name for one in picked if one) or press.text("target_who")
    text = _sentence(kind, aim, press.text("with"), press.text("case"))
    await press.do(Declare, who=who_answer(press, fight), action=kind, text=text, occasion=int(press.detail))


@on("addict.sort")
async def _sort(press: Press) -> None:
    await press.do(Explain, action=press.chosen[0], about=press.detail)


@on("addict.teach")
async def _teach(press: Press) -> None:
    kind, _, mark = press.detail.partition(" ")
    fields: list[Box | Menu] = [Box("time", "Casting time in segments", "3", required=True)]
    if kind != "spell":
        fields = [
            Box("speed", "Speed factor", "blank for claws or teeth"),
            Box("length", "Length in feet", "3.5"),
        ]
    await show_form(press, press.table().control("addict.taught", mark), "Its numbers", fields)


@on("addict.taught")
async def _taught(press: Press) -> None:
    await press.do(
        Explain,
        about=press.detail,
        speed_factor=press.number("speed", "The speed factor"),
        casting_time=press.number("time", "The time"),
        length=press.text("length").replace(",", ".") or None,
    )
