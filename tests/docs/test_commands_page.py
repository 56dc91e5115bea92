"""docs/commands.md lists the real command tree. To rewrite it: python -m tests.docs.test_commands_page"""

from pathlib import Path

import discord
from discord import app_commands

from bot.slash import add_commands

PAGE = Path(__file__).parents[2] / "docs" / "commands.md"
HEAD = "| command | what it does |\n| --- | --- |\n"


def table():
    tree = app_commands.CommandTree(discord.Client(intents=discord.Intents.none()))
    add_commands(tree)
    rows = []
    for command in tree.walk_commands():
        if isinstance(command, app_commands.Command):
            options = [p.display_name if p.required else f"[{p.display_name}]" for p in command.parameters]
            rows.append(
                f"| `{' '.join(['/' + command.qualified_name, *options])}` | {command.description} |\n"
            )
    return HEAD + "".join(rows)


def test_the_page_lists_every_command_with_its_options():
    assert HEAD + PAGE.read_text(encoding="utf-8").partition(HEAD)[2] == table()


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text(encoding="utf-8").partition(HEAD)[0] + table(), encoding="utf-8")
