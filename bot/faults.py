"""The one error handler."""

import logging
import traceback

from discord import app_commands
from pydantic import ValidationError

from bot.store.database import NotSaved
from bot.wording.text import safe
from engine import Refusal
from engine.core.faults import explain

log = logging.getLogger("roundkeeper")


def log_fault(what: str, error: BaseException) -> None:
    """Where it happened, but not its message, which could quote an order or a hidden name."""
    cause = (
        f": {error}"
        if isinstance(error, NotSaved)
        else "\n" + "".join(traceback.format_tb(error.__traceback__))
    )
    log.error("%s with %s%s", what, type(error).__name__, cause)


def apology(error: BaseException) -> str:
    """What to tell the person whose input failed."""
    if isinstance(error, app_commands.CommandInvokeError):
        error = error.original
    if isinstance(error, Refusal):
        if isinstance(error, NotSaved):
            log_fault("A write failed", error)
        return f"⚠️ {safe(str(error))}"
    if isinstance(error, ValidationError):
        return f"⚠️ {safe(explain(error))}"
    log_fault("An input failed", error)
    return (
        "⚠️ Something broke inside the bot. `/fight status` shows how things stand; the host has the details."
    )
