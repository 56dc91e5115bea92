"""From a place in words to squares on the map."""

from dataclasses import dataclass, field

from engine.battlefield.grid import Box, Grid, Mask, box_of, crow, gap
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.names import fold, matches
from engine.core.refusals import Malformed
from engine.core.squares import Square, read_square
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


def _landmark(fight: FifthFight, grid: Grid, actor: Creature, place: Place, names: list[str]) -> Mark:
    """Blocks under one name that do not touch are separate things, of which the nearest is meant."""
    pieces = []
    for name in names:
        whole = grid.read(fight.map.landmarks[name]) if fight.map else 0
        while whole:
            piece, before = whole & -whole, 0
            while piece != before:
                piece, before = grid.around(piece) & whole, piece
            pieces.append(Mark(piece, name))
            whole &= ~piece
    if not pieces:
        raise Impossible(f"there is no {names[0]}")
    own, sign = box_of(actor), -1 if place.who and place.who.pick == "farthest" else 1
    mark = min(pieces, key=lambda piece: sign * min(gap(own, (*s, *s)) for s in grid.squares(piece.squares)))
    if place.edge:
        dx, dy = WAYS[place.edge]
        squares = sorted(grid.squares(mark.squares & ~grid.walls), key=lambda s: -(s[0] * dx + s[1] * dy))
        edge = [s for s in squares if s[0] * dx + s[1] * dy == squares[0][0] * dx + squares[0][1] * dy]
        mark.squares = sum(map(grid.bit, squares[: place.count] if place.count else edge))
    return mark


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
) -> Mark:
    if mark := fixed_mark(fight, grid, movers[0], place):
        return mark
    if place.how == "there":
        raise Unsettled("it is not plain where that is")
    who = place.who or ENEMY
    target = choose(fight, task, movers, who, hostile=None, usable=usable, beyond="beyond its movement")[0]
    if target in movers:
        raise Unsettled("it is not plain where that is")
    whole = target.formation and who.formation
    creatures = [
        target,
        *(c for c in fight.members(target.unit) if whole and c.up and not c.hidden and c is not target),
    ]
    return Mark(grid.under(creatures), target.unit_name if whole else target.name, creatures)


def beside(grid: Grid, mover: Creature, mark: Mark) -> Mask:
    """Where the mover would be next to the mark, with no wall between."""
    span = mover.span
    ring = (
        grid.touching(grid.around(mark.squares), span)
        & ~grid.touching(mark.squares, span)
        & grid.standing(span)
    )
    if not mark.creatures or not grid.walls & grid.around(mark.squares):
        return ring
    boxes = [box_of(creature) for creature in mark.creatures]

    def open(own: Box) -> bool:
        return any(gap(own, box) <= 5 and in_sight(grid, own, box) for box in boxes)

    return sum(grid.bit(square) for square in grid.squares(ring) if open(box_of(mover, square)))


def middle(grid: Grid, mask: Mask) -> tuple[float, float]:
    squares = list(grid.squares(mask))
    return sum(x for x, _ in squares) / len(squares), sum(y for _, y in squares) / len(squares)


def behind(fight: FifthFight, grid: Grid, mover: Creature, mark: Mark, free: Mask) -> Mask:
    """The far side from the mover; behind an ally, the far side from that ally's nearest enemy."""
    viewer, ally = mover, mark.creatures[0] if mark.creatures else None
    if ally and ally.side == mover.side and (enemies := fitting(fight, ally, ENEMY)):
        viewer = ranked(fight, [ally], enemies)[0]
    (mx, my), (vx, vy), half = (
        middle(grid, mark.squares),
        middle(grid, grid.under([viewer])),
        (mover.span - 1) / 2,
    )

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


def nearest_square(grid: Grid, mask: Mask, to: Square) -> Square:
    return min(grid.squares(mask), key=lambda square: crow(square, to))
