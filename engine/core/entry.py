"""A creature before it enters a fight: one `[[creature]]` of an encounter file, or one `/add`."""

from typing import Annotated

from pydantic import Field

from engine.core.limits import MAX_CREATURES, MAX_NUMBER
from engine.core.stats import Stats


class Entry(Stats):
    name: str
    at: str | list[str] | None = None  # a square, or one for each
    side: str | None = None
    count: Annotated[int, Field(ge=1, le=MAX_CREATURES)] = 1
    formation: bool = False
    hidden: bool = False
    character: bool | None = None  # unless set, a lone member of the party is one
    hp: Annotated[int, Field(ge=-9, le=MAX_NUMBER)] | None = None
    max_hp: Annotated[int, Field(ge=1, le=MAX_NUMBER)] | None = None  # for one that starts hurt
    temp_hp: Annotated[int, Field(ge=0, le=MAX_NUMBER)] = 0
    pinned: Annotated[int, Field(ge=-100, le=100)] | None = None
