import logging
import socket
import sys

import pytest

from bot.demo.clock import Clock
from bot.demo.page import open_page
from bot.demo.players import PLAYERS
from data.samples import load_sample, sample_names
from engine.rulesets import RULESETS


def test_every_ruleset_has_a_sample_and_an_auto_player():
    assert {load_sample(name).encounter.rules for name in sample_names()} == set(PLAYERS) == set(RULESETS)


@pytest.mark.parametrize("name", sample_names())
def test_auto_plays_a_sample_to_its_end(roundkeeper, caplog, name):
    result = roundkeeper("demo", "--auto", "--sample", name)
    assert result.exit_code == 0
    assert "last side standing" in result.stdout or "combat is resolved" in result.stdout
    assert "<@" not in result.stdout
    assert "(file: fight-log.txt)" in result.stdout
    assert ("(file: map-" in result.stdout) == bool(load_sample(name).encounter.map)
    assert not [record for record in caplog.records if record.levelno >= logging.ERROR]


@pytest.mark.parametrize("between_ticks", [False, True])
async def test_the_page_shows_the_automatic_lock_without_being_refreshed(between_ticks):
    sample = load_sample("names")
    orders = sample.encounter.scripts()[0].orders
    async with open_page(sample) as preview:
        gm, clock = preview.viewers[0], Clock(preview)
        for name in ("Ogre", "Goblin"):
            await gm.slash(preview.channel, "order", text=orders[name], creature=name)
        page = preview._python  # `snapshot()` would itself refresh it
        revision = page.revision
        await clock.tick(1)
        assert page.revision == revision
        if between_ticks:
            await preview.env.advance_time(15)
        await clock.tick(16)
        assert "Reveal the rest" in str(page.snapshot)


def test_an_unknown_sample_is_answered_with_the_known_ones(roundkeeper):
    result = roundkeeper("demo", "--sample", "chess")
    assert result.exit_code == 2
    assert "chaos" in result.stderr


def test_a_missing_extra_is_explained_in_a_line(roundkeeper, monkeypatch):
    monkeypatch.setitem(sys.modules, "simcord", None)
    result = roundkeeper("demo")
    [line] = result.stderr.splitlines()
    assert result.exit_code == 1
    assert "[demo]" in line


def test_a_port_in_use_is_explained_in_a_line(roundkeeper):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = roundkeeper("demo", "--no-browser", "--port", port)
    [line] = result.stderr.splitlines()
    assert result.exit_code == 1
    assert port in line
