"""The board, and each reader's private view of the fight."""

from bot.panels import panel_for
from bot.posts import Post, carded
from bot.table import AnyTable
from bot.wording.text import mention, safe
from engine.core.dice import seal
from engine.rulesets import ruleset

BOARD_COLOUR = 0x2ECC71
PRIVATE_COLOUR = 0x9B59B6


def _status(table: AnyTable) -> str:
    fight = table.fight
    if fight.status == "setup":
        return "Players: press **Join**. GM: **Add creatures**, then **Begin**."
    if fight.status == "ended":
        return "The fight is over."
    return f"**{panel_for(fight).stage(fight)}** · " + (
        "paused" if fight.status == "paused" else panel_for(fight).phase(fight)
    )


def _lines(table: AnyTable, reader: int | None) -> list[str]:
    fight = table.fight
    return [f"### {safe(fight.name)}", _status(table), *panel_for(fight).roster(fight, reader)]


def board(table: AnyTable) -> list[Post]:
    """One message, unless the roster needs more."""
    fight = table.fight
    posts = carded(_lines(table, None), BOARD_COLOUR, panel_for(fight).chart(fight, None))
    first = posts[0]
    first.content = f"-# {ruleset(fight.rules).title} · GM {', '.join(map(mention, fight.gms))}"
    if fight.status == "ended":
        return posts
    first.pin = True
    always = [table.button("My view", "view"), table.button("Help", "help")]
    if fight.status == "setup":
        join, begin = (
            table.button("Join", "join", style="primary"),
            table.button("Begin", "begin", style="success"),
        )
        first.rows = [
            [join, table.button("Add creatures", "add"), begin],
            *panel_for(fight).setup_controls(table),
            always,
        ]
    else:
        resume = [table.button("Resume", "resume", style="success")] if fight.status == "paused" else []
        first.rows = [*panel_for(fight).controls(table), [*resume, table.button("Join", "join"), *always]]
    return posts


def private_view(table: AnyTable, reader: int, gm_log: list[str]) -> list[Post]:
    panel = panel_for(table.fight)
    lines = [*_lines(table, reader), *panel.private(table.fight, reader)]
    if gm_log:
        lines += ["", "**LATELY, FOR THE GM ALONE**", *gm_log]
    posts = carded(lines, PRIVATE_COLOUR, panel.chart(table.fight, reader))
    posts[-1].rows = panel.private_controls(table, reader)
    return posts


def dice_seal(table: AnyTable) -> Post:
    """The first message. It is never edited, so it pins down the seed that the last one reveals."""
    return Post(content=f"-# 🎲 Dice seal: {seal(table.fight.seed)}")
