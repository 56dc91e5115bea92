"""How far apart two combatants are, and how long it takes to cross that."""

from fractions import Fraction
from math import ceil

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.state import AddictFight

INCH = 10  # feet indoors, and yards outdoors


def unit_of_length(fight: AddictFight) -> str:
    return "ft" if fight.terrain == "indoors" else "yards"


def in_melee(fight: AddictFight, one: Creature, other: Creature) -> bool:
    return (min(one.id, other.id), max(one.id, other.id)) in fight.melees


def join_melee(fight: AddictFight, one: Creature, other: Creature) -> None:
    if not in_melee(fight, one, other):
        fight.melees.append((min(one.id, other.id), max(one.id, other.id)))


def between(fight: AddictFight, one: Creature, other: Creature) -> int | None:
    """By the map if there is one, and otherwise the encounter distance less what each has covered."""
    if fight.map:
        return distance(one, other) // (1 if fight.terrain == "indoors" else 3)
    if in_melee(fight, one, other):
        return 0
    if fight.distance is None or one.side == other.side:
        return None
    return max(0, fight.distance - fight.closed.get(one.id, 0) - fight.closed.get(other.id, 0))


def stride(fight: AddictFight, creature: Creature, charging: bool) -> Fraction:
    """A tenth of a round's move."""
    haste = 1 if not charging else 2 if fight.terrain == "indoors" else Fraction(4, 3)
    return Fraction(creature.move * INCH, 10) * haste


def charge_segments(
    fight: AddictFight, charger: Creature, target: Creature, declared: Declaration
) -> int | None:
    """It must end a segment within its weapon's length."""
    if declared.time is not None:
        return declared.time
    gap = declared.feet if declared.feet is not None else between(fight, charger, target)
    if gap is None:
        return None
    length = Fraction(declared.length) / (1 if fight.terrain == "indoors" else 3)
    return max(1, ceil((gap - length) / (stride(fight, charger, True) or Fraction(1, 100))))
