"""The Discord front end. Its public API is `create_bot`."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.client import Roundkeeper

__all__ = ["create_bot"]


def create_bot(database: str | PathLike[str], *, open5e: str | None = None) -> Roundkeeper:
    """The client, not yet started. It publishes its slash commands when it logs in.

    `open5e` is the base URL of an Open5e v2 API. Without it, the bot reaches nothing but Discord.
    """
    # Imported here so that the commands which never touch Discord start quickly.
    from bot.client import Roundkeeper

    return Roundkeeper(database, open5e)
