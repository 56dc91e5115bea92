"""From a place in words to squares on the map."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from engine.battlefield.grid import Box, Grid, Mask, box_of, gap
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.names import fold, matches
from engine.core.refusals import Malformed
from engine.core.squares import FEET, Square, read_square
from engine.fifth.state import FifthFight, Impossible, Task, Unsettled
from engine.fifth.targets import ENEMY, Test, choose, fitting, named, ranked
from engine.orders.steps import Place, Who

WAYS = {
    "n": (0, -1),
    "ne": (1, -1),
    "e": (1, 0),
    "se": (1, 1),
    "s": (0, 1),
    "sw": (-1, 1),
    "w": (-1, 0),
    "nw": (-1, -1),
}


@dataclass(slots=True)
class Mark:
    """What a place refers to."""

    squares: Mask
    name: str
    creatures: list[Creature] = field(default_factory=list)


def landmarks_called(fight: FifthFight, who: Who | None) -> list[str]:
    """ "The large tree" finds a tree, and "hill" every hill."""
    if fight.map is None or who is None or not who.name or who.ids:
        return []
    names = list(fight.map.landmarks)
    found = matches(who.name, names)
    if who.pick:
        found += [name for name in names if matches(who.name, [name]) and name not in found]
    return found or [name for name in names if matches(name, [who.name], typos=False)]


def _pieces(grid: Grid, whole: Mask) -> Iterator[Mask]:
    """Blocks under one name that do not touch are separate things."""
    while whole:
        piece, before = whole & -whole, 0
        while piece != before:
            piece, before = grid.around(piece) & whole, piece
        yield piece
        whole &= ~piece


def _part(grid: Grid, whole: Mask, edge: str, count: int | None) -> Mask:
    """So many squares from that edge inward, or else the edge itself."""
    dx, dy = WAYS[edge]
    depths = {(x, y): -(x * dx + y * dy) for x, y in grid.squares(whole & ~grid.walls or whole)}
    squares = sorted(depths, key=depths.__getitem__)
    outermost = [square for square in squares if depths[square] == depths[squares[0]]]
    return sum(map(grid.bit, squares[:count] if count else outermost))


def _landmark(fight: FifthFight, grid: Grid, actor: Creature, place: Place, names: list[str]) -> Mark:
    landmarks, own = fight.map.landmarks if fight.map else {}, box_of(actor)
    marks = [Mark(piece, name) for name in names for piece in _pieces(grid, grid.read(landmarks[name]))]
    if not marks:
        raise Impossible(f"there is no {names[0]}")
    best = max if place.who and place.who.pick == "farthest" else min
    mark = marks[0] if len(marks) == 1 else best(marks, key=lambda mark: feet_to(grid, own, mark.squares))
    if place.edge:
        mark.squares = _part(grid, mark.squares, place.edge, place.count)
    return mark


def feet_to(grid: Grid, box: Box, squares: Mask) -> int:
    near, feet = grid.block(box), 0
    while near and squares and not near & squares:
        near, feet = grid.around(near), feet + FEET
    return feet


def fixed_mark(fight: FifthFight, grid: Grid, actor: Creature, place: Place) -> Mark | None:
    """A square or a landmark, if the place is one."""
    if place.square:
        try:
            bit = grid.bit(read_square(place.square))
        except Malformed:
            bit = 0
        if not bit:
            raise Impossible(f"{place.square} is off the map")
        return Mark(bit, place.square.upper())
    names, who = landmarks_called(fight, place.who), place.who
    if who and names and (fold(who.name or "") in map(fold, names) or not named(fight, actor, who)):
        return _landmark(fight, grid, actor, place, names)
    return None


def find_mark(
    fight: FifthFight,
    grid: Grid,
    task: Task,
    movers: list[Creature],
    place: Place,
    usable: Test | None = None,
    horizon: int | None = None,
) -> Mark:
    if mark := fixed_mark(fight, grid, movers[0], place):
        return mark
    if place.how == "there":
        raise Unsettled("it is not plain where that is")
    who = place.who or ENEMY
    beyond = "beyond its movement"
    (target,) = choose(fight, task, movers, who, hostile=None, usable=usable, beyond=beyond, horizon=horizon)
    if any(target is mover for mover in movers):
        raise Unsettled("it is not plain where that is")
    if not _means_formation(fight, movers[0], who, target):
        return Mark(grid.under([target]), target.name, [target])
    rest = [c for c in fight.members(target.unit) if c.up and not c.hidden and c is not target]
    return Mark(grid.under([target, *rest]), target.unit_name, [target, *rest])


def _means_formation(fight: FifthFight, actor: Creature, who: Who, target: Creature) -> bool:
    """ "The guards" is all of them, where "the nearest guard" and "Guard 2" are one."""
    if not target.formation or target.unit == actor.unit:
        return False
    return bool(who.formation or (who.name and not who.pick and len(named(fight, actor, who)) > 1))


def beside(grid: Grid, mover: Creature, mark: Mark) -> Mask:
    """Where the mover would be next to the mark, with no wall between."""
    span = mover.span
    ring = grid.touching(grid.around(mark.squares), span) & ~grid.touching(mark.squares, span)
    ring &= grid.standing(span)
    if not mark.creatures:
        return ring
    for square in grid.squares(ring & grid.touching(grid.nooks, span)):
        own = box_of(mover, square)
        if not any(gap(own, box) <= FEET and in_sight(grid, own, box) for box in map(box_of, mark.creatures)):
            ring ^= grid.bit(square)
    return ring


def middle(grid: Grid, mask: Mask) -> tuple[float, float]:
    squares = list(grid.squares(mask))
    return sum(x for x, _ in squares) / len(squares), sum(y for _, y in squares) / len(squares)


def behind(fight: FifthFight, grid: Grid, mover: Creature, mark: Mark, free: Mask) -> Mask:
    """The far side from the mover; behind an ally, the far side from that ally's nearest enemy."""
    viewer, ally = mover, mark.creatures[0] if mark.creatures else None
    if ally and ally.side == mover.side and (enemies := fitting(fight, ally, ENEMY)):
        viewer = ranked(fight, [ally], enemies)[0]
    (mx, my), (vx, vy) = middle(grid, mark.squares), middle(grid, grid.under([viewer]))
    half = (mover.span - 1) / 2

    def alignment(square: Square) -> float:
        dx, dy = square[0] + half - mx, square[1] + half - my
        return round((dx * (mx - vx) + dy * (my - vy)) / ((dx * dx + dy * dy) ** 0.5 or 1), 6)

    scores = {square: alignment(square) for square in grid.squares(beside(grid, mover, mark) & free)}
    best = max(scores.values(), default=0)
    return sum(grid.bit(square) for square, score in scores.items() if score == best and score > 0)


def goal_squares(fight: FifthFight, grid: Grid, mover: Creature, how: str, mark: Mark, free: Mask) -> Mask:
    if how == "behind":
        return behind(fight, grid, mover, mark, free)
    if mark.creatures or how in ("adjacent", "surround"):
        return beside(grid, mover, mark)
    if mark.squares.bit_count() == 1 and mark.squares & grid.standing(mover.span):
        return mark.squares
    return grid.touching(mark.squares, mover.span) & grid.standing(mover.span) or beside(grid, mover, mark)
