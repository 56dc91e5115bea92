"""Settling whom a description means, at the moment that its step resolves."""

from collections.abc import Callable, Iterable
from itertools import compress, islice

from engine.core.creature import Creature
from engine.core.names import words
from engine.core.squares import FEET
from engine.fifth.candidates import BY_HEALTH, best_first, can_see, distances, fitting, named, ranked
from engine.fifth.state import FifthFight, Impossible, Task, Unsettled
from engine.orders.steps import Who

__all__ = ["ENEMY", "Test", "by_name", "can_see", "choose", "fitting", "named", "nobody_called", "ranked"]

ENEMY = Who(text="the nearest enemy", side="enemy", pick="nearest")
Test = Callable[[Creature], bool]
_THEM = ("them", "em", "'em")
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


def by_name(creature: Creature) -> Who:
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
        return by_name(referent)
    # "Attack them" is the enemy at large, but "attack him" is someone in particular.
    if who and not (hostile and (who.text.lower() in _THEM or len(fitting(fight, actor, ENEMY)) < 2)):
        raise Unsettled(f"it is not plain who “{who.text}” is")
    in_view = referent and referent.up and not referent.hidden
    if referent and in_view and (task.provoker or not usable or usable(referent)):
        return by_name(referent)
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
    feet = distances(movers, found)
    described = FEET if who.adjacent else who.within
    if described and min(feet) > described:
        raise Impossible(f"no {_noun(who)} is " + ("adjacent" if who.adjacent else f"within {described} ft"))
    usable = None if task.trusted else usable
    horizon = (horizon or _longest_attack(task, movers[0])) if usable else None
    near, feet = _within(found, feet, described)
    chosen = _best(task, who, best_first(fight, *_within(near, feet, horizon), who.pick), usable, most)
    if not chosen:
        subject = near[0].name if len(near) == 1 else f"every {_noun(who)}"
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


def _within(found: list[Creature], feet: list[int], limit: int | None) -> tuple[list[Creature], list[int]]:
    if not limit or max(feet) <= limit:
        return found, feet
    near = [far <= limit for far in feet]
    return list(compress(found, near)), list(compress(feet, near))


def _best(task: Task, who: Who, found: Iterable[Creature], usable: Test | None, most: int) -> list[Creature]:
    if task.provoker and not who.pick:
        found = sorted(found, key=lambda creature: creature.id != task.provoker)
    if not who.name or who.pick or most > 1:
        return list(islice(filter(usable, found), most))
    # "The orc" could be the Orc Warrior or the Orc Shaman, and nearness is no way to tell.
    rivals = list(filter(usable, found))
    if len({creature.group or creature.id for creature in rivals}) > 1:
        raise Unsettled(f"“{who.name}” could be several", [creature.id for creature in rivals])
    return rivals[:1]
