"""The path that a movement step takes."""

from engine.battlefield.grid import Grid, box_of, crow, gap
from engine.battlefield.paths import Walk
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.fifth.conditions import speed
from engine.fifth.destinations import WAYS, Mark, beside, find_mark, goal_squares, middle, nearest_square
from engine.fifth.state import FifthFight, Impossible, Task
from engine.orders.steps import Place, Step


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
    if not (place.who and place.who.in_movement):
        return find_mark(fight, grid, task, movers, place)
    reach = [(mover, Walk(grid, fight, mover).within(budget(fight, mover, step))) for mover in movers]

    def within_movement(other: Creature) -> bool:
        mark = Mark(grid.under([other]), other.name, [other])
        return any(squares & beside(grid, mover, mark) for mover, squares in reach)

    return find_mark(fight, grid, task, movers, place, within_movement)


def heading(walk: Walk, place: Place, step: Step, squares: int) -> list[Square]:
    """Along the line as far as it can get, round whatever is in the way."""
    (dx, dy), (x, y), reach = WAYS[place.direction or "n"], walk.start, walk.within(squares)
    for far in range(min(squares, step.feet // FEET if step.feet else squares), 0, -1):
        if reach & walk.grid.bit(end := (x + dx * far, y + dy * far)):
            return walk.path(end)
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
    box = box_of(mark.creatures[0]) if mark.creatures else (*square, *square)
    for length, at in enumerate([walk.start, *path]):
        own = box_of(mover, at)
        if gap(own, box) <= feet and walk.free & grid.bit(at) and in_sight(grid, own, box):
            return path[:length]
    return None


def approaching(
    fight: FifthFight, walk: Walk, task: Task, mover: Creature, step: Step, place: Place, mark: Mark
) -> tuple[list[Square], bool]:
    """The path, and whether it arrives. With an "or else", a place out of reach is impossible."""
    grid, squares = walk.grid, budget(fight, mover, step)
    goals = goal_squares(fight, grid, mover, place.how, mark, walk.free)
    if task.goals and (own := task.goals.get(mover.id)) and walk.within(squares) & grid.bit(own):
        return walk.path(own), True
    # A formation sent to one square gathers round it.
    gathers = task.goals is not None and goals.bit_count() == 1 and place.how == "to"
    end = walk.approach(goals or mark.squares)
    path = walk.toward(end, squares)
    arrives = (path[-1] if path else walk.start) == end and (gathers or bool(goals & grid.bit(end)))
    if place.how == "range":
        feet = place.within or max((a.range[0] for a in mover.attacks if a.range), default=0) or 5
        short = closing(walk, mover, mark, feet, path)
        path, arrives = (path, False) if short is None else (short, True)
    if not arrives and place.how != "toward" and step.or_else:
        raise Impossible(
            f"it cannot get {'next to' if place.how in ('adjacent', 'surround') else place.how} {mark.name}"
        )
    if not arrives and not path:
        raise Impossible(f"it can get no nearer to {mark.name}" if squares else "it has no movement left")
    return path, arrives or place.how == "toward"


def share_out(
    fight: FifthFight, grid: Grid, movers: list[Creature], step: Step, place: Place, mark: Mark
) -> dict[int, Square | None]:
    """Give as many members as possible a goal square each: the front ranks go round to make room."""
    options: dict[int, list[Square]] = {}
    if place.how != "toward" and all(mover.span == 1 for mover in movers):
        for mover in movers:
            walk = Walk(grid, fight, mover)
            goals = goal_squares(fight, grid, mover, place.how, mark, walk.free)
            if not goals & grid.bit(walk.start):
                reach = grid.squares(goals & walk.within(budget(fight, mover, step)))
                options[mover.id] = sorted(reach, key=lambda square, at=walk.start: crow(square, at))  # type: ignore[misc]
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
    return {member: square for square, member in holders.items()}
