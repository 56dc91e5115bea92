"""The conditions. A condition is an effect with one of these names."""

from engine.core.creature import Creature
from engine.core.saves import INCAPACITATING

CONDITIONS = (
    "Blinded",
    "Charmed",
    "Deafened",
    "Frightened",
    "Grappled",
    "Incapacitated",
    "Invisible",
    "Paralyzed",
    "Petrified",
    "Poisoned",
    "Prone",
    "Restrained",
    "Stunned",
    "Unconscious",
)
_HOLDING = INCAPACITATING - {"incapacitated"} | {"grappled", "restrained"}
_HAMPERING = ("blinded", "frightened", "poisoned", "prone", "restrained")
_EXPOSING = ("blinded", "paralyzed", "petrified", "restrained", "stunned", "unconscious")


def _names(creature: Creature) -> set[str]:
    return {effect.name.lower() for effect in creature.effects}


def unable(creature: Creature) -> str | None:
    """Why the creature cannot act, if it cannot."""
    if creature.life != "up":
        return "down"
    return min(_names(creature) & INCAPACITATING, default=None) if creature.effects else None


def can_react(creature: Creature) -> bool:
    return not (creature.reacted or unable(creature) or any(e.no_reactions for e in creature.effects))


def speed(creature: Creature) -> int:
    if not creature.effects:
        return creature.speed
    return (
        0 if _names(creature) & _HOLDING else max(0, creature.speed + sum(e.speed for e in creature.effects))
    )


def armour_class(creature: Creature) -> int | None:
    return None if creature.ac is None else creature.ac + sum(effect.ac for effect in creature.effects)


def helpless(creature: Creature) -> bool:
    """A hit on it from 5 ft is a critical hit."""
    return not creature.up or not _names(creature).isdisjoint(("paralyzed", "unconscious"))


def edges(attacker: Creature, target: Creature, close: bool) -> tuple[list[str], list[str]]:
    """The reasons for advantage and for disadvantage that come from the state of the two."""
    own, theirs = _names(attacker), _names(target) | (set() if target.up else {"unconscious", "prone"})
    good = [f"target {name}" for name in _EXPOSING if name in theirs]
    bad = [name for name in _HAMPERING if name in own]
    good += ["unseen"] * (attacker.hidden or "invisible" in own)
    bad += ["target unseen"] * ("invisible" in theirs)
    if "prone" in theirs:
        (good if close else bad).append("target prone")
    sees_it_coming = "unseen" not in good and "blinded" not in theirs
    if "dodging" in theirs and sees_it_coming and speed(target) and not unable(target):
        bad.append("target dodging")
    good += [effect.name for effect in target.effects if effect.exposed]
    for effect in attacker.effects:
        if effect.edge_on_attacks:
            (good if effect.edge_on_attacks > 0 else bad).append(effect.name)
    return good, bad
