"""What a spell does, once it has not been countered."""

from engine.battlefield.grid import box_of, distance, gap
from engine.battlefield.placing import make_room
from engine.core.creature import Creature
from engine.core.dice import roll
from engine.core.effects import break_concentration
from engine.core.fight import Choice
from engine.core.health import grant_temporary, heal, set_life
from engine.core.rulings import ask_gm
from engine.core.saves import rolls_own_saves, saving_throw
from engine.core.stats import Damage, Save, Spell
from engine.fifth.blasts import blast
from engine.fifth.blows import strike
from engine.fifth.conditions import unable
from engine.fifth.events import Countered
from engine.fifth.happenings import Happening
from engine.fifth.harm import afflict
from engine.fifth.moving import report
from engine.fifth.spellbook import attack_bonus, dice_of, effect_of, rays_of, save_dc
from engine.fifth.state import Blow, FifthPlay, Task
from engine.fifth.targets import ENEMY, can_see, fitting, ranked
from engine.fifth.triggers import react_to


def release(play: FifthPlay, task: Task, caster: Creature) -> None:
    fight, spell = play.fight, task.spell
    if spell is None or unable(caster):
        return
    targets = [c for known in task.quarry if (c := fight.creatures.get(known)) and not c.dead]
    if spell.concentration:
        break_concentration(play, caster, "began to concentrate on another")
    if spell.does == "teleport":
        _teleport(play, task, caster)
    elif spell.does == "counter":
        _counter(play, caster, spell, targets)
    elif spell.does == "stabilize":
        for target in targets:
            set_life(play, target, "stable" if target.life == "dying" else target.life, spell.name)
    elif spell.attack or (spell.damage and not spell.save and not spell.area):
        _rays(play, task, caster, spell, targets)
    elif spell.save or spell.damage:
        blast(play, task, caster, spell, targets)
    else:
        _bless(play, task, caster, spell, targets)
    if spell.note and any(not target.dead for target in targets):
        ask_gm(play, caster, spell.name, spell.note)


def _teleport(play: FifthPlay, task: Task, caster: Creature) -> None:
    if play.fight.map is None or caster.at is None:
        return
    start, before = caster.at, box_of(caster)
    caster.at = task.path[0]
    report(play, caster, [start, caster.at], gap(before[:2] * 2, caster.at * 2), "teleports")
    make_room(play, [caster])
    react_to(play, Happening("moves", caster, origin=start))


def cancel_spell(play: FifthPlay, caster: int) -> None:
    """The action is wasted, but the slot is not."""
    fight = play.fight
    task = next((task for task in fight.agenda if task.kind == "release" and task.actors == [caster]), None)
    if task and task.spell and (creature := fight.creatures.get(caster)):
        fight.agenda.remove(task)
        if task.slot:
            creature.slots[task.slot - 1] += 1
        play.tell(Countered(caster=creature.name, spell=task.spell.name), creature)


def _counter(play: FifthPlay, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    dc = save_dc(caster, spell)
    for target in targets:
        if dc is None or rolls_own_saves(target):
            choices = [Choice(label="Saved"), Choice(label="Failed", token=f"counter {target.id}")]
            text = f"Con save{f', DC {dc},' if dc else ''} against {spell.name}"
            ask_gm(play, target, text, "the numbers for it are not known", choices, secret=caster.hidden)
        elif not saving_throw(play, target, Save(ability=spell.save or "con", dc=dc), spell.name):
            cancel_spell(play, target.id)


def _rays(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    """Shared out among the targets in turn. As in a multiattack, those for the fallen go to the closest."""
    standing, parts = {target.id for target in targets if target.up}, []
    if spell.damage:
        dice = dice_of(caster, spell, spell.damage, task.level)
        parts.append(Damage(damage=dice, damage_type=spell.damage_type))
    for ray in range(rays_of(caster, spell, task.level) if targets else 0):
        meant = targets[ray % len(targets)]
        fell = meant.dead or (meant.id in standing and not meant.up)
        if target := _closest_enemy(play, caster, spell) if fell else meant:
            blow = Blow(
                spell.name, attack_bonus(caster, spell), parts, unerring=not spell.attack, spell=spell
            )
            blow.ranged, blow.reaction = spell.attack != "melee", bool(task.firing)
            blow.effect = effect_of(caster, spell)
            strike(play, caster, target, blow)


def _closest_enemy(play: FifthPlay, caster: Creature, spell: Spell) -> Creature | None:
    fight = play.fight
    # Darts that cannot miss strike all at once, so none can be turned aside to another.
    if not spell.attack or fight.map is None:
        return None
    enemies = ranked(fight, [caster], fitting(fight, caster, ENEMY))
    return next(
        (c for c in enemies if distance(caster, c) <= spell.range and can_see(fight, caster, c)), None
    )


def _bless(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    healing = roll(play.dice, dice_of(caster, spell, spell.healing, task.level)) if spell.healing else None
    shield = roll(play.dice, dice_of(caster, spell, spell.temp_hp, task.level)) if spell.temp_hp else None
    for target in targets:
        if healing:
            heal(play, target, healing.total, roll=healing)
        if shield and shield.total > 0:
            grant_temporary(play, target, shield.total, shield)
    afflict(play, targets, effect_of(caster, spell))
