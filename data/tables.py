"""The tables that ship with the bot, read once for the engine."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from engine.core.names import fold
from engine.core.stats import Attack, Spell
from engine.core.tables import Tables


@cache
def tables() -> Tables:
    """Every fight shares the result, so copy a spell before changing it."""
    adnd = _read("adnd.toml")
    times = {name: int(time) for time, names in adnd["casting_times"].items() for name in names}
    return Tables(spells=_spells(), weapons=_weapons(adnd), casting_times=times)


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((files("data") / name).read_text(encoding="utf-8"))


def _weapons(adnd: dict[str, Any]) -> dict[str, Attack]:
    weapons = {
        name: Attack(name=name, speed_factor=speed, length=length)
        for name, (speed, length) in adnd["weapons"].items()
    }
    weapons |= {alias: weapons[name] for alias, name in adnd["aliases"].items()}
    weapons |= {name: Attack(name=name, range=(0, 0)) for name in adnd["unrated"]["missiles"]}
    return weapons | {name: Attack(name=name) for name in adnd["unrated"]["natural"]}


def _spells() -> dict[str, Spell]:
    spells: dict[str, Spell] = {}
    for keys in _read("spells.toml")["spell"]:
        aliases = keys.pop("aliases", [])
        spell = Spell.model_validate(keys)
        spells.update((fold(name), spell) for name in (spell.name, *aliases))
    return spells
