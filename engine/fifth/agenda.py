"""Carrying out steps one at a time: each is done, falls back on its "or else", or goes to the GM."""

from collections.abc import Callable

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm, pause
from engine.fifth import attacking, casting, deeds, moving, spells
from engine.fifth.conditions import can_react, unable
from engine.fifth.events import StepFailed
from engine.fifth.spellbook import look_up
from engine.fifth.state import FifthPlay, Impossible, Task, Unsettled
from engine.fifth.targets import named
from engine.fifth.triggers import MOST_QUESTIONS, Happening, ask_about, judged, notice, ready_watchers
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
_TASKS = {"walk": moving.walk_on, "swing": attacking.swing, "release": spells.release}
_CHOICES = 15


def for_the_gm(play: FifthPlay, actor: Creature, step: Step) -> str | None:
    """Why the step is the GM's whatever else happens first, if it is."""
    if step.kind not in _DEEDS or (step.kind == "interact" and not deeds.OWN_GEAR.search(step.text)):
        return "it is left to the GM"
    if play.fight.map is None and step.kind == "move":
        return "there is no map"
    if play.fight.map is None and step.kind == "attack" and not actor.attacks:
        return "its attacks are not known"
    return None


def _smites(play: FifthPlay, actor: Creature, step: Step) -> bool:
    try:
        return (
            step.kind == "cast" and look_up(actor, step.spell or "", play.tables, free=True).does == "smite"
        )
    except Unsettled:
        return False


def plan(play: FifthPlay, actors: list[Creature], steps: list[Step]) -> list[Task]:
    """An order's steps as tasks. Steps in a row that are all the GM's become one ruling."""
    first, merged = actors[0], list[Step]()
    steps = [step for step in steps if step.slot != "reaction"]
    # A rider written before its attack still waits for the hit.
    last = max((n for n, step in enumerate(steps) if step.kind == "attack"), default=0)
    early = [step for step in steps[:last] if step.on_hit or _smites(play, first, step)]
    steps = [step for step in steps[: last + 1] if step not in early] + early + steps[last + 1 :]
    for step in steps:
        before = merged[-1] if merged else None
        if (
            before
            and for_the_gm(play, first, before)
            and not before.or_else
            and not before.on_hit
            and (step.on_hit or for_the_gm(play, first, step))
            and (not step.on_hit or before.kind != "move")
        ):
            text = before.text if step.text in before.text else f"{before.text}; {_words(step)}"
            kind = "attack" if "attack" in (before.kind, step.kind) and not first.attacks else "ruling"
            merged[-1] = Step.model_validate({"slot": before.slot, "kind": kind, "text": text})
        else:
            merged.append(step)
    attacks = [step.times or 1 if step.kind == "attack" and step.slot == "action" else 0 for step in merged]
    ids = [actor.id for actor in actors]
    return [Task(actors=list(ids), step=step, spare=sum(attacks[n + 1 :])) for n, step in enumerate(merged)]


def _words(step: Step) -> str:
    return (
        f"{step.text}, or else {step.or_else.text}"
        if step.or_else and step.or_else.text not in step.text
        else step.text
    )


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
    return not unable(actor) and (
        not task.firing or can_react(actor) or play.fight.doing(actor.id).firing == task.firing
    )


def _do_step(play: FifthPlay, task: Task, step: Step, able: list[Creature]) -> None:
    fight, rest = play.fight, None
    task.actors = [actor.id for actor in able]
    actor = able[0]
    try:
        if step.on_hit and not fight.doing(actor.id).hit and actor.attacks:
            raise Impossible("nothing hit")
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
        # One ruling serves the whole formation.
        fight.agenda[:] = [other for other in fight.agenda if other is not rest]
        _ask(play, task, step, able, question)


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
    if fallback or not task.firing or play.fight.doing(actor.id).firing == task.firing:
        failed = StepFailed(
            **deeds.acting(actor), text=step.text, why=why, fallback=fallback.text if fallback else None
        )
        play.tell(failed, actor)
    if fallback:
        play.fight.push(
            task.model_copy(update={"actors": [actor.id], "step": fallback, "goals": None, "quarry": []})
        )


def _ask(play: FifthPlay, task: Task, step: Step, actors: list[Creature], question: Unsettled) -> None:
    fight, choices = play.fight, list[Choice]()
    fight.ruled = True
    task.actors = [actor.id for actor in actors]
    for known in question.targets[:_CHOICES]:
        settled = task.model_copy(update={"quarry": [known], "trusted": True, "goals": None}, deep=True)
        choices.append(fight.offer(fight.creatures[known].name, [settled]))
    if choices:
        by_hand = Step(slot=step.slot, kind="ruling", text=step.text)
        choices.append(fight.offer("By hand", [task.model_copy(update={"step": by_hand})]))
        instead = [task.model_copy(update={"step": step.or_else})] if step.or_else else []
        choices.append(fight.offer("None: use the “or else”" if instead else "None", instead))
    else:
        for actor in actors:
            deeds.commit(play, task, actor)
    leader = next((actor for actor in actors if not actor.hidden), actors[0])
    name = leader.unit_name if len(actors) > 1 else leader.name
    secret = any(fight.creatures[known].hidden for known in question.targets)
    text = _words(step)
    if (
        task.firing
        and not step.target
        and (provoker := fight.creatures.get(task.provoker or 0))
        and not provoker.hidden
    ):
        text += f", against {provoker.name}"
    ask_gm(play, leader, text, str(question), choices, actor=name, secret=secret)
    if step.or_else and not choices:
        instead = [task.model_copy(update={"step": step.or_else, "goals": None})]
        fight.rulings[-1].instead = fight.offer("Use the “or else”", instead).token


def _end_turn(play: FifthPlay, actors: list[Creature]) -> None:
    fight = play.fight
    if actors and fight.watches:
        fight.push(*deeds.look_round(play, actors[0]), *notice(play, Happening("turn", actors[0])))
    if fight.settings.step_by_step and not fight.ruled and not fight.rulings:
        pause(play)
    fight.turns, fight.ruled = fight.turns + 1, False


def last_call(play: FifthPlay) -> None:
    """Before it lapses, ask about each trigger that the GM must judge and has not been asked about."""
    for watch in play.fight.watches:
        trigger, watchers = watch.step.trigger, ready_watchers(play.fight, watch)
        if (
            trigger
            and watchers
            and not watch.asked
            and trigger.kind == "other"
            and judged(play.fight, watchers[0], trigger)
            and trigger.like in (None, "moves")
        ):
            ask_about(play, watch, watchers, None, last=True)


def answered(play: FifthPlay, token: str) -> None:
    fight = play.fight
    match token.split():
        case ["watch", number]:
            fight.watches[int(number)].asked = MOST_QUESTIONS
        case ["counter", caster]:
            spells.cancel_spell(play, int(caster))
        case _:
            fight.push(*fight.asked.pop(int(token), []))


def do_now(play: FifthPlay, tasks: list[Task]) -> None:
    """Carry out steps at once, even while the round waits on a ruling."""
    fight = play.fight
    waiting, fight.agenda = fight.agenda, tasks
    while fight.agenda:
        do_next(play)
    fight.agenda = waiting
