"""The slash commands. Each reads its options, makes a command and hands it on."""

from typing import Any

from discord import app_commands

from bot.slash import (
    addict,
    characters,
    creatures,
    dynamic,
    fight,
    health,
    library,
    map,
    mydata,
    play,
    table,
    track,
)


def add_commands(tree: app_commands.CommandTree[Any]) -> None:
    for module in (
        fight,
        creatures,
        play,
        health,
        map,
        table,
        addict,
        dynamic,
        track,
        characters,
        library,
        mydata,
    ):
        for command in module.COMMANDS:
            tree.add_command(command)
