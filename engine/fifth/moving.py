"""Movement, square by square, so that a reaction can interrupt it."""

from engine.battlefield.grid import Grid, box_of, grid_of
from engine.battlefield.paths import Walk
from engine.battlefield.placing import make_room
from engine.core.creature import Creature
from engine.core.effects import end_effect
from engine.core.map import Track
from engine.core.squares import FEET, Square, square_name
from engine.fifth.candidates import ranked
from engine.fifth.conditions import speed, unable
from engine.fifth.deeds import acting, commit
from engine.fifth.events import Did, Moved
from engine.fifth.formations import plan_march
from engine.fifth.happenings import Happening
from engine.fifth.routes import Route, aim, budget, feet_left, fleeing, going_to, heading
from engine.fifth.state import FifthFight, FifthPlay, Impossible, Task, Unsettled
from engine.fifth.triggers import notice, opportunity_attacks, threats
from engine.orders.steps import Place, Step


def _field(play: FifthPlay, step: Step) -> tuple[Grid, Place]:
    if play.fight.map is None:
        raise Unsettled("there is no map")
    if step.place is None:
        raise Unsettled("it does not say where")
    return grid_of(play.fight.map), step.place


def form_up(play: FifthPlay, task: Task, step: Step, movers: list[Creature]) -> None:
    grid, place = _field(play, step)
    plan_march(play.fight, grid, task, step, place, movers)


def _dash_first(fight: FifthFight, task: Task, step: Step, mover: Creature) -> bool:
    """In "move to K1 and Dash", the Dash is for that move, so the two change places."""
    following = next((other for other in fight.agenda if mover.id in other.actors), None)
    if following is None or following.step is None or following.firing != task.firing:
        return False
    if following.step.kind != "dash" or following.step.place or step.actor:
        return False
    following.actors = [known for known in following.actors if known != mover.id]
    fight.push(*(one.model_copy(update={"actors": [mover.id]}) for one in (following, task)))
    return True


def _route(play: FifthPlay, task: Task, step: Step, mover: Creature) -> Route:
    fight, (grid, place) = play.fight, _field(play, step)
    squares = budget(fight, mover, step)
    mark = None if place.how == "direction" else aim(fight, grid, task, [mover], step, place)
    if not squares and place.how in ("direction", "away"):
        raise Impossible("it has no movement left")
    walk = Walk(grid, fight, mover)
    if mark is None:
        return heading(walk, place, step, squares)
    if place.how == "away":
        return fleeing(walk, mover, mark, squares), True
    if mark.creatures:
        fight.doing(mover.id).target = ranked(fight, [mover], mark.creatures)[0].id
    return going_to(fight, walk, task, mover, step, place, mark)


def move(play: FifthPlay, task: Task, step: Step, mover: Creature) -> None:
    if _dash_first(play.fight, task, step, mover):
        return
    path, arrives = _route(play, task, step, mover)
    commit(play, task, mover)
    if path and mover.at:
        stand(play, task, step, mover)
        play.fight.push(Task(kind="walk", actors=[mover.id], path=[mover.at, *path], arrives=arrives))


def stand(play: FifthPlay, task: Task, step: Step, creature: Creature) -> None:
    if not creature.has("prone"):
        return
    cost = speed(creature) // 2
    if not cost or feet_left(play.fight, creature) < cost:
        raise Impossible("it has too little movement left to stand")
    commit(play, task, creature)
    play.fight.doing(creature.id).moved += cost
    play.tell(Did(**acting(creature), kind="stand"), creature)
    end_effect(play, [creature], "Prone")


def walk_on(play: FifthPlay, task: Task, mover: Creature) -> None:
    """Go until the path ends or someone reacts. The rest of the path waits behind the reactions."""
    fight = play.fight
    if fight.map is None or mover.at != task.path[0] or unable(mover):
        make_room(play, [mover])
        return
    grid, interrupted = grid_of(fight.map), task.resumed
    if interrupted:
        _look_again(fight, grid, task, mover)
    path, task.resumed = task.path, True
    steps, feet, reactions = _advance(play, grid, task, mover)
    fight.doing(mover.id).moved += feet
    task.path = path[steps:]
    unfinished = len(task.path) > 1
    paused = unfinished and bool(reactions)
    if steps:
        report(play, mover, path[: steps + 1], feet, short=not paused and (unfinished or not task.arrives))
    if paused:
        fight.push(task)
    elif interrupted or unfinished:
        make_room(play, [mover])
    fight.push(*reactions)


def _look_again(fight: FifthFight, grid: Grid, task: Task, mover: Creature) -> None:
    """A reaction may have put someone in the way."""
    clear = [task.path[0], *Walk(grid, fight, mover).still_clear(task.path[1:])]
    task.arrives = task.arrives and clear == task.path
    task.path = clear


def _advance(play: FifthPlay, grid: Grid, task: Task, mover: Creature) -> tuple[int, int, list[Task]]:
    """The steps taken, their cost in feet, and the reactions that stopped them."""
    fight, hard = play.fight, grid.touching(grid.difficult, mover.span)
    near, left, feet, steps = threats(fight, mover, len(task.path) - 1), feet_left(fight, mover), 0, 0
    for square in task.path[1:]:
        cost = FEET * (2 if hard & grid.bit(square) else 1)
        if feet + cost > left:
            break
        # An opportunity attack comes before the step that provokes it.
        if near and not task.provoked and (attacks := opportunity_attacks(fight, near, mover, square)):
            task.provoked = True
            return steps, feet, attacks
        origin, mover.at, task.provoked = mover.at, square, False
        feet, steps = feet + cost, steps + 1
        if fight.watches and (reactions := notice(play, Happening("moves", mover, origin=origin))):
            return steps, feet, reactions
    return steps, feet, []


def report(
    play: FifthPlay, mover: Creature, squares: list[Square], feet: int, how: str = "", short: bool = False
) -> None:
    start, end = square_name(squares[0]), square_name(squares[-1])
    play.tell(Moved(**acting(mover), start=start, end=end, feet=feet, how=how, short=short), mover)
    play.fight.tracks.append(
        Track(creature=mover.id, squares=squares, secret=mover.hidden, teleport=how == "teleports")
    )


def shove(play: FifthPlay, source: Creature, target: Creature, feet: int) -> None:
    """Straight away from the source, until something is in the way. It provokes nothing."""
    if play.fight.map is None or target.at is None or target.dead:
        return
    grid, (own, other) = grid_of(play.fight.map), (box_of(source), box_of(target))
    dx, dy = ((other[n] > own[n + 2]) - (other[n + 2] < own[n]) for n in (0, 1))
    free, squares = Walk(grid, play.fight, target).free, [target.at]
    for _ in range(feet // FEET):
        square = squares[-1][0] + dx, squares[-1][1] + dy
        if not free & grid.bit(square):
            break
        squares.append(square)
    if squares[-1] != target.at:
        target.at = squares[-1]
        report(play, target, squares, FEET * (len(squares) - 1), "is pushed")
