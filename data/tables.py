"""The tables that ship with the bot, read once for the engine."""

import tomllib
from functools import cache
from importlib.resources import files

from engine.core.names import fold
from engine.core.stats import Spell
from engine.core.tables import Tables


@cache
def tables() -> Tables:
    """Every fight shares the result, so copy a spell before changing it."""
    return Tables(spells=_spells())


def _spells() -> dict[str, Spell]:
    spells: dict[str, Spell] = {}
    for keys in tomllib.loads((files("data") / "spells.toml").read_text(encoding="utf-8"))["spell"]:
        aliases = keys.pop("aliases", [])
        spell = Spell.model_validate(keys)
        spells.update((fold(name), spell) for name in (spell.name, *aliases))
    return spells
