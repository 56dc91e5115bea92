"""Damage and healing. What happens at 0 hit points is each ruleset's own."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal

from engine.core.creature import PARTY, Creature, Life
from engine.core.dice import Roll
from engine.core.effects import break_concentration, drop_moot_saves, test_concentration
from engine.core.events import HitPoints, LifeChanged
from engine.core.play import AnyPlay
from engine.core.views import public_health

Change = Literal["damage", "heal", "set", "temp", "max"]


def _report(
    play: AnyPlay, creature: Creature, change: Change, amount: int, roll: Roll | None, cause: str = ""
) -> HitPoints:
    # A blow is there for all to see; an enemy's pool of hit points is not.
    public = creature.side == PARTY or change in ("damage", "heal")
    return HitPoints(
        target=creature.name,
        change=change,
        amount=amount if public else None,
        roll=roll if public else None,
        health=public_health(creature),
        cause=cause,
    )


@contextmanager
def _reporting(
    play: AnyPlay,
    creature: Creature,
    change: Change,
    amount: int,
    roll: Roll | None,
    cause: str = "",
    report: Callable[[], None] | None = None,
) -> Iterator[None]:
    """Tell a blow before the fall that it causes, but with the health that it leaves."""
    start = len(play.events)
    yield
    consequences = play.events[start:]
    del play.events[start:]
    if report:
        report()
    else:
        play.tell(_report(play, creature, change, amount, roll, cause), creature)
    play.events += consequences


def damage(
    play: AnyPlay,
    creature: Creature,
    amount: int,
    *,
    roll: Roll | None = None,
    cause: str = "",
    critical: bool = False,
    report: Callable[[], None] | None = None,
) -> None:
    """`report` tells of the blow in place of the usual event."""
    amount = max(0, amount)
    absorbed = min(creature.temp_hp, amount)
    creature.temp_hp -= absorbed
    play.tally(creature).damage += amount
    with _reporting(play, creature, "damage", amount, roll, cause, report):
        if creature.hp is None:
            creature.wounds += amount - absorbed
        elif amount > absorbed and not creature.dead:
            play.rules.wound(play, creature, amount - absorbed, critical)
    if amount:
        test_concentration(play, creature, amount)
        play.rules.damaged(play, creature, amount)


def heal(
    play: AnyPlay, creature: Creature, amount: int, *, roll: Roll | None = None, cause: str = ""
) -> None:
    """Heal a creature that is not dead."""
    amount = max(0, amount)
    if creature.hp is None or creature.max_hp is None:
        creature.wounds = max(0, creature.wounds - amount)
    else:
        creature.hp = min(creature.max_hp, creature.hp + amount)
    play.tally(creature).healing += amount
    with _reporting(play, creature, "heal", amount, roll, cause):
        if amount and not creature.up:
            set_life(play, creature, "up" if creature.hp is None or creature.hp > 0 else "stable")


def set_hit_points(play: AnyPlay, creature: Creature, hp: int, roll: Roll | None = None) -> None:
    """The GM's word, which can raise the dead."""
    if play.rules.saving_throws:
        # These rules stop at 0, and would take the excess for a blow: a failed death save, or massive damage.
        hp = max(0, hp)
    with _reporting(play, creature, "set", hp, roll):
        if hp > 0:
            creature.hp, creature.max_hp, creature.wounds = hp, max(hp, creature.max_hp or 0), 0
            set_life(play, creature, "up")
        elif creature.hp is None:
            set_life(play, creature, play.rules.fallen if creature.character else "dead")
        elif creature.hp > hp and not creature.dead:
            play.rules.wound(play, creature, creature.hp - hp, False)


def set_maximum(play: AnyPlay, creature: Creature, maximum: int, roll: Roll | None = None) -> None:
    creature.max_hp = maximum
    if creature.hp is None:
        creature.hp, wounds, creature.wounds = maximum if creature.up else 0, creature.wounds, 0
        if wounds and creature.up:
            play.rules.wound(play, creature, wounds, False)
    creature.hp = min(creature.hp, maximum)
    play.tell(_report(play, creature, "max", maximum, roll), creature)


def grant_temporary(play: AnyPlay, creature: Creature, amount: int, roll: Roll | None = None) -> None:
    """Temporary hit points do not add up: the larger pool stays. A plain 0 clears them."""
    creature.temp_hp = max(creature.temp_hp, amount) if amount > 0 or roll else 0
    play.tell(_report(play, creature, "temp", creature.temp_hp, roll), creature)


def set_life(play: AnyPlay, creature: Creature, life: Life, why: str = "") -> None:
    if life == creature.life:
        return
    was_up, creature.life = creature.up, life
    creature.successes = creature.failures = 0
    play.tell(LifeChanged(target=creature.name, life=life, why=why), creature)
    if life == "dead" or was_up:
        play.tally(creature).fell = True
        break_concentration(play, creature, "fell")
    if was_up:
        play.rules.fell(play, creature)
    if life == "dead":
        creature.effects, creature.temp_hp = [], 0
        drop_moot_saves(play)
