"""Orders by direct message, and edits and deletions of them."""

from contextlib import suppress

import discord

from bot.board import private_view
from bot.faults import apology
from bot.inputs.ordering import words_back
from bot.inputs.origin import Origin
from bot.inputs.presses import Press, on
from bot.inputs.request import Request
from bot.keeper import Keeper
from bot.obstacles import FAILURES
from bot.panels import panel_for
from bot.posts import Post, in_rows, said
from bot.store import fights, letters
from bot.store.database import NOT_SAVED, NotSaved
from bot.store.letters import Letter
from bot.store.outbox import Owed
from bot.table import AnyTable, read_control
from bot.wording.help import help_lines
from bot.wording.text import one_line, quoted
from engine.commands import GiveOrder
from engine.core.lookup import seen_by
from engine.core.names import fold, singulars, words
from engine.core.refusals import Stale

_STATUS = {"status", "view", "orders", "my order", "my orders", "show", "?"}
_NOWHERE = (
    "You are not in a fight. Press **Join** on a fight's board, or begin one with `/fight start` in a server."
)


def tables_of(keeper: Keeper, user: int) -> list[AnyTable]:
    return [keeper.table(fight) for fight in fights.of_user(keeper.store, user)[:25]]


def plainly_meant(tables: list[AnyTable], user: int, text: str) -> list[AnyTable]:
    """Narrow the fights by which take orders now, and then by the names in the text."""
    tables = [t for t in tables if panel_for(t.fight).addresses(t.fight, user)] or tables
    typed = {form for word in words(text[:400]) for form in singulars(word)}

    def names(table: AnyTable) -> set[tuple[str, ...]]:
        known = {words(c.group or c.name) for c in seen_by(table.fight, user)} | {words(table.fight.name)}
        return {name for name in known if name and typed.issuperset(name)}

    found = [names(table) for table in tables]
    # The one fight that has every name which any of them has.
    fitting = [
        table for table, own in zip(tables, found, strict=True) if own == set().union(*found)
    ] or tables
    return [table for table in fitting if panel_for(table.fight).orders_open(table.fight)] or fitting


def which_fight(tables: list[AnyTable], letter: Letter) -> list[Post]:
    lines = ["Which fight is this for? It is not sealed yet.", *quoted(one_line(letter.text, 300))]
    lines += [f"{number}. {table.heading}" for number, table in enumerate(tables, 1)]
    buttons = [t.button(f"{n}. {t.fight.name}", "which", letter.id) for n, t in enumerate(tables, 1)]
    return said(lines, in_rows(buttons))


async def _answer(keeper: Keeper, letter: Letter, posts: list[Post]) -> None:
    await keeper.send([Owed(letter.user, post, direct=True) for post in posts], letter=letter)


async def tell_unsaved(channel: discord.PartialMessageable, message: int, error: NotSaved) -> None:
    """The one message that bypasses the outbox, which cannot be written to."""
    about = discord.MessageReference(message_id=message, channel_id=channel.id, fail_if_not_exists=False)
    with suppress(*FAILURES):
        await channel.send(apology(error), reference=about)


def says_unsaved(message: discord.Message) -> bool:
    return message.author.bot and message.content.startswith(f"⚠️ {NOT_SAVED}")


def _replied_about(message: discord.Message) -> int | None:
    """A reply to one of the bot's messages is about the fight that its buttons name."""
    replied = message.reference.resolved if message.reference else None
    rows = replied.components if isinstance(replied, discord.Message) else []
    ids = (getattr(child, "custom_id", "") for row in rows for child in getattr(row, "children", []))
    return next((control.fight for control in map(read_control, filter(None, ids)) if control), None)


async def received(keeper: Keeper, message: discord.Message) -> None:
    user = message.author.id
    async with keeper.lock(user):
        if letters.by_id(keeper.store, message.id):
            return
        if letters.mailbox(keeper.store, user) is None:
            await keeper.store.write(
                lambda db: letters.open_mailbox(db, user, message.channel.id, message.id - 1)
            )
        await _read(keeper, Letter(message.id, user, None, None, message.content), _replied_about(message))


