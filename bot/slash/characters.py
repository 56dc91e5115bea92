"""`/character`."""

from discord import app_commands
from discord.app_commands import autocomplete, describe
from pydantic import ValidationError
from sqlite_utils import Database

from bot.faults import apology
from bot.inputs.forms import Box, show_form
from bot.inputs.presses import Press, on
from bot.inputs.request import Interaction, Request, refusing
from bot.library import sources
from bot.library.characters import Character, as_character, character, characters, from_boxes, to_boxes
from bot.library.games import game_here
from bot.library.joining import name_mark
from bot.library.pasting import show_paste_form
from bot.slash import completion
from bot.store import shelves
from bot.table import unseated
from bot.wording.entries import entry_lines
from bot.wording.text import bold, quoted
from engine import Refusal
from engine.core.lookup import find_one
from engine.core.names import fold
from engine.core.refusals import Illegal, Stale
from engine.encounter import setup_of

group = app_commands.Group(name="character", description="Characters that you keep from fight to fight")
_NAME = "One of your saved characters"
_saved = completion.saved("character")


async def _keep(request: Request, saved: Character, replacing: str | None = None) -> None:
    def save(db: Database) -> None:
        if replacing:
            shelves.remove(db, request.user, "character", replacing)
        shelves.put(db, request.user, "character", [saved.item()])

    await request.save(save)


async def _show_sheet(request: Request, filled: dict[str, str], editing: object = "") -> None:
    if len(filled.get("more", "")) > 4000:
        raise Illegal("This character has more than a form can hold. Paste it again to replace it.")
    more = 'initiative = 2\nmultiattack = 2\nspells = ["Fire Bolt", "Shield"]\nspell_dc = 13\nslots = [4, 2]'
    boxes = [
        Box("name", "Name", required=True, most=60),
        Box("hp", "Hit points"),
        Box("ac", "Armour class"),
        Box(
            "attacks",
            "Attacks, a line each",
            "longsword +5 1d8+3 slashing\nlongbow +4 1d8+2 range 150/600",
            most=2000,
        ),
        Box("more", "More (optional)", more, most=4000),
    ]
    for box in boxes:
        box.filled = filled.get(box.id, "")
    await show_form(request, unseated("sheet", editing), "Your character", [*boxes])


@on("sheet")
async def _sheet(press: Press) -> None:
    own = characters(press.keeper.store, press.user)
    old = next((saved for saved in own if str(name_mark(saved.entry.name)) == press.detail), None)
    try:
        entry = from_boxes(
            press.text("name"),
            press.number("hp", "Hit points"),
            press.number("ac", "Armour class"),
            press.text("attacks"),
            press.text("more"),
        )
        if any(saved is not old and fold(saved.entry.name) == fold(entry.name) for saved in own):
            raise Stale(f"You have a character called {entry.name} already. /character edit changes it.")
        fresh = as_character(entry, game_here(press, entry))
        await _keep(
            press,
            old.model_copy(update={"entry": fresh.entry}) if old else fresh,
            old.entry.name if old else None,
        )
    except (Refusal, ValidationError) as refusal:
        typed = "\n".join(press.text(box) for box in ("name", "hp", "ac", "attacks", "more"))
        await press.say(apology(refusal), "You wrote:", *quoted(typed))
    else:
        await press.say("Saved. **Join** now takes one press.", *entry_lines(fresh.entry))


@group.command(description="Make a character in a form")
@describe(like="Start from one of the ready-made heroes")
@autocomplete(like=completion.starter_heroes)
@refusing
async def new(interaction: Interaction, like: str | None = None) -> None:
    hero = as_character(sources.from_starter("5e", like, heroes=True), "5e") if like else None
    await _show_sheet(Request(interaction), to_boxes(hero.entry) if hero else {})


@group.command(description="Make a character from a pasted stat block")
@refusing
async def paste(interaction: Interaction) -> None:
    await show_paste_form(Request(interaction), "character")


@group.command(description="Save a character of yours from this fight")
@describe(who="Your character in this fight")
@autocomplete(who=completion.controlled)
@refusing
async def save(interaction: Interaction, who: str) -> None:
    request = Request(interaction)
    table = request.table()
    creature = find_one(table.fight, request.user, who)
    if creature.owner != request.user:
        table.require_gm(request.user, "save a creature that is not their own")
    saved = as_character(setup_of(table.fight, [creature]).creature[0], game_here(request))
    await _keep(request, saved)
    await request.say("Saved. **Join** now takes one press.", *entry_lines(saved.entry))


@group.command(description="Change a saved character")
@describe(name=_NAME)
@autocomplete(name=_saved)
@refusing
async def edit(interaction: Interaction, name: str) -> None:
    request = Request(interaction)
    entry = character(request.keeper.store, request.user, name).entry
    await _show_sheet(request, to_boxes(entry), name_mark(entry.name))


@group.command(name="list", description="Show your saved characters")
@refusing
async def show(interaction: Interaction) -> None:
    request, lines = Request(interaction), []
    for saved in characters(request.keeper.store, request.user):
        lines += [
            *entry_lines(saved.arriving()),
            *["Hit points and slots carry between fights."] * saved.carry,
            "",
        ]
    await request.say(*lines or ["You have none. `/character new` makes one."])


@group.command(description="Carry hit points and slots from one fight to the next, or not")
@describe(name=_NAME, on="False starts every fight fresh")
@autocomplete(name=_saved)
@refusing
async def carry(interaction: Interaction, name: str, on: bool = True) -> None:
    request = Request(interaction)
    saved = character(request.keeper.store, request.user, name)
    await _keep(request, saved.model_copy(update={"carry": on}))
    what = "keeps what each fight leaves, until `/character rest`" if on else "starts every fight fresh"
    await request.say(f"{bold(saved.entry.name)} {what}.")


@group.command(description="Restore a saved character's hit points and slots")
@describe(name=_NAME)
@autocomplete(name=_saved)
@refusing
async def rest(interaction: Interaction, name: str) -> None:
    request = Request(interaction)
    saved = character(request.keeper.store, request.user, name)
    await _keep(request, saved.model_copy(update={"hp": None, "slots": None}))
    await request.say(f"{bold(saved.entry.name)} is rested, and starts the next fight fresh.")


@group.command(description="Delete a saved character")
@describe(name=_NAME)
@autocomplete(name=_saved)
@refusing
async def delete(interaction: Interaction, name: str) -> None:
    request = Request(interaction)
    entry = character(request.keeper.store, request.user, name).entry
    await request.save(lambda db: shelves.remove(db, request.user, "character", name))
    await request.say("Deleted:", *entry_lines(entry))


COMMANDS = [group]
