"""`roundkeeper import`: how a stat block, a roster, an encounter or Open5e JSON is read."""

from typing import Any

import click

from bot.cli.console import Unreadable, print_json, print_markdown, read_input
from bot.wording.entries import entry_lines
from data.reading import read_file
from data.writing import creature_keys
from engine import Refusal
from engine.core.entry import Entry
from engine.encounter import Encounter

_ALWAYS = ("hp", "ac", "speed", "initiative", "multiattack", "attacks")


@click.command("import")
@click.argument("file")
@click.option("--json", "as_json", is_flag=True, help="Print the creatures as JSON.")
def importing(file: str, as_json: bool) -> None:
    """Show how a file's creatures are read.

    FILE is stat-block text, a roster, an encounter or Open5e JSON; - reads standard input.
    """
    entries = load(file).creature
    if as_json:
        print_json([_keys(entry) for entry in entries])
    elif entries:
        print_markdown([line for entry in entries for line in ("", *entry_lines(entry))][1:])
    else:
        click.echo("The file is sound, but has no creature.")


def place_of(file: str) -> str:
    return "standard input" if file == "-" else file


def load(file: str) -> Encounter:
    try:
        return read_file(read_input(file), place_of(file))
    except Refusal as refusal:
        raise Unreadable(str(refusal)) from None


def _keys(entry: Entry) -> dict[str, Any]:
    """With the defaults that a script would otherwise have to know."""
    attacks = [attack.model_copy(update={"reach": attack.melee_reach}) for attack in entry.attacks]
    hp = entry.max_hp if entry.hp is None else entry.hp
    return creature_keys(entry.model_copy(update={"attacks": attacks, "hp": hp}), _ALWAYS)
