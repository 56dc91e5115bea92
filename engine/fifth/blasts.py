"""Spells and breath weapons that call for a save: one damage roll for all, and a save for each."""

from engine.core.creature import Creature
from engine.core.dice import Roll, roll
from engine.core.health import damage
from engine.core.map import Track
from engine.core.rulings import ask_gm
from engine.core.saves import rolls_own_saves, saving_throw
from engine.core.stats import Save, Spell
from engine.fifth.happenings import Happening
from engine.fifth.harm import afflict, felt, wounded
from engine.fifth.moving import shove
from engine.fifth.spellbook import dice_of, effect_of, save_dc
from engine.fifth.state import FifthPlay, Task
from engine.fifth.triggers import react_to
from engine.fifth.wards import ward


def blast(play: FifthPlay, task: Task, caster: Creature, spell: Spell, targets: list[Creature]) -> None:
    dc, happenings = save_dc(caster, spell), list[Happening]()
    rolled = roll(play.dice, dice_of(caster, spell, spell.damage, task.level)) if spell.damage else None
    end = task.path[0] if task.path and spell.range else next((t.at for t in targets if not t.hidden), None)
    if play.fight.map and caster.at and end:
        play.fight.tracks.append(
            Track(creature=caster.id, squares=[caster.at, end], secret=caster.hidden, shot=True)
        )
    for target in targets:
        if rolled:
            ward(play, Happening("damaged", target, caster, spell=spell, damage_types=[spell.damage_type]))
        if spell.save is None:
            happenings += _suffer(play, caster, spell, target, rolled, saved=False)
        elif dc is None or rolls_own_saves(target):
            _ask_for_save(play, caster, spell, target, rolled)
        else:
            saved = saving_throw(play, target, Save(ability=spell.save, dc=dc), _as_seen(caster, spell))
            happenings += _suffer(play, caster, spell, target, rolled, saved)
    react_to(play, *happenings)


def _as_seen(caster: Creature, spell: Spell) -> str:
    return "a spell" if caster.hidden else spell.name


def _ask_for_save(
    play: FifthPlay, caster: Creature, spell: Spell, target: Creature, rolled: Roll | None
) -> None:
    fight, dc = play.fight, save_dc(caster, spell)
    failed = Task(kind="save", actors=[caster.id], quarry=[target.id], spell=spell, rolled=rolled)
    saved = failed.model_copy(update={"avoided": True})
    save = f"{(spell.save or '').title()} save" + ("" if dc is None else f", DC {dc},")
    why = "the save DC is not known" if dc is None else "its save bonuses are not known"
    choices = [fight.offer("Saved", [saved]), fight.offer("Failed", [failed])]
    ask_gm(play, target, f"{save} for {_as_seen(caster, spell)}", why, choices)


def save_answered(play: FifthPlay, task: Task, caster: Creature) -> None:
    """The GM's Saved or Failed has all that follows from a save that the engine rolled."""
    target = play.fight.creatures.get(task.quarry[0])
    if target and not target.dead and task.spell:
        react_to(play, *_suffer(play, caster, task.spell, target, task.rolled, task.avoided))


def _suffer(
    play: FifthPlay, caster: Creature, spell: Spell, target: Creature, rolled: Roll | None, saved: bool
) -> list[Happening]:
    was_up, amount = target.up, 0
    if rolled and (spell.half or not saved):
        notes = ["half"] if saved else []
        amount = felt(target, rolled.total // 2 if saved else rolled.total, spell.damage_type, notes)
        damage(play, target, amount, roll=rolled, cause=", ".join(notes))
    if not saved:
        afflict(play, [target], effect_of(caster, spell))
        shove(play, caster, target, spell.push)
    return wounded(target, caster, [spell.damage_type], spell, was_up and not target.up) if amount else []
