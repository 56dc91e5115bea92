"""The `roundkeeper` command. Whatever needs discord imports it late, so the rest starts quickly."""

import click

from bot.cli.backup import backup
from bot.cli.check import check
from bot.cli.console import tolerate_any_console
from bot.cli.demo import demo
from bot.cli.importing import importing
from bot.cli.replay import replay
from bot.cli.resolve import resolve
from bot.cli.run import run


@click.group(commands=[run, demo, check, resolve, importing, replay, backup])
@click.version_option(package_name="roundkeeper")
def main() -> None:
    """Run tabletop combat in Discord. Try `roundkeeper demo` first."""
    tolerate_any_console()
