"""Whom each action falls on, where the words leave a choice."""

import re
from collections import Counter

from engine.core.creature import Creature
from engine.rulesets.addict.actions import AIMED, Declaration, Kind
from engine.rulesets.addict.distances import between, charge_segments, in_melee
from engine.rulesets.addict.state import AddictFight, active, fighting
from engine.rulesets.addict.surprise import untargetable

ONE_TARGET: tuple[Kind, ...] = (*AIMED, "close")
_FOR_FRIENDS = re.compile(
    r"\b(?:\w*self|shield|mirror image|invisibility|haste|cure|heal\w*|bless|prayer|protection|potion)\b",
    re.IGNORECASE,
)


def declarers(fight: AddictFight) -> list[tuple[Creature, Declaration]]:
    """Those with an action to take, in roster order."""
    found = ((creature, fight.declarations.get(creature.id)) for creature in fight.creatures.values())
    return [(c, declared) for c, declared in found if declared and declared.text and fighting(c)]


def shielded(fight: AddictFight, creature: Creature, declared: Declaration, other: Creature) -> str | None:
    """Why surprise does not lay `other` open to this. For a charge, the segment of its arrival counts."""
    if declared.kind == "close" or not fight.segment:
        return None
    takes = charge_segments(fight, creature, other, declared) if declared.kind == "charge" else None
    return untargetable(fight, other, (takes or 1) - 1)


def open_enemies(fight: AddictFight, creature: Creature, declared: Declaration) -> list[Creature]:
    return [enemy for enemy in fight.enemies(creature) if not shielded(fight, creature, declared, enemy)]


def likeliest(
    fight: AddictFight, creature: Creature, options: list[Creature], load: Counter[int]
) -> Creature | None:
    """The nearest, else one already fighting it, else the one with the fewest attackers."""

    def rank(other: Creature) -> tuple[bool, int, bool, bool, int]:
        theirs = fight.declarations.get(other.id)
        against = theirs is not None and theirs.targets[:1] == [creature.id]
        gap = (between(fight, creature, other) or 0) if fight.map else 0
        return not active(other), gap, not in_melee(fight, creature, other), not against, load[other.id]

    return min(options, key=rank, default=None)


def settle_targets(fight: AddictFight) -> None:
    """Put each blow's one target first among those that it names."""
    load = Counter[int]()
    fight.unaimed = []
    for creature, declared in declarers(fight):
        enemies = open_enemies(fight, creature, declared)
        if not declared.targets:
            fight.unaimed.append(creature.id)
        if declared.kind in ONE_TARGET and not (declared.sweeps or declared.prepared or declared.aims):
            named = [fight.creatures[target] for target in declared.targets]
            if target := likeliest(fight, creature, named or enemies, load):
                declared.targets = list(dict.fromkeys([target.id, *declared.targets]))
                load[target.id] += 1
        elif not declared.targets and _falls_on_all(declared, enemies):
            declared.targets = [enemy.id for enemy in enemies]


def _falls_on_all(declared: Declaration, enemies: list[Creature]) -> bool:
    """A sweep or turning does. So does magic against a lone enemy, unless it is of the helpful sort."""
    if declared.kind in ("spell", "device"):
        return len(enemies) == 1 and not _FOR_FRIENDS.search(f"{declared.name} {declared.text}")
    return bool(declared.sweeps) or declared.kind == "turn"
