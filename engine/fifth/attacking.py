"""The Attack action: whom it goes for, and how many attacks it makes with what."""

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.core.stats import Attack
from engine.fifth.deeds import acting, commit, require_provoker
from engine.fifth.events import StepFailed
from engine.fifth.multiattack import arsenal, serves, swing
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import choose
from engine.fifth.weapons import Style, attacks_called, attacks_per_action, serving
from engine.orders import Step


def attack(play: FifthPlay, task: Task, step: Step, actor: Creature) -> None:
    doing = play.fight.doing(actor.id)
    require_provoker(play, task, step, actor)
    if step.trigger and step.trigger.kind == "leaves" and not step.weapon and not step.style:
        step = step.model_copy(update={"style": "melee"})
    attacks, style = arsenal(actor, step, step.weapon)
    if not attacks:
        # Whether there is a target at all can still be told, and with it whether the fallback runs.
        reach = 5 if style == "melee" else 10_000
        choose(
            play.fight, task, [actor], step.target, hostile=True, usable=lambda c: distance(actor, c) <= reach
        )
        raise Unsettled(
            f"it has no attack called {step.weapon}" if actor.attacks else "its attacks are not known"
        )
    if not serving(attacks, style, None):
        raise Impossible(f"it has no {style} attack")
    targets = _targets(play, task, step, actor, attacks, style)
    # Only the Attack action on its own turn is a multiattack.
    whole = step.slot == "action" and not task.firing
    left = attacks_per_action(actor) - doing.attacks if whole else 1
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
    if whole:
        # A rider waits on these attacks, and not on whatever the GM ruled before them.
        doing.unjudged = doing.unjudged if doing.attacks else 0
        doing.attacks += len(weapons)
    quarry = [targets[min(n, len(targets) - 1)].id for n in range(len(weapons))]
    swings = {"kind": "swing", "actors": [actor.id], "step": step, "weapons": weapons, "quarry": quarry}
    swing(play, task.model_copy(update=swings), actor)


def _targets(
    play: FifthPlay, task: Task, step: Step, actor: Creature, attacks: list[Attack], style: Style
) -> list[Creature]:
    """Those named that can be attacked. The step is impossible only if none can."""

    def usable(other: Creature) -> bool:
        return serves(play, actor, attacks, style, other) is not None

    shoots = style != "melee" and serving(attacks, "ranged", None)
    beyond = "out of range or sight" if shoots else "out of reach"
    targets, failures = [], []
    for who in (step.target, *step.more_targets):
        try:
            targets += choose(play.fight, task, [actor], who, hostile=True, usable=usable, beyond=beyond)
        except Impossible as why:
            failures.append(why)
    if targets:
        return targets
    if slain := _just_slain(play, task, step, actor):
        return [slain]
    raise failures[0]


def _just_slain(play: FifthPlay, task: Task, step: Step, actor: Creature) -> Creature | None:
    """In "bite the guard, then claw it", the claw is the rest of a multiattack, and finds its own target."""
    doing, who = play.fight.doing(actor.id), step.target
    last = play.fight.creatures.get(doing.target or 0)
    if not doing.attacks or task.firing or step.or_else or last is None or not last.dead:
        return None
    return last if who is None or who.same or who.adjacent or last.id in who.ids else None


def _from_routine(actor: Creature, step: Step, attacks: list[Attack], made: int, count: int) -> list[str]:
    """Bite, claw, claw. A weapon that is named is used as often as the routine has it, or else once."""
    if step.weapon:
        own = [name for name in actor.routine if attacks_called(actor, name)[:1] == attacks[:1]]
        return own[:count] or [step.weapon]
    return [*actor.routine[made:], *[""] * count][:count]
