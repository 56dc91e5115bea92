"""One interaction: who asks, about which fight, and the way to answer them."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

import discord
from pydantic import ValidationError

from bot.faults import apology
from bot.inputs.origin import Origin
from bot.posts import Post, said
from bot.store import fights
from bot.store.database import Job
from bot.store.letters import Letter
from bot.table import AnyTable
from engine.core.command import Command
from engine.core.refusals import Refusal, Unknown

if TYPE_CHECKING:
    from bot.keeper import Keeper
    from bot.preparing import Done

T = TypeVar("T")
P = ParamSpec("P")
Interaction = discord.Interaction[Any]
_PATIENCE = 1.5  # of Discord's three seconds
_ECHO = 8


class Request:
    def __init__(self, interaction: Interaction) -> None:
        self.interaction = interaction
        self.keeper: Keeper = interaction.client.keeper
        self.user = interaction.user.id

    def fight_here(self) -> int | None:
        return fights.in_channel(self.keeper.store, self.interaction.channel_id or 0)

    @property
    def fight(self) -> int:
        if fight := self.fight_here():
            return fight
        raise Unknown("There is no fight in this channel. Start one with /fight start.")

    def table(self) -> AnyTable:
        return self.keeper.table(self.fight)

    async def patiently(self, work: Awaitable[T], *, public: bool = False) -> T:
        """Wait for the work, and ask Discord for more time only if it is slow."""
        task = asyncio.ensure_future(work)
        await asyncio.wait([task], timeout=_PATIENCE)
        if not task.done() and not self.interaction.response.is_done():
            with suppress(discord.HTTPException):
                await self.interaction.response.defer(ephemeral=not public, thinking=self._typed)
        return await task

    async def save(self, job: Job) -> None:
        """Store something that is no part of a fight."""
        await self.patiently(self.keeper.store.write(job))

    async def run(self, kind: type[Command], **fields: Any) -> Done:
        return await self.send(self.fight, kind(by=self.user, **fields))

    async def send(
        self, fight: int, command: Command, *, public: bool = False, letter: Letter | None = None
    ) -> Done:
        return await self.patiently(self.keeper.run(fight, command, self.origin(letter)), public=public)

    def origin(self, letter: Letter | None = None) -> Origin:
        named = [self.interaction.user, *vars(self.interaction.namespace).values()]
        people = {p.id: p.display_name for p in named if isinstance(p, discord.User | discord.Member)}
        return Origin(self.user, people, letter)

    async def do(self, kind: type[Command], **fields: Any) -> None:
        """Carry out a command, and answer with its private news."""
        await self.report(await self.run(kind, **fields))

    async def report(self, done: Done) -> None:
        if done.news.replies or not self._typed:
            await self.reply(done.news.replies)
        else:
            # A slash command must be answered, and the log may be a long way up the channel.
            log = done.news.log
            await self.reply(said(log if 0 < len(log) <= _ECHO else ["Done."])[:1])

    @property
    def _typed(self) -> bool:
        return self.interaction.type is discord.InteractionType.application_command

    async def reply(self, posts: list[Post], *, public: bool = False) -> None:
        """With no posts, a press is acknowledged in silence."""
        response = self.interaction.response
        # The step is saved by now; an interaction that has lapsed only loses its receipt.
        with suppress(discord.NotFound):
            if not posts and not response.is_done():
                await response.defer()
            for post in posts:
                making = post.arguments()
                arguments = await (self.patiently(making, public=public) if post.picture else making)
                send = self.interaction.followup.send if response.is_done() else response.send_message
                await send(**arguments, ephemeral=not public)

    async def say(self, *lines: str) -> None:
        await self.reply(said(lines))


Callback = Callable[Concatenate[Interaction, P], Coroutine[Any, Any, None]]


def refusing(callback: Callback[P]) -> Callback[P]:
    """For slash commands: a refusal is an ordinary answer, and no error of the command tree."""

    @wraps(callback)
    async def answer(interaction: Interaction, /, *args: P.args, **options: P.kwargs) -> None:
        try:
            await callback(interaction, *args, **options)
        except (Refusal, ValidationError) as refusal:
            await Request(interaction).say(apology(refusal))

    return answer
