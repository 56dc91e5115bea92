"""What a spell does, once it has not been countered."""

from engine.battlefield.grid import box_of, distance, gap
from engine.battlefield.placing import make_room
from engine.core.creature import Creature
from engine.core.dice import Roll, roll
from engine.core.effects import break_concentration
from engine.core.fight import Choice
from engine.core.health import damage, grant_temporary, heal, set_life
from engine.core.map import Track
from engine.core.rulings import ask_gm
from engine.core.saves import ask_for_save, rolls_own_saves, saving_throw
from engine.core.stats import Damage, Save, Spell
from engine.fifth.blows import Blow, afflict, felt, react_to, strike, wounded
from engine.fifth.conditions import unable
from engine.fifth.events import Countered
from engine.fifth.moving import report, shove
from engine.fifth.spellbook import attack_bonus, boost, dice_of, effect_of, save_dc
from engine.fifth.state import FifthPlay, Task
from engine.fifth.targets import ENEMY, can_see, fitting, ranked
from engine.fifth.triggers import Happening
from engine.fifth.wards import ward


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
        _blast(play, task, caster, spell, targets)
    else:
        _bless(play, task, caster, spell, targets)
    if spell.note and any(not target.dead for target in targets):
        ask_gm(play, caster, spell.name, spell.note)


def _teleport(play: FifthPlay, task: Task, caster: Creature) -> None:
    start, before = caster.at or (0, 0), box_of(caster)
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
            ask_gm(play, target, text, "the numbers for it are not known", choices)
        elif not saving_throw(play, target, Save(ability=spell.save or "con", dc=dc), spell.name):
            cancel_spell(play, target.id)


def _rays(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    """Shared out among the targets in turn. As in a multiattack, those for the fallen go to the closest."""
    fight, standing = play.fight, {target.id for target in targets if target.up}
    dice = (
        [Damage(damage=dice_of(caster, spell, spell.damage, task.level), damage_type=spell.damage_type)]
        if spell.damage
        else []
    )
    for ray in range(spell.rays + boost(caster, spell, task.level) * spell.upcast_targets if targets else 0):
        target: Creature | None = targets[ray % len(targets)]
        if target and (target.dead or (target.id in standing and not target.up)):
            # Darts that cannot miss strike all at once, so none can be turned aside to another.
            others = (
                ranked(fight, [caster], fitting(fight, caster, ENEMY)) if spell.attack and fight.map else []
            )
            target = next(
                (c for c in others if distance(caster, c) <= spell.range and can_see(fight, caster, c)), None
            )
        if target:
            blow = Blow(spell.name, attack_bonus(caster, spell) if spell.attack else None, dice, spell=spell)
            blow.ranged, blow.reaction, blow.effect = (
                spell.attack != "melee",
                bool(task.firing),
                effect_of(caster, spell),
            )
            if strike(play, caster, target, blow):
                fight.doing(caster.id).hit = True
                shove(play, caster, target, spell.push)


def _blast(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    """One damage roll for all, and a save for each."""
    fight, effect, dc = play.fight, effect_of(caster, spell), save_dc(caster, spell)
    rolled = roll(play.dice, dice_of(caster, spell, spell.damage, task.level)) if spell.damage else None
    save = Save(ability=spell.save, dc=dc) if spell.save and dc is not None else None
    end = task.path[0] if task.path and spell.range else next((t.at for t in targets if not t.hidden), None)
    if fight.map and caster.at and end:
        fight.tracks.append(
            Track(creature=caster.id, squares=[caster.at, end], secret=caster.hidden, shot=True)
        )
    happenings: list[Happening] = []
    for target in targets:
        if rolled:
            ward(play, Happening("damaged", target, caster, spell=spell, damage_types=[spell.damage_type]))
        whole, part = (rolled.total, rolled.total // 2 * spell.half) if rolled else (0, 0)
        if save and rolls_own_saves(target):
            saved = Choice(label="", damage=felt(target, part, spell.damage_type, []))
            failed = Choice(
                label="",
                damage=felt(target, whole, spell.damage_type, []),
                effects=[effect] if effect else [],
            )
            ask_for_save(
                play, target, save, "a spell" if caster.hidden else spell.name, saved=saved, failed=failed
            )
            continue
        resisted = save is not None and saving_throw(
            play, target, save, "a spell" if caster.hidden else spell.name
        )
        if rolled and (part or not resisted):
            happenings += _burn(play, caster, spell, target, part if resisted else whole, rolled, resisted)
        if not resisted:
            afflict(play, [target], effect)
            shove(play, caster, target, spell.push)
    react_to(play, *happenings)


def _burn(
    play: FifthPlay, caster: Creature, spell: Spell, target: Creature, amount: int, rolled: Roll, halved: bool
) -> list[Happening]:
    notes, was_up = ["half"] * halved, target.up
    amount = felt(target, amount, spell.damage_type, notes)
    damage(play, target, amount, roll=rolled, cause=", ".join(notes))
    return wounded(target, caster, [spell.damage_type], spell, was_up and not target.up) if amount else []


def _bless(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    healing = roll(play.dice, dice_of(caster, spell, spell.healing, task.level)) if spell.healing else None
    shield = roll(play.dice, dice_of(caster, spell, spell.temp_hp, task.level)) if spell.temp_hp else None
    for target in targets:
        if healing:
            heal(play, target, healing.total, roll=healing)
        if shield and shield.total > 0:
            grant_temporary(play, target, shield.total, shield)
    afflict(play, targets, effect_of(caster, spell))
