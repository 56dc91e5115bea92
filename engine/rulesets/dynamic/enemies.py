"""Enemy turns: what each deed takes from the pool."""

from collections import Counter

from engine.core.creature import Creature
from engine.core.names import matches
from engine.core.refusals import Illegal
from engine.fifth.weapons import attacks_called
from engine.rulesets.dynamic.deeds import COMMON, Deed
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import DynamicFight, slowed

ACTION, CHEAP = 2, 1
ANY_ATTACK = ""


def cheap_attacks(fight: DynamicFight, enemy: Creature) -> list[str]:
    """What is left of its multiattack in this cycle."""
    whole = enemy.routine or ([ANY_ATTACK] * enemy.multiattack if enemy.multiattack > 1 else [])
    return list((Counter(whole) - Counter(fight.foe(enemy).attacks)).elements())


def _is_called(enemy: Creature, name: str, weapon: str | None) -> bool:
    if not weapon:
        return True
    if not enemy.attacks:
        return name == ANY_ATTACK or bool(matches(weapon, [name]))
    named = attacks_called(enemy, weapon)[:1]
    return bool(named) and (name == ANY_ATTACK or attacks_called(enemy, name)[:1] == named)


def _in_multiattack(fight: DynamicFight, enemy: Creature, deed: Deed) -> str | None:
    """The attack of its multiattack that the deed is, if it is one."""
    if deed.kind != "attack":
        return None
    weapon = deed.steps[0].weapon if deed.steps else None
    return next((name for name in cheap_attacks(fight, enemy) if _is_called(enemy, name, weapon)), None)


def price(fight: DynamicFight, enemy: Creature, deed: Deed) -> int:
    if deed.price is not None:
        return deed.price
    if deed.kind == "legendary":
        cost = deed.legendary
    elif deed.kind in ("bonus", *COMMON) or _in_multiattack(fight, enemy, deed) is not None:
        cost = CHEAP
    else:
        cost = ACTION
    return cost + 1 if slowed(enemy) else cost


def affords_cheaply(fight: DynamicFight, enemy: Creature, deed: Deed) -> bool:
    return _in_multiattack(fight, enemy, deed) is not None and price(fight, enemy, deed) <= fight.pool


def count_spell(fight: DynamicFight, enemy: Creature, deed: Deed) -> None:
    """One levelled spell a round, unless the GM sets the price."""
    foe = fight.foe(enemy)
    if deed.levelled and foe.levelled and deed.price is None:
        raise Illegal(f"{enemy.name} has cast its one levelled spell of this round.")
    foe.levelled |= deed.levelled


def pay(fight: DynamicFight, enemy: Creature, deed: Deed, spent: Spent) -> None:
    cost, reasons = price(fight, enemy, deed), []
    if deed.fleeting:
        raise Illegal("Only the players' side has fleeting tiles.")
    if cost > fight.pool:
        tiles = f"{cost} tile{'s' * (cost > 1)}"
        raise Illegal(f"{enemy.name} needs {tiles} for that, and the pool is down to {fight.pool}.")
    if (name := _in_multiattack(fight, enemy, deed)) is not None:
        fight.foe(enemy).attacks.append(name)
        reasons.append("multiattack")
        if deed.steps and name != ANY_ATTACK:
            deed.steps[0].weapon = name
    if slowed(enemy) and deed.price is None:
        reasons.append("1 more for Slow")
    fight.pool, fight.aside = fight.pool - cost, fight.aside + cost
    spent.paid, spent.cost, spent.why = "pool", cost, ", ".join(reasons)
