"""Telling the table what to do now."""

from bot.wording.text import joined, names, safe
from engine.rulesets.addict.declaring import owing
from engine.rulesets.addict.state import AddictFight

EXAMPLE = "attack the orc with my long sword"
_OPENING = {
    "reaction": "**Phase 1, reaction.** How does the other party take this?",
    "surprise": "**Phase 2, surprise.** A side that is aware of the other cannot be surprised.",
    "distance": "**Phase 3, distance.** Where does this happen?",
    "morale": "**Phase 4, opening morale.** Does anyone waver before a blow is struck?",
}
_DECLARING = (
    "**Declare one action** by direct message, with `/order`, or with **Declare** or **By menu**.",
    f"- *{EXAMPLE}* · *cast sleep on the goblins* · *charge the ogre with my lance*",
    "- *flee* · *set my spear against a charge* · *bind Ada's wounds*",
    "- To prepare it, give the case: *shoot anything that comes through the door*",
    "It cannot be changed, only cancelled during resolution. If I misread it, the GM can `/undo`.",
)


def clock_warning(fight: AddictFight) -> list[str]:
    running = fight.settings.clock and not fight.settings.all_at_once and fight.clock_stopped_at is None
    return ["⏱️ The clock is running: each 6 seconds is a segment of delay."] * (running and fight.gm_done)


def awaited(fight: AddictFight) -> str:
    if fight.phase in _OPENING:
        return _OPENING[fight.phase]
    if fight.phase == "resolving":
        return "An action can still be cancelled.\n*GM:* press **Next** to play on."
    if fight.phase == "recovery":
        return "*GM:* `/fight end` closes the fight."
    if not fight.gm_done:
        return "The GM declares first, in private."
    waiting = {c.unit: c.unit_name for c in owing(fight, gms=False) if not c.hidden}
    order = [waiting[unit] for unit in fight.queue if unit in waiting]
    if fight.settings.all_at_once or len(order) < 2:
        turn = f"To declare: {names(order) or 'others'}."
    else:
        turn = f"{names(order[:1])} declares, then {safe(joined(order[1:10]))}."
    for_gm = "*GM:* **Pass over** skips a turn; **Resolve** skips all."
    return "\n".join([turn, *clock_warning(fight), for_gm])


def help_lines(fight: AddictFight, gm: bool) -> list[str]:
    if fight.phase in _OPENING:
        lines = [_OPENING[fight.phase]]
        for_gm = "roll it, type it or skip it with the buttons under the log."
    elif fight.phase == "declaring":
        lines = list(_DECLARING)
        for_gm = "you go first, a line each: *Orcs: attack Ada*. **Resolve** closes it."
    elif fight.phase == "recovery":
        lines = ["**The recovery turn.** Wounds can be bound; `/hp` records healing."]
        for_gm = "**Fight on** opens another round, and `/fight end` closes the fight."
    else:
        lines = ["**The sequence is set.** **Cancel mine** drops your action."]
        for_gm = "**Next** plays on; **Reorder** and `/addict morale` overrule me."
    if gm:
        lines.append(f"**GM:** {for_gm}")
    return ["Everyone declares, each side rolls a d6, and I work out who goes first and why.", *lines]
