from types import SimpleNamespace

import pytest

from tests.discord.conftest import server
from tests.fairness.tap import Tap

__all__ = ["server"]


@pytest.fixture
def tap(server, monkeypatch):
    return Tap(server, monkeypatch)


@pytest.fixture
def use_seed(monkeypatch):
    """Choose the dice seed of the fights that start from now on."""
    return lambda seed: monkeypatch.setattr("bot.keeper.secrets", SimpleNamespace(token_hex=lambda _: seed))
