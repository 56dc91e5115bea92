"""Dropping to 0 hit points, and death saves."""

from engine.core.creature import Creature
from engine.core.dice import Roll, d20
from engine.core.events import DeathSave
from engine.core.health import heal, set_life
from engine.core.play import AnyPlay
from engine.core.saves import save_dice


def wound(play: AnyPlay, creature: Creature, amount: int, critical: bool) -> None:
    left = (creature.hp or 0) - amount
    creature.hp = max(0, left)
    if left > 0:
        return
    if not creature.character:
        set_life(play, creature, "dead")
    elif -left >= (creature.max_hp or 0):
        set_life(play, creature, "dead", "massive damage")
    elif creature.up:
        set_life(play, creature, "dying")
    else:
        set_life(play, creature, "dying")
        creature.failures += 2 if critical else 1
        _reckon(play, creature, None)


def roll_death_saves(play: AnyPlay) -> None:
    for creature in play.fight.creatures.values():
        if creature.life != "dying":
            continue
        roll = d20(play.dice, 0, extra=save_dice(creature))
        if roll.natural == 1:
            creature.failures += 2
        elif roll.total >= 10:
            creature.successes += 1
        else:
            creature.failures += 1
        _reckon(play, creature, roll)


def _reckon(play: AnyPlay, creature: Creature, roll: Roll | None) -> None:
    successes, failures = creature.successes, min(3, creature.failures)
    play.tell(DeathSave(target=creature.name, roll=roll, successes=successes, failures=failures), creature)
    if roll and roll.natural == 20:
        heal(play, creature, 1, cause="a natural 20")
    elif failures == 3:
        set_life(play, creature, "dead", "three failed death saves")
    elif successes == 3:
        set_life(play, creature, "stable", "three successful death saves")
