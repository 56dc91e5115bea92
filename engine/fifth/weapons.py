"""Which of a creature's attacks is meant, and whether it reaches."""

from typing import Literal

from engine.core.creature import Creature
from engine.core.names import fold, matches, singulars, words
from engine.core.stats import Attack

Style = Literal["melee", "ranged"] | None
_ANY = {"weapon", "attack", "multiattack"}
_MEANS = {
    "arrow": ("bow",),
    "bolt": ("crossbow",),
    "xbow": ("crossbow",),
    "blade": ("sword", "scimitar", "rapier", "dagger"),
    "sword": ("scimitar", "rapier"),
    "knife": ("dagger",),
    "teeth": ("bite",),
    "fang": ("bite",),
    "jaw": ("bite",),
    "talon": ("claw",),
    "strike": ("fist", "punch", "unarmed"),
}


def attacks_called(creature: Creature, typed: str | None) -> list[Attack]:
    """In the order listed. "Sword" finds a longsword, and "bow" a crossbow only if it has no other."""
    asked = words(typed or "")
    if not asked or singulars(asked[-1]) & _ANY:
        return creature.attacks
    names = [attack.name for attack in creature.attacks]
    found = matches(typed or "", names) or matches(asked[-1], names)
    stems = sorted(singulars(asked[-1]))
    for ends in (stems, [meant for stem in stems for meant in _MEANS.get(stem, ())]):
        found = found or [name for name in names if any(word.endswith(tuple(ends)) for word in words(name))]
        if "bow" in ends:
            found = [name for name in found if "crossbow" not in fold(name)] or found
    return [attack for attack in creature.attacks if attack.name in found]


def in_reach(attack: Attack, feet: int | None) -> bool:
    reach = attack.melee_reach
    return reach is not None and (feet is None or feet <= reach)


def in_range(attack: Attack, feet: int | None) -> bool:
    return attack.range is not None and (feet is None or feet <= max(attack.range))


def serving(attacks: list[Attack], style: Style, feet: int | None) -> tuple[Attack, bool] | None:
    """The first attack that serves at this distance, and whether it is ranged. No distance means no map."""
    if feet is None and style is None:
        return (attacks[0], attacks[0].melee_reach is None) if attacks else None
    melee = next((a for a in attacks if in_reach(a, feet)), None) if style != "ranged" else None
    if melee:
        return melee, False
    ranged = [attack for attack in attacks if in_range(attack, feet)] if style != "melee" else []
    # One that needs no long range comes first.
    ranged.sort(key=lambda attack: (feet or 0) > (attack.range or (0, 0))[0])
    return (ranged[0], True) if ranged else None


def longest_reach(creature: Creature) -> int:
    """In feet. A creature whose attacks are not listed threatens the squares next to it."""
    return max((attack.melee_reach or 0 for attack in creature.attacks), default=5)


def attacks_per_action(creature: Creature) -> int:
    return max(creature.multiattack, len(creature.routine))
