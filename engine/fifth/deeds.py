"""The steps that roll no dice, and what every step shares."""

import re
from typing import Any

from engine.battlefield.grid import distance
from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.fifth.events import Did, Reacted
from engine.fifth.happenings import Happening
from engine.fifth.secrecy import hidden_in
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled, Watch
from engine.fifth.targets import ENEMY, choose, fitting
from engine.fifth.triggers import notice
from engine.orders import Step

# Handling one's own gear changes nothing that the GM keeps track of.
OWN_GEAR = re.compile(
    r"\b(dr[ae]w|(un)?sheath|stow|holster|drop|switch|swap|nock|(re)?load"
    r"|pull\w* out|put\w* away)",
    re.I,
)
_STATES = {"dodge": "Dodging", "disengage": "Disengaging"}


def acting(creature: Creature) -> dict[str, Any]:
    return {"actor": creature.name, "formation": creature.group if creature.formation else None}


def require_provoker(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    """A reaction meant for the enemy who set it off is not turned on a bystander."""
    provoker = play.fight.creatures.get(task.provoker or 0)
    if task.provoker is None or (step.target and not step.target.same) or step.place:
        return
    if provoker is None or (provoker.side != actor.side and (provoker.hidden or not provoker.up)):
        raise Impossible("whoever set it off is down or unseen")


def commit(play: FifthPlay, task: Task, actor: Creature) -> None:
    """The step is going ahead. Only now is a reaction spent, so an impossible one costs nothing."""
    doing = play.fight.doing(actor.id)
    if task.firing and doing.firing != task.firing:
        actor.reacted, doing.firing = True, task.firing
        play.tell(Reacted(**acting(actor), trigger=task.cause), actor)


def take_stance(play: FifthPlay, creatures: list[Creature], kind: str) -> None:
    """Dodge and Disengage last from now to the round's end."""
    name = _STATES[kind]
    add_effect(
        play, [c for c in creatures if not c.has(name.lower())], Effect(name=name, rounds=1, quiet=True)
    )


def simple(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    commit(play, task, actor)
    play.tell(Did(**acting(actor), kind=step.kind, text=step.text if step.kind == "interact" else ""), actor)
    if step.kind in _STATES:
        take_stance(play, [actor], step.kind)
    elif step.kind == "dash":
        play.fight.doing(actor.id).dashes += 1
    elif step.kind == "drop_prone":
        add_effect(play, [actor], Effect(name="Prone"))
    if step.place and step.kind in ("dash", "disengage"):
        going = Step(slot="movement", kind="move", text=step.text, place=step.place, feet=step.feet)
        going.unseen = step.unseen
        play.fight.push(task.model_copy(update={"step": going, "actors": [actor.id]}))


def help_out(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    """Help distracts an enemy next to the helper, for the named ally's next attack or else for anyone's."""
    fight = play.fight
    if step.target is None:
        raise Unsettled("it does not say whom")
    (other,) = choose(fight, task, [actor], step.target, hostile=None)
    if not other.up or other is actor:
        raise Unsettled("that is no help with an attack")
    friendly = other.side == actor.side
    enemies = fitting(fight, actor, ENEMY) if friendly else [other]
    if fight.map and not any(distance(actor, enemy) <= 5 for enemy in enemies):
        if friendly and not step.or_else:
            raise Unsettled("no enemy is adjacent, so it is no help with an attack")
        raise Impossible("no enemy is adjacent" if friendly else f"{other.name} is not adjacent")
    commit(play, task, actor)
    play.tell(Did(**acting(actor), kind="help" if friendly else "distract", text=other.name), actor, other)
    boon = Effect(name="Helped", edge_on_attacks=1) if friendly else Effect(name="Distracted", exposed=True)
    add_effect(play, [other], boon.model_copy(update={"rounds": 1, "once": True, "quiet": True}))


def ready(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    fight = play.fight
    if task.firing or not step.readied:
        raise Unsettled("it does not say what is readied")
    if actor.reacted:
        raise Impossible("its reaction is spent")
    readied = Did(**acting(actor), kind="ready", text=step.trigger.text if step.trigger else "")
    play.tell(readied, actor, *hidden_in(fight, [step]).values())
    fight.opportunists.pop(actor.id, None)
    # A formation's members share one watch, so that they all go when it fires.
    shared = next((w for w in fight.watches if w.step == step and _same_unit(play, w, actor)), None)
    if shared:
        shared.creatures.append(actor.id)
    else:
        fight.watches.append(Watch(creatures=[actor.id], step=step))


def _same_unit(play: FifthPlay, watch: Watch, actor: Creature) -> bool:
    return any(c.unit == actor.unit for known in watch.creatures if (c := play.fight.creatures.get(known)))


def look_round(play: FifthPlay, actor: Creature) -> list[Task]:
    """A readied action whose trigger holds already goes at once."""
    if not any(watch.step.kind == "ready" and actor.id in watch.creatures for watch in play.fight.watches):
        return []
    return [
        task
        for other in fitting(play.fight, actor, ENEMY)
        for task in notice(play, Happening("ready", other))
    ]
