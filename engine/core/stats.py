"""A creature's numbers. Every one is optional, and each unlocks more automation."""

from typing import Annotated, Literal

from pydantic import Field

from engine.core.model import Model

Ability = Literal["str", "dex", "con", "int", "wis", "cha"]
Modifier = Annotated[int, Field(ge=-100, le=100)]
Feet = Annotated[int, Field(ge=0, le=10_000)]


class Stats(Model):
    ac: Annotated[int, Field(ge=-20, le=100)] | None = None
    speed: Feet = 30
    initiative: Modifier = 0
    advantage: bool = False  # on initiative
    saves: dict[Ability, Modifier] = {}
