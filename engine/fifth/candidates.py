"""Who fits a description, and in what order of preference."""

from collections.abc import Iterator
from itertools import groupby

from engine.battlefield.grid import box_of, gaps, grid_of
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.lookup import loosely
from engine.fifth.state import FifthFight
from engine.orders.steps import Who

BY_HEALTH = ("weakest", "strongest")


def visible(fight: FifthFight, actor: Creature) -> list[Creature]:
    return [c for c in fight.creatures.values() if not c.hidden or c.side == actor.side]


def can_see(fight: FifthFight, one: Creature, other: Creature) -> bool:
    return fight.map is None or in_sight(grid_of(fight.map), box_of(one), box_of(other))


def named(fight: FifthFight, actor: Creature, who: Who) -> list[Creature]:
    """Those that the name meant when it was written, or means now if it meant nobody then."""
    if who.ids:
        found = [fight.creatures[known] for known in who.ids if known in fight.creatures]
        return [creature for creature in found if not creature.hidden or creature.side == actor.side]
    return loosely(who.name or "", visible(fight, actor))


def _bloodied(fight: FifthFight, creature: Creature, who: Who) -> bool:
    if not (who.formation and creature.formation) or (creature.bloodied and who.formation == "too"):
        return creature.bloodied
    ranks = fight.members(creature.unit)
    return 0 < 2 * sum(max(0, c.hp or 0) for c in ranks) <= sum(c.max_hp or 0 for c in ranks)


def _lives(who: Who, found: list[Creature], hostile: bool | None) -> tuple[str, ...]:
    """One who is named outright can be dying, and so can whoever is to be helped."""
    if who.down:
        return "dying", "stable"
    outright = who.name is not None and len(found) == 1
    return ("up", "dying", "stable") if outright or hostile is False else ("up",)


def _on_side(actor: Creature, found: list[Creature], who: Who, hostile: bool | None) -> list[Creature]:
    """A side that is stated is binding. One that the step suggests only narrows a name that fits several."""
    own, enemy = actor.side, who.side == "enemy" if who.side else hostile
    if enemy:
        sided = [c for c in found if c.side != own]
    else:
        sided = [c for c in found if c.side == own and c is not actor]
    binding = who.side or (hostile is not None and not who.name)
    return sided if sided or binding else found


def _standing_enemies(fight: FifthFight, side: str) -> list[Creature]:
    return [c for c in fight.creatures.values() if c.side != side and c.life == "up" and not c.hidden]


def fitting(fight: FifthFight, actor: Creature, who: Who, *, hostile: bool | None = None) -> list[Creature]:
    """Everyone whom the words fit, leaving aside where they stand. `hostile` is what the step suggests."""
    if who.myself:
        return [actor]
    if not who.name and not who.down and hostile and who.side != "ally":
        found = _standing_enemies(fight, actor.side)
    else:
        found = named(fight, actor, who) if who.name else visible(fight, actor)
        lives = _lives(who, found, hostile)
        found = [creature for creature in found if creature.life in lives]
        if who.side or hostile is not None:
            found = _on_side(actor, found, who, hostile)
    if who.formation == "only":
        found = [c for c in found if c.formation] or (found if who.name else [])
    return [c for c in found if _bloodied(fight, c, who)] if who.bloodied else found


def distances(movers: list[Creature], found: list[Creature]) -> list[int]:
    """In feet, to each creature from whichever mover is nearest to it."""
    each = [gaps(box_of(mover), found) for mover in movers]
    return each[0] if len(each) == 1 else list(map(min, *each))


def ranked(
    fight: FifthFight, movers: list[Creature], found: list[Creature], pick: str | None = None
) -> list[Creature]:
    return list(best_first(fight, found, distances(movers, found) if fight.map else [0] * len(found), pick))


def best_first(
    fight: FifthFight, found: list[Creature], feet: list[int], pick: str | None
) -> Iterator[Creature]:
    """A tie goes to whoever is latest in the initiative order, and in a formation to its last member."""
    measures, order = [c.hp or 0 for c in found] if pick in BY_HEALTH else feet, fight.precedence

    def lateness(creature: Creature) -> tuple[int, int]:
        return order.get(creature.unit, len(order)), creature.id

    numbers = sorted(range(len(found)), key=measures.__getitem__, reverse=pick in ("farthest", "strongest"))
    for _, group in groupby(numbers, measures.__getitem__):
        tied = [found[number] for number in group]
        yield from sorted(tied, key=lateness, reverse=True) if len(tied) > 1 else tied
