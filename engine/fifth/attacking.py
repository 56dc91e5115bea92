"""The Attack action, multiattack, and riders on a hit."""

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.core.rulings import ask_gm
from engine.core.stats import Attack, Damage
from engine.fifth.blows import Blow, strike
from engine.fifth.conditions import unable
from engine.fifth.deeds import acting, commit
from engine.fifth.events import StepFailed
from engine.fifth.spellbook import dice_of, look_up, pay, slot_for
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import ENEMY, can_see, choose, fitting, ranked
from engine.fifth.weapons import Style, attacks_called, serving
from engine.orders import Step


def _arsenal(actor: Creature, step: Step, weapon: str | None) -> tuple[list[Attack], Style]:
    """The attacks that the words allow. A named weapon is used in the only way that it can be."""
    attacks, style = attacks_called(actor, weapon), step.style
    if weapon and style and attacks and not serving(attacks, style, None):
        style = None
    return attacks, style


def _serves(
    play: FifthPlay, actor: Creature, attacks: list[Attack], style: Style, target: Creature
) -> tuple[Attack, bool] | None:
    found = serving(attacks, style, distance(actor, target) if play.fight.map else None)
    return found if found and can_see(play.fight, actor, target) else None


def attack(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    fight, doing = play.fight, play.fight.doing(actor.id)
    if task.firing and not step.weapon and not step.style and step.trigger and step.trigger.kind == "leaves":
        step = step.model_copy(update={"style": "melee"})
    attacks, style = _arsenal(actor, step, step.weapon)
    if not attacks:
        # Whether there is a target at all can still be told, and with it whether the fallback runs.
        reach = 5 if style == "melee" else 10_000
        choose(fight, task, [actor], step.target, hostile=True, usable=lambda c: distance(actor, c) <= reach)
        raise Unsettled(
            f"it has no attack called {step.weapon}" if actor.attacks else "its attacks are not known"
        )
    if not serving(attacks, style, None):
        raise Impossible(f"it has no {style} attack")

    def usable(other: Creature) -> bool:
        return _serves(play, actor, attacks, style, other) is not None

    beyond = (
        "out of range or sight" if serving(attacks, "ranged", None) and style != "melee" else "out of reach"
    )
    whos = [step.target, *step.more_targets]
    targets = [
        choose(fight, task, [actor], who, hostile=True, usable=usable, beyond=beyond)[0] for who in whos
    ]
    whole = step.slot == "action" and not task.firing
    left = max(actor.multiattack, len(actor.routine)) - doing.attacks if whole else 1
    if left < 1:
        raise Unsettled("that is more attacks than it has")
    count = min(left, step.times or max(len(targets), left - task.spare))
    weapons = [step.weapon or ""] * count
    if whole and actor.routine:
        weapons = _from_routine(actor, step, attacks, doing.attacks, count)
    commit(play, task, actor)
    if (step.times or len(targets)) > left:
        why = f"it has only {left} attack{'s' * (left > 1)}"
        play.tell(StepFailed(**acting(actor), text="the further attacks", why=why), actor)
    doing.attacks += len(weapons) * whole
    quarry = [targets[min(n, len(targets) - 1)].id for n in range(len(weapons))]
    swings = {"kind": "swing", "actors": [actor.id], "step": step, "weapons": weapons, "quarry": quarry}
    swing(play, task.model_copy(update=swings), actor)


def _from_routine(actor: Creature, step: Step, attacks: list[Attack], made: int, count: int) -> list[str]:
    """Bite, claw, claw. A weapon that is named is used as often as the routine has it, or else once."""
    if not step.weapon:
        return [*actor.routine[made:], *[""] * count][:count]
    return [name for name in actor.routine if attacks_called(actor, name)[:1] == attacks[:1]][:count] or [
        step.weapon
    ]


def _next_target(
    play: FifthPlay, actor: Creature, attacks: list[Attack], style: Style
) -> tuple[Creature, tuple[Attack, bool]] | None:
    """The closest enemy in range; and for a melee attack with none in reach, the closest for a ranged one."""
    enemies = ranked(play.fight, [actor], fitting(play.fight, actor, ENEMY))
    for allowed, way in ((attacks, style), *[(actor.attacks, "ranged")] * (style == "melee")):
        for enemy in enemies:
            if found := _serves(play, actor, allowed, "melee" if way == "melee" else "ranged", enemy):
                return enemy, found
    return None


def swing(play: FifthPlay, task: Task, actor: Creature) -> None:
    """One attack. The rest wait on the agenda, behind any reaction to this one."""
    fight, step = play.fight, task.step
    if step is None or unable(actor):
        return
    (weapon, *weapons), (aimed, *quarry) = task.weapons, task.quarry
    attacks, style = _arsenal(actor, step, weapon or None)
    target, notes = fight.creatures.get(aimed), []
    if target and not target.dead and (target.up or not task.standing):
        found = _serves(play, actor, attacks, style, target) or _serves(
            play, actor, actor.attacks, step.style, target
        )
        found = found or (serving(attacks, style, None) if task.trusted else None)
    else:
        found = None
    if not found or not target:
        if fight.map is None and len(others := fitting(fight, actor, ENEMY)) > 1:
            rest = [
                task.model_copy(update={"quarry": [other.id] * len(task.weapons)}) for other in others[:15]
            ]
            choices = [fight.offer(other.name, [again]) for other, again in zip(others, rest, strict=False)]
            ask_gm(
                play,
                actor,
                "Which enemy is closest?",
                "its target fell",
                [*choices, fight.offer("None in range", [])],
            )
            return
        turned = _next_target(play, actor, attacks, "ranged" if task.shooting else "melee")
        if turned is None:
            play.tell(
                StepFailed(**acting(actor), text="its other attacks", why="no enemy is in range"), actor
            )
            return
        (target, found), notes = turned, ["multiattack: the closest enemy"]
    used, ranged = found
    if weapons:
        quarry = [target.id if later == aimed else later for later in quarry]
        shooting = task.shooting or (ranged and not notes)
        fight.push(
            task.model_copy(
                update={"weapons": weapons, "quarry": quarry, "standing": target.up, "shooting": shooting}
            )
        )
    _deliver(play, task, actor, target, used, ranged, notes)


def _deliver(
    play: FifthPlay,
    task: Task,
    actor: Creature,
    target: Creature,
    used: Attack,
    ranged: bool,
    notes: list[str],
) -> None:
    doing, secret = play.fight.doing(actor.id), target.hidden
    doing.target = target.id
    if used.to_hit is None:
        ask_gm(
            play,
            actor,
            f"{used.name} against {target.name}",
            used.note or "its attack bonus is not known",
            secret=secret,
        )
        return
    blow = Blow(
        name=used.name,
        to_hit=used.to_hit,
        damage=[
            *(
                [Damage.model_construct(damage=used.damage, damage_type=used.damage_type)]
                if used.damage
                else []
            ),
            *used.extra,
        ],
        ranged=ranged,
        long=bool(ranged and used.range and play.fight.map and distance(actor, target) > used.range[0]),
        reaction=bool(task.firing),
        notes=notes,
        rider=None if ranged else lambda: _smite(play, actor),
    )
    if strike(play, actor, target, blow):
        doing.hit = True
        if (used.note or not used.damage) and not target.dead:
            ask_gm(
                play,
                actor,
                f"{used.name} hit {target.name}",
                used.note or "its damage is not known",
                secret=secret,
            )


def _smite(play: FifthPlay, actor: Creature) -> tuple[str, Damage] | None:
    """A smite that the order still holds goes with the first melee hit."""
    for task in play.fight.agenda:
        step = task.step
        if task.kind == "step" and step and step.kind == "cast" and actor.id in task.actors:
            try:
                spell = look_up(actor, step.spell or "", play.tables, free=step.free)
                level, slot = slot_for(actor, spell, step.level, step.free)
            except (Impossible, Unsettled):
                continue
            if spell.does == "smite" and spell.damage:
                task.actors.remove(actor.id)
                pay(actor, spell, slot, play.tables)
                return spell.name, Damage(
                    damage=dice_of(actor, spell, spell.damage, level), damage_type=spell.damage_type
                )
    return None
