"""Enemy turns: what each deed takes from the pool."""

from collections import Counter

from engine.core.creature import Creature
from engine.core.refusals import Illegal
from engine.fifth.weapons import attacks_called
from engine.rulesets.dynamic.deeds import COMMON, Deed
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import DynamicFight, slowed

ACTION, CHEAP = 2, 1


def cheap_attacks(fight: DynamicFight, enemy: Creature) -> list[str]:
    """What is left of its multiattack in this cycle. An empty name is any of its attacks."""
    whole = enemy.routine or [""] * enemy.multiattack * (enemy.multiattack > 1)
    return list((Counter(whole) - Counter(fight.foe(enemy).attacks)).elements())


def _in_multiattack(fight: DynamicFight, enemy: Creature, weapon: str | None) -> str | None:
    named = attacks_called(enemy, weapon)[:1]
    fits = (
        name
        for name in cheap_attacks(fight, enemy)
        if not (name and weapon) or attacks_called(enemy, name)[:1] == named
    )
    return next(fits, None)


def price(fight: DynamicFight, enemy: Creature, deed: Deed) -> int:
    if deed.cost is not None and deed.kind != "legendary":
        return deed.cost
    if deed.kind == "legendary":
        cost = deed.cost or 1
    elif deed.kind == "attack":
        weapon = deed.steps[0].weapon if deed.steps else None
        cost = ACTION if _in_multiattack(fight, enemy, weapon) is None else CHEAP
    else:
        cost = CHEAP if deed.kind in ("bonus", *COMMON) else ACTION
    return cost + slowed(enemy)


def pay(fight: DynamicFight, enemy: Creature, deed: Deed, spent: Spent) -> None:
    foe, cost = fight.foe(enemy), price(fight, enemy, deed)
    if cost > fight.pool:
        raise Illegal(f"That costs {cost} tile{'s' * (cost > 1)}, and the pool has {fight.pool}.")
    if deed.levelled and foe.levelled and deed.cost is None:
        raise Illegal(f"{enemy.name} has cast its one levelled spell of this round.")
    foe.levelled |= deed.levelled
    if deed.kind == "attack":
        step = deed.steps[0] if deed.steps else None
        if (name := _in_multiattack(fight, enemy, step.weapon if step else None)) is not None:
            foe.attacks.append(name)
            spent.why = "part of its multiattack"
            if step and name:
                step.weapon = name
    if slowed(enemy):
        spent.why = ", ".join(filter(None, [spent.why, "1 more for Slow"]))
    fight.pool, fight.aside, spent.paid, spent.cost = fight.pool - cost, fight.aside + cost, "pool", cost
