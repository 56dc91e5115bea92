"""Stat blocks and files: showing what was read, and only then saving or using it."""

import asyncio

import discord
from sqlite_utils import Database

from bot.inputs.forms import Box, show_form
from bot.inputs.presses import Press, on
from bot.inputs.request import Request
from bot.library.characters import as_character
from bot.library.games import armour_warnings, game_here
from bot.posts import Button, said
from bot.store import shelves
from bot.store.shelves import Item
from bot.table import unseated
from bot.wording.entries import entry_lines
from bot.wording.text import count, names, quoted, safe
from data.reading import read_file
from engine import Entry, Refusal
from engine import commands as c
from engine.core.limits import MAX_FILE_BYTES
from engine.core.names import fold
from engine.core.refusals import Illegal, Malformed, Stale
from engine.encounter import Encounter
from engine.statblocks import read_stat_blocks

_SHOWN = 8


async def read_attachment(request: Request, file: discord.Attachment, rules: str | None) -> Encounter:
    if file.size > MAX_FILE_BYTES:
        raise Malformed(f"{file.filename} has {file.size:,} bytes; the most is {MAX_FILE_BYTES:,}.")
    try:
        content = await request.patiently(file.read())
    except discord.HTTPException:
        raise Malformed(f"Discord would not give me {file.filename}. Attach it again.") from None
    return await request.patiently(asyncio.to_thread(read_file, content, file.filename, rules))


async def show_paste_form(request: Request, purpose: str) -> None:
    box = Box(
        "text",
        "Stat block",
        "From a PDF, as Markdown, or on one line for AD&D",
        required=True,
        most=4000,
        hint="A longer one can be sent as a file: /bestiary import",
    )
    await show_form(request, unseated("pasted", purpose), "Paste a stat block", [box])


@on("pasted")
async def _pasted(press: Press) -> None:
    try:
        entries = await asyncio.to_thread(read_stat_blocks, press.text("text"))
    except Refusal as refusal:
        await press.say(f"⚠️ {safe(str(refusal))}", "You pasted:", *quoted(press.text("text")))
    else:
        await offer(press, entries, as_characters=press.detail == "character")


async def offer(request: Request, entries: list[Entry], *, as_characters: bool = False) -> None:
    """Show the reading. It waits as a draft, so the buttons work after a restart."""
    if not entries:
        raise Malformed("There is no creature in that.")
    draft = Item(
        str(request.interaction.id), Encounter(creature=entries).model_dump_json(exclude_defaults=True)
    )
    await request.save(lambda db: shelves.put(db, request.user, "draft", [draft]))
    lines = ["**This is what I read.** Nothing is saved yet."]
    lines += [line for entry in entries[:_SHOWN] for line in ("", *entry_lines(entry))]
    lines += ["", f"And {names([entry.name for entry in entries[_SHOWN:]])}."] * (len(entries) > _SHOWN)
    uses = {"character": "Save as my character"} if as_characters else {"creature": "Save to my bestiary"}
    if not as_characters and request.fight_here() and request.user in request.table().fight.gms:
        uses["fight"] = "Add to the fight"
        lines += armour_warnings(game_here(request), entries)
    buttons = [
        Button(id=unseated("draft", f"{use} {draft.name}"), label=label, style="primary")
        for use, label in uses.items()
    ]
    await request.reply(said(lines, [buttons]))


@on("draft")
async def _use_draft(press: Press) -> None:
    use, key = press.detail.split()
    payload = shelves.get(press.keeper.store, press.user, "draft", key)
    if payload is None:
        raise Stale("That reading is no longer kept. Paste it again.")
    entries = Encounter.model_validate_json(payload).creature
    if use == "fight":
        await press.run(c.Add, entries=entries)
        await press.say(
            f"Added {names([entry.name for entry in entries])}.", *armour_warnings(game_here(press), entries)
        )
        return
    if len({fold(entry.name) for entry in entries}) < len(entries):
        raise Illegal("Two of those have the same name, so one would replace the other. Nothing was saved.")

    def save(db: Database) -> None:
        if use == "character":
            shelves.put(db, press.user, "character", [character.item() for character in heroes])
        else:
            shelves.put(db, press.user, "creature", list(map(as_creature, entries)))

    heroes = [as_character(entry, game_here(press, entry)) for entry in entries if use == "character"]
    await press.save(save)
    then = "**Join** now takes one press." if use == "character" else "`/add` offers what you have saved."
    await press.say(f"Saved {count(len(entries), use)}. {then}")


def as_creature(entry: Entry) -> Item:
    """A kind of creature, with nothing of where one of them stood."""
    return Item(
        entry.name,
        entry.model_dump_json(
            exclude={"at", "count", "formation", "hidden", "temp_hp"}, exclude_defaults=True
        ),
    )
