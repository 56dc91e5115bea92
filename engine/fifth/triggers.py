"""Noticing what sets off a reaction: opportunity attacks, declared reactions and readied actions."""

import re
from dataclasses import dataclass, field

from engine.battlefield.grid import box_of, distance, gap, grid_of
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.names import fold
from engine.core.rulings import ask_gm
from engine.core.squares import FEET, Square
from engine.core.stats import Spell
from engine.fifth.conditions import can_react
from engine.fifth.destinations import fixed_mark
from engine.fifth.state import FifthFight, FifthPlay, Impossible, Task, Watch
from engine.fifth.targets import can_see, fitting, named
from engine.fifth.weapons import attacks_called, longest_reach
from engine.orders.steps import Step, Trigger, Who

MOST_QUESTIONS = 3  # about one trigger in one round, besides the last at the round's end
_OPPORTUNITY = Step(slot="reaction", kind="attack", text="opportunity attack", style="melee")
_PLACED = ("adjacent", "in_range", "enters", "free", "leaves")
_ABOUT_SELF = ("hit", "attacked", "damaged", "falls")


@dataclass(slots=True)
class Happening:
    kind: str  # as in a trigger; "moves" stands for all that a step can set off, and "turn" for a turn's end
    subject: Creature
    by: Creature | None = None
    origin: Square | None = None
    spell: Spell | None = None
    targets: list[Creature] = field(default_factory=list)
    damage_types: list[str] = field(default_factory=list)


def _reach(play: FifthPlay, watcher: Creature, step: Step) -> int:
    """How far the reaction itself carries, long range aside."""
    deed = next((s for s in (step, *step.readied) if s.kind in ("attack", "cast")), None)
    if deed and deed.kind == "cast":
        own = next((s for s in watcher.spells if s.range and fold(s.name) == fold(deed.spell or "")), None)
        spell = own or play.tables.spells.get(fold(deed.spell or ""))
        return (spell.range or (spell.area.size if spell.area else 60)) if spell else 60
    attacks = attacks_called(watcher, deed.weapon if deed else None)
    shoots = not deed or deed.style != "melee"
    return max((a.range[0] if a.range and shoots else a.melee_reach or 5 for a in attacks), default=5)


def _is(play: FifthPlay, watcher: Creature, step: Step, who: Who | None, other: Creature | None) -> bool:
    fight = play.fight
    if who is None or other is None:
        return who is None
    if who.same:
        return other.id == fight.doing(watcher.id).target
    # Whoever has just fallen is no longer up, but is still the one meant.
    fits = fitting(fight, watcher, who) + ([] if other.up else _were(fight, watcher, who, other))
    if not any(creature is other for creature in fits) or (
        other is watcher and not who.myself and not who.name
    ):
        return False
    limit = 5 if who.adjacent else who.within or (_reach(play, watcher, step) if who.in_range else None)
    return fight.map is None or limit is None or distance(watcher, other) <= limit


def _were(fight: FifthFight, watcher: Creature, who: Who, other: Creature) -> list[Creature]:
    if who.name:
        return named(fight, watcher, who)
    return [other] * (
        not who.myself and who.side in (None, "ally" if other.side == watcher.side else "enemy")
    )


def judged(fight: FifthFight, watcher: Creature, trigger: Trigger) -> bool:
    """Whether only the GM can tell that it has happened."""
    if trigger.kind == "other" or (trigger.kind in (*_PLACED, "moves") and fight.map is None):
        return True
    if any(
        who and who.name and not who.ids and not named(fight, watcher, who)
        for who in (trigger.who, trigger.by)
    ):
        return True
    if trigger.kind in ("enters", "free") and fight.map:
        try:
            return not trigger.place or not fixed_mark(fight, grid_of(fight.map), watcher, trigger.place)
        except Impossible:
            return True
    return False


