"""The base of all stored state."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field


class Model(BaseModel):
    """Plain data that refuses unknown fields, so a misspelt or newer key is never dropped in silence."""

    model_config = ConfigDict(extra="forbid")

    def __init_subclass__(cls, **options: Any) -> None:
        # pydantic would deep-copy each `= []` for every instance, which was half the cost of loading a fight.
        for name in cls.__annotations__:
            default = vars(cls).get(name)
            if type(default) in (list, dict) and not default:
                setattr(cls, name, Field(default_factory=type(default)))
        super().__init_subclass__(**options)
