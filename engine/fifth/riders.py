"""What waits on a hit: Divine Smite, and any other step that says "on a hit"."""

from itertools import takewhile

from engine.core.creature import Creature
from engine.core.stats import Damage, Spell
from engine.fifth.spellbook import dice_of, look_up, pay, slot_for
from engine.fifth.state import FifthPlay, Impossible, Unsettled
from engine.orders import Step


def _smite_in(play: FifthPlay, actor: Creature, step: Step) -> Spell | None:
    if step.kind != "cast":
        return None
    try:
        spell = look_up(actor, step.spell or "", play.tables, free=step.free)
    except Unsettled:
        return None
    return spell if spell.does == "smite" else None


def is_rider(play: FifthPlay, actor: Creature, step: Step) -> bool:
    return step.on_hit or _smite_in(play, actor, step) is not None


def require_hit(play: FifthPlay, actor: Creature, step: Step) -> None:
    """A smite that is still to do has found no hit to go with; any other rider needs only one hit."""
    doing = play.fight.doing(actor.id)
    if doing.hit and not _smite_in(play, actor, step):
        return
    if doing.unjudged:
        raise Unsettled("that depends on whether it hit")
    if not doing.hit:
        raise Impossible("nothing hit")


def smite(play: FifthPlay, actor: Creature) -> dict[str, Damage]:
    """A smite that the order still holds goes with the first melee hit."""
    for task in takewhile(lambda task: task.kind != "turn_end", play.fight.agenda):
        step = task.step if task.kind == "step" and actor.id in task.actors else None
        spell = _smite_in(play, actor, step) if step else None
        if not step or not spell or not spell.damage:
            continue
        try:
            level, slot = slot_for(actor, spell, step.level, step.free)
        except Impossible:
            continue
        task.actors = [other for other in task.actors if other != actor.id]
        pay(actor, spell, slot, play.tables)
        dice = dice_of(actor, spell, spell.damage, level)
        return {spell.name: Damage(damage=dice, damage_type=spell.damage_type)}
    return {}
