"""One attack: the roll to hit, and what a hit does."""

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.core.dice import Roll, d20, roll
from engine.core.effects import end_effect
from engine.core.health import damage
from engine.core.map import Track
from engine.core.names import fold
from engine.core.rulings import ask_gm
from engine.core.saves import save_dice
from engine.core.stats import Damage
from engine.core.views import public_health
from engine.fifth.conditions import armour_class, edges, helpless, unable
from engine.fifth.deeds import acting
from engine.fifth.events import Attacked
from engine.fifth.happenings import Happening
from engine.fifth.harm import afflict, felt, wounded
from engine.fifth.moving import shove
from engine.fifth.riders import smite
from engine.fifth.state import Blow, FifthPlay, Task
from engine.fifth.targets import can_see
from engine.fifth.triggers import react_to
from engine.fifth.wards import ward


def strike(play: FifthPlay, attacker: Creature, target: Creature, blow: Blow) -> None:
    close = distance(attacker, target) <= 5 if play.fight.map else not blow.ranged
    attacked = Happening("attacked", target, attacker, spell=blow.spell)
    happenings = [Happening("attacks", attacker, targets=[target]), attacked]
    ward(play, attacked)
    rolled = None if blow.unerring else _roll_to_hit(play, attacker, target, blow, close)
    hit = _hits(rolled, blow, target)
    if hit and ward(play, Happening("hit", target, attacker, spell=blow.spell)):
        hit = _hits(rolled, blow, target)
        blow.notes += ["turned by its ward"] * (not hit)
    if rolled and hit is not False and not play.rules.attack_dice:
        blow.critical = rolled.natural == 20 or (close and helpless(target))
    event = Attacked(**acting(attacker), target=target.name, weapon=blow.name, hit=hit, roll=rolled)
    event.reaction, event.critical, event.notes = blow.reaction, blow.critical, blow.notes
    _draw(play, attacker, target, missed=not hit)
    if hit:
        happenings += _land(play, attacker, target, blow, event)
    else:
        play.tell(event, attacker, target)
    if hit is None and rolled:
        _ask_if_it_hits(play, attacker, target, blow, rolled)
    react_to(play, *happenings)


def _crowded(play: FifthPlay, shooter: Creature) -> bool:
    fight = play.fight
    if fight.map is None:
        return False
    (x, y), side = shooter.at or (0, 0), shooter.side
    # Nothing is more than four squares across, so most can be ruled out at a glance.
    about = (
        c for c in fight.creatures.values() if (at := c.at) and -5 < at[0] - x < 5 and -5 < at[1] - y < 5
    )
    near = (c for c in about if c.side != side and not c.hidden and distance(shooter, c) <= 5)
    return any(
        not unable(enemy) and not enemy.has("blinded") and can_see(fight, enemy, shooter) for enemy in near
    )


def _roll_to_hit(play: FifthPlay, attacker: Creature, target: Creature, blow: Blow, close: bool) -> Roll:
    if play.rules.attack_dice:
        return roll(play.dice, play.rules.attack_dice + (f"{blow.to_hit:+}" if blow.to_hit else ""))
    good, bad = edges(attacker, target, close)
    bad += ["long range"] * blow.long + ["enemy adjacent"] * (blow.ranged and _crowded(play, attacker))
    blow.notes += [
        f"{kind}: {', '.join(why)}" for kind, why in (("advantage", good), ("disadvantage", bad)) if why
    ]
    for bearer, spent in ((attacker, "edge_on_attacks"), (target, "exposed")):
        for effect in [effect for effect in bearer.effects if effect.once and getattr(effect, spent)]:
            end_effect(play, [bearer], effect.name, "used")
    return d20(play.dice, blow.to_hit or 0, bool(good) - bool(bad), save_dice(attacker))


def _hits(rolled: Roll | None, blow: Blow, target: Creature) -> bool | None:
    if rolled is None:
        return not target.has("shield")  # which turns even darts that cannot miss
    if rolled.terms[0].sides == 20 and rolled.natural in (1, 20):
        return rolled.natural == 20
    armour = armour_class(target)
    return None if armour is None or blow.to_hit is None else rolled.total >= armour


def _draw(play: FifthPlay, attacker: Creature, target: Creature, missed: bool) -> None:
    if attacker.at and target.at and play.fight.map:
        ends, secret = [attacker.at, target.at], attacker.hidden or target.hidden
        play.fight.tracks.append(
            Track(creature=attacker.id, squares=ends, secret=secret, shot=True, missed=missed)
        )


