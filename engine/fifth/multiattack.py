"""The attacks of one action, one at a time, and where they go when the target falls."""

from typing import NamedTuple

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.core.rulings import ask_gm
from engine.core.stats import Attack, Damage
from engine.fifth.blows import strike
from engine.fifth.conditions import unable
from engine.fifth.deeds import acting
from engine.fifth.events import StepFailed
from engine.fifth.state import MOST_CHOICES, Blow, FifthPlay, Task
from engine.fifth.targets import ENEMY, can_see, fitting, ranked
from engine.fifth.weapons import Style, attacks_called, serving
from engine.orders import Step


class Aim(NamedTuple):
    target: Creature
    attack: Attack
    ranged: bool


def arsenal(actor: Creature, step: Step, weapon: str | None) -> tuple[list[Attack], Style]:
    """The attacks that the words allow. A named weapon is used in the only way that it can be."""
    attacks, style = attacks_called(actor, weapon), step.style
    if weapon and style and attacks and not serving(attacks, style, None):
        style = None
    return attacks, style


def serves(
    play: FifthPlay, actor: Creature, attacks: list[Attack], style: Style, target: Creature
) -> Aim | None:
    found = serving(attacks, style, distance(actor, target) if play.fight.map else None)
    return Aim(target, *found) if found and can_see(play.fight, actor, target) else None


def swing(play: FifthPlay, task: Task, actor: Creature) -> None:
    """One attack. The rest wait on the agenda, behind any reaction to this one."""
    if task.step is None or unable(actor):
        return
    attacks, style = arsenal(actor, task.step, task.weapons[0] or None)
    intended = _as_intended(play, task, actor, attacks, style)
    if not intended and play.fight.map is None and (enemies := fitting(play.fight, actor, ENEMY)):
        _ask_who_is_closest(play, task, actor, enemies)
        return
    aim = intended or _closest_enemy(play, task, actor, attacks)
    if aim is None:
        play.tell(StepFailed(**acting(actor), text="its other attacks", why="no enemy is in range"), actor)
        return
    if len(task.weapons) > 1:
        rest = task.model_copy(update={"weapons": task.weapons[1:], "standing": aim.target.up})
        rest.quarry = [aim.target.id if later == task.quarry[0] else later for later in task.quarry[1:]]
        rest.shooting = task.shooting or (aim.ranged and not task.standing)
        play.fight.push(rest)
    _deliver(play, task, actor, aim, [] if intended else ["multiattack: the closest enemy"])


def _as_intended(
    play: FifthPlay, task: Task, actor: Creature, attacks: list[Attack], style: Style
) -> Aim | None:
    target = play.fight.creatures.get(task.quarry[0])
    if target is None or target.dead or (task.standing and not target.up):
        return None
    aim = serves(play, actor, attacks, style, target)
    if aim is None and task.step and task.step.style != "melee" and not task.standing:
        # A routine of melee attacks gives way to a bow when the target is far off.
        aim = serves(play, actor, actor.attacks, "ranged", target)
    if aim is None and task.shooting:
        aim = serves(play, actor, actor.attacks, "ranged", target)
    if aim is None and task.trusted and (found := serving(attacks, style, None)):
        aim = Aim(target, *found)
    return aim


def _closest_enemy(play: FifthPlay, task: Task, actor: Creature, attacks: list[Attack]) -> Aim | None:
    """The closest enemy in range; and for a melee attack with none in reach, the closest for a ranged one."""
    enemies = ranked(play.fight, [actor], fitting(play.fight, actor, ENEMY))
    ways: list[tuple[list[Attack], Style]] = [(attacks, "ranged" if task.shooting else "melee")]
    if not task.shooting and not actor.routine:
        ways.append((actor.attacks, "melee"))
    ways.append((actor.attacks, "ranged"))
    aims = (serves(play, actor, allowed, style, enemy) for allowed, style in ways for enemy in enemies)
    return next(filter(None, aims), None)


def _ask_who_is_closest(play: FifthPlay, task: Task, actor: Creature, enemies: list[Creature]) -> None:
    fight, choices = play.fight, []
    for enemy in enemies[:MOST_CHOICES]:
        quarry = [enemy.id if later == task.quarry[0] else later for later in task.quarry]
        choices.append(fight.offer(enemy.name, [task.model_copy(update={"quarry": quarry})]))
    choices.append(fight.offer("None in range", []))
    ask_gm(play, actor, "Which enemy is closest?", "its target fell", choices)


def _deliver(play: FifthPlay, task: Task, actor: Creature, aim: Aim, notes: list[str]) -> None:
    (target, used, ranged), doing = aim, play.fight.doing(actor.id)
    doing.target = target.id
    if used.to_hit is None:
        doing.unjudged += 1
        why = used.note or "its attack bonus is not known"
        ask_gm(play, actor, f"{used.name} against {target.name}", why, secret=target.hidden)
        return
    own = [Damage.model_construct(damage=used.damage, damage_type=used.damage_type)] if used.damage else []
    blow = Blow(
        used.name, used.to_hit, own + used.extra, ranged=ranged, reaction=bool(task.firing), notes=notes
    )
    blow.long = bool(ranged and used.range and play.fight.map and distance(actor, target) > used.range[0])
    blow.ruling = used.note or ("" if used.damage else "its damage is not known")
    strike(play, actor, target, blow)
