"""Rolling to hit against descending armour class, and what wounds do."""

from engine.core.creature import PARTY, Creature
from engine.core.dice import d20, roll
from engine.core.fight import Choice
from engine.core.health import damage, set_life
from engine.core.rulings import ask_gm
from engine.core.stats import Attack
from engine.core.views import public_health
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.charges import charging
from engine.rulesets.addict.events import Struck
from engine.rulesets.addict.gear import own_attack
from engine.rulesets.addict.state import AddictFight, AddictPlay

DEAD_AT = -10
_REPEATS = 5  # 20 stands six times in the table


def hit_dice(creature: Creature) -> tuple[int, int]:
    """The dice and the bonus hit points of "3+1"."""
    text = (creature.hit_dice or "1").replace("-", "+-")
    dice, _, bonus = text.partition("+")
    return (0, 0) if "/" in dice else (int(dice), int(bonus or 0))


def armour_class_zero(creature: Creature) -> int:
    """What it needs to hit armour class 0."""
    if creature.thac0 is not None:
        return creature.thac0
    if creature.hit_dice:
        dice, bonus = hit_dice(creature)
        return min(20, 20 - dice - (bonus > 0) + (bonus < 0))
    return 20 if creature.level is None else 21 - creature.level


def needed(attacker: Creature, armour_class: int) -> int:
    plain = armour_class_zero(attacker) - armour_class
    return plain if plain <= 20 else max(20, plain - _REPEATS)


def _armour_class(fight: AddictFight, target: Creature) -> int | None:
    """A charger loses its Dexterity bonus, or is 1 worse without one."""
    if target.ac is None or not charging(fight, target):
        return target.ac
    return target.ac + (target.dexterity_bonus or 1)


def routine_of(creature: Creature, declared: Declaration) -> list[Attack]:
    """The attacks of one routine, if they have numbers to roll. Claw, claw, bite is one."""
    weapon = own_attack(creature, declared.name)
    whole = [attack for name in creature.routine if (attack := own_attack(creature, name))]
    if declared.kind != "strike":
        attacks = [weapon]
    elif weapon in whole:
        attacks = list(whole)
    else:
        attacks = [weapon] * creature.multiattack
    return [attack for attack in attacks if attack and attack.damage]


def strike(
    play: AddictPlay,
    attacker: Creature,
    target: Creature,
    attack: Attack,
    *,
    bonus: int = 0,
    doubled: bool = False,
    why: str = "",
    free: bool = False,
) -> None:
    """A natural 1 or 20 is nothing special."""
    armour = _armour_class(play.fight, target)
    need = None if armour is None else needed(attacker, armour)
    rolled = d20(play.dice, (attack.to_hit or 0) + bonus)
    event = Struck(
        actor=attacker.name,
        target=target.name,
        weapon=attack.name,
        hit=None if need is None else rolled.total >= need,
        reaction=free,
        roll=rolled,
        needed=need if target.side == PARTY else None,
        notes=[why] if why else [],
    )
    if event.hit is False:
        play.tell(event, attacker, target)
        return
    dice = [attack.damage or "0", *(extra.damage for extra in attack.extra)]
    event.damage_roll = roll(play.dice, "+".join(dice))
    amount = max(1, event.damage_roll.total) * (2 if doubled else 1)
    if event.hit is None:
        play.tell(event, attacker, target)
        choices = [Choice(label=f"Hit, for {amount}", damage=amount), Choice(label="Miss")]
        question = f"Does {rolled.total} hit?"
        ask_gm(play, target, question, "its armour class is not known", choices, secret=attacker.hidden)
        return

    def tell() -> None:
        event.damage, event.health = amount, public_health(target)
        play.tell(event, attacker, target)

    if attacker.hidden:
        tell()
    damage(play, target, amount, report=None if attacker.hidden else tell)
    if attack.note and not target.dead:
        ask_gm(play, attacker, f"{attack.name} hit {target.name}", attack.note, secret=target.hidden)


def wound(play: AddictPlay, creature: Creature, amount: int) -> None:
    """At 0 it is unconscious, below that it bleeds, and at -10 it dies."""
    fight = play.fight
    creature.hp = left = (creature.hp or 0) - amount
    if left > 0:
        return
    if left <= DEAD_AT or not (creature.character or fight.settings.monsters_bleed):
        set_life(play, creature, "dead")
    else:
        set_life(play, creature, "dying" if left < 0 else "stable")


def bleed(play: AddictPlay) -> None:
    """Phase 9, for those who were negative when the round began and have not been bound."""
    for creature in list(play.fight.creatures.values()):
        if creature.id in play.fight.bleeding and creature.life == "dying" and (creature.hp or 0) < 0:
            damage(play, creature, 1, cause="bleeding")
