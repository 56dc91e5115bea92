"""A fight's settings."""

from bot.wording.text import duration
from engine.core.fight import Settings

_SECONDS = ("deadline", "lock_delay")


def _shown(name: str, value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if name in _SECONDS and isinstance(value, int):
        return duration(value)
    return "none" if value is None else str(value)


def settings_lines(settings: Settings) -> list[str]:
    return ["**Settings**", *(f"- `{name}`: {_shown(name, value)}" for name, value in settings)]
