"""`roundkeeper run`: the bot, on a real server."""

from typing import TYPE_CHECKING

import click
from pydantic import ValidationError

from bot.cli.console import Unreadable
from bot.cli.stopping import run_until_stopped
from engine.core.faults import explain

if TYPE_CHECKING:
    from bot.settings import Settings


def read_settings() -> "Settings":
    from bot.settings import load_settings

    try:
        return load_settings()
    except (OSError, UnicodeError) as error:
        raise Unreadable(f".env cannot be read: {error}") from None
    except ValidationError as error:
        raise Unreadable(f"In the ROUNDKEEPER_ settings, {explain(error)}") from None


@click.command()
def run() -> None:
    """Run the bot.

    Reads DISCORD_TOKEN and the ROUNDKEEPER_ settings from the environment or from .env.
    """
    from bot.cli.connection import WHERE_TOKENS_ARE, stay_connected
    from bot.worker import second_process

    settings = read_settings()
    token = settings.token.get_secret_value().strip() if settings.token else ""
    if not token:
        raise Unreadable(
            f"DISCORD_TOKEN is not set. Put it in the environment or in .env. {WHERE_TOKENS_ARE}"
        )
    if not (token.isascii() and token.isprintable()):
        raise Unreadable(f"DISCORD_TOKEN holds characters that no token has. {WHERE_TOKENS_ARE}")
    with second_process():
        run_until_stopped(stay_connected(token, settings))
    click.echo("Stopped.")
