from pathlib import Path

import platformdirs
import pytest

from bot.settings import load_settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_token_is_read_from_a_dotenv_however_it_was_saved(encoding):
    Path(".env").write_bytes("DISCORD_TOKEN=from-file\r\nOTHER_PROGRAM=1\r\n".encode(encoding))
    settings = load_settings()
    assert settings.token.get_secret_value() == "from-file"
    assert "from-file" not in repr(settings)


def test_the_environment_outranks_the_dotenv(monkeypatch):
    Path(".env").write_text("DISCORD_TOKEN=from-file\nROUNDKEEPER_DATABASE=~/fights.db")
    monkeypatch.setenv("DISCORD_TOKEN", "from-environment")
    settings = load_settings()
    assert settings.token.get_secret_value() == "from-environment"
    assert settings.database == Path.home() / "fights.db"


def test_the_unedited_example_gives_the_defaults(request):
    Path(".env").write_bytes((request.config.rootpath / ".env.example").read_bytes())
    settings = load_settings()
    assert settings.token is None
    assert settings.database.parent == platformdirs.user_data_path("roundkeeper", appauthor=False)
