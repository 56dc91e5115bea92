"""Carrying out a deed that has been paid for. What the engine cannot roll is left to the table."""

from engine.core.creature import PARTY, Creature
from engine.fifth.deeds import take_stance
from engine.fifth.events import Attacked
from engine.fifth.openly import carry_out
from engine.fifth.riders import is_rider
from engine.orders import Step
from engine.rulesets.dynamic import movement, players, spells
from engine.rulesets.dynamic.deeds import REACTIONS, Deed
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import DynamicPlay

_STANCES = ("dodge", "disengage")


def resolve(play: DynamicPlay, actor: Creature, deed: Deed, *, multiattack: bool) -> None:
    fight, doing = play.fight, play.fight.doing(actor.id)
    doing.attacks, doing.unjudged, doing.hit = 0, 0, False
    if deed.includes("dash"):
        movement.dash(fight, actor)
    for stance in filter(deed.includes, _STANCES):
        take_stance(play, [actor], stance)
    for step in deed.steps:
        spells.require_targets(step)
        spells.use_up(play, actor, step, automatic=_automatic(play, actor, step))
    spells.add_tile_spells(play)
    steps = [step for step in deed.steps if _automatic(play, actor, step)]
    smites = [step for step in steps if actor.side == PARTY and _is_smite(play, actor, step)]
    if smites and not fight.hands[actor.id].tiles:
        steps = [step for step in steps if step not in smites]
    start = len(play.events)
    carry_out(play, actor, [_slotted(step, multiattack) for step in steps], reaction=deed.kind in REACTIONS)
    notes = {note for event in play.events[start:] if isinstance(event, Attacked) for note in event.notes}
    # A smite is a bonus action, paid for only if the blow lands.
    if landed := next((step for step in smites if step.spell in notes), None):
        spent = Spent(actor=actor.name, what="bonus", paid="rotated", pool=fight.pool, text=landed.text)
        players.pay(fight, actor, Deed("bonus"), spent)
        play.tell(spent, actor)


def speaks_for_itself(play: DynamicPlay, actor: Creature, deed: Deed) -> bool:
    """Whether the log will show all that the deed's words say, without quoting them."""
    if deed.text.strip(" .!").lower() == deed.kind:
        return True
    rolled = all(_automatic(play, actor, step) for step in deed.steps)
    return bool(deed.steps) and rolled and deed.kind != "hold"


def _slotted(step: Step, multiattack: bool) -> Step:
    """The shared rules make a multiattack of an attack in the action's slot, and one blow of any other."""
    if step.kind == "attack":
        return step.model_copy(update={"slot": "action" if multiattack else "bonus_action"})
    return step.model_copy(update={"slot": "action"}) if step.slot == "reaction" else step


def _is_smite(play: DynamicPlay, actor: Creature, step: Step) -> bool:
    return (step.kind, step.slot) == ("cast", "bonus_action") and is_rider(play, actor, step)


def _automatic(play: DynamicPlay, actor: Creature, step: Step) -> bool:
    match step.kind:
        case "attack":
            return bool(actor.attacks)
        case "cast":
            return spells.moves_tiles(step) or spells.has_numbers(play.fight)
        case "ready":
            return bool(step.trigger and step.readied) and spells.has_numbers(play.fight)
        case "help":
            return step.target is not None and spells.has_numbers(play.fight)
        case "move":
            return play.fight.map is not None
        case "ruling":
            return step.on_hit and bool(actor.attacks)
    return step.kind in ("stand", "drop_prone", "wait")
