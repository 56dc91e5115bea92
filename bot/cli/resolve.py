"""`roundkeeper resolve`: play an encounter file's scripted rounds."""

import click

from bot.cli.console import Unreadable, print_json, print_markdown
from bot.cli.importing import load, place_of
from data.tables import tables
from engine import Refusal, play_encounter
from engine.core.squares import square_name
from engine.encounter import Report


@click.command()
@click.argument("file")
@click.option("--seed", type=int, default=0, show_default=True, metavar="N", help="Fixes the dice.")
@click.option("--json", "as_json", is_flag=True, help="Print the rounds as JSON.")
def resolve(file: str, seed: int, as_json: bool) -> None:
    """Play an encounter file's scripted rounds.

    FILE is TOML or JSON; - reads standard input.
    """
    report = _play(file, seed)
    if as_json:
        print_json(report.as_json())
    else:
        _print_log(report)


def _play(file: str, seed: int) -> Report:
    encounter = load(file)
    try:
        return play_encounter(encounter, seed, tables())
    except Refusal as refusal:
        raise Unreadable(f"{place_of(file)}: {refusal}") from None


def _print_log(report: Report) -> None:
    # The rulesets' wording comes with their panels, and so with discord, which is slow to import.
    from bot.panels import panel_for
    from bot.wording.log import log_lines, summaries

    terms = panel_for(report.fight).terms
    if not report.rounds:
        click.echo("The file is sound, but has no [[round]] to play.")
    for events in report.rounds:
        summed = summaries(events, terms)
        for index, event in enumerate(events):
            print_markdown(summed[index] if index in summed else log_lines([event], terms))
        click.echo()
    for creature in report.fight.creatures.values():
        hit_points = "" if creature.hp is None else f", {creature.hp}/{creature.max_hp} hp"
        click.echo(
            f"{creature.name}: {creature.life}{hit_points}"
            + (f", at {square_name(creature.at)}" if creature.at else "")
        )
