"""Whether something that has happened is what a trigger describes."""

import re
from dataclasses import dataclass, field

from engine.battlefield.grid import box_of, distance, gap, grid_of
from engine.battlefield.sight import in_sight
from engine.core.creature import Creature
from engine.core.names import fold
from engine.core.squares import Square
from engine.core.stats import Spell
from engine.fifth.destinations import fixed_mark
from engine.fifth.state import FifthFight, FifthPlay, Impossible, Watch
from engine.fifth.targets import can_see, fitting, named
from engine.fifth.weapons import attacks_called, longest_reach
from engine.orders.steps import Step, Trigger, Who

PLACED = ("adjacent", "in_range", "enters", "free", "leaves")
ABOUT_SELF = ("hit", "attacked", "damaged", "falls")
_BY_SIGHT = re.compile(r"\b(see|sees|sight|view|visible|appears?)\b", re.I)
_A_STATE = re.compile(r"\b(is|are)\b", re.I)
_SELF, _ANY_ENEMY = Who(text="", myself=True), Who(text="", side="enemy")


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


def is_meant(play: FifthPlay, watcher: Creature, step: Step, who: Who | None, other: Creature | None) -> bool:
    """Whether the words of a trigger fit this creature."""
    fight = play.fight
    if who is None or other is None:
        return who is None
    if who.same:
        return other.id == fight.doing(watcher.id).target
    if other is watcher and not who.myself and not who.name:
        return False
    fits = fitting(fight, watcher, who) if other.up else _fitted(fight, watcher, who, other)
    if not any(creature is other for creature in fits):
        return False
    limit = 5 if who.adjacent else who.within or (_reach(play, watcher, step) if who.in_range else None)
    return fight.map is None or limit is None or distance(watcher, other) <= limit


def _fitted(fight: FifthFight, watcher: Creature, who: Who, fallen: Creature) -> list[Creature]:
    """Whoever has just fallen is no longer up, but is still the one meant."""
    if who.myself:
        return [watcher]
    if who.name:
        return named(fight, watcher, who)
    side = "ally" if fallen.side == watcher.side else "enemy"
    return [fallen] if who.side in (None, side) and (side == "ally" or not fallen.hidden) else []


def subject_of(trigger: Trigger) -> Who:
    return trigger.who or (_SELF if trigger.kind in ABOUT_SELF else _ANY_ENEMY)


def judged(fight: FifthFight, watcher: Creature, trigger: Trigger) -> bool:
    """Whether only the GM can tell that it has happened."""
    if trigger.kind == "other" or (trigger.kind in (*PLACED, "moves") and fight.map is None):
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


def sets_off(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening) -> bool:
    if not _of_its_kind(trigger, what):
        return False
    if trigger.kind == "free":
        return _squares_free(play.fight, watcher, watch, trigger)
    if trigger.kind == "enters" and not _entered(play.fight, watcher, trigger, what):
        return False
    if trigger.kind in ("adjacent", "in_range") and not _came_near(play, watcher, watch, trigger, what):
        return False
    return (
        is_meant(play, watcher, watch.step, subject_of(trigger), what.subject)
        and is_meant(play, watcher, watch.step, trigger.by, what.by)
        and (what.subject is watcher or can_see(play.fight, watcher, what.subject))
        and _qualifies(watcher, trigger, what)
    )


def _of_its_kind(trigger: Trigger, what: Happening) -> bool:
    if trigger.kind == "free":
        return what.kind in ("moves", "falls", "turn", "ready")
    if trigger.kind in ("adjacent", "in_range") and what.kind == "ready":
        # A state, as in "when an enemy is in range", can hold already when the action is readied.
        return bool(_A_STATE.search(trigger.text))
    return what.kind == ("moves" if trigger.kind in ("adjacent", "in_range", "enters") else trigger.kind)


def _qualifies(watcher: Creature, trigger: Trigger, what: Happening) -> bool:
    """The small print: a kind of damage, no cantrips, a damaging spell, so many allies."""
    spell = what.spell
    if trigger.damage_types and set(trigger.damage_types).isdisjoint(what.damage_types):
        return False
    if spell and spell.level == 0 and not trigger.cantrips:
        return False
    if trigger.damaging and not (spell and spell.damage):
        return False
    return sum(target.side == watcher.side for target in what.targets) >= trigger.allies_targeted


def _squares_free(fight: FifthFight, watcher: Creature, watch: Watch, trigger: Trigger) -> bool:
    if fight.map is None or trigger.place is None:
        return False
    grid = grid_of(fight.map)
    mark = fixed_mark(fight, grid, watcher, trigger.place)
    others = (c for c in fight.creatures.values() if c.up and not c.hidden and c.id not in watch.creatures)
    return mark is not None and not mark.squares & grid.under(others)


def _entered(fight: FifthFight, watcher: Creature, trigger: Trigger, what: Happening) -> bool:
    if fight.map is None or trigger.place is None or what.origin is None:
        return False
    grid = grid_of(fight.map)
    mark = fixed_mark(fight, grid, watcher, trigger.place)
    now, before = grid.under([what.subject]), grid.block(box_of(what.subject, what.origin))
    return bool(mark and mark.squares & now and not mark.squares & before)


def _thresholds(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger) -> list[int]:
    """The distances in feet whose crossing is "coming near"."""
    if trigger.within:
        return [trigger.within]
    melee = max(5, longest_reach(watcher))
    if trigger.kind == "adjacent":
        return [melee if "reach" in trigger.text.lower() else 5]
    if _BY_SIGHT.search(trigger.text):
        return [10_000]
    # An enemy who was in range of the javelin all along can still come in range of the sword.
    return [_reach(play, watcher, watch.step), melee]


def _came_near(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening) -> bool:
    if play.fight.map is None:
        return False
    grid, own = grid_of(play.fight.map), box_of(watcher)

    def inside(at: Square | None, limit: int) -> bool:
        box = box_of(what.subject, at)
        return gap(own, box) <= limit and in_sight(grid, own, box)

    return any(
        inside(None, limit) and not (what.origin and inside(what.origin, limit))
        for limit in _thresholds(play, watcher, watch, trigger)
    )
