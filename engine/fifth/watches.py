"""Setting a waiting reaction going, and asking the GM about triggers that the engine cannot judge."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.fifth.conditions import can_react
from engine.fifth.happenings import ABOUT_SELF, PLACED, Happening, is_meant, subject_of
from engine.fifth.secrecy import veiled
from engine.fifth.state import FifthFight, FifthPlay, Task, Watch
from engine.fifth.targets import named
from engine.orders.steps import Step, Trigger

MOST_QUESTIONS = 3  # about one trigger in one round


def firing(
    fight: FifthFight, watch: Watch, watchers: list[Creature], provoker: Creature | None
) -> list[Task]:
    step, occasion = watch.step, fight.occasion()
    cause = veiled(fight, [step], step.trigger.text) if step.trigger else step.text
    actors = [watcher.id for watcher in watchers]
    tasks = []
    for deed in step.readied if step.kind == "ready" and step.readied else [step]:
        if deed.place and deed.place.how == "there" and step.trigger and step.trigger.place:
            deed = deed.model_copy(update={"place": step.trigger.place.model_copy(update={"how": "to"})})
        task = Task(actors=list(actors), step=deed, firing=occasion, cause=cause)
        task.provoker = provoker.id if provoker else None
        tasks.append(task)
    return tasks


def ready_watchers(fight: FifthFight, watch: Watch) -> list[Creature]:
    return [c for known in watch.creatures if (c := fight.creatures.get(known)) and can_react(c)]


def _may_ask(fight: FifthFight, watch: Watch) -> bool:
    return watch.asked < MOST_QUESTIONS and watch.asked_in != fight.turns


def could_matter(play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, what: Happening) -> bool:
    """Whether this is a moment to ask about a trigger that only the GM can judge."""
    fight, subject = play.fight, what.subject
    if not _may_ask(fight, watch) or (subject.hidden and subject.side != watcher.side):
        return False
    like = trigger.like or ("moves" if trigger.kind in PLACED else trigger.kind)
    if what.kind != ("turn" if like in ("moves", "other") else like):
        return False
    says_whom = bool(trigger.who and (not trigger.who.name or named(fight, watcher, trigger.who)))
    if says_whom and not is_meant(play, watcher, watch.step, trigger.who, subject):
        return False
    if like == "other":
        # What the engine cannot see happens in a ruling, or in the turn of whomever the trigger is about.
        return says_whom or fight.ruled
    if like == "moves":
        may_have_moved = fight.ruled or fight.doing(subject.id).moved > 0
        return may_have_moved and (says_whom or subject.side != watcher.side)
    return says_whom or like in ABOUT_SELF or subject.id not in watch.creatures


def ask_about_ruled_step(play: FifthPlay, actor: Creature, step: Step) -> None:
    """An attack or a spell that the GM resolves by hand can set off a reaction too."""
    for watch in play.fight.watches:
        trigger, watchers = watch.step.trigger, ready_watchers(play.fight, watch)
        if not trigger or not watchers or not _may_ask(play.fight, watch):
            continue
        if watchers[0].side != actor.side and _might_set_off(play, watchers[0], watch, trigger, actor, step):
            ask_about(play, watch, watchers, actor)


def _might_set_off(
    play: FifthPlay, watcher: Creature, watch: Watch, trigger: Trigger, actor: Creature, step: Step
) -> bool:
    who, kind = subject_of(trigger), trigger.like or trigger.kind
    if kind in ABOUT_SELF:
        aimed = step.target.ids if step.target and step.kind == "attack" else []
        return not (who.myself and aimed) or not set(aimed).isdisjoint(watch.creatures)
    deed = "casts" if step.kind == "cast" else "attacks"
    return kind == deed and is_meant(play, watcher, watch.step, who, actor)


def last_call(play: FifthPlay) -> None:
    """Before it lapses, ask about each free-form trigger that the GM has not been asked about."""
    for watch in play.fight.watches:
        trigger, watchers = watch.step.trigger, ready_watchers(play.fight, watch)
        free_form = trigger and trigger.kind == "other" and trigger.like in (None, "moves")
        if free_form and watchers and not watch.asked:
            ask_about(play, watch, watchers, None, last=True)


def ask_about(
    play: FifthPlay, watch: Watch, watchers: list[Creature], provoker: Creature | None, last: bool = False
) -> None:
    """In private, since the order may not have been revealed yet."""
    fight, step = play.fight, watch.step
    watch.asked, watch.asked_in = watch.asked + 1, fight.turns
    tasks = firing(fight, watch, watchers, provoker)
    for task in tasks:
        task.vouched = True
    choices = [fight.offer("It happens", tasks), Choice(label="No" if last else "Not yet")]
    if not last:
        choices.append(Choice(label="Not this round", token=f"watch {fight.watches.index(watch)}"))
    why = f"has this happened: {step.trigger.text if step.trigger else step.text}?"
    ask_gm(play, watchers[0], step.text, why, choices, actor=watchers[0].unit_name, secret=True)
