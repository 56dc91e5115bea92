"""Planning a formation's move, so that its members do not get in each other's way."""

from contextlib import suppress
from functools import partial

from engine.battlefield.grid import Grid, box_of, crow
from engine.battlefield.paths import Walk
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.fifth.candidates import distances
from engine.fifth.destinations import WAYS, Mark, feet_to, goal_squares
from engine.fifth.routes import aim, budget
from engine.fifth.state import FifthFight, Impossible, Task, Unsettled
from engine.orders.steps import Place, Step


def plan_march(
    fight: FifthFight, grid: Grid, task: Task, step: Step, place: Place, movers: list[Creature]
) -> None:
    """One target for all, the front rank first, and a square for each."""
    task.goals, task.path = {}, [box_of(movers[0])[:2]]
    if place.how == "direction":
        movers = _front_first(grid, movers, place, None)
    else:
        # If there is no such place, each member finds that out in turn and takes the fallback.
        with suppress(Impossible):
            mark = aim(fight, grid, task, movers, step, place)
            task.quarry = [creature.id for creature in mark.creatures]
            movers = _front_first(grid, movers, place, mark)
            task.goals = share_out(fight, grid, movers, step, place, mark)
    falls_back = place.how not in ("direction", "toward", "away") or not task.quarry
    if step.or_else and falls_back:
        placed = [mover for mover in movers if mover.id in task.goals]
        rest = [mover for mover in movers if mover.id not in task.goals]
        movers = placed + _ordered_for(fight, grid, step.or_else, rest)
    task.actors = [mover.id for mover in movers]


def _ordered_for(fight: FifthFight, grid: Grid, fallback: Step, movers: list[Creature]) -> list[Creature]:
    """Members fall back one by one, so they must already be in the order that the fallback needs."""
    place = fallback.place
    if place and len(movers) > 1:
        with suppress(Impossible, Unsettled):
            trial = Task(actors=[], step=fallback)
            mark = None if place.how == "direction" else aim(fight, grid, trial, movers, fallback, place)
            return _front_first(grid, movers, place, mark)
    return movers


def _front_first(grid: Grid, movers: list[Creature], place: Place, mark: Mark | None) -> list[Creature]:
    if mark is None:
        dx, dy = WAYS[place.direction or "n"]
        return sorted(movers, key=lambda mover: -(box_of(mover)[0] * dx + box_of(mover)[1] * dy))
    feet = {mover.id: far for mover, far in zip(movers, _feet_to_mark(grid, movers, mark), strict=True)}
    return sorted(movers, key=lambda mover: feet[mover.id], reverse=place.how == "away")


def _feet_to_mark(grid: Grid, movers: list[Creature], mark: Mark) -> list[int]:
    if mark.creatures:
        return distances(mark.creatures, movers)
    return [feet_to(grid, box_of(mover), mark.squares) for mover in movers]


def share_out(
    fight: FifthFight, grid: Grid, movers: list[Creature], step: Step, place: Place, mark: Mark
) -> dict[int, Square | None]:
    """Give as many members as possible a goal square each: the front ranks go round to make room."""
    if place.how in ("toward", "away", "range") or any(mover.span > 1 for mover in movers):
        return {}
    options: dict[int, list[Square]] = {}
    for mover, feet in zip(movers, _feet_to_mark(grid, movers, mark), strict=True):
        squares = budget(fight, mover, step)
        if feet > FEET * (squares + 1):
            continue
        walk = Walk(grid, fight, mover)
        goals = goal_squares(fight, grid, mover, place.how, mark, walk.free)
        if not goals & grid.bit(walk.start):
            options[mover.id] = sorted(
                grid.squares(goals & walk.within(squares)), key=partial(crow, walk.start)
            )
    return {member: square for square, member in _match(options).items()}


def _match(options: dict[int, list[Square]]) -> dict[Square, int]:
    """A largest matching: a member with no square left has an earlier one move to another."""
    holders: dict[Square, int] = {}

    def seat(member: int, tried: set[Square]) -> bool:
        for square in sorted(options[member], key=lambda square: square in holders):
            if square not in tried:
                tried.add(square)
                if square not in holders or seat(holders[square], tried):
                    holders[square] = member
                    return True
        return False

    for member in options:
        seat(member, set())
    return holders
