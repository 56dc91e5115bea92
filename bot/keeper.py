"""The path of one input: engine, then one transaction, then delivery."""

import asyncio
import secrets
from collections.abc import Awaitable, Callable
from weakref import WeakValueDictionary

import discord
from sqlite_utils import Database

from bot.announcing import boards
from bot.inputs.origin import Origin
from bot.pages import Desk
from bot.preparing import Done, go_back, prepare, prepare_ending, table_of
from bot.store import fights, letters, outbox
from bot.store.database import Store
from bot.store.fights import Record
from bot.store.letters import Letter
from bot.store.outbox import Owed
from bot.table import AnyTable
from bot.worker import aside
from engine import dump_fight, new_fight
from engine.commands import Add, Resolve, Start, Wake
from engine.core.command import Command
from engine.core.refusals import Illegal, Stale
from engine.core.transition import Undo

# For a small fight, handing a command over costs more than the command. These few can be slow in any.
_SMALL = 20_000  # characters of state
_HEAVY = (Start, Add, Undo, Resolve, Wake)


def now() -> float:
    return discord.utils.utcnow().timestamp()


class Keeper:
    def __init__(
        self, store: Store, deliver: Callable[[int], None], wake_by: Callable[[float | None], None]
    ) -> None:
        self.store, self._deliver, self._wake_by = store, deliver, wake_by
        self.before_lock: Callable[[int], Awaitable[None]] | None = None
        self._locks: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()

    def lock(self, key: int) -> asyncio.Lock:
        """First come, first served, for a fight, a channel or a user: their ids never coincide."""
        return self._locks.setdefault(key, asyncio.Lock())

    def _record(self, fight: int) -> Record:
        record = fights.by_id(self.store, fight)
        if record is None:
            raise Stale("That fight is over, and is no longer stored.")
        return record

    def table(self, fight: int) -> AnyTable:
        return table_of(self._record(fight))

    async def start(
        self, fight: int, guild: int | None, channel: int, command: Start, origin: Origin
    ) -> Done:
        async with self.lock(channel):
            if fights.in_channel(self.store, channel):
                raise Illegal(
                    "This channel has a fight already. End it with /fight end, or start one in a thread."
                )
            state = new_fight(command.rules, gm=command.by, seed=secrets.token_hex(16), name=command.name)
            return await self._run(Record(fight, guild, channel, 0, "{}", dump_fight(state)), command, origin)

    async def run(self, fight: int, command: Command, origin: Origin | None = None) -> Done:
        if self.before_lock and isinstance(command, Wake | Resolve):
            await self.before_lock(fight)
        async with self.lock(fight):
            return await self._run(self._record(fight), command, origin or Origin())

    async def _run(self, record: Record, command: Command, origin: Origin) -> Done:
        command.now = now()
        undone = None
        if isinstance(command, Undo):
            undone = await asyncio.to_thread(go_back, self.store, record, command)
        if len(record.state) < _SMALL and not isinstance(command, _HEAVY):
            done, step = prepare(record, command, origin)
        else:
            done, step = await aside(prepare, record, command, origin, undone)
        if step.ended_at:
            await asyncio.to_thread(prepare_ending, self.store, step, done.news)

        def save(db: Database) -> None:
            fights.save(db, step)
            outbox.owe(db, record.id, done.news.owed, command.now)
            if origin.letter:
                letters.keep(db, origin.letter)

        await self.store.write(save)
        self._dispatch(done.news.owed)
        self._wake_by(step.wake_at)
        return done

    async def send(self, owed: list[Owed], fight: int | None = None, letter: Letter | None = None) -> None:
        """Owe messages that no command made."""
        at = now()

        def save(db: Database) -> None:
            outbox.owe(db, fight, owed, at)
            if letter:
                letters.keep(db, letter)

        await self.store.write(save)
        self._dispatch(owed)

    async def bring_board_down(self, fight: int) -> None:
        async with self.lock(fight):
            await self.send(boards(self.table(fight), Desk(), again=True), fight)

    def _dispatch(self, owed: list[Owed]) -> None:
        for address in dict.fromkeys(message.address for message in owed):
            self._deliver(address)
