"""The one way in which a fight changes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

from pydantic import ValidationError

from engine.core.command import Command, read_command
from engine.core.dice import Dice, SeededDice
from engine.core.events import Event, Undone
from engine.core.faults import explain
from engine.core.fight import Fight
from engine.core.play import AnyPlay, F, Play
from engine.core.refusals import Illegal, Malformed, Stale
from engine.core.ruleset import Ruleset
from engine.core.tables import NO_TABLES, Tables


@dataclass(slots=True)
class Result(Generic[F]):
    fight: F
    events: list[Event]
    undo_step: bool  # whether the state before it is one that an undo can return to
    faces: list[tuple[int, int]]  # every die that was rolled


class Undo(Command):
    """Go back one step for each label. The earlier states come from whoever keeps the history."""

    kind = "undo"
    undoable = False
    labels: list[str]
    turn: str | None = None  # stop just before this unit's turn, within the last step that is undone
    redo: dict[str, Any] | None = None  # that step's command; its dice fall as they did, up to there

    def run(self, play: AnyPlay) -> None:
        raise Illegal("There is nothing to undo.")


def transition(
    rules: Ruleset[F],
    fight: F,
    command: Command,
    load: Callable[[Dice], Dice] | None = None,
    *,
    tables: Tables = NO_TABLES,
    halt: str | None = None,
) -> Result[F]:
    """Carry out the command on `fight` itself. After a refusal the fight must be thrown away."""
    if fight.status == "ended":
        raise Stale("That fight has ended.")
    if command.step is not None and command.step != fight.step:
        raise Stale("The fight has moved on since that button was shown, so nothing was done.")
    dice = SeededDice(fight.seed, fight.throws)
    play = Play(fight, rules, load(dice) if load else dice, command.by, command.now, tables, halt)
    step, ruling = fight.step, _waiting_on(fight)
    try:
        command.run(play)
    except ValidationError as error:
        raise Malformed(explain(error)) from None
    if fight.status == "running":
        rules.proceed(play)
    if _waiting_on(fight) is not ruling:
        fight.step += 1
    fight.throws += bool(dice.faces)
    return Result(fight, play.events, command.undoable or fight.step != step, dice.faces)


def _waiting_on(fight: Fight) -> object:
    return fight.rulings[0] if fight.rulings else None


def rewind(
    rules: Ruleset[F], fight: F, command: Undo, earlier: list[F], tables: Tables = NO_TABLES
) -> Result[F]:
    """Restore the `earlier` states one after another, newest first."""
    dice = SeededDice(fight.seed, fight.throws)
    play = Play(fight, rules, dice, command.by, command.now)
    play.require_gm("undo")
    if fight.status == "ended":
        raise Stale("That fight has ended.")
    if not earlier:
        command.run(play)
    if command.redo:
        transition(rules, earlier[-1], read_command(command.redo), tables=tables, halt=command.turn)
    for restored in earlier:
        later, play.fight = play.fight, restored
        restored.gms, restored.settings = later.gms, later.settings
        restored.throws, restored.step, restored.last_id = later.throws, later.step + 1, later.last_id
        if restored.status != "setup":
            restored.status = later.status
        rules.undone(play, later)
    play.tell(Undone(user=command.by, steps=command.labels, round=play.fight.round, turn=command.turn))
    return Result(play.fight, play.events, False, [])
