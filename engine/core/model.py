"""The base of all stored state."""

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    """Plain data that refuses unknown fields, so a misspelt or newer key is never dropped in silence."""

    model_config = ConfigDict(extra="forbid")
