"""The starter set: creatures, heroes and weapons that need no network."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from engine.core.entry import Entry
from engine.core.names import words
from engine.core.stats import Attack


@cache
def starter(game: Literal["5e", "adnd", "heroes"]) -> dict[str, Entry]:
    """By name. Every caller shares the result, so copy an entry before changing it."""
    return {keys["name"]: Entry.model_validate(keys) for keys in _read(game)["creature"]}


@cache
def weapons() -> dict[str, Attack]:
    """The weapons of 5e by name, with nobody's bonus."""
    return {name: Attack(name=name, **keys) for name, keys in _read("weapons").items()}


def armed(attack: Attack) -> Attack:
    """An attack that names a weapon and has a bonus but no damage, with the weapon's numbers."""
    weapon = _by_letters().get("".join(words(attack.name)))
    if weapon is None or attack.to_hit is None or attack.damage is not None:
        return attack
    return weapon.model_copy(update={key: value for key, value in attack if value not in (None, "")})


@cache
def _by_letters() -> dict[str, Attack]:
    return {"".join(words(name)): weapon for name, weapon in weapons().items()}


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__name__) / f"{name}.toml").read_text(encoding="utf-8"))
