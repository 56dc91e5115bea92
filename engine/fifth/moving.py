"""Movement, square by square, so that a reaction can interrupt it."""

from engine.battlefield.grid import Grid, box_of, distance, gap, grid_of
from engine.battlefield.paths import Walk
from engine.battlefield.placing import make_room
from engine.core.creature import Creature
from engine.core.effects import end_effect
from engine.core.map import Track
from engine.core.squares import FEET, Square, square_name
from engine.fifth.conditions import speed, unable
from engine.fifth.deeds import acting, commit
from engine.fifth.destinations import WAYS
from engine.fifth.events import Did, Moved
from engine.fifth.routes import aim, approaching, budget, feet_left, fleeing, heading, share_out
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.triggers import Happening, notice, opportunity_attacks, threats
from engine.orders.steps import Place, Step


def _field(play: FifthPlay, step: Step) -> tuple[Grid, Place]:
    if play.fight.map is None:
        raise Unsettled("there is no map")
    if step.place is None:
        raise Unsettled("it does not say where")
    return grid_of(play.fight.map), step.place


def form_up(play: FifthPlay, task: Task, step: Step, movers: list[Creature]) -> None:
    """Before a formation moves: one target for all, the front rank first, and a square for each."""
    task.goals = {}
    grid, place = _field(play, step)
    if place.how == "direction":
        dx, dy = WAYS[place.direction or "n"]
        movers.sort(key=lambda mover: -(box_of(mover)[0] * dx + box_of(mover)[1] * dy))
    else:
        try:
            mark = aim(play.fight, grid, task, movers, step, place)
        except Impossible:
            return
        task.quarry = [creature.id for creature in mark.creatures]
        boxes = [box_of(c) for c in mark.creatures] or [(*s, *s) for s in grid.squares(mark.squares)][:64]
        movers.sort(
            key=lambda mover: min(gap(box_of(mover), box) for box in boxes), reverse=place.how == "away"
        )
        if place.how != "away":
            task.goals = share_out(play.fight, grid, movers, step, place, mark)
    task.actors = [mover.id for mover in movers]


def move(play: FifthPlay, task: Task, step: Step, mover: Creature) -> None:
    fight, (grid, place) = play.fight, _field(play, step)
    walk, squares, arrives = Walk(grid, fight, mover), budget(fight, mover, step), True
    mark = None if place.how == "direction" else aim(fight, grid, task, [mover], step, place)
    if not squares and place.how in ("direction", "away"):
        raise Impossible("it has no movement left")
    if mark is None:
        path = heading(walk, place, step, squares)
    elif place.how == "away":
        path = fleeing(walk, mover, mark, squares)
    else:
        # Squares kept for the rest of its formation are not free.
        kept = [square for member, square in (task.goals or {}).items() if square and member != mover.id]
        walk.free &= ~sum(map(grid.bit, kept))
        if mark.creatures:
            fight.doing(mover.id).target = min(mark.creatures, key=lambda other: distance(mover, other)).id
        path, arrives = approaching(fight, walk, task, mover, step, place, mark)
    commit(play, task, mover)
    if path:
        if mover.has("prone"):
            stand(play, task, step, mover)
        fight.push(Task(kind="walk", actors=[mover.id], path=[walk.start, *path], arrives=arrives))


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
    """Go until the path ends or someone reacts. An opportunity attack comes before its step."""
    fight, path = play.fight, task.path
    if fight.map is None or mover.at != path[0] or unable(mover):
        make_room(play, [mover])
        return
    grid, doing = grid_of(fight.map), fight.doing(mover.id)
    hard, standing = grid.touching(grid.difficult, mover.span), grid.standing(mover.span)
    near, left, feet, steps = threats(fight, mover, len(path)), feet_left(fight, mover), 0, 0
    reactions: list[Task] = []
    interrupted, task.resumed = task.resumed, True
    for square in path[1:]:
        cost = FEET * (2 if hard & grid.bit(square) else 1)
        if feet + cost > left or not standing & grid.bit(square):
            break
        if near and not task.provoked and (reactions := opportunity_attacks(fight, near, mover, square)):
            task.provoked = True
            break
        origin, mover.at, task.provoked = mover.at, square, False
        feet, steps = feet + cost, steps + 1
        if fight.watches and (reactions := notice(play, Happening("moves", mover, origin=origin))):
            break
    doing.moved += feet
    task.path = path[steps:]
    paused = len(task.path) > 1 and bool(reactions)
    if steps:
        report(
            play,
            mover,
            path[: steps + 1],
            feet,
            short=not paused and not (task.arrives and len(task.path) == 1),
        )
    if paused:
        fight.push(task)
    elif interrupted or len(task.path) > 1:
        make_room(play, [mover])
    fight.push(*reactions)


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
    while len(squares) <= feet // FEET and free & grid.bit(
        square := (squares[-1][0] + dx, squares[-1][1] + dy)
    ):
        squares.append(square)
    if squares[-1] != target.at:
        target.at = squares[-1]
        report(play, target, squares, FEET * (len(squares) - 1), "is pushed")
