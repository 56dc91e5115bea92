"""Whom a spell is cast on, and where."""

from engine.battlefield.areas import caught, clear_of_caster
from engine.battlefield.grid import Grid, box_of, crow, distance, gap, grid_of, nearest_square
from engine.battlefield.paths import Walk
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.core.stats import Spell
from engine.fifth.deeds import require_provoker
from engine.fifth.destinations import WAYS, find_mark, fixed_mark, goal_squares, middle
from engine.fifth.spellbook import boost, rays_of
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import by_name, can_see, choose
from engine.orders.steps import Place, Step, Who

_BEYOND = "out of range or sight"


def aim_spell(
    play: FifthPlay, task: Task, step: Step, caster: Creature, spell: Spell, level: int
) -> tuple[list[Creature], Square | None]:
    """Its targets, and the square that it is aimed at if it has an area or is a teleport."""
    fight = play.fight
    if not spell.area and spell.does != "teleport":
        return _targets(play, task, step, caster, spell, level) if spell.range else [caster], None
    if fight.map is None:
        raise Unsettled("that depends on where they stand")
    grid = grid_of(fight.map)
    if spell.area is None:
        return [], _landing(play, grid, task, step, caster, spell)
    aim = _centre(play, grid, task, step, caster, spell)
    spared = caster.side if spell.spares_allies else None
    living = [c for c in fight.creatures.values() if not c.dead and c.side != spared]
    return caught(grid, spell.area, caster, aim, bool(spell.range), living), aim


def _targets(
    play: FifthPlay, task: Task, step: Step, caster: Creature, spell: Spell, level: int
) -> list[Creature]:
    """Those named that it can reach. The step is impossible only if it can reach none."""
    fight = play.fight
    hostile = bool(spell.attack or spell.save or spell.damage or (spell.effect and spell.effect.marked))
    if hostile:
        require_provoker(play, task, step, caster)
    most = spell.targets
    if spell.upcast_targets and spell.rays == 1 and not spell.attack:
        most += boost(caster, spell, level)

    def usable(other: Creature) -> bool:
        return distance(caster, other) <= spell.range and can_see(fight, caster, other)

    first = step.aim or (None if hostile else _patient(play, caster, spell))
    plural = first and not step.more_targets and (not first.pick or first.text.endswith("s"))
    targets, failures = dict[int, Creature](), []
    for who in (first, *step.more_targets):
        try:
            found = choose(
                fight,
                task,
                [caster],
                who,
                hostile=hostile,
                usable=usable,
                beyond=_BEYOND,
                most=most if plural else 1,
            )
            targets |= {creature.id: creature for creature in found}
        except Impossible as why:
            failures.append(why)
    if not targets:
        raise failures[0]
    if len(targets) > max(most, rays_of(caster, spell, level)):
        raise Unsettled(f"{spell.name} does not have that many targets")
    return list(targets.values())


def _patient(play: FifthPlay, caster: Creature, spell: Spell) -> Who | None:
    """Whom aid is for when nobody is named: the fallen ally that the caster has just gone to."""
    last = play.fight.creatures.get(play.fight.doing(caster.id).target or 0)
    if last and last.side == caster.side and last.life in ("dying", "stable"):
        return by_name(last)
    if spell.does == "stabilize":
        return Who(text="the fallen ally", side="ally", down=True, pick="nearest")
    return None


def _centre(play: FifthPlay, grid: Grid, task: Task, step: Step, caster: Creature, spell: Spell) -> Square:
    """The square that an area is centred on, or pointed at."""
    fight, own, place = play.fight, box_of(caster), step.place
    reach = spell.range or (spell.area.size if spell.area else 0)
    if spell.area and not spell.range and spell.area.shape in ("emanation", "sphere"):
        return own[0], own[1]
    if place and place.direction:
        if spell.range and not step.feet:
            raise Unsettled("it does not say how far")
        (dx, dy), far = WAYS[place.direction], min(step.feet or 500, spell.range or 500) // FEET
        return own[0] + dx * far, own[1] + dy * far
    who = step.target or (place.who if place else None)
    if mark := fixed_mark(
        fight, grid, caster, Place(how="to", who=who, square=place.square if place else None)
    ):
        x, y = middle(grid, mark.squares)
        square = nearest_square(grid, mark.squares, (round(x), round(y)))
        spot = (*square, *square)
        if spell.range and (gap(own, spot) > reach or not in_sight(grid, own, spot)):
            raise Impossible(f"{mark.name} is out of range or sight")
        return square

    def usable(other: Creature) -> bool:
        return distance(caster, other) <= reach and can_see(fight, caster, other)

    group = bool(who and who.name and not who.pick)
    found = choose(
        fight,
        task,
        [caster],
        who,
        hostile=True,
        usable=usable,
        beyond=_BEYOND,
        most=20 if group else 1,
    )
    squares = [nearest_square(grid, grid.under([other]), (own[0], own[1])) for other in found]
    if (area := spell.area) is None:
        return squares[0]
    # Aimed at a group, it goes on whichever of them lets it catch the most.
    best = max(squares, key=lambda square: len(caught(grid, area, caster, square, bool(spell.range), found)))
    return clear_of_caster(grid, area, caster, best, spell.range, found) if spell.range else best


def _landing(play: FifthPlay, grid: Grid, task: Task, step: Step, caster: Creature, spell: Spell) -> Square:
    fight, start = play.fight, caster.at or (0, 0)
    place = step.place or (Place(how="adjacent", who=step.target) if step.target else None)
    if place is None:
        raise Unsettled("it does not say where")
    far, free = min(step.feet or spell.range, spell.range) // FEET, Walk(grid, fight, caster).free
    near = (
        free & grid.block((start[0] - far, start[1] - far, start[0] + far, start[1] + far)) & ~grid.bit(start)
    )
    if place.how == "direction":
        dx, dy = WAYS[place.direction or "n"]
        squares = [(start[0] + dx * n, start[1] + dy * n) for n in range(far, 0, -1)]
    else:
        mark = find_mark(fight, grid, task, [caster], place)
        x, y = middle(grid, mark.squares)
        if place.how in ("away", "toward"):
            squares = sorted(
                grid.squares(near),
                key=lambda s: (s[0] - x) ** 2 + (s[1] - y) ** 2,
                reverse=place.how == "away",
            )
        else:
            goals = goal_squares(fight, grid, caster, place.how, mark, near)
            squares = sorted(grid.squares(goals), key=lambda square: crow(square, start))
    for square in squares:
        # Going to the far side of a thing means not seeing the very spot, and is allowed.
        if near & grid.bit(square) and (
            place.how == "behind" or in_sight(grid, box_of(caster), box_of(caster, square))
        ):
            return square
    raise Impossible(f"no such square is free, in sight and within {far * FEET} ft")
