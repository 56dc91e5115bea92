"""`roundkeeper backup`: a whole copy of the database, while the bot runs."""

import sqlite3
from contextlib import closing
from pathlib import Path

import click

from bot.cli.console import Failure, Unreadable
from bot.cli.run import read_settings


@click.command()
@click.argument("copy", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--database", type=click.Path(dir_okay=False, path_type=Path), help="Otherwise as for run.")
def backup(copy: Path, database: Path | None) -> None:
    """Copy the database to COPY, which must not exist yet. The bot can keep running."""
    database = database or read_settings().database
    if not database.is_file():
        raise Unreadable(f"There is no database at {database}.")
    try:
        # It holds sealed orders and seeds, so only its owner may read it.
        copy.touch(mode=0o600, exist_ok=False)
    except OSError as error:
        raise Unreadable(f"{copy}: {error.strerror}.") from None
    try:
        with closing(sqlite3.connect(database)) as source, closing(sqlite3.connect(copy)) as target:
            source.backup(target)
            (verdict,) = target.execute("PRAGMA quick_check").fetchone()
    except sqlite3.Error as error:
        verdict = str(error)
    if verdict != "ok":
        copy.unlink()
        raise Failure(f"No backup was made: {verdict}.")
    click.echo(f"Copied {database} to {copy}")
