"""`/bestiary` and `/encounter`."""

from typing import Literal

import discord
from discord import app_commands
from discord.app_commands import autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.library.games import armour_warnings, game_here
from bot.library.pasting import as_creature, offer, read_attachment, show_paste_form
from bot.posts import Post, TextFile
from bot.slash import completion
from bot.store import shelves
from bot.store.shelves import Item, Kind
from bot.wording.entries import entry_lines
from bot.wording.text import bold, count, names, one_line, safe
from data.writing import write_encounter
from engine import Entry
from engine.commands import Load
from engine.core.lookup import find
from engine.core.names import clean_name
from engine.core.refusals import Illegal, Unknown
from engine.encounter import Encounter, setup_of
from engine.statblocks import unread

bestiary = app_commands.Group(name="bestiary", description="Creatures that you keep, private to you")
encounter = app_commands.Group(
    name="encounter", description="Save, load and export a fight's set-up", guild_only=True
)


def _stored(request: Request, kind: Kind, name: str) -> str:
    payload = shelves.get(request.keeper.store, request.user, kind, name)
    if payload is None:
        raise Unknown(f'You have no saved {kind} called "{name[:60]}".')
    return payload


def saved_encounter(request: Request, name: str) -> Encounter:
    return Encounter.model_validate_json(_stored(request, "encounter", name))


async def _put(request: Request, kind: Kind, items: list[Item]) -> None:
    await request.save(lambda db: shelves.put(db, request.user, kind, items))


async def _delete(request: Request, kind: Kind, name: str) -> None:
    _stored(request, kind, name)
    await request.save(lambda db: shelves.remove(db, request.user, kind, name))
    await request.say(f"Deleted {bold(name)}.")


async def _list(request: Request, kind: Kind, how: str) -> None:
    await request.say(
        names(shelves.names(request.keeper.store, request.user, kind)) or f"You have none. {how}"
    )


@bestiary.command(description="Read a pasted stat block, to save it or add it to the fight")
@refusing
async def paste(interaction: Interaction) -> None:
    await show_paste_form(Request(interaction), "creature")


@bestiary.command(
    name="import", description="Read creatures from a file, to save them or add them to the fight"
)
@describe(file="Stat blocks as text, a CSV roster, TOML or JSON")
@refusing
async def import_creatures(interaction: Interaction, file: discord.Attachment) -> None:
    request = Request(interaction)
    await offer(request, (await read_attachment(request, file, None)).creature)


@bestiary.command(name="save", description="GM: save creatures of this fight")
@describe(who="A creature, a group or a side")
@autocomplete(who=completion.controlled)
@refusing
async def save_creatures(interaction: Interaction, who: str) -> None:
    request = Request(interaction)
    table = request.table()
    table.require_gm(request.user, "save this fight's creatures")
    kinds = {c.group or c.name: c for c in find(table.fight, request.user, who)}
    entries = [
        setup_of(table.fight, [creature])
        .creature[0]
        .model_copy(update={"name": name, "hp": creature.max_hp, "max_hp": None})
        for name, creature in kinds.items()
    ]
    await _put(request, "creature", list(map(as_creature, entries)))
    await request.say(f"Saved {names(list(kinds))}.")


@bestiary.command(name="list", description="List your bestiary, or show one creature")
@describe(name="One to show")
@autocomplete(name=completion.saved("creature"))
@refusing
async def list_creatures(interaction: Interaction, name: str | None = None) -> None:
    request = Request(interaction)
    if name:
        await request.say(*entry_lines(Entry.model_validate_json(_stored(request, "creature", name))))
    else:
        await _list(request, "creature", "`/bestiary paste` reads a stat block.")


@bestiary.command(name="delete", description="Delete a creature from your bestiary")
@describe(name="The creature")
@autocomplete(name=completion.saved("creature"))
@refusing
async def delete_creature(interaction: Interaction, name: str) -> None:
    await _delete(Request(interaction), "creature", name)


def _setup(request: Request, players_too: bool) -> Encounter:
    table = request.table()
    table.require_gm(request.user, "see the whole set-up")
    creatures = [c for c in table.fight.creatures.values() if not c.dead and (players_too or c.owner is None)]
    return setup_of(table.fight, creatures)


async def _load(request: Request, prepared: Encounter) -> None:
    rules = request.table().fight.rules
    if prepared.rules != rules:
        raise Illegal(f"That is for the {prepared.rules} rules, and this fight uses {rules}.")
    done = await request.run(
        Load,
        **prepared.set_up(request.user).model_dump(
            include={"rules", "settings", "map", "entries", "effects"}
        ),
    )
    added = sum(entry.count for entry in prepared.creature)
    left = [
        f"{bold(e.name)}: {safe(one_line(', '.join(unread(e)), 120))}" for e in prepared.creature if unread(e)
    ]
    await request.say(
        f"Added {count(added, 'creature')}{' and the map' * bool(prepared.map)}.",
        *armour_warnings(game_here(request), prepared.creature),
        *done.news.gm_log[:20],
        *["Left to you, as text (`/creature show` has more):", *left[:12]] * bool(left),
    )


@encounter.command(description="GM: save the map and your creatures, to start from later")
@describe(name="What to call it")
@refusing
async def save(interaction: Interaction, name: str) -> None:
    request, name = Request(interaction), clean_name(name)
    prepared = _setup(request, players_too=False).model_copy(update={"name": name})
    await _put(request, "encounter", [Item(name, prepared.model_dump_json(exclude_defaults=True))])
    await request.say(f"Saved {bold(name)}. `/fight start saved:` starts from it.")


@encounter.command(description="GM: bring a saved encounter into this fight")
@describe(name="One of your saved encounters")
@autocomplete(name=completion.saved("encounter"))
@refusing
async def load(interaction: Interaction, name: str) -> None:
    request = Request(interaction)
    await _load(request, saved_encounter(request, name))


@encounter.command(name="import", description="GM: bring an encounter file or a roster into this fight")
@describe(file="TOML, JSON, or CSV from a spreadsheet")
@refusing
async def import_file(interaction: Interaction, file: discord.Attachment) -> None:
    request = Request(interaction)
    table = request.table()
    table.require_gm(request.user, "bring creatures in")
    await _load(request, await read_attachment(request, file, table.fight.rules))


@encounter.command(description="GM: the present set-up as a file")
@describe(format="CSV holds the creatures only")
@refusing
async def export(interaction: Interaction, format: Literal["toml", "json", "csv"] = "toml") -> None:
    request = Request(interaction)
    text = write_encounter(_setup(request, players_too=True), format)
    await request.reply([Post(files=[TextFile(name=f"encounter.{format}", text=text)])])


@encounter.command(name="list", description="List your saved encounters")
@refusing
async def list_encounters(interaction: Interaction) -> None:
    await _list(Request(interaction), "encounter", "`/encounter save` keeps this fight's set-up.")


@encounter.command(description="Delete a saved encounter")
@describe(name="The encounter")
@autocomplete(name=completion.saved("encounter"))
@refusing
async def delete(interaction: Interaction, name: str) -> None:
    await _delete(Request(interaction), "encounter", name)


COMMANDS = [bestiary, encounter]