def _by_place(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening) -> bool:
    fight, mover = play.fight, what.subject
    if fight.map is None:
        return False
    grid, own = grid_of(fight.map), box_of(watcher)
    if trigger.kind in ("free", "enters"):
        mark = fixed_mark(fight, grid, watcher, trigger.place) if trigger.place else None
        squares = mark.squares if mark else 0
        if trigger.kind == "free":
            others = (
                c for c in fight.creatures.values() if c.up and not c.hidden and c.id not in watch.creatures
            )
            return not squares & grid.under(others)
        return bool(
            what.origin
            and squares & grid.under([mover])
            and not squares & grid.block(box_of(mover, what.origin))
        )
    if trigger.kind == "adjacent":
        limit = trigger.within or (max(5, longest_reach(watcher)) if "reach" in trigger.text.lower() else 5)
    else:
        sighted = re.search(r"\b(see|sees|sight|view|visible|appears?)\b", trigger.text.lower())
        limit = trigger.within or (10_000 if sighted else _reach(play, watcher, watch.step))

    def inside(at: Square | None) -> bool:
        return gap(own, box_of(mover, at)) <= limit and in_sight(grid, own, box_of(mover, at))

    return inside(None) and not (what.origin and inside(what.origin))


def sets_off(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening) -> bool:
    kind, subject = trigger.kind, what.subject
    if kind == "free":
        return what.kind in ("moves", "falls", "turn", "ready") and _by_place(
            play, watcher, watch, trigger, what
        )
    # A state, as in "when an enemy is in range", can hold already when the action is readied.
    stands = (
        what.kind == "ready" and kind in ("adjacent", "in_range") and re.search(r"\b(is|are)\b", trigger.text)
    )
    if what.kind != ("moves" if kind in ("adjacent", "in_range", "enters") else kind) and not stands:
        return False
    who = trigger.who or Who(
        text="", myself=kind in _ABOUT_SELF, side=None if kind in _ABOUT_SELF else "enemy"
    )
    if kind in _PLACED and not _by_place(play, watcher, watch, trigger, what):
        return False
    if not _is(play, watcher, watch.step, who, subject) or not _is(
        play, watcher, watch.step, trigger.by, what.by
    ):
        return False
    spell = what.spell
    return (
        (subject is watcher or can_see(play.fight, watcher, subject))
        and (not trigger.damage_types or not set(trigger.damage_types).isdisjoint(what.damage_types))
        and (trigger.cantrips or not spell or spell.level != 0)
        and (not trigger.damaging or bool(spell and spell.damage))
        and sum(target.side == watcher.side for target in what.targets) >= trigger.allies_targeted
    )


def firing(
    fight: FifthFight, watch: Watch, watchers: list[Creature], provoker: Creature | None
) -> list[Task]:
    step, occasion = watch.step, fight.occasion()
    cause, actors = step.trigger.text if step.trigger else step.text, [watcher.id for watcher in watchers]
    tasks = []
    for deed in step.readied if step.kind == "ready" and step.readied else [step]:
        if deed.place and deed.place.how == "there" and step.trigger and step.trigger.place:
            deed = deed.model_copy(update={"place": step.trigger.place.model_copy(update={"how": "to"})})
        task = Task(actors=list(actors), step=deed, firing=occasion, cause=cause)
        task.provoker = provoker.id if provoker else None
        tasks.append(task)
    return tasks


def ready_watchers(fight: FifthFight, watch: Watch) -> list[Creature]:
    return [c for known in watch.creatures if (c := fight.creatures.get(known)) and can_react(c)]


def notice(play: FifthPlay, what: Happening) -> list[Task]:
    """The reactions that this sets off, in initiative order. The GM is asked about those that it might."""
    fight, tasks = play.fight, []
    for watch in fight.watches:
        trigger, watchers = watch.step.trigger, ready_watchers(fight, watch)
        if trigger is None or not watchers:
            continue
        provoker = None if trigger.kind == "free" else what.by or what.subject
        if judged(fight, watchers[0], trigger):
            if _could_matter(play, watchers[0], watch, trigger, what):
                ask_about(play, watch, watchers, provoker)
        elif trigger.kind == "free":
            if sets_off(play, watchers[0], watch, trigger, what):
                tasks += firing(fight, watch, watchers, None)
        elif fired := [watcher for watcher in watchers if sets_off(play, watcher, watch, trigger, what)]:
            tasks += firing(fight, watch, fired, provoker)
    return tasks


