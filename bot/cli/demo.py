"""`roundkeeper demo`: the bot in a simulated Discord."""

from importlib.util import find_spec

import click

from bot.cli.console import Failure, Unreadable
from bot.cli.stopping import run_until_stopped
from data.samples import DEFAULT_SAMPLE, load_sample, sample_names
from engine import Refusal

# simcord, and what its preview adds to it.
_DEMO_MODULES = ("simcord", "markdown_it", "linkify_it", "regex")


@click.command()
@click.option(
    "--sample",
    "name",
    default=DEFAULT_SAMPLE,
    show_default=True,
    metavar="NAME",
    help=f"The fight to set up: {', '.join(sample_names())}.",
)
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, a free one.")
@click.option("--no-browser", is_flag=True, help="Print the address without opening it.")
@click.option("--auto", is_flag=True, help="Play the sample to its end and print the channel.")
def demo(name: str, port: int, no_browser: bool, auto: bool) -> None:
    """Try the bot in a simulated Discord, with no account or token."""
    try:
        sample = load_sample(name)
    except Refusal as refusal:
        raise Unreadable(str(refusal)) from None
    if not all(find_spec(module) for module in _DEMO_MODULES):
        raise Failure('The demo needs its extra. In the project\'s folder, run: pip install ".[demo]"')

    from bot.demo.auto import play_through
    from bot.demo.page import PortTaken, serve_page

    if auto:
        run_until_stopped(play_through(sample, click.echo))
        return
    try:
        run_until_stopped(serve_page(sample, click.echo, port=port, open_browser=not no_browser))
    except PortTaken:
        raise Failure(f"Cannot listen on port {port}. Choose another, or leave out --port.") from None
