"""Joining a fight, and adding to one, with as few presses as will do."""

import zlib
from typing import Any

from bot.inputs.forms import Box, show_form
from bot.inputs.presses import Press, on
from bot.inputs.request import Request
from bot.library import sources
from bot.library.characters import characters
from bot.library.games import armour_warnings
from bot.panels import panel_for
from bot.posts import Menu, in_rows, said
from bot.table import AnyTable
from bot.wording.entries import entry_lines
from engine import Entry, Refusal
from engine import commands as c
from engine.core.creature import PARTY
from engine.core.lookup import seen_by
from engine.core.names import fold
from engine.core.refusals import Stale, Unknown

_MOST_OFFERS = 20


async def join(request: Request, given: dict[str, Any]) -> None:
    """What is given goes on top of any saved character or starter hero that the name asks for."""
    panel = panel_for(request.table().fight)
    ready = sources.hero(request.keeper.store, request.user, panel.game, given["name"])
    keys = ready.model_dump(exclude_defaults=True) | given | {"name": ready.name} if ready else given
    if "hp" in given:
        keys.pop("max_hp", None)
    entry = Entry.model_validate(keys)
    done = await request.run(c.Join, entry=entry)
    await request.say(*done.news.log, *armour_warnings(panel.game, [entry]), panel.welcome)


async def add(request: Request, given: dict[str, Any], book: str | None = None) -> None:
    """A bare name is only a name. One that ends in its source brings that creature's numbers."""
    table, (name, source) = request.table(), sources.split(given["name"])
    table.require_gm(request.user, "add creatures. Use /join for your own")
    if (source := book or source) is None:
        await request.do(c.Add, entries=[Entry.model_validate(given)])
        return
    game, open5e = panel_for(table.fight).game, request.interaction.client.open5e
    try:
        ready = await request.patiently(
            sources.monster(request.keeper.store, open5e, request.user, game, name, source)
        )
    except Refusal as refusal:
        raise Unknown(
            f"{refusal} Nothing was added. You can still add it by name alone: /add name:{name[:60]}"
        ) from None
    entry = Entry.model_validate(ready.model_dump(exclude_defaults=True) | given | {"name": ready.name})
    await request.run(c.Add, entries=[entry])
    await request.say("Added.", *entry_lines(entry), *armour_warnings(game, [entry]))


def _number_boxes(table: AnyTable) -> list[Box | Menu]:
    panel = panel_for(table.fight)
    return [
        Box("initiative", panel.initiative_label, "0"),
        Box("hp", "Hit points", "optional"),
        Box("ac", panel.armour_label, "optional"),
    ]


def _filled_in(press: Press) -> dict[str, Any]:
    numbers = {
        panel_for(press.table().fight).initiative_key: press.number("initiative", "The modifier"),
        "hp": press.number("hp", "Hit points"),
        "ac": press.number("ac", "Armour class"),
        "count": press.number("count", "How many"),
    }
    return {"name": press.text("name")} | {
        key: number for key, number in numbers.items() if number is not None
    }


@on("join")
async def _join(press: Press) -> None:
    """One saved character joins at once. With more, or with unplayed heroes, there is a choice."""
    table = press.table()
    fight, game = table.fight, panel_for(table.fight).game
    seen = seen_by(fight, press.user)
    taken = {fold(creature.name) for creature in seen if creature.owner}
    own = [saved.entry.name for saved in characters(press.keeper.store, press.user) if saved.game == game]
    spare = [c.name for c in seen if c.owner is None and c.side == PARTY and c.character and not c.dead]
    offers = list(dict.fromkeys(name for name in [*own, *spare] if fold(name) not in taken))[:_MOST_OFFERS]
    if press.detail == "new" or not offers:
        name = Box(
            "name",
            "Your character's name",
            required=True,
            most=60,
            hint="/character new saves one, to join with one press",
        )
        await show_form(press, table.control("joined"), "Join the fight", [name, *_number_boxes(table)])
    elif offers == own and len(own) == 1:
        await join(press, {"name": own[0]})
    else:
        buttons = [table.button(name, "join_as", name_mark(name), "primary") for name in offers]
        await press.reply(
            said(["Whom do you play?"], in_rows([*buttons, table.button("Someone new", "join", "new")]))
        )


def name_mark(name: str) -> int:
    """A name can be too long for a button's id."""
    return zlib.crc32(name.encode())


@on("join_as")
async def _join_as(press: Press) -> None:
    saved = [one.entry.name for one in characters(press.keeper.store, press.user)]
    names = [*saved, *(creature.name for creature in seen_by(press.table().fight, press.user))]
    name = next((name for name in names if str(name_mark(name)) == press.detail), None)
    if name is None:
        raise Stale("That character is no longer there. Press Join again.")
    await join(press, {"name": name})


@on("joined")
async def _joined(press: Press) -> None:
    await join(press, _filled_in(press))


@on("add")
async def _add(press: Press) -> None:
    table = press.table()
    table.require_gm(press.user, "add creatures. Press Join for your own")
    name = Box(
        "name",
        "Name",
        "Goblin",
        required=True,
        most=100,
        hint="/add offers ready-made creatures, sides, formations and hiding",
    )
    await show_form(
        press,
        table.control("added"),
        "Add creatures",
        [name, Box("count", "How many", "1"), *_number_boxes(table)],
    )


@on("added")
async def _added(press: Press) -> None:
    await add(press, _filled_in(press))