def _could_matter(
    play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening
) -> bool:
    fight, subject = play.fight, what.subject
    if (
        watch.asked >= MOST_QUESTIONS
        or watch.asked_in == fight.turns
        or (subject.hidden and subject.side != watcher.side)
    ):
        return False
    like = trigger.like or (
        "moves" if trigger.kind in _PLACED else trigger.kind if trigger.kind != "other" else None
    )
    known = trigger.who and (not trigger.who.name or named(fight, watcher, trigger.who))
    about = (
        _is(play, watcher, watch.step, trigger.who, subject) if known else subject.id not in watch.creatures
    )
    if like and like != "moves":
        return what.kind == like and (about or (not known and like in _ABOUT_SELF))
    if what.kind != "turn":
        return False
    # What the engine cannot see happens in a ruling, or in the turn of whomever the trigger is about.
    if like:
        return (
            about
            and (fight.ruled or fight.doing(subject.id).moved > 0)
            and bool(known or subject.side != watcher.side)
        )
    return about if known else fight.ruled


def ask_about(
    play: FifthPlay, watch: Watch, watchers: list[Creature], provoker: Creature | None, last: bool = False
) -> None:
    """In private, since the order may not have been revealed yet."""
    fight, step = play.fight, watch.step
    watch.asked, watch.asked_in = watch.asked + 1, fight.turns
    choices = [
        fight.offer("It happens", firing(fight, watch, watchers, provoker)),
        Choice(label="No" if last else "Not yet"),
    ]
    if not last:
        choices.append(Choice(label="Not this round", token=f"watch {fight.watches.index(watch)}"))
    why = f"has this happened: {step.trigger.text if step.trigger else step.text}?"
    ask_gm(play, watchers[0], step.text, why, choices, actor=watchers[0].unit_name, secret=True)


def threats(fight: FifthFight, mover: Creature, squares: int) -> list[tuple[Creature, int, Watch | None]]:
    """Who might react to the mover's leaving within so many squares, with their reach."""
    if mover.hidden or mover.has("disengaging") or mover.has("invisible"):
        return []
    x, y = mover.at or (0, 0)
    far = squares + 10  # the largest creature with the longest reach
    declared = [w for w in fight.watches if w.step.trigger and w.step.trigger.kind == "leaves"]
    pairs = [
        *((c, None) for c in fight.opportunists),
        *((c, watch) for watch in declared for c in watch.creatures),
    ]
    found = []
    for known, watch in pairs:
        other = fight.creatures.get(known)
        if (
            other
            and other.side != mover.side
            and (at := other.at)
            and abs(at[0] - x) <= far >= abs(at[1] - y)
        ):
            reach = longest_reach(other) or (5 if watch else 0)
            if reach and distance(other, mover) <= reach + FEET * squares and can_react(other):
                found.append((other, reach, watch))
    return found


def opportunity_attacks(
    fight: FifthFight, near: list[tuple[Creature, int, Watch | None]], mover: Creature, to: Square
) -> list[Task]:
    here, there, tasks = box_of(mover), box_of(mover, to), []
    for other, reach, watch in near:
        own = box_of(other)
        if (
            gap(own, here) <= reach < gap(own, there)
            and can_see(fight, other, mover)
            and not other.has("blinded")
        ):
            who = watch.step.trigger.who if watch and watch.step.trigger else None
            if who is None or who.same or any(creature is mover for creature in fitting(fight, other, who)):
                tasks += firing(fight, watch or Watch(creatures=[], step=_OPPORTUNITY), [other], mover)
    return tasks
