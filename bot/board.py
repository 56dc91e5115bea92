"""The board, and each reader's private view of the fight."""

import hashlib

from bot.panels import panel_for
from bot.posts import Post, carded
from bot.table import AnyTable
from bot.wording.text import mention, safe
from engine.rulesets import ruleset

BOARD_COLOUR = 0x2ECC71
PRIVATE_COLOUR = 0x9B59B6


def _status(table: AnyTable) -> str:
    fight = table.fight
    if fight.status == "setup":
        return "Players: press **Join**. GM: **Add creatures**, then **Begin**."
    if fight.status == "ended":
        return "The fight is over."
    return f"**Round {fight.round}** · " + (
        "paused" if fight.status == "paused" else panel_for(fight).phase(fight)
    )


def _lines(table: AnyTable, reader: int | None) -> list[str]:
    fight = table.fight
    title = ruleset(fight.rules).title
    about = f"-# {title + ' · ' if title != fight.name else ''}GM {', '.join(map(mention, fight.gms))}"
    return [f"### {safe(fight.name)}", about, _status(table), *panel_for(fight).roster(fight, reader)]


def board(table: AnyTable) -> list[Post]:
    """One message, unless the roster needs more."""
    fight = table.fight
    posts = carded(_lines(table, None), BOARD_COLOUR)
    first = posts[0]
    first.cards[0].footer = f"Dice seal {hashlib.sha256(fight.seed.encode()).hexdigest()}"
    if fight.status == "ended":
        return posts
    first.pin = True
    always = [table.button("My view", "view"), table.button("Help", "help")]
    if fight.status == "setup":
        join, begin = (
            table.button("Join", "join", style="primary"),
            table.button("Begin", "begin", style="success"),
        )
        first.rows = [[join, table.button("Add creatures", "add"), begin], always]
    else:
        resume = [table.button("Resume", "resume", style="success")] if fight.status == "paused" else []
        first.rows = [*panel_for(fight).controls(table), [*resume, table.button("Join", "join"), *always]]
    return posts


def private_view(table: AnyTable, reader: int, gm_log: list[str]) -> list[Post]:
    panel = panel_for(table.fight)
    lines = [*_lines(table, reader), *panel.private(table.fight, reader)]
    if gm_log:
        lines += ["", "**LATELY, FOR THE GM ALONE**", *gm_log]
    posts = carded(lines, PRIVATE_COLOUR)
    posts[-1].rows = panel.private_controls(table, reader)
    return posts
