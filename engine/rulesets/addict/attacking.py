"""One attack routine: a blow, a shot, a charge, or a weapon set against one."""

from collections import Counter

from engine.core.creature import Creature
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.blows import routine_of, strike
from engine.rulesets.addict.distances import in_melee, join_melee
from engine.rulesets.addict.events import Done
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay
from engine.rulesets.addict.targeting import likeliest, open_enemies

CHARGING = 2  # to hit
_NOTES = {"charge": f"charging, +{CHARGING} to hit", "set": "set against the charge, double damage"}


def _target(
    fight: AddictFight, act: Act, creature: Creature, declared: Declaration, standing: set[int]
) -> Creature | None:
    """With its target gone, a blow goes to another that it named, or else to one that it is fighting."""
    named = [fight.creatures[known] for known in (act.target, *declared.targets) if known is not None]
    if named and named[0].life in ("dying", "stable") and named[0].id not in fight.felled:
        return named[0]  # it was down already, so the blow was meant for the helpless
    if declared.kind == "set":
        named = named[:1]
    if still_there := [other for other in named if other.id in standing]:
        return still_there[0]
    others = open_enemies(fight, creature, declared)
    free_to_choose = creature.id in fight.unaimed and declared.kind != "set" and not declared.prepared
    if not free_to_choose:
        others = [other for other in others if declared.kind == "strike" and in_melee(fight, creature, other)]
    return likeliest(fight, creature, others, Counter())


def _arrive(fight: AddictFight, charger: Creature, target: Creature) -> None:
    fight.charged[charger.id] = max(1, fight.round)
    rest = (fight.distance or 0) - fight.closed.get(target.id, 0)
    fight.closed[charger.id] = max(fight.closed.get(charger.id, 0), rest)


def attack(
    play: AddictPlay, act: Act, creature: Creature, declared: Declaration, standing: set[int]
) -> str | None:
    """`standing` were fighting when the beat began. Returns the words for the GM if it has no numbers."""
    fight, kind = play.fight, declared.kind
    target = _target(fight, act, creature, declared, standing)
    if target is None:
        if act.sprung:
            return declared.text
        play.tell(Done(actor=creature.name, what="has no target left"), creature)
        return None
    if kind != "missile":
        join_melee(fight, creature, target)
        if declared.name:
            fight.wielded[creature.id] = declared.name
    if kind == "charge":
        _arrive(fight, creature, target)
    weapons, why = routine_of(creature, declared), _NOTES.get(kind, "")
    bonus = CHARGING if kind == "charge" else 0
    for weapon in weapons:
        strike(play, creature, target, weapon, bonus=bonus, doubled=kind == "set", why=why, free=act.sprung)
    return None if weapons else _in_words(declared, target, why)


def _in_words(declared: Declaration, target: Creature, why: str) -> str:
    words = ["shoots at" if declared.kind == "missile" else "strikes at"]
    words.append("its target" if target.hidden else target.name)
    if declared.name:
        words.append(f"with {declared.name}")
    if why:
        words.append(f"({why})")
    return " ".join(words)
