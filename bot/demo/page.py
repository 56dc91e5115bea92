"""The demo's page in the browser."""

import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from threading import Thread

import simcord
from simcord.preview import Preview

from bot.demo.clock import Clock
from bot.demo.players import PLAYERS
from bot.demo.table import open_table
from data.samples import Sample


class PortTaken(Exception):
    """The page cannot be served on the port that was asked for."""


async def serve_page(sample: Sample, say: Callable[[str], None], *, port: int, open_browser: bool) -> None:
    async with open_page(sample, port) as preview:
        say(f"The demo is at {preview.url}\n")
        for step in PLAYERS[sample.encounter.rules].directions:
            say(f"  {step}")
        say("\nType / for the commands. Ctrl+C stops the demo, and nothing is kept.")
        if open_browser:
            # A text-mode browser would block until it is quit, and the page with it.
            Thread(target=webbrowser.open, args=[preview.url], daemon=True).start()
        await Clock(preview).run()


@asynccontextmanager
async def open_page(sample: Sample, port: int = 0) -> AsyncIterator[Preview]:
    async with open_table(sample) as table, AsyncExitStack() as stack:
        if scripts := sample.encounter.scripts():
            await PLAYERS[sample.encounter.rules].prepare(table, scripts[0])
        viewers = [table.gm, *table.players.values()]
        preview = table.env.preview(table.channel, viewers=viewers, layout="channel", port=port)
        try:
            await stack.enter_async_context(preview)
        except simcord.SetupError as error:
            if isinstance(error.__cause__, OSError):
                raise PortTaken from error
            raise
        yield preview
