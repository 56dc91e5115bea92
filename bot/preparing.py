"""Working out all that one command changes and owes, before any of it is saved."""

import json
from dataclasses import dataclass

from bot.announcing import News, announce
from bot.closing import last_words, record_of
from bot.inputs.origin import Origin
from bot.library.characters import carried
from bot.pages import Desk
from bot.posts import said
from bot.store import fights
from bot.store.database import Store
from bot.store.fights import Record, Step
from bot.store.outbox import Owed
from bot.table import AnyTable, Table
from bot.wording.text import one_line, unmarked
from data.tables import tables
from engine import Fight, dump_fight, load_fight
from engine.core.command import Command
from engine.core.events import Rolled
from engine.core.fight import Settings
from engine.core.names import matches
from engine.core.refusals import Unknown
from engine.core.rehearsal import Acted
from engine.core.transition import Result, Undo, transition
from engine.fights import undo, wakes_at
from engine.record import proof_of
from engine.rulesets import ruleset


@dataclass(slots=True)
class Done:
    """All that a handler needs for its answer. It is small, since it may come from another process."""

    news: News
    settings: Settings
    rolled: list[Rolled]


def prepare(
    record: Record, command: Command, origin: Origin, undone: dict[int, str] | None = None
) -> tuple[Done, Step]:
    """It touches no store, so it can run anywhere. `undone` are the states that an undo goes back through."""
    fight, undone = load_fight(record.state), undone or {}
    before = fight.participants() if record.commands else None
    if isinstance(command, Undo):
        result = undo(record.state, command, list(undone.values()), tables())
    else:
        result = transition(ruleset(fight.rules), fight, command, tables=tables())
    table, desk = Table(record.id, record.channel, result.fight), Desk.model_validate_json(record.desk)
    desk.people |= origin.people
    news = announce(table, desk, result.events, origin.asker, record.commands + 1)
    by_letter = origin.letter and origin.asker is None
    if by_letter and not any(owed.address == command.by for owed in news.owed):
        # A direct message is always answered, even when all its news is in the channel.
        news.owed += [Owed(command.by, post, direct=True) for post in said(news.log or ["Done."])[:1]]
    after = record._replace(
        commands=record.commands + 1, desk=desk.model_dump_json(), state=dump_fight(result.fight)
    )
    step = Step(
        record=after,
        command=json.dumps(command.as_json()),
        proof=proof_of(result).model_dump_json(exclude_defaults=True),
        log="\n".join(news.log),
        gm_log="\n".join(news.gm_log),
        dice="\n".join(news.dice),
        wake_at=wakes_at(result.fight),
        undone=list(undone),
    )
    if result.fight.status == "ended":
        step.ended_at, step.participants = command.now, []
    else:
        present = result.fight.participants()
        step.participants = None if present == before else present
        step.snapshot = (
            fights.snapshot(_label(news), _turns(result), record.state) if result.undo_step else None
        )
    rolled = [event for event in result.events if isinstance(event, Rolled)]
    return Done(news, result.fight.settings, rolled), step


def prepare_ending(store: Store, step: Step, news: News) -> None:
    """Add what only a fight's last step has."""
    table = table_of(step.record)
    step.carried = carried(store, table.fight)
    posts = last_words(store, table, news.log, record_of(store, table, (step.command, step.proof)))
    news.owed += [Owed(table.channel, post) for post in posts]


def table_of(record: Record) -> AnyTable:
    return Table(record.id, record.channel, load_fight(record.state))


def go_back(store: Store, record: Record, command: Undo) -> dict[int, str]:
    """Fill in what the undo takes back, and return those states by number."""
    table = table_of(record)
    table.require_gm(command.by, "undo")
    steps = len(command.labels)
    if command.turn:
        turns = fights.undo_turns(store, table.id)
        if len(found := matches(command.turn, turns)) != 1:
            raise Unknown(f'I have no turn of "{command.turn[:60]}" to go back to. Pick one from the list.')
        command.turn, (steps, number) = found[0], turns[found[0]]
        command.redo = json.loads(fights.command(store, table.id, number))
    earlier = fights.earlier_states(store, table.id, steps)
    command.labels = [label for label, _ in earlier.values()]
    return {number: state for number, (_, state) in earlier.items()}


def _turns(result: Result[Fight]) -> list[str]:
    return [event.unit for event in result.events if isinstance(event, Acted) and event.unit]


def _label(news: News) -> str:
    """An undo is announced to everyone, so a step is named by what everyone saw of it."""
    if any(news.log):
        return one_line(unmarked(next(filter(None, news.log))).lstrip("> "), 80)
    return "a private step"
