"""Settling whom a description means, at the moment that its step resolves."""

from collections.abc import Callable

from engine.battlefield.grid import box_of, gap, grid_of
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.lookup import loosely
from engine.core.names import words
from engine.fifth.state import FifthFight, Impossible, Task, Unsettled
from engine.orders.steps import Who

ENEMY = Who(text="the nearest enemy", side="enemy", pick="nearest")
Test = Callable[[Creature], bool]
_PLAIN_NAME = 2  # words; a longer "name" that fits nobody is a description, and the GM's to judge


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


def nobody_called(who: Who, has_fallback: bool) -> Exception:
    if has_fallback and len(words(who.name or "")) <= _PLAIN_NAME:
        return Impossible(f"there is no {who.name}")
    return Unsettled(f"nothing here is called {who.name}")


def _bloodied(fight: FifthFight, creature: Creature, who: Who) -> bool:
    if not (who.formation and creature.formation) or (creature.bloodied and who.formation == "too"):
        return creature.bloodied
    ranks = fight.members(creature.unit)
    return 0 < 2 * sum(max(0, c.hp or 0) for c in ranks) <= sum(c.max_hp or 0 for c in ranks)


def fitting(fight: FifthFight, actor: Creature, who: Who, *, hostile: bool | None = None) -> list[Creature]:
    """Everyone whom the words fit, leaving aside where they stand. `hostile` is what the step suggests."""
    if who.myself:
        return [actor]
    side = who.side or (None if who.name or hostile is None else "enemy" if hostile else "ally")
    found = named(fight, actor, who) if who.name else visible(fight, actor)
    # One who is named outright can be dying, and so can whoever is to be helped.
    fallen = who.down or hostile is False or (who.name is not None and len(found) == 1)
    found = [
        c for c in found if (c.life == "up" and not who.down) or (fallen and c.life in ("dying", "stable"))
    ]
    if side:
        found = [c for c in found if (c.side == actor.side) == (side == "ally") and c is not actor]
    elif len(found) > 1:
        found = [c for c in found if c is not actor and (c.side != actor.side) == hostile] or found
    if who.formation == "only":
        found = [c for c in found if c.formation] or (found if who.name else [])
    return [c for c in found if _bloodied(fight, c, who)] if who.bloodied else found


def _referent(fight: FifthFight, task: Task, actor: Creature, hostile: bool | None) -> Creature | None:
    """Whom "it" means: whoever set off the reaction, or whom the last step went for."""
    for known in (task.provoker, fight.doing(actor.id).target):
        other = fight.creatures.get(known or 0)
        if other and other is not actor and hostile in (None, other.side != actor.side):
            return other
    return None


def ranked(
    fight: FifthFight, movers: list[Creature], found: list[Creature], pick: str | None = None
) -> list[Creature]:
    """Best first. A tie goes to whoever is latest in the initiative order, and in a formation its last."""
    boxes, order = [box_of(mover) for mover in movers], {unit: n for n, unit in enumerate(fight.precedence)}
    own, sign = boxes[0], -1 if pick in ("farthest", "strongest") else 1

    def rank(creature: Creature) -> tuple[int, int, int]:
        if pick in ("weakest", "strongest"):
            measure = creature.hp or 0
        elif fight.map is None:
            measure = 0
        else:
            box = box_of(creature)
            measure = gap(own, box) if len(boxes) == 1 else min(gap(mover, box) for mover in boxes)
        return sign * measure, -order.get(creature.unit, len(order)), -creature.id

    return sorted(found, key=rank)


def choose(
    fight: FifthFight,
    task: Task,
    movers: list[Creature],
    who: Who | None,
    *,
    hostile: bool | None,
    usable: Test | None = None,
    beyond: str = "out of range",
    most: int = 1,
) -> list[Creature]:
    """Up to `most` creatures for which the step is `usable`, best first."""
    actor, referent = movers[0], _referent(fight, task, movers[0], hostile)
    if task.trusted and task.quarry:
        who = Who(text="the target", name="target", ids=task.quarry)
    if who and who.same:
        if referent is None and not hostile:
            raise Unsettled(f"it is not plain who “{who.text}” is")
        who = Who(text=who.text, name=referent.name, ids=[referent.id]) if referent else None
    if who is None:
        if (
            referent
            and referent.up
            and not referent.hidden
            and (task.provoker or not usable or usable(referent))
        ):
            who = Who(text=referent.name, name=referent.name, ids=[referent.id])
        else:
            who = Who(text="itself", myself=True) if hostile is False else ENEMY
    if who.name and not who.ids and not named(fight, actor, who):
        raise nobody_called(who, bool(task.step and task.step.or_else))
    found = fitting(fight, actor, who, hostile=True if hostile is None and not who.name else hostile)
    if not found:
        raise Impossible(
            f"{who.name} is gone or down" if who.name and not who.bloodied else f"there is no {_sort(who)}"
        )
    if who.pick in ("weakest", "strongest") and len(found) > 1 and any(c.hp is None for c in found):
        raise Unsettled("not all their hit points are known", [c.id for c in found])
    if fight.map is None:
        return _without_map(fight, task, actor, who, found, most)
    return _on_map(fight, task, movers, who, found, usable, beyond, most)


def _sort(who: Who) -> str:
    noun = who.name or ("formation" if who.formation == "only" else who.side or "enemy")
    return " ".join(filter(None, ["bloodied" * who.bloodied, "fallen" * who.down, noun]))


def _without_map(
    fight: FifthFight, task: Task, actor: Creature, who: Who, found: list[Creature], most: int
) -> list[Creature]:
    placed = who.adjacent or who.in_range or who.in_movement or who.within
    if placed or (len(found) > most and who.pick not in ("weakest", "strongest")):
        raise Unsettled("that depends on where they stand", [creature.id for creature in found])
    return ranked(fight, [actor], found, who.pick)[:most]


def _on_map(
    fight: FifthFight,
    task: Task,
    movers: list[Creature],
    who: Who,
    found: list[Creature],
    usable: Test | None,
    beyond: str,
    most: int,
) -> list[Creature]:
    limit, boxes = 5 if who.adjacent else who.within, [box_of(mover) for mover in movers]
    noun = who.name or who.side or "enemy"
    near = [c for c in found if any(gap(box, box_of(c)) <= limit for box in boxes)] if limit else found
    if not near:
        raise Impossible(f"no {noun} is " + ("adjacent" if who.adjacent else f"within {limit} ft"))
    near = ranked(fight, movers, near, who.pick)
    if not who.pick:
        near.sort(key=lambda creature: creature.id != task.provoker)
    # "The orc" could be the Orc Warrior or the Orc Shaman, and nearness is no way to tell.
    kinds = bool(who.name) and not who.pick and most == 1 and len({c.group or c.id for c in near}) > 1
    chosen = []
    for creature in near:
        if task.trusted or usable is None or usable(creature):
            chosen.append(creature)
            if len(chosen) == most and not kinds:
                break
    if not chosen:
        raise Impossible(f"{near[0].name} is {beyond}" if len(near) == 1 else f"every {noun} is {beyond}")
    if kinds and len({creature.group or creature.id for creature in chosen}) > 1:
        raise Unsettled(f"“{who.name}” could be several", [creature.id for creature in chosen])
    return chosen[:most]
