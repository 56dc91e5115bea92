"""`roundkeeper replay`: check an exported fight."""

import click

from bot.cli.console import Failure, Unreadable
from data.tables import tables
from engine import Refusal
from engine.record import Altered, read_record, replay_record


@click.command()
@click.argument("file")
def replay(file: str) -> None:
    """Play an exported fight again, and check every roll and result.

    Exits 1 if FILE has been altered.
    """
    try:
        with click.open_file(file, "rb") as source:
            record = read_record(source.read())
        findings = replay_record(record, tables())
    except Altered as why:
        raise Failure(f"{file} does not verify: {why}") from None
    except Refusal as refusal:
        raise Unreadable(f"{file}: {refusal}") from None
    except OSError as error:
        raise Unreadable(f"{file}: {error.strerror}.") from None
    click.echo(f"Verified {len(record.steps)} commands and {findings.dice} dice.")
    click.echo(f"Dice seal:   {record.seal}  (the fight's first message must show this)")
    click.echo(f"Record seal: {record.checksum}  (its last must show this)")
    for title, lines in (("Undos", findings.undos), ("Typed-in rolls", findings.typed)):
        click.echo(f"{title}: {len(lines) or 'none'}")
        for line in lines:
            click.echo(f"  {line}")
