"""Meeting a charge: who is close enough, and who retaliates."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.distances import INCH, between, charge_segments
from engine.rulesets.addict.gear import weapon_for
from engine.rulesets.addict.state import AddictFight, AddictPlay, active
from engine.rulesets.addict.targeting import declarers

Charge = tuple[Creature, Creature]  # the charger and its target
# Those who shoot, cast or flee have no routine left.
_CAN_RETALIATE = ("strike", "grapple", "close", "await", "parley")


def charging(fight: AddictFight, creature: Creature) -> bool:
    """A charge that was cancelled, or given up for fear, is none."""
    declared = fight.declarations.get(creature.id)
    return bool(declared and declared.text and declared.kind == "charge" and not declared.prepared)


def charges(fight: AddictFight) -> list[Charge]:
    """Those that arrive in this round or segment."""
    found = []
    for charger, declared in declarers(fight):
        if charging(fight, charger) and active(charger) and declared.targets:
            target = fight.creatures[declared.targets[0]]
            if (charge_segments(fight, charger, target, declared) or 1) + declared.delay <= fight.span():
                found.append((charger, target))
    return found


def chargers_near(
    fight: AddictFight, creature: Creature, named: list[int], coming: list[Charge]
) -> list[Creature]:
    """Those whose charge ends within 1" of it. Without a map, to name a charger is to be that near."""

    def near(charger: Creature, target: Creature) -> bool:
        if fight.map:
            return (between(fight, creature, target) or 0) <= INCH
        return charger.id in named

    return [
        charger
        for charger, target in coming
        if charger.side != creature.side and (target is creature or near(charger, target))
    ]


def offer_retaliation(play: AddictPlay) -> None:
    """A blow declared at the charger is a retaliation already. Others with a routine to spare may choose."""
    fight = play.fight
    coming = [] if fight.segment else charges(fight)
    for creature in fight.creatures.values():
        declared = fight.declarations.get(creature.id)
        if declared is None or declared.prepared or declared.kind not in _CAN_RETALIATE:
            continue
        chargers = [c for c in chargers_near(fight, creature, [], coming) if not c.hidden]
        answered = declared.kind == "strike" and any(c.id in declared.targets[:1] for c in chargers)
        if active(creature) and chargers and not answered:
            choices = [Choice(label="Retaliates", token=f"retaliate {chargers[0].id}"), Choice(label="No")]
            question = f"Spend a routine on {chargers[0].name}'s charge?"
            ask_gm(play, creature, question, "it may retaliate", choices)


def retaliate(play: AddictPlay, creature: Creature, charger: int) -> None:
    fight = play.fight
    declared = fight.declarations.get(creature.id)
    if declared is None or charger not in fight.creatures:
        return
    if declared.kind != "strike":
        declared = fight.declarations[creature.id] = Declaration(kind="strike", text="retaliates")
        if weapon := weapon_for(play, creature, "strike", ""):
            declared.arm(weapon)
    # It spends one routine, and any others go where they were meant to.
    declared.aims = [charger, *(aim for aim in declared.aims or declared.targets[:1] if aim != charger)]
    declared.targets = list(dict.fromkeys([charger, *declared.targets]))
