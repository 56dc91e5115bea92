"""The path that a movement step takes."""

from functools import cache

from engine.battlefield.grid import Grid, Mask, box_of, crow, gap, nearest_square
from engine.battlefield.paths import Walk
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.fifth.conditions import speed
from engine.fifth.destinations import WAYS, Mark, beside, find_mark, fixed_mark, goal_squares, middle
from engine.fifth.state import FifthFight, Impossible, Task
from engine.orders.steps import Place, Step

Route = tuple[list[Square], bool]  # the path, and whether it gets where the order said
_PREPOSITIONS = {"adjacent": "next to", "surround": "next to", "range": "within range of"}


def feet_left(fight: FifthFight, creature: Creature) -> int:
    doing = fight.doing(creature.id)
    return max(0, speed(creature) * (1 + doing.dashes) - doing.moved)


def budget(fight: FifthFight, creature: Creature, step: Step) -> int:
    """In squares. Standing up comes first, and takes half its speed."""
    left = feet_left(fight, creature) - (speed(creature) // 2 if creature.has("prone") else 0)
    # In a direction the distance is how far to get, which rough ground makes dearer.
    capped = step.feet and not (step.place and step.place.how == "direction")
    return max(0, min(left, step.feet or 0) if capped else left) // FEET


def aim(fight: FifthFight, grid: Grid, task: Task, movers: list[Creature], step: Step, place: Place) -> Mark:
    """What the place refers to. A formation settles that once, for all its members."""
    if task.quarry and (creatures := [fight.creatures[c] for c in task.quarry if c in fight.creatures]):
        return Mark(grid.under(creatures), creatures[0].name, creatures)
    if task.goals is not None and task.path:
        # "The closest hill" is judged from where the formation's leader set out.
        leader = movers[0].model_copy(update={"at": task.path[0]})
        if mark := fixed_mark(fight, grid, leader, place):
            return mark
    if not (place.who and place.who.in_movement):
        return find_mark(fight, grid, task, movers, place)

    @cache
    def reach(number: int) -> Mask:
        return Walk(grid, fight, movers[number]).within(budget(fight, movers[number], step))

    @cache
    def fringe(number: int) -> Mask:
        return grid.around(reach(number))

    def within_movement(other: Creature) -> bool:
        squares = grid.block(box_of(other))
        return any(
            reach(number) & beside(grid, mover, Mark(squares, other.name, [other]))
            for number, mover in enumerate(movers)
            if mover.span > 1 or fringe(number) & squares
        )

    horizon = FEET * (1 + max(budget(fight, mover, step) for mover in movers))
    return find_mark(fight, grid, task, movers, place, within_movement, horizon)


def heading(walk: Walk, place: Place, step: Step, squares: int) -> Route:
    """Along the line as far as it can get, round whatever is in the way."""
    (dx, dy), (x, y), reach = WAYS[place.direction or "n"], walk.start, walk.within(squares)
    wanted = step.feet // FEET if step.feet else None
    for far in range(min(squares, wanted or squares), 0, -1):
        if reach & walk.grid.bit(end := (x + dx * far, y + dy * far)):
            return walk.path(end), wanted in (None, far)
    raise Impossible("the way is blocked")


def fleeing(walk: Walk, mover: Creature, mark: Mark, squares: int) -> list[Square]:
    """To the farthest square in reach, and of those the one most directly away."""
    grid, reach = walk.grid, walk.within(squares) | walk.grid.bit(walk.start)
    near, farthest = grid.touching(mark.squares, mover.span), reach
    while reach & ~near:
        farthest, near = reach & ~near, grid.around(near)
    if farthest & grid.bit(walk.start):
        raise Impossible(f"it can get no farther from {mark.name}")
    (mx, my), (x, y), half = middle(grid, mark.squares), walk.start, (mover.span - 1) / 2
    ux, uy = x + half - mx, y + half - my
    return walk.path(
        min(grid.squares(farthest), key=lambda s: (abs((s[0] - x) * uy - (s[1] - y) * ux), crow(s, (x, y))))
    )


def closing(walk: Walk, mover: Creature, mark: Mark, feet: int, path: list[Square]) -> list[Square] | None:
    """The path as far as the first free square within range and sight, if it has one."""
    grid = walk.grid
    square = nearest_square(grid, mark.squares, walk.start)
    boxes = [box_of(creature) for creature in mark.creatures] or [(*square, *square)]
    for length, at in enumerate([walk.start, *path]):
        own = box_of(mover, at)
        if walk.free & grid.bit(at) and any(
            gap(own, box) <= feet and in_sight(grid, own, box) for box in boxes
        ):
            return path[:length]
    return None


def approaching(walk: Walk, mover: Creature, place: Place, mark: Mark, goals: Mask, squares: int) -> Route:
    """As far as it can get toward the nearest goal."""
    end = walk.approach(goals or mark.squares)
    path = walk.toward(end, squares)
    if place.how == "range":
        feet = place.within or max((a.range[0] for a in mover.attacks if a.range), default=FEET)
        enough = closing(walk, mover, mark, feet, path)
        return (path, False) if enough is None else (enough, True)
    return path, bool(goals & walk.grid.bit(path[-1] if path else walk.start))


def going_to(
    fight: FifthFight, walk: Walk, task: Task, mover: Creature, step: Step, place: Place, mark: Mark
) -> Route:
    """With an "or else", a place out of reach is impossible. Without one, it goes as far as it can."""
    grid, squares, shares = walk.grid, budget(fight, mover, step), task.goals or {}
    # Squares kept for the rest of its formation are not free.
    walk.free &= ~sum(grid.bit(square) for member, square in shares.items() if square and member != mover.id)
    if (own := shares.get(mover.id)) and walk.within(squares) & grid.bit(own):
        return walk.path(own), True
    goals = goal_squares(fight, grid, mover, place.how, mark, walk.free)
    if task.goals is not None and place.how == "to" and place.square:
        goals = grid.bit(walk.approach(goals))  # a formation sent to one square gathers round it
    must_arrive = step.or_else and place.how != "toward"
    # Seeing this first saves finding a long path that would not be taken.
    hopeless = must_arrive and place.how != "range" and not goals & walk.within(squares)
    path, arrives = ([], False) if hopeless else approaching(walk, mover, place, mark, goals, squares)
    if must_arrive and not arrives:
        raise Impossible(f"it cannot get {_PREPOSITIONS.get(place.how, place.how)} {mark.name}")
    if not arrives and not path:
        raise Impossible(f"it can get no nearer to {mark.name}" if squares else "it has no movement left")
    return path, arrives or place.how == "toward"
