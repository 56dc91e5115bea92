"""The buttons that each phase offers."""

from typing import get_args

from bot.posts import Button, Rows
from bot.table import Table
from engine.core.lookup import seen_by
from engine.rulesets.addict.commands import still_to_act
from engine.rulesets.addict.declaring import occasion
from engine.rulesets.addict.state import AddictFight, Terrain

AddictTable = Table[AddictFight]


def for_phase(table: AddictTable) -> Rows:
    button = table.button
    skips = [button("Skip", "addict.skip"), button("Skip to declarations", "addict.skip", "all")]
    roll = button("Roll", "next", style="primary")
    match table.fight.phase:
        case "reaction":
            private = button("Roll in private", "addict.reaction")
            return [[roll, private, _form(table, "Type it", "reaction")], skips]
        case "surprise":
            return [[roll, _form(table, "Range or typed roll", "wariness")], _awareness(table), skips]
        case "distance":
            terrains = [button(name.title(), "addict.terrain", name, "primary") for name in get_args(Terrain)]
            return [terrains, [_form(table, "Set it", "distance"), *skips]]
        case "morale":
            check = button("Check morale", "addict.form", "morale", "primary")
            return [[check, button("No check", "addict.skip")]]
        case "declaring":
            busy = still_to_act(table.fight) & {c.id for c in seen_by(table.fight, None)}
            cancel = [button("Cancel mine", "addict.cancel")] if busy else []
            return [declaring(table) + cancel, _calling(table)]
        case "recovery":
            bind = button("Bind wounds", "addict.bind", style="primary")
            return [[bind, _form(table, "Recap", "narrate"), button("Fight on", "next")]]
    return [
        [button("Next", "next", style="primary"), button("Play the rest", "next", "all")],
        amending(table),
    ]


def declaring(table: AddictTable) -> list[Button]:
    return [
        table.button("Declare", "write", occasion(table.fight), "primary"),
        table.button("By menu", "addict.menus"),
    ]


def amending(table: AddictTable) -> list[Button]:
    row = [table.button("Cancel mine", "addict.cancel"), _form(table, "Reorder", "reorder")]
    if not table.fight.under_way and not table.fight.segment:
        row.append(_form(table, "Type the dice", "dice"))
    return row


def open_sides(fight: AddictFight) -> list[str]:
    """A button's id holds a place in this list, so a hidden side must leave no gap in it."""
    seen = {creature.side for creature in seen_by(fight, None)}
    return [side for side in fight.sides() if side in seen]


def is_aware(fight: AddictFight, side: str) -> bool:
    return side in fight.wariness and fight.wariness[side].aware


def _form(table: AddictTable, label: str, form: str) -> Button:
    return table.button(label, "addict.form", form)


def _awareness(table: AddictTable) -> list[Button]:
    return [
        table.button(f"{side.title()} aware ✓", "addict.aware", n, "success")
        if is_aware(table.fight, side)
        else table.button(f"{side.title()} aware", "addict.aware", n)
        for n, side in enumerate(open_sides(table.fight)[:5])
    ]


def _calling(table: AddictTable) -> list[Button]:
    fight = table.fight
    row = [
        table.button("Pass over" if fight.gm_done else "GM is done", "next"),
        table.button("Resolve", "resolve"),
    ]
    if fight.round > 1:
        row.append(_form(table, "Recap", "narrate"))
    if fight.clock_stopped_at is not None:
        row.append(table.button("Start the clock", "addict.clock", "go"))
    elif fight.settings.clock:
        row.append(table.button("Stop the clock", "addict.clock", "stop"))
    return row
