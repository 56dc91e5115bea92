"""Reactions such as Shield, which take hold before the blow that sets them off."""

from engine.core.effects import add_effect
from engine.fifth.conditions import can_react
from engine.fifth.deeds import acting, commit
from engine.fifth.events import Cast
from engine.fifth.happenings import Happening, judged, sets_off
from engine.fifth.spellbook import effect_of, look_up, pay, slot_for
from engine.fifth.state import FifthPlay, Impossible, Unsettled
from engine.fifth.watches import firing


def ward(play: FifthPlay, what: Happening) -> bool:
    """Whether the one to whom this is happening raised a ward."""
    fight, caster = play.fight, what.subject
    for watch in fight.watches:
        step, trigger = watch.step, watch.step.trigger
        if caster.id not in watch.creatures or step.kind != "cast" or trigger is None:
            continue
        if not can_react(caster) or judged(fight, caster, trigger):
            continue
        try:
            spell = look_up(caster, step.spell or "", play.tables, free=step.free)
            _, slot = slot_for(caster, spell, step.level, step.free)
        except (Impossible, Unsettled):
            continue
        effect = effect_of(caster, spell) if spell.time == "reaction" and not spell.range else None
        if effect and sets_off(play, caster, watch, trigger, what):
            commit(play, firing(fight, watch, [caster], what.by)[0], caster)
            pay(caster, spell, slot, play.tables)
            play.tell(Cast(**acting(caster), spell=spell.name, reaction=True), caster)
            add_effect(play, [caster], effect.model_copy(update={"quiet": True}))
            return True
    return False
