"""What the host sets, in the environment or in a `.env` file."""

from pathlib import Path

import platformdirs
from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from data.files import encoding_of
from engine.core.limits import KEEP_DAYS

ENV_FILE = Path(".env")


def _default_database() -> Path:
    return platformdirs.user_data_path("roundkeeper", appauthor=False) / "roundkeeper.db"


class Settings(BaseSettings):
    # A `.env` is often shared with other programs, so keys that are not ours are no fault.
    model_config = SettingsConfigDict(env_prefix="ROUNDKEEPER_", env_ignore_empty=True, extra="ignore")

    token: SecretStr | None = Field(default=None, validation_alias="DISCORD_TOKEN")
    database: Path = Field(default_factory=_default_database)
    open5e_url: str = "https://api.open5e.com/v2/"  # "off" for none
    keep_days: int = Field(default=KEEP_DAYS, ge=1)  # after a fight has ended

    @field_validator("database")
    @classmethod
    def _expand_home(cls, path: Path) -> Path:
        return path.expanduser()


def load_settings() -> Settings:
    if not ENV_FILE.is_file():
        return Settings()
    # Windows PowerShell writes UTF-16, and Notepad may add a byte-order mark.
    return Settings(_env_file=ENV_FILE, _env_file_encoding=encoding_of(ENV_FILE.read_bytes()))
