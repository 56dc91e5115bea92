"""Turning one command's events into the messages that it owes, each to its own audience."""

from dataclasses import dataclass, field

from bot.board import board, dice_seal
from bot.pages import Desk, Pages
from bot.panels import panel_for
from bot.panels.rulings import secret_ruling
from bot.posts import Button, Post, carded, in_rows, said
from bot.store.outbox import Owed
from bot.table import AnyTable
from bot.wording.log import log_lines, summaries
from bot.wording.text import by_name
from engine import Event
from engine.core import events as e

SUMMARY_COLOUR = 0xE67E22


@dataclass(slots=True)
class News:
    owed: list[Owed] = field(default_factory=list)
    replies: list[Post] = field(default_factory=list)  # for whoever gave the command
    log: list[str] = field(default_factory=list)
    gm_log: list[str] = field(default_factory=list)
    dice: list[str] = field(default_factory=list)


def announce(table: AnyTable, desk: Desk, events: list[Event], asker: int | None, number: int) -> News:
    """`asker` is answered on the spot; anyone else with private news gets a direct message.

    `number` is the command's, under which its dice are kept.
    """
    news, fight, panel = News(), table.fight, panel_for(table.fight)
    told = [
        (event, [by_name(line, desk.people) for line in log_lines([event], panel.terms)]) for event in events
    ]
    news.log = [line for event, lines in told if event.to == "all" for line in lines]
    news.gm_log = [line for event, lines in told if event.to == "gm" for line in lines]
    summed = {
        index: lines for index, lines in summaries(events, panel.terms).items() if events[index].to == "all"
    }
    news.dice = [line for index in sorted(summed) for line in told[index][1]]
    public = [
        (event, summed.get(n, lines), n in summed)
        for n, (event, lines) in enumerate(told)
        if event.to == "all"
    ]
    news.owed = [] if desk.boards else [Owed(table.channel, dice_seal(table))]
    news.owed += boards(table, desk) + _in_channel(table, desk, public, number)
    private: dict[int, list[tuple[Event, list[str]]]] = {}
    for event, lines in told:
        for user in [] if event.to == "all" else fight.gms if event.to == "gm" else [event.to]:
            private.setdefault(user, []).append((event, lines))
    for user, own in private.items():
        if user == asker:
            news.replies = _in_private(table, user, own, [])
        else:
            posts = _in_private(table, user, own, [f"-# {table.heading}"])
            news.owed += [Owed(user, post, direct=True) for post in posts]
    for user, posts in panel.briefings(table, events).items():
        news.owed += [Owed(user, post, direct=True) for post in posts]
    return news


def boards(table: AnyTable, desk: Desk, again: bool = False) -> list[Owed]:
    posts: list[Post | None] = [*board(table)]
    desk.boards, surplus = len(posts), desk.boards - len(posts)
    posts += [None] * surplus
    return [Owed(table.channel, post, slot=f"board {n}", again=again) for n, post in enumerate(posts, 1)]


def _in_channel(
    table: AnyTable, desk: Desk, told: list[tuple[Event, list[str], bool]], number: int
) -> list[Owed]:
    fight, panel, pages = table.fight, panel_for(table.fight), Pages(desk, table)
    for event, lines, summed in told:
        if isinstance(event, e.RoundEnded | e.FightEnded):
            for post in carded(
                lines, SUMMARY_COLOUR, panel.chart(fight, None) if isinstance(event, e.RoundEnded) else None
            ):
                pages.turn(post)
        elif alert := panel.alert(table, event):
            pages.call(alert)
        # A roll is its command's own reply, and the board shows who has come during the set-up.
        elif (
            lines
            and not isinstance(event, e.Rolled)
            and (fight.status != "setup" or not isinstance(event, e.Joined))
        ):
            if isinstance(event, (e.Undone, e.GmsChanged, e.Paused, e.Resumed, *panel.page_turners)):
                pages.turn()
            pages.write(lines, number if summed else None)
    if fight.status == "ended":
        pages.close()
        return pages.owed
    if fight.status == "running" and (call := panel.call(table, [event for event, *_ in told])):
        pages.call(call)
    return pages.finish(panel.prompt(table))


def _in_private(
    table: AnyTable, user: int, told: list[tuple[Event, list[str]]], lines: list[str]
) -> list[Post]:
    panel = panel_for(table.fight)
    questions: list[Post] = []
    buttons: dict[str, Button] = {}
    heading, lines = lines, []
    for event, own in told:
        if rows := panel.question(table, event):
            questions += said([*heading, *own], rows)
        else:
            lines += own
            buttons |= {button.id: button for button in panel.offers(table, event)}
    asked = any(isinstance(event, e.RulingAsked) for event, _ in told)
    rows = secret_ruling(table, user) if asked else []
    return (said([*heading, *lines], rows or in_rows(list(buttons.values()))) if lines else []) + questions
