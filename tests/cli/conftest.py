import os

import pytest
from click.testing import CliRunner

from bot.cli import main


@pytest.fixture(autouse=True)
def no_settings_of_the_developer(tmp_path, monkeypatch, request):
    """A real token, in the environment or in the checkout's `.env`, must never be picked up."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(request.config.rootpath))
    for name in list(os.environ):
        if name.upper().startswith(("DISCORD_", "ROUNDKEEPER_")):
            monkeypatch.delenv(name)


@pytest.fixture
def roundkeeper():
    return lambda *args, **options: CliRunner().invoke(main, args, catch_exceptions=False, **options)
