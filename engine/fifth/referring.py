"""Handing a step that the engine cannot settle to the GM."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.fifth.deeds import commit
from engine.fifth.planning import words_of
from engine.fifth.riders import is_rider
from engine.fifth.secrecy import hidden_in
from engine.fifth.state import MOST_CHOICES, FifthFight, FifthPlay, Task, Unsettled
from engine.fifth.watches import ask_about_ruled_step
from engine.orders import Step


def refer(play: FifthPlay, task: Task, step: Step, actors: list[Creature], question: Unsettled) -> None:
    """One ruling serves a whole formation."""
    fight = play.fight
    fight.ruled, task.actors = True, [actor.id for actor in actors]
    leader = next((actor for actor in actors if not actor.hidden), actors[0])
    name = leader.unit_name if len(actors) > 1 else leader.name
    secret = bool(hidden_in(fight, [step])) or any(fight.creatures[c].hidden for c in question.targets)
    text = words_of(step)
    provoker = fight.creatures.get(task.provoker or 0)
    if provoker and not provoker.hidden and not step.target:
        text += f", against {provoker.name}"
    if question.targets:
        choices = _targets_to_pick(fight, task, step, question.targets)
        ask_gm(play, leader, text, str(question), choices, actor=name, secret=secret)
        return
    for actor in actors:
        commit(play, task, actor)
        _remember(fight, task, step, actor)
    ask_gm(play, leader, text, str(question), actor=name, secret=secret)
    # Whether a smite was made at all is part of the question.
    casters = actors if step.kind == "cast" and not is_rider(play, leader, step) else []
    bills = [Task(kind="pay", actors=[caster.id], step=step) for caster in casters]
    fight.push(*bills)
    if step.or_else:
        waived = [bill.model_copy(update={"avoided": True}) for bill in bills]
        fight.rulings[-1].instead = fight.offer("Use the “or else”", waived + _fallback(task, step)).token
    if step.kind in ("attack", "cast"):
        ask_about_ruled_step(play, leader, step)


def _remember(fight: FifthFight, task: Task, step: Step, actor: Creature) -> None:
    """What the later steps need of one done by hand: whom "it" means, and that it may have hit."""
    doing, who = fight.doing(actor.id), step.aim
    if who and len(who.ids) == 1:
        doing.target = who.ids[0]
    if not task.firing and (step.kind == "attack" or (step.slot == "action" and not doing.attacks)):
        doing.unjudged += 1


def _fallback(task: Task, step: Step) -> list[Task]:
    return (
        [task.model_copy(update={"step": step.or_else, "goals": None, "quarry": []})] if step.or_else else []
    )


def _targets_to_pick(fight: FifthFight, task: Task, step: Step, targets: list[int]) -> list[Choice]:
    choices = []
    for known in targets[:MOST_CHOICES]:
        settled = task.model_copy(update={"quarry": [known], "trusted": True, "goals": None}, deep=True)
        choices.append(fight.offer(fight.creatures[known].name, [settled]))
    by_hand = Step(slot=step.slot, kind="ruling", text=step.text, unseen=step.unseen)
    return [
        *choices,
        fight.offer("By hand", [task.model_copy(update={"step": by_hand})]),
        fight.offer("None: use the “or else”" if step.or_else else "None", _fallback(task, step)),
    ]