async def found_late(keeper: Keeper, message: discord.Message, back_at: float) -> None:
    """One from an outage must not replace a newer order, nor land in a fight that began after it."""
    user, store = message.author.id, keeper.store
    if letters.by_id(store, message.id):
        return
    oldest = min(fights.of_user(store, user), default=0)
    if message.id > oldest and not letters.ordered_since(
        store, user, max(back_at, message.created_at.timestamp())
    ):
        await received(keeper, message)
        return
    lines = ["⚠️ I found this late, and you have moved on since. Send it again if you still mean it."]
    await _answer(
        keeper, Letter(message.id, user, None, None, ""), said(lines + quoted(one_line(message.content, 300)))
    )


async def _read(keeper: Keeper, letter: Letter, about: int | None) -> None:
    tables, asked = tables_of(keeper, letter.user), fold(letter.text).strip(" .!/")
    tables = [table for table in tables if table.id == about] or tables
    if not tables:
        await _answer(keeper, letter._replace(text=""), said([_NOWHERE]))
    elif not letter.text.strip():
        await _answer(keeper, letter, said(["I read only text. Write your order in words."]))
    elif asked == "help":
        await _answer(keeper, letter, said(help_lines(tables[0].fight, letter.user)))
    elif asked in _STATUS:
        await _answer(keeper, letter, [post for t in tables for post in private_view(t, letter.user, [])])
    elif len(meant := plainly_meant(tables, letter.user, letter.text)) > 1:
        await _answer(keeper, letter, which_fight(meant, letter))
    else:
        await _hand_in(keeper, _addressed(letter, meant[0]))


def _addressed(letter: Letter, table: AnyTable) -> Letter:
    return letter._replace(fight=table.id, round=panel_for(table.fight).order_round(table.fight))


def _order(letter: Letter, edited: bool = False) -> GiveOrder:
    return GiveOrder(by=letter.user, text=letter.text, source=letter.id, round=letter.round, edited=edited)


async def _hand_in(keeper: Keeper, letter: Letter, edited: bool = False) -> None:
    try:
        await keeper.run(letter.fight or 0, _order(letter, edited), Origin(letter=letter))
    except NotSaved:
        raise
    except Exception as error:
        await _answer(keeper, letter, said(words_back(error, "")))


async def edited(keeper: Keeper, message: discord.Message) -> None:
    async with keeper.lock(message.author.id):
        letter = letters.by_id(keeper.store, message.id)
        # Discord also reports an edit when it adds a link's preview.
        if letter is None or letter.text == message.content or not letter.text:
            return
        letter = letter._replace(text=message.content)
        await (
            _hand_in(keeper, letter, edited=True)
            if letter.fight
            else _read(keeper, letter, _replied_about(message))
        )


async def deleted(keeper: Keeper, message: int) -> None:
    letter = letters.by_id(keeper.store, message)
    if letter is None or letter.fight is None:
        return
    async with keeper.lock(letter.user):
        fight = keeper.table(letter.fight).fight
        if fight.status != "ended" and (command := panel_for(fight).retraction(fight, letter)):
            await keeper.run(letter.fight, command, Origin(letter=letter._replace(text="")))


async def order_from_afar(request: Request, text: str) -> None:
    """`/order` in a direct message, where no channel says which fight is meant."""
    letter = Letter(-request.interaction.id, request.user, None, None, text)
    meant = plainly_meant(tables_of(request.keeper, request.user), request.user, text)
    if not meant:
        await request.say(_NOWHERE)
    elif len(meant) > 1:
        await request.keeper.send([], letter=letter)
        await request.reply(which_fight(meant, letter))
    else:
        await _seal(request, _addressed(letter, meant[0]))


async def _seal(request: Request, letter: Letter) -> None:
    await request.report(await request.send(letter.fight or 0, _order(letter), letter=letter))


@on("which")
async def _which(press: Press) -> None:
    async with press.keeper.lock(press.user):
        letter = letters.by_id(press.keeper.store, int(press.detail))
        if letter is None or letter.user != press.user or letter.fight is not None:
            raise Stale("That message has been dealt with. Send the order again to use it elsewhere.")
        await _seal(press, _addressed(letter, press.table()))
