"""The path of one input: engine, then one transaction, then delivery."""

import asyncio
import json
import secrets
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from weakref import WeakValueDictionary

import discord
from sqlite_utils import Database

from bot.announcing import News, announce, boards
from bot.closing import last_words, record_of
from bot.inputs.origin import Origin
from bot.library.characters import carried
from bot.pages import Desk
from bot.posts import said
from bot.store import fights, letters, outbox
from bot.store.database import Store
from bot.store.fights import Record, Step
from bot.store.letters import Letter
from bot.store.outbox import Owed
from bot.table import AnyTable, Table
from bot.wording.text import one_line, unmarked
from data.tables import tables
from engine import Event, dump_fight, load_fight, new_fight
from engine.commands import Add, End, Resolve, Start, Wake
from engine.core.command import Command
from engine.core.names import matches
from engine.core.refusals import Illegal, Stale, Unknown
from engine.core.rehearsal import Acted
from engine.core.transition import Undo, transition
from engine.fights import undo, wakes_at
from engine.record import proof_of
from engine.rulesets import ruleset

# For a small fight, handing a command to a thread costs more than the command. These few can be slow in any.
_SMALL = 20_000  # characters of state
_HEAVY = (Start, Add, End, Undo)


def now() -> float:
    return discord.utils.utcnow().timestamp()


@dataclass(slots=True)
class Done:
    table: AnyTable
    events: list[Event]
    news: News


class Keeper:
    def __init__(
        self, store: Store, deliver: Callable[[int], None], wake_by: Callable[[float], None]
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
        record = self._record(fight)
        return Table(record.id, record.channel, load_fight(record.state))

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
        if len(record.state) < _SMALL and not isinstance(command, _HEAVY):
            done, step = self._prepare(record, command, origin)
        else:
            done, step = await asyncio.to_thread(self._prepare, record, command, origin)

        def save(db: Database) -> None:
            fights.save(db, step)
            outbox.owe(db, record.id, done.news.owed, command.now)
            if origin.letter:
                letters.keep(db, origin.letter)

        await self.store.write(save)
        self._dispatch(done.news.owed)
        if step.wake_at is not None:
            self._wake_by(step.wake_at)
        return done

    def _prepare(self, record: Record, command: Command, origin: Origin) -> tuple[Done, Step]:
        earlier = {}
        if isinstance(command, Undo):
            earlier = self._go_back(record.id, command)
            result, before = undo(record.state, command, list(earlier.values()), tables()), None
        else:
            fight = load_fight(record.state)
            before = fight.participants() if record.commands else None
            result = transition(ruleset(fight.rules), fight, command, tables=tables())
        fight, desk = result.fight, Desk.model_validate_json(record.desk)
        table = Table(record.id, record.channel, fight)
        desk.people |= origin.people
        news = announce(table, desk, result.events, origin.asker, record.commands + 1)
        if (
            origin.letter
            and origin.asker is None
            and not any(owed.address == command.by for owed in news.owed)
        ):
            news.owed += [Owed(command.by, post, direct=True) for post in said(news.log or ["Done."])[:1]]
        ended = fight.status == "ended"
        stored = json.dumps(command.as_json()), proof_of(result).model_dump_json(exclude_defaults=True)
        if ended:
            posts = last_words(self.store, table, news.log, record_of(self.store, table, stored))
            news.owed += [Owed(record.channel, post) for post in posts]
        turns = [event.unit for event in result.events if isinstance(event, Acted) and event.unit]
        participants = [] if ended else fight.participants()
        step = Step(
            record=record._replace(
                commands=record.commands + 1, desk=desk.model_dump_json(), state=dump_fight(fight)
            ),
            command=stored[0],
            proof=stored[1],
            log="\n".join(news.log),
            gm_log="\n".join(news.gm_log),
            dice="\n".join(news.dice),
            wake_at=wakes_at(fight),
            ended_at=command.now if ended else None,
            participants=None if participants == before else participants,
            snapshot=fights.snapshot(_label(news), turns, record.state)
            if result.undo_step and not ended
            else None,
            undone=list(earlier),
            carried=carried(self.store, fight) if ended else [],
        )
        return Done(table, result.events, news), step

    def _go_back(self, fight: int, command: Undo) -> dict[int, str]:
        """Fill in what the undo takes back, and return those states by number."""
        steps = len(command.labels)
        if command.turn:
            self.table(fight).require_gm(command.by, "undo")
            turns = fights.undo_turns(self.store, fight)
            if len(found := matches(command.turn, turns)) != 1:
                raise Unknown(
                    f'I have no turn of "{command.turn[:60]}" to go back to. Pick one from the list.'
                )
            command.turn, (steps, number) = found[0], turns[found[0]]
            command.redo = json.loads(fights.command(self.store, fight, number))
        earlier = fights.earlier_states(self.store, fight, steps)
        command.labels = [label for label, _ in earlier.values()]
        return {number: state for number, (_, state) in earlier.items()}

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


def _label(news: News) -> str:
    """An undo is announced to everyone, so a step is named by what everyone saw of it."""
    if any(news.log):
        return one_line(unmarked(next(filter(None, news.log))).lstrip("> "), 80)
    return "a private step"
