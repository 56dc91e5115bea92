"""Putting creatures on the map: where they are told, or deployed by side."""

from engine.battlefield.grid import Grid, Mask, grid_of, nearest_square
from engine.core.creature import FOES, PARTY, Creature
from engine.core.events import Placed
from engine.core.fight import Fight
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed
from engine.core.squares import Square, read_squares, square_name

_MUSTER = 8  # squares from the middle, so that on a large map the sides meet within a round or two


def _taken(grid: Grid, fight: Fight, mover: Creature) -> Mask:
    return grid.under(c for c in fight.creatures.values() if c is not mover and not c.dead)


def _settle(grid: Grid, creature: Creature, near: Square, taken: Mask) -> Mask:
    """Take the free square nearest to `near`, on its side of any wall if there is one. Returns all taken."""
    free = grid.standing(creature.span) & ~grid.touching(taken, creature.span)
    near = (min(near[0], grid.width - 1), min(near[1], grid.height - 1))
    for walls in (grid.walls, 0):
        reach, before = grid.bit(near), 0
        while not reach & free and reach != before:
            reach, before = reach | grid.around(reach) & ~walls, reach
        if reach & free:
            creature.at = nearest_square(grid, reach & free, near)
            return taken | grid.under([creature])
    raise Illegal("There is no room on the map for everyone. Make it larger.")


def _muster(grid: Grid, fight: Fight, creature: Creature) -> Square:
    """Beside the first of its side, or else on its side's edge."""
    kin = (c.at for c in fight.creatures.values() if c.side == creature.side and not c.dead and not c.hidden)
    if at := next(filter(None, kin), None):
        return at
    x, y = grid.width // 2, grid.height // 2
    if creature.side == PARTY:
        return max(x - _MUSTER, min(1, x)), y
    if creature.side == FOES:
        return min(x + _MUSTER, max(grid.width - 2, x)), y
    sides = dict.fromkeys(c.side for c in fight.creatures.values() if c.side not in (PARTY, FOES))
    northern = list(sides).index(creature.side) % 2 == 0
    return x, max(y - _MUSTER, 0) if northern else min(y + _MUSTER, grid.height - 1)


def make_room(play: AnyPlay, creatures: list[Creature]) -> None:
    """Deploy those without a place, and shift any that stands off the map, in a wall or on another."""
    fight: Fight = play.fight
    if fight.map is None:
        return
    grid, moving = grid_of(fight.map), {creature.id for creature in creatures}
    taken = grid.under(c for c in fight.creatures.values() if c.id not in moving and not c.dead)
    # Those who can stay are counted first, so that one who must shift displaces nobody else.
    homeless = []
    for creature in creatures:
        own = grid.under([creature])
        fits = creature.at and grid.bit(creature.at) & grid.standing(creature.span)
        if not fits or (own & taken and not creature.dead):
            homeless.append(creature)
        elif not creature.dead:
            taken |= own
    for creature in sorted(homeless, key=lambda creature: creature.at is None):
        was = creature.at
        taken = _settle(grid, creature, was or _muster(grid, fight, creature), taken)
        if was and creature.at:
            play.tell(Placed(name=creature.name, at=square_name(creature.at), why="to make room"), creature)


def place(play: AnyPlay, creatures: list[Creature], at: str | list[str] | None) -> None:
    """A square for each, or one square for all to gather round, or none to be deployed."""
    fight: Fight = play.fight
    squares = read_squares(at) if at else []
    if 1 < len(squares) != len(creatures):
        raise Malformed(
            f"That is {len(squares)} squares for {len(creatures)}. Give one each, or one for all."
        )
    for creature in creatures:
        creature.at = None
    for creature, square in zip(creatures, squares, strict=False):
        _put(play, creature, square)
    if fight.map and squares:
        grid = grid_of(fight.map)
        taken = grid.under(c for c in fight.creatures.values() if not c.dead)
        for creature in creatures[len(squares) :]:
            taken = _settle(grid, creature, squares[0], taken)
    elif not squares:
        make_room(play, creatures)


def _put(play: AnyPlay, creature: Creature, square: Square) -> None:
    fight: Fight = play.fight
    creature.at = square
    if fight.map is None:
        return
    fight.map.require(square)
    grid, name = grid_of(fight.map), square_name(square)
    if not grid.bit(square) & grid.standing(creature.span):
        raise Illegal(f"{creature.name} does not fit at {name}: a wall or the map's edge is in the way.")
    own = grid.under([creature])
    if creature.dead or not own & _taken(grid, fight, creature):
        return
    there = [
        c for c in fight.creatures.values() if c is not creature and not c.dead and grid.under([c]) & own
    ]
    if seen := [other for other in there if fight.sees(play.user, other)]:
        raise Illegal(f"{seen[0].name} is already at {name}.")
    # A refusal would betray a hidden creature, so it gives way.
    make_room(play, there)
