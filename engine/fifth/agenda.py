"""Carrying out steps one at a time: each is done, falls back on its "or else", or goes to the GM."""

from collections.abc import Callable

from engine.core.creature import Creature
from engine.core.rulings import pause
from engine.fifth import attacking, blasts, blows, casting, deeds, moving, multiattack, spells
from engine.fifth.conditions import can_react, unable
from engine.fifth.events import StepFailed
from engine.fifth.happenings import Happening
from engine.fifth.planning import as_listed, for_the_gm
from engine.fifth.referring import refer
from engine.fifth.riders import is_rider, require_hit
from engine.fifth.secrecy import hidden_in
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import named
from engine.fifth.triggers import notice
from engine.fifth.watches import MOST_QUESTIONS
from engine.orders import Step

_DEEDS: dict[str, Callable[[FifthPlay, Task, Step, Creature], None]] = {
    "move": moving.move,
    "stand": moving.stand,
    "attack": attacking.attack,
    "cast": casting.cast,
    "help": deeds.help_out,
    "ready": deeds.ready,
    **dict.fromkeys(("dash", "dodge", "disengage", "drop_prone", "wait", "interact"), deeds.simple),
}
_TASKS = {
    "walk": moving.walk_on,
    "swing": multiattack.swing,
    "release": spells.release,
    "pay": casting.pay_for_ruled_spell,
    "verdict": blows.verdict,
    "save": blasts.save_answered,
}


def do_next(play: FifthPlay) -> None:
    fight = play.fight
    task = fight.agenda.pop(0)
    actors = [fight.creatures[known] for known in task.actors if known in fight.creatures]
    if task.kind == "turn_end":
        _end_turn(play, actors)
    elif task.kind != "step":
        if actors:
            _TASKS[task.kind](play, task, actors[0])
    elif task.step and (able := [actor for actor in actors if _able(play, task, actor)]):
        _do_step(play, task, task.step, able)


def _able(play: FifthPlay, task: Task, actor: Creature) -> bool:
    if unable(actor):
        return False
    return not task.firing or can_react(actor) or _is_reacting(play, task, actor)


def _is_reacting(play: FifthPlay, task: Task, actor: Creature) -> bool:
    """Its reaction is spent on this very occasion, so the later steps of a Ready go on."""
    return play.fight.doing(actor.id).firing == task.firing


def _do_step(play: FifthPlay, task: Task, step: Step, able: list[Creature]) -> None:
    fight, rest = play.fight, None
    task.actors = [actor.id for actor in able]
    actor = able[0]
    step = as_listed(play, actor, step)
    try:
        if is_rider(play, actor, step):
            require_hit(play, actor, step)
        if why := for_the_gm(play, actor, step):
            raise Unsettled(why)
        if step.kind == "move" and len(able) > 1 and task.goals is None:
            moving.form_up(play, task, step, able)
            actor = fight.creatures[task.actors[0]]
        if len(able) > 1:
            fight.push(rest := task.model_copy(update={"actors": task.actors[1:]}))
        _DEEDS[step.kind](play, task, step, _stand_in(play, actor, step) if step.actor else actor)
    except Impossible as why:
        if rest is None and len(able) > 1:
            fight.push(task.model_copy(update={"actors": task.actors[1:]}))
        _fall_back(play, task, step, actor, str(why))
    except Unsettled as question:
        fight.agenda[:] = [other for other in fight.agenda if other is not rest]
        refer(play, task, step, able, question)


def _stand_in(play: FifthPlay, actor: Creature, step: Step) -> Creature:
    """Another creature that the order moves, such as a familiar. It must be the same commander's."""
    found = named(play.fight, actor, step.actor) if step.actor else []
    own = [c for c in found if (c.owner, c.side) == (actor.owner, actor.side) and not unable(c)]
    if len(own) != 1 or step.kind != "move":
        raise Unsettled("it is another creature's doing")
    return own[0]


def _fall_back(play: FifthPlay, task: Task, step: Step, actor: Creature, why: str) -> None:
    fallback = step.or_else
    # A reaction that cannot be made is not spent, and is not shown either.
    if fallback or not task.firing or _is_reacting(play, task, actor):
        failed = StepFailed(
            **deeds.acting(actor), text=step.text, why=why, fallback=fallback.text if fallback else None
        )
        play.tell(failed, actor, *hidden_in(play.fight, [step]).values())
    if fallback:
        play.fight.push(
            task.model_copy(update={"actors": [actor.id], "step": fallback, "goals": None, "quarry": []})
        )


def _end_turn(play: FifthPlay, actors: list[Creature]) -> None:
    fight = play.fight
    if actors and fight.watches:
        fight.push(*deeds.look_round(play, actors[0]), *notice(play, Happening("turn", actors[0])))
    if fight.settings.step_by_step and not fight.ruled and not fight.rulings:
        pause(play)
    fight.turns, fight.ruled = fight.turns + 1, False


def answered(play: FifthPlay, token: str) -> None:
    fight = play.fight
    match token.split():
        case ["watch", number]:
            fight.watches[int(number)].asked = MOST_QUESTIONS
        case ["counter", caster]:
            spells.cancel_spell(play, int(caster))
        case _:
            _take_up(play, fight.asked.pop(int(token), []))


def _take_up(play: FifthPlay, tasks: list[Task]) -> None:
    """What an answer sets going does not wait behind the questions that are still open."""
    if tasks and tasks[0].kind in ("verdict", "save"):
        play.fight.push(*tasks)
        do_next(play)
    elif play.fight.rulings and not play.fight.rulings[0].choices:
        do_now(play, tasks)
    else:
        play.fight.push(*tasks)


def do_now(play: FifthPlay, tasks: list[Task]) -> None:
    """Carry out steps at once, even while the round waits on a ruling."""
    fight, end = play.fight, Task(kind="turn_end", actors=[])
    fight.push(*tasks, end)
    while fight.agenda[0] is not end:
        do_next(play)
    del fight.agenda[0]