def _ask_if_it_hits(
    play: FifthPlay, attacker: Creature, target: Creature, blow: Blow, rolled: Roll, why: str = ""
) -> None:
    fight = play.fight
    fight.doing(attacker.id).unjudged += 1
    hit = Task(kind="verdict", actors=[attacker.id], quarry=[target.id], blow=blow, rolled=rolled)
    choices = [fight.offer("Hit", [hit]), fight.offer("Miss", [hit.model_copy(update={"avoided": True})])]
    total, unknown = str(rolled.total), "its defence" if play.rules.attack_dice else "its armour class"
    if blow.to_hit is None:
        total, unknown = f"{total} plus the attack bonus", "the attack bonus"
    text = f"Does {total} hit? ({attacker.name}, {blow.name})"
    ask_gm(play, target, text, why or f"{unknown} is not known", choices, secret=attacker.hidden)


def verdict(play: FifthPlay, task: Task, attacker: Creature) -> None:
    """The GM's Hit or Miss. A hit has all that follows from one that the engine judged."""
    doing, target, blow = play.fight.doing(attacker.id), play.fight.creatures.get(task.quarry[0]), task.blow
    doing.unjudged = max(0, doing.unjudged - 1)
    if task.avoided or not target or target.dead or not blow or not task.rolled:
        return
    if ward(play, Happening("hit", target, attacker, spell=blow.spell)):
        _ask_if_it_hits(play, attacker, target, blow, task.rolled, "it has just warded itself")
    else:
        react_to(play, *_land(play, attacker, target, blow, None))


def _damage_parts(play: FifthPlay, attacker: Creature, target: Creature, blow: Blow) -> list[Damage]:
    """Its own damage, and that of any mark or smite."""
    extras = {}
    for effect in target.effects:
        if effect.marked and effect.concentrator == attacker.id and not blow.unerring:
            mark = play.tables.spells.get(fold(effect.name))
            extras[effect.name] = Damage(damage=effect.marked, damage_type=mark.damage_type if mark else "")
    if not blow.ranged and not blow.spell:
        extras |= smite(play, attacker)
    blow.notes += extras
    return [*blow.damage, *extras.values()]


def _land(
    play: FifthPlay, attacker: Creature, target: Creature, blow: Blow, event: Attacked | None
) -> list[Happening]:
    """`event` is the attack, unless that has been told already."""
    play.fight.doing(attacker.id).hit = True
    parts, was_up = _damage_parts(play, attacker, target, blow), target.up
    kinds = [part.damage_type for part in parts]
    if parts:
        ward(play, Happening("damaged", target, attacker, spell=blow.spell, damage_types=kinds))
    rolls = [roll(play.dice, part.damage, doubled=blow.critical) for part in parts]
    amount = sum(felt(target, one.total, kind, blow.notes) for one, kind in zip(rolls, kinds, strict=True))
    if event:
        event.damage, event.damage_rolls, event.notes = amount, rolls, blow.notes
        _wound(play, attacker, target, event)
    elif rolls:
        whole = Roll(
            terms=[term for one in rolls for term in one.terms], total=sum(one.total for one in rolls)
        )
        cause = "" if attacker.hidden else ", ".join([blow.name, *blow.notes])
        damage(play, target, amount, roll=whole, cause=cause, critical=blow.critical)
    afflict(play, [target], blow.effect)
    if blow.spell and blow.spell.push:
        shove(play, attacker, target, blow.spell.push)
    if blow.ruling and not target.dead:
        ask_gm(play, attacker, f"{blow.name} hit {target.name}", blow.ruling, secret=target.hidden)
    wounds = wounded(target, attacker, kinds, blow.spell, was_up and not target.up) if amount else []
    return [Happening("hit", target, attacker, spell=blow.spell), *wounds]


def _wound(play: FifthPlay, attacker: Creature, target: Creature, event: Attacked) -> None:
    def tell() -> None:
        event.health = public_health(target)
        play.tell(event, attacker, target)

    if attacker.hidden and not target.hidden:
        # The table sees the wound, though not who dealt it.
        play.tell(event, attacker)
        damage(play, target, event.damage, critical=event.critical)
    else:
        damage(play, target, event.damage, critical=event.critical, report=tell)
