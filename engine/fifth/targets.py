"""Settling whom a description means, at the moment that its step resolves."""

from collections.abc import Callable
from itertools import islice

from engine.core.creature import Creature
from engine.core.names import words
from engine.core.squares import FEET
from engine.fifth.candidates import BY_HEALTH, can_see, distances, fitting, named, ranked, visible
from engine.fifth.state import FifthFight, Impossible, Task, Unsettled
from engine.orders.steps import Who

__all__ = ["ENEMY", "Test", "can_see", "choose", "fitting", "named", "nobody_called", "ranked", "visible"]

ENEMY = Who(text="the nearest enemy", side="enemy", pick="nearest")
Test = Callable[[Creature], bool]
_PLAIN_NAME = 2  # words; a longer "name" that fits nobody is a description, and the GM's to judge


def nobody_called(who: Who, has_fallback: bool) -> Exception:
    if has_fallback and len(words(who.name or "")) <= _PLAIN_NAME:
        return Impossible(f"there is no {who.name}")
    return Unsettled(f"nothing here is called {who.name}")


def _referent(fight: FifthFight, task: Task, actor: Creature, hostile: bool | None) -> Creature | None:
    """Whom "it" means: whoever set off the reaction, or whom the last step went for."""
    for known in (task.provoker, fight.doing(actor.id).target):
        other = fight.creatures.get(known or 0)
        if other and other is not actor and hostile in (None, other.side != actor.side):
            return other
    return None


def _just(creature: Creature) -> Who:
    return Who(text=creature.name, name=creature.name, ids=[creature.id])


def _meant(
    fight: FifthFight, task: Task, actor: Creature, who: Who | None, hostile: bool | None, usable: Test | None
) -> Who:
    """The description, with the GM's choice, a pronoun or a missing target filled in."""
    if task.trusted and task.quarry:
        return Who(text="the target", name="target", ids=task.quarry)
    if who and not who.same:
        return who
    referent = _referent(fight, task, actor, hostile)
    if who and referent:
        return _just(referent)
    if who and not hostile:
        raise Unsettled(f"it is not plain who “{who.text}” is")
    in_view = referent and referent.up and not referent.hidden
    if referent and in_view and (task.provoker or not usable or usable(referent)):
        return _just(referent)
    return Who(text="itself", myself=True) if hostile is False else ENEMY


def _candidates(
    fight: FifthFight, task: Task, movers: list[Creature], who: Who, hostile: bool | None
) -> list[Creature]:
    if who.name and not who.ids and not named(fight, movers[0], who):
        raise nobody_called(who, bool(task.step and task.step.or_else))
    found = fitting(fight, movers[0], who, hostile=True if hostile is None and not who.name else hostile)
    if not found and who.name and not who.bloodied:
        raise Impossible(f"{who.name} is gone or down")
    if not found:
        raise Impossible(f"there is no {_sort(who)}")
    if hostile is None and (who.name or who.side == "ally"):
        # Nobody goes to themselves, and a formation's nearest ally is not one of its own.
        own = {mover.id for mover in movers}
        found = [creature for creature in found if creature.id not in own] or found
    if who.pick in BY_HEALTH and len(found) > 1 and any(creature.hp is None for creature in found):
        raise Unsettled("not all their hit points are known", [creature.id for creature in found])
    return found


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
    horizon: int | None = None,
) -> list[Creature]:
    """Up to `most` creatures for which the step is `usable`, best first.

    Nothing more than `horizon` feet away is usable, which saves testing a whole army one by one.
    """
    who = _meant(fight, task, movers[0], who, hostile, usable)
    found = _candidates(fight, task, movers, who, hostile)
    if fight.map is None:
        return _without_map(fight, movers[0], who, found, most)
    found = _as_near_as_described(movers, who, found)
    if task.trusted:
        usable = None
    near = _within(movers, found, horizon or _longest_attack(task, movers[0])) if usable else found
    chosen = _best(task, who, ranked(fight, movers, near, who.pick), usable, most)
    if not chosen:
        subject = found[0].name if len(found) == 1 else f"every {_noun(who)}"
        raise Impossible(f"{subject} is {beyond}")
    return chosen


def _noun(who: Who) -> str:
    return who.name or who.side or "enemy"


def _sort(who: Who) -> str:
    noun = "formation" if who.formation == "only" and not who.name else _noun(who)
    return "bloodied " * who.bloodied + "fallen " * who.down + noun


def _without_map(
    fight: FifthFight, actor: Creature, who: Who, found: list[Creature], most: int
) -> list[Creature]:
    placed = who.adjacent or who.in_range or who.in_movement or who.within
    if placed or (len(found) > most and who.pick not in BY_HEALTH):
        raise Unsettled("that depends on where they stand", [creature.id for creature in found])
    return ranked(fight, [actor], found, who.pick)[:most]


def _longest_attack(task: Task, actor: Creature) -> int | None:
    if task.step is None or task.step.kind != "attack":
        return None
    return max((max(a.melee_reach or 0, *a.range or (0, 0)) for a in actor.attacks), default=None)


def _within(movers: list[Creature], found: list[Creature], limit: int | None) -> list[Creature]:
    if not limit:
        return found
    return [creature for creature, feet in zip(found, distances(movers, found), strict=True) if feet <= limit]


def _as_near_as_described(movers: list[Creature], who: Who, found: list[Creature]) -> list[Creature]:
    if near := _within(movers, found, FEET if who.adjacent else who.within):
        return near
    raise Impossible(f"no {_noun(who)} is " + ("adjacent" if who.adjacent else f"within {who.within} ft"))


def _best(task: Task, who: Who, found: list[Creature], usable: Test | None, most: int) -> list[Creature]:
    if task.provoker and not who.pick:
        found.sort(key=lambda creature: creature.id != task.provoker)
    chosen = filter(usable, found)
    # "The orc" could be the Orc Warrior or the Orc Shaman, and nearness is no way to tell.
    if who.name and not who.pick and most == 1 and _of_several_kinds(found):
        rivals = list(chosen)
        if _of_several_kinds(rivals):
            raise Unsettled(f"“{who.name}” could be several", [creature.id for creature in rivals])
        return rivals[:1]
    return list(islice(chosen, most))


def _of_several_kinds(creatures: list[Creature]) -> bool:
    return len({creature.group or creature.id for creature in creatures}) > 1
