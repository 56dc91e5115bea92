"""Casting: aiming and paying for a spell. It takes effect only after the chance to counter it."""

from engine.battlefield.areas import caught
from engine.battlefield.grid import Grid, box_of, crow, distance, gap, grid_of
from engine.battlefield.paths import Walk
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.squares import FEET, Square, square_name
from engine.core.stats import Spell
from engine.fifth.blows import react_to
from engine.fifth.deeds import acting, commit
from engine.fifth.destinations import WAYS, find_mark, fixed_mark, goal_squares, middle, nearest_square
from engine.fifth.events import Cast
from engine.fifth.spellbook import attack_bonus, boost, look_up, pay, save_dc, slot_for
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import can_see, choose
from engine.fifth.triggers import Happening
from engine.orders.steps import Place, Step


def cast(play: FifthPlay, task: Task, step: Step, caster: Creature) -> None:
    fight = play.fight
    if step.via:
        raise Unsettled(f"it is delivered through the {step.via}")
    spell = look_up(caster, step.spell or "", play.tables, free=step.free)
    level, slot = slot_for(caster, spell, step.level, step.free)
    if spell.does == "smite":
        raise Impossible("no melee attack hit")
    targets, aim = _aim(play, task, step, caster, spell, level)
    if spell.attack and attack_bonus(caster, spell) is None:
        raise Unsettled("its spell attack bonus is not known")
    if spell.save and spell.does != "counter" and save_dc(caster, spell) is None:
        raise Unsettled("its spell save DC is not known")
    commit(play, task, caster)
    pay(caster, spell, slot, play.tables)
    seen = [target for target in targets if not target.hidden or caster.hidden]
    event = Cast(**acting(caster), spell=spell.name, reaction=bool(task.firing))
    event.level = level if level > (spell.level or 0) else None
    event.targets = [target.name for target in seen if target is not caster or spell.area]
    event.at = square_name(aim) if aim and spell.range else None
    play.tell(event, caster)
    if len(targets) == 1 and not spell.area:
        fight.doing(caster.id).target = targets[0].id
    quarry, path = [target.id for target in targets], [aim] if aim else []
    fight.push(
        Task(
            kind="release",
            actors=[caster.id],
            spell=spell,
            level=level,
            slot=slot,
            quarry=quarry,
            path=path,
            firing=task.firing,
        )
    )
    if spell.level is not None:
        react_to(play, Happening("casts", caster, spell=spell, targets=seen))


def _aim(
    play: FifthPlay, task: Task, step: Step, caster: Creature, spell: Spell, level: int
) -> tuple[list[Creature], Square | None]:
    fight = play.fight
    if spell.area or spell.does == "teleport":
        if fight.map is None:
            raise Unsettled("that depends on where they stand")
        grid = grid_of(fight.map)
        if spell.area is None:
            return [], _landing(play, grid, task, step, caster, spell)
        aim = _centre(play, grid, task, step, caster, spell)
        living = [creature for creature in fight.creatures.values() if not creature.dead]
        return caught(grid, spell.area, caster, aim, bool(spell.range), living), aim
    if not spell.range:
        return [caster], None
    hostile = bool(spell.attack or spell.save or spell.damage or (spell.effect and spell.effect.marked))
    most = spell.targets + boost(caster, spell, level) * (
        spell.upcast_targets and spell.rays == 1 and not spell.attack
    )

    def usable(other: Creature) -> bool:
        return distance(caster, other) <= spell.range and can_see(fight, caster, other)

    targets: dict[int, Creature] = {}
    whos = [step.target or (step.place.who if step.place else None), *step.more_targets]
    for who in whos:
        several = most if len(whos) == 1 and who and not (who.pick and not who.text.endswith("s")) else 1
        try:
            found = choose(
                fight,
                task,
                [caster],
                who,
                hostile=hostile,
                usable=usable,
                beyond="out of range or sight",
                most=several,
            )
        except Impossible:
            if who is whos[-1] and not targets:
                raise
        else:
            targets |= {creature.id: creature for creature in found}
    rays = spell.rays + boost(caster, spell, level) * spell.upcast_targets
    if len(targets) > max(most, rays):
        raise Unsettled(f"{spell.name} does not have that many targets")
    if spell.does == "counter" and not any(
        t.kind == "release" and t.actors[0] in targets for t in fight.agenda
    ):
        raise Impossible("no spell is being cast")
    return list(targets.values()), None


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
        if spell.range and (
            gap(own, (*square, *square)) > reach or not in_sight(grid, own, (*square, *square))
        ):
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
        beyond="out of range or sight",
        most=20 if group else 1,
    )
    squares = [nearest_square(grid, grid.under([other]), (own[0], own[1])) for other in found]
    if len(found) == 1 or spell.area is None:
        return squares[0]
    # Aimed at a group, it goes on whichever of them lets it catch the most.
    area = spell.area
    return max(squares, key=lambda square: len(caught(grid, area, caster, square, bool(spell.range), found)))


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
