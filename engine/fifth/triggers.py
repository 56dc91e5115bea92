"""Noticing what sets off a reaction: opportunity attacks, declared reactions and readied actions."""

from engine.battlefield.grid import box_of, gap, gaps
from engine.core.creature import Creature
from engine.core.squares import FEET, Square
from engine.fifth.conditions import can_react
from engine.fifth.happenings import Happening, judged, sets_off
from engine.fifth.state import FifthFight, FifthPlay, Task, Watch
from engine.fifth.targets import can_see, fitting
from engine.fifth.watches import ask_about, could_matter, firing, ready_watchers
from engine.fifth.weapons import longest_reach
from engine.orders.steps import Step

_OPPORTUNITY = Step(slot="reaction", kind="attack", text="opportunity attack", style="melee")
_WIDEST = 3  # squares beyond its first that a creature can cover


def notice(play: FifthPlay, what: Happening) -> list[Task]:
    """The reactions that this sets off, in initiative order. The GM is asked about those that it might."""
    fight, tasks = play.fight, []
    for watch in fight.watches:
        trigger, watchers = watch.step.trigger, ready_watchers(fight, watch)
        if trigger is None or not watchers:
            continue
        provoker = None if trigger.kind == "free" else what.by or what.subject
        if judged(fight, watchers[0], trigger):
            if could_matter(play, watchers[0], watch, trigger, what):
                ask_about(play, watch, watchers, provoker)
        elif trigger.kind == "free":
            if sets_off(play, watchers[0], watch, trigger, what):
                tasks += firing(fight, watch, watchers, None)
        elif fired := [watcher for watcher in watchers if sets_off(play, watcher, watch, trigger, what)]:
            tasks += firing(fight, watch, fired, provoker)
    return tasks


def react_to(play: FifthPlay, *happenings: Happening) -> None:
    if play.fight.watches:
        play.fight.push(*(task for what in happenings for task in notice(play, what)))


def threats(fight: FifthFight, mover: Creature, squares: int) -> list[tuple[Creature, int, Watch | None]]:
    """Who might react to the mover's leaving within so many squares, with their reach."""
    if mover.hidden or mover.has("disengaging") or mover.has("invisible"):
        return []
    found: list[tuple[Creature, int, Watch | None]] = []
    (x, y), side, creatures = mover.at or (0, 0), mover.side, fight.creatures
    for known, reach in fight.opportunists.items():
        other = creatures.get(known)
        if other is None or other.side == side or other.reacted or (at := other.at) is None:
            continue
        far = squares + reach // FEET + _WIDEST
        if -far <= at[0] - x <= far and -far <= at[1] - y <= far:
            found.append((other, reach, None))
    for watch in fight.watches:
        if watch.step.trigger and watch.step.trigger.kind == "leaves":
            watchers = (creatures[known] for known in watch.creatures if known in creatures)
            found += [(other, longest_reach(other) or 5, watch) for other in watchers if other.side != side]
    others = gaps(box_of(mover), (other for other, _, _ in found))
    return [
        (other, reach, watch)
        for (other, reach, watch), feet in zip(found, others, strict=True)
        if reach and feet <= reach + FEET * squares and can_react(other)
    ]


def opportunity_attacks(
    fight: FifthFight, near: list[tuple[Creature, int, Watch | None]], mover: Creature, to: Square
) -> list[Task]:
    here, there, tasks = box_of(mover), box_of(mover, to), []
    for other, reach, watch in near:
        own = box_of(other)
        leaves_reach = gap(own, here) <= reach < gap(own, there)
        if not leaves_reach or other.has("blinded") or not can_see(fight, other, mover):
            continue
        who = watch.step.trigger.who if watch and watch.step.trigger else None
        if who is None or who.same or any(creature is mover for creature in fitting(fight, other, who)):
            tasks += firing(fight, watch or Watch(creatures=[], step=_OPPORTUNITY), [other], mover)
    return tasks
