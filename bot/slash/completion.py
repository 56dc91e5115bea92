"""Autocomplete. It offers only what the person typing may see."""

from collections.abc import Callable, Coroutine, Iterable
from typing import Any

from discord.app_commands import Choice

from bot.inputs.request import Interaction, Request
from bot.library import sources
from bot.panels import panel_for
from bot.store import fights, shelves
from bot.wording.text import clipped
from engine import Fight
from engine.core.creature import PARTY, Creature
from engine.core.lookup import seen_by
from engine.core.names import fold, matches
from engine.fifth.conditions import CONDITIONS
from engine.rulesets import ruleset


def choices(typed: str, names: Iterable[str], before: str = "") -> list[Choice[str]]:
    names, part = list(dict.fromkeys(names)), fold(typed)
    fitting = sorted((n for n in names if part in fold(n)), key=lambda name: not fold(name).startswith(part))
    whole = (before + name for name in fitting or matches(typed, names))
    return [Choice(name=text, value=text) for text in whole if len(text) <= 100][:25]


def fight_here(interaction: Interaction) -> Fight | None:
    request = Request(interaction)
    return request.table().fight if request.fight_here() else None


def _names(typed: str, creatures: list[Creature]) -> list[Choice[str]]:
    """The last name of a list is the one being typed."""
    before, comma, last = typed.rpartition(",")
    living = sorted(creatures, key=lambda creature: creature.dead)
    names = [name for c in living for name in (c.group, c.name) if name]
    return choices(last.strip(), names, f"{before}, " if comma else "")


async def anyone(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight = fight_here(interaction)
    return _names(typed, seen_by(fight, interaction.user.id)) if fight else []


async def controlled(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight, user = fight_here(interaction), interaction.user.id
    return _names(typed, [c for c in seen_by(fight, user) if user in (c.owner, *fight.gms)]) if fight else []


async def commanded(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight, user = fight_here(interaction), interaction.user.id
    own = [c for c in seen_by(fight, user) if fight.commands(user, c) and not c.dead] if fight else []
    return choices(typed, (name for creature in own for name in (creature.group, creature.unit_name) if name))


async def sides(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight = fight_here(interaction)
    return choices(
        typed, ["foes", "party", *(c.side for c in (seen_by(fight, interaction.user.id) if fight else []))]
    )


async def effects(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight = fight_here(interaction)
    if fight is None:
        return []
    present = [effect.name for c in seen_by(fight, interaction.user.id) for effect in c.effects]
    return choices(typed, [*present, *(CONDITIONS if ruleset(fight.rules).saving_throws else ())])


async def undo_steps(interaction: Interaction, typed: str) -> list[Choice[int]]:
    request, fight = Request(interaction), fight_here(interaction)
    labels = (
        fights.undo_labels(request.keeper.store, request.fight, 25)
        if fight and request.user in fight.gms
        else []
    )
    steps = [Choice(name=clipped(f"{n}: {label}", 100), value=n) for n, label in enumerate(labels, 1)]
    return [step for step in steps if step.name.startswith(str(typed or ""))]


async def landmarks(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight = fight_here(interaction)
    return choices(typed, fight.map.landmarks if fight and fight.map else [])


async def undo_turns(interaction: Interaction, typed: str) -> list[Choice[str]]:
    request, fight = Request(interaction), fight_here(interaction)
    return choices(
        typed,
        fights.undo_turns(request.keeper.store, request.fight) if fight and request.user in fight.gms else [],
    )


def saved(kind: shelves.Kind) -> Callable[[Interaction, str], Coroutine[Any, Any, list[Choice[str]]]]:
    async def complete(interaction: Interaction, typed: str) -> list[Choice[str]]:
        return choices(typed, shelves.names(interaction.client.store, interaction.user.id, kind))

    return complete


async def starter_heroes(interaction: Interaction, typed: str) -> list[Choice[str]]:
    return choices(typed, sources.starters("5e", heroes=True))


def _as_typed_first(typed: str, ready_made: list[str]) -> list[Choice[str]]:
    """Any name will do, and a phone takes the first choice on Enter."""
    texts = dict.fromkeys([typed.strip(), *ready_made])
    return [Choice(name=text, value=text) for text in texts if 0 < len(text) <= 100][:25]


async def heroes(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight, user = fight_here(interaction), interaction.user.id
    if fight is None:
        return []
    own = shelves.names(interaction.client.store, user, "character")
    spare = [c.name for c in seen_by(fight, user) if c.owner is None and c.side == PARTY and c.character]
    starters = [
        sources.sourced(name, sources.STARTER)
        for name in sources.starters(panel_for(fight).game, heroes=True)
    ]
    return _as_typed_first(typed, [name for name in (*own, *spare, *starters) if fold(typed) in fold(name)])


async def monsters(interaction: Interaction, typed: str) -> list[Choice[str]]:
    fight, client = fight_here(interaction), interaction.client
    if fight is None:
        return []
    found = sources.suggestions(
        client.store, client.open5e, interaction.user.id, fight, panel_for(fight).game, typed
    )
    return _as_typed_first(typed, found)


async def books(interaction: Interaction, typed: str) -> list[Choice[str]]:
    return _as_typed_first(
        typed, [book for book in ("srd-2024", "srd-2014", "srd-2024,srd-2014") if typed in book]
    )
