"""From the declarations to the deeds of this round or segment, one for each attack routine."""

from fractions import Fraction

from engine.core.creature import Creature
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.charges import chargers_near, charges
from engine.rulesets.addict.distances import charge_segments
from engine.rulesets.addict.events import Done
from engine.rulesets.addict.gear import own_attack
from engine.rulesets.addict.precedence import Deed
from engine.rulesets.addict.state import AddictFight, AddictPlay
from engine.rulesets.addict.targeting import ONE_TARGET, declarers


def routines(fight: AddictFight, creature: Creature, declared: Declaration) -> int:
    """At 3/2 the extra routine falls in odd rounds. A segment of surprise holds one."""
    if declared.kind not in ("strike", "missile"):
        return 1
    if declared.sweeps:
        return declared.sweeps
    if fight.segment:
        return 1
    weapon = own_attack(creature, declared.name) if declared.kind == "missile" else None
    rate = Fraction(weapon.rate if weapon and weapon.rate else creature.routines)
    extra = rate.denominator > 1 and fight.round % 2 == 1
    return max(1, int(rate) + extra)


def _runs_on(play: AddictPlay, creature: Creature, declared: Declaration) -> bool:
    """What takes longer than this segment or round is carried into the next."""
    fight = play.fight
    if declared.kind == "charge" and declared.targets:
        declared.time = charge_segments(fight, creature, fight.creatures[declared.targets[0]], declared)
    left = declared.delay + (declared.time or 1) - fight.span()
    if declared.prepared or declared.kind == "await" or left <= 0:
        return False
    rest = {
        "time": declared.time and min(declared.time, left),
        "delay": max(0, declared.delay - fight.span()),
    }
    fight.ongoing[creature.id] = declared.model_copy(update={**rest, "begun": True})
    doing = {"spell": f"casting {declared.name}", "charge": "charging"}.get(declared.kind, "at it")
    doing = "delaying" if declared.delay >= fight.span() else doing
    segments = "segment" if left == 1 else "segments"
    play.tell(
        Done(actor=creature.name, what=f"is still {doing}, with {left} more {segments} to go"), creature
    )
    return True


def aim_of(declared: Declaration, routine: int) -> int | None:
    if declared.sweeps and declared.targets:
        return declared.targets[routine % len(declared.targets)]
    aims = declared.aims or declared.targets[:1]
    return aims[min(routine, len(aims) - 1)] if aims else None


def _targets(declared: Declaration, routine: int) -> list[int]:
    aim = aim_of(declared, routine)
    return [aim] if declared.kind in ONE_TARGET and aim is not None else declared.targets


def gather_deeds(play: AddictPlay) -> list[Deed]:
    fight, coming = play.fight, charges(play.fight)
    deeds: list[Deed] = []
    for creature, declared in declarers(fight):
        if creature.id in fight.ongoing or _runs_on(play, creature, declared):
            continue
        count = 1 if declared.prepared else routines(fight, creature, declared)
        can_meet = declared.kind in ("strike", "set")
        near = chargers_near(fight, creature, declared.targets, coming) if can_meet else []
        deeds += [
            Deed(
                creature=creature.id,
                name=creature.name,
                side=creature.side,
                declared=declared,
                targets=frozenset(_targets(declared, routine)),
                die=fight.dice.get(creature.side, 0),
                reaction=0 if fight.segment else creature.reaction,
                routine=routine,
                of=count,
                charge=declared.time if declared.kind == "charge" else None,
                near=frozenset(charger.id for charger in near),
            )
            for routine in range(count)
        ]
    return deeds
