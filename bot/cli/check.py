"""`roundkeeper check`: how one Chaos order is read, and whether it is legal."""

import os
import sys
from typing import Any

import click

from bot.cli.console import Unreadable, print_json, print_markdown, read_input
from bot.wording.orders import reading
from data.files import read_text
from engine import Refusal, read_order
from engine.orders import Order, Step


# An order may begin with a dash, as a pasted list does.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("text")
@click.option("--json", "as_json", is_flag=True, help="Print the reading as JSON.")
def check(text: str, as_json: bool) -> None:
    """Check one Chaos order.

    A TEXT of - reads standard input. Exits 0 if the order is legal and 1 if it is not.
    """
    order = read_order(_words(text))
    if as_json:
        problems = [str(problem) for problem in order.problems]
        print_json({"legal": order.legal, "problems": problems, "parts": [_part(s) for s in order.steps]})
    else:
        _print_verdict(order)
    sys.exit(0 if order.legal else 1)


def _words(text: str) -> str:
    place = "standard input" if text == "-" else "TEXT"
    try:
        # An argument's bytes need not be in the locale's encoding, so they are decoded as a file's are.
        words = read_text(read_input(text) if text == "-" else os.fsencode(text)).strip()
    except Refusal as refusal:
        raise Unreadable(f"{place}: {refusal}") from None
    if not words:
        raise Unreadable(f"{place}: the order is empty.")
    return words


def _part(step: Step) -> dict[str, Any]:
    return {
        "slot": step.slot,
        "kind": step.kind,
        "text": step.text,
        "or_else": _part(step.or_else) if step.or_else else None,
        "trigger": step.trigger.text if step.trigger else None,
        "readied": [_part(readied) for readied in step.readied],
    }


def _print_verdict(order: Order) -> None:
    if order.legal:
        click.echo("Legal." if order.recognised else "Legal, but nothing in it looks like an action.")
        print_markdown(reading(order))
        return
    click.echo("Illegal.")
    for problem in order.problems:
        click.echo(problem)
