"""Input, output and failure, the same for every command."""

import io
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from bot.wording.text import unmarked
from engine.core.limits import MAX_FILE_BYTES


class Failure(click.ClickException):
    """Something that stopped the command, told in one line."""

    def __init__(self, message: str) -> None:
        super().__init__(" ".join(message.splitlines()))


class Unreadable(Failure):
    exit_code = 2


def tolerate_any_console() -> None:
    """A console that lacks a character shows a question mark for it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def read_input(file: str) -> bytes:
    """A file's bytes, or those of standard input for `-`."""
    # One byte over the limit is enough to be refused, however large the file.
    enough = MAX_FILE_BYTES + 1
    try:
        if file == "-":
            return sys.stdin.buffer.read(enough)
        with Path(file).open("rb") as stream:
            return stream.read(enough)
    except OSError as error:
        raise Unreadable(f"{file}: {error.strerror}.") from None


def print_json(value: Any) -> None:
    # The escapes keep it ASCII, so it is exact on any console.
    click.echo(json.dumps(value, indent=2, ensure_ascii=True))


def print_markdown(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(unmarked(line))
