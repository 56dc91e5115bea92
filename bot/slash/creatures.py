"""`/join`, `/add` and `/creature`."""

import re
from typing import Any, Literal

import discord
from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.library import joining
from bot.panels import panel_for
from bot.slash import completion
from bot.wording.entries import entry_lines
from engine import commands as c
from engine.core.limits import MAX_CREATURES
from engine.core.lookup import find
from engine.core.refusals import Illegal
from engine.core.stats import Size
from engine.encounter import setup_of
from engine.fifth.notation import read_attacks, read_saves

creature = app_commands.Group(name="creature", description="Change a creature in the fight", guild_only=True)
WHO = "A creature, a group or a side; several with commas"
_NUMBERS = {"initiative": "The initiative modifier", "hp": "Hit points", "ac": "Armour class"}
_LISTS = ("resistances", "immunities", "vulnerabilities", "spells", "slots")
_ATTACKS = "Such as: axe +5 1d12+3; bow +4 1d8+2 range 150/600"
_MORE = {
    "at": "A square, such as B7",
    "attacks": _ATTACKS,
    "multiattack": "Attacks in one action",
    "advantage": "Roll initiative with advantage",
}
NUMBERS = _NUMBERS | _MORE


def given_options(interaction: Interaction) -> dict[str, Any]:
    """The options that were filled in, with lists read from their text."""
    key = panel_for(Request(interaction).table().fight).initiative_key
    given = {key if name == "initiative" else name: value for name, value in interaction.namespace}
    for name, text in given.items():
        if name == "attacks":
            given[name] = [attack.model_dump(exclude_defaults=True) for attack in read_attacks(text)]
        elif name in _LISTS:
            given[name] = [
                part.strip() for part in re.split("[,;/]", text) if part.strip() and part != "none"
            ]
        elif name == "saves":
            given[name] = read_saves(text)
    return given


def person(user: discord.User | discord.Member) -> int:
    if user.bot:
        raise Illegal("That is a bot. Choose a person.")
    return user.id


@app_commands.command(description="Join the fight with a character. Only the name is needed")
@app_commands.guild_only
@describe(name="Your character's name", **_NUMBERS, **_MORE)
@autocomplete(name=completion.heroes)
@refusing
async def join(
    interaction: Interaction,
    name: str,
    initiative: int = 0,
    hp: int | None = None,
    ac: int | None = None,
    at: str | None = None,
    attacks: str | None = None,
    multiattack: int = 1,
    advantage: bool = False,
) -> None:
    await joining.join(Request(interaction), given_options(interaction))


@app_commands.command(description="GM: add a creature, a numbered group or a formation")
@app_commands.guild_only
@describe(
    name="Any name; or pick a ready-made creature from the list",
    book="Look the name up in this Open5e book",
    count="How many; they are numbered",
    formation="They share one order and one initiative",
    side="foes, unless you say party or name another",
    **_NUMBERS,
    leader="A Leader or Champion, in Dungeon Universalis; a leader for morale, in AD&D",
    hidden="Only the GM sees it until it is revealed",
    **_MORE,
)
@autocomplete(name=completion.monsters, side=completion.sides, book=completion.books)
@refusing
async def add(
    interaction: Interaction,
    name: str,
    count: Range[int, 1, MAX_CREATURES] = 1,
    formation: bool = False,
    side: str | None = None,
    initiative: int = 0,
    hp: int | None = None,
    ac: int | None = None,
    at: str | None = None,
    hidden: bool = False,
    leader: bool = False,
    attacks: str | None = None,
    multiattack: int = 1,
    advantage: bool = False,
    book: str | None = None,
) -> None:
    given = given_options(interaction)
    await joining.add(Request(interaction), given, given.pop("book", None))


@creature.command(description="Show all that the bot knows of a creature of yours")
@describe(who="A creature")
@autocomplete(who=completion.controlled)
@refusing
async def show(interaction: Interaction, who: str) -> None:
    request = Request(interaction)
    table = request.table()
    found = find(table.fight, request.user, who)[0]
    if found.owner != request.user:
        table.require_gm(request.user, "see the numbers of a creature that is not their own")
    await request.say(*entry_lines(setup_of(table.fight, [found]).creature[0]))


@creature.command(description="Take creatures out of the fight")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def remove(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Remove, who=who)


@creature.command(description="Rename a creature or a group")
@describe(who="A creature or a group", name="The new name")
@autocomplete(who=completion.controlled)
@refusing
async def rename(interaction: Interaction, who: str, name: str) -> None:
    await Request(interaction).do(c.Rename, who=who, name=name)


@creature.command(description="GM: show hidden creatures to everyone")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def reveal(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Reveal, who=who)


@creature.command(description="GM: hide creatures from the players")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def hide(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Reveal, who=who, hidden=True)


@creature.command(description="Hand creatures to another player, or to the GM")
@describe(who=WHO, player="Leave it out to hand them to the GM")
@autocomplete(who=completion.controlled)
@refusing
async def give(interaction: Interaction, who: str, player: discord.Member | None = None) -> None:
    await Request(interaction).do(c.HandOver, who=who, to=person(player) if player else None)


@creature.command(description="Change a creature's numbers")
@describe(
    who=WHO,
    initiative=_NUMBERS["initiative"],
    advantage="Roll initiative with advantage",
    ac=_NUMBERS["ac"],
    speed="Speed in feet",
    size="Large and larger take more squares",
    attacks=_ATTACKS,
    multiattack=_MORE["multiattack"],
    saves="Such as: str +5, dex +2, con +4",
    resistances="Such as: fire, cold; or none",
    immunities="Kinds of damage and conditions; or none",
    vulnerabilities="Kinds of damage; or none",
    level="Its level, for cantrips",
    spells="Such as: Fire Bolt, Shield. With none listed it may cast any",
    spell_attack="Its spell attack bonus",
    spell_dc="Its spell save DC",
    spell_modifier="Its spellcasting modifier, for healing",
    slots="Slots left from level 1 up, such as 4/3/2",
    side="GM: the side that it fights on",
)
@autocomplete(who=completion.controlled, side=completion.sides)
@refusing
async def edit(
    interaction: Interaction,
    who: str,
    initiative: int | None = None,
    advantage: bool | None = None,
    ac: int | None = None,
    speed: int | None = None,
    size: Size | None = None,
    attacks: str | None = None,
    multiattack: int | None = None,
    saves: str | None = None,
    resistances: str | None = None,
    immunities: str | None = None,
    vulnerabilities: str | None = None,
    level: int | None = None,
    spells: str | None = None,
    spell_attack: int | None = None,
    spell_dc: int | None = None,
    spell_modifier: int | None = None,
    slots: str | None = None,
    side: str | None = None,
) -> None:
    stats = {name: value for name, value in given_options(interaction).items() if name not in ("who", "side")}
    await Request(interaction).do(c.Edit, who=who, stats=stats, side=side)


@creature.command(description="GM: declare creatures up, dying, stable or dead")
@describe(who=WHO, state="What they are now")
@autocomplete(who=completion.controlled)
@refusing
async def mark(interaction: Interaction, who: str, state: Literal["up", "dying", "stable", "dead"]) -> None:
    await Request(interaction).do(c.SetLife, who=who, life=state)


COMMANDS = [join, add, creature]
