"""Casting: paying for a spell and announcing it. It takes effect only after the chance to counter it."""

from contextlib import suppress

from engine.core.creature import Creature
from engine.core.squares import square_name
from engine.fifth.aiming import aim_spell
from engine.fifth.deeds import acting, commit
from engine.fifth.events import Cast
from engine.fifth.happenings import Happening
from engine.fifth.spellbook import known_of, pay, slot_for, with_rules
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.triggers import react_to
from engine.orders.steps import Step


def cast(play: FifthPlay, task: Task, step: Step, caster: Creature) -> None:
    fight = play.fight
    if step.via:
        raise Unsettled(f"it is delivered through the {step.via}")
    spell = known_of(caster, step.spell or "", play.tables, free=step.free)
    level, slot = slot_for(caster, spell, step.level, step.free)
    if with_rules(spell).does == "smite":
        raise Impossible("no melee attack hit")
    targets, aim = aim_spell(play, task, step, caster, spell, level)
    if spell.does == "counter" and not _being_cast(play, targets):
        if task.vouched:
            raise Unsettled("the spell to be countered is the GM's")
        raise Impossible("no spell is being cast")
    commit(play, task, caster)
    pay(caster, spell, slot, play.tables)
    seen = [target for target in targets if not target.hidden or caster.hidden]
    event = Cast(
        **acting(caster), spell=spell.name, reaction=bool(task.firing), magic=spell.level is not None
    )
    event.level = level if level > (spell.level or 0) else None
    event.targets = [target.name for target in seen if target is not caster or spell.area or seen[1:]]
    event.at = square_name(aim) if aim and spell.range else None
    play.tell(event, caster)
    if len(targets) == 1 and not spell.area and targets[0] is not caster:
        fight.doing(caster.id).target = targets[0].id
    release = Task(
        kind="release", actors=[caster.id], spell=spell, level=level, slot=slot, firing=task.firing
    )
    release.quarry, release.path = [target.id for target in targets], [aim] if aim else []
    fight.push(release)
    if spell.level is not None:
        kinds = [spell.damage_type] if spell.damage else []
        react_to(play, Happening("casts", caster, spell=spell, targets=seen, damage_types=kinds))


def pay_for_ruled_spell(play: FifthPlay, task: Task, caster: Creature) -> None:
    """A spell that the GM resolves by hand costs the same, unless its "or else" was used instead."""
    step, agenda = task.step, play.fight.agenda
    if task.avoided:
        agenda[:] = [other for other in agenda if (other.kind, other.actors) != ("pay", task.actors)]
    elif step:
        with suppress(Impossible, Unsettled):
            spell = known_of(caster, step.spell or "", play.tables, free=step.free)
            pay(caster, spell, slot_for(caster, spell, step.level, step.free)[1], play.tables)


def _being_cast(play: FifthPlay, casters: list[Creature]) -> bool:
    casting = {task.actors[0] for task in play.fight.agenda if task.kind == "release"}
    return any(caster.id in casting for caster in casters)
