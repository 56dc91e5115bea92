"""Steps taken in the open, one press at a time. What is impossible is refused, and so costs nothing."""

from engine.commands import GiveOrder
from engine.core.creature import Creature
from engine.core.lookup import find, find_one, seen_by
from engine.core.refusals import Ambiguous, Illegal, Malformed, NotAllowed
from engine.fifth.agenda import do_next, do_now
from engine.fifth.events import Attacked, Cast, StepFailed
from engine.fifth.planning import plan
from engine.fifth.state import FifthPlay
from engine.fifth.targets import by_name
from engine.orders import MAX_ORDER, Step
from engine.orders.addressing import Passage, split_message


def carry_out(play: FifthPlay, actor: Creature, steps: list[Step], *, reaction: bool = False) -> None:
    """With `reaction`, the steps are those of a reaction that the caller has already spent."""
    start, tasks = len(play.events), plan(play, [actor], steps)
    if reaction:
        occasion = play.fight.doing(actor.id).firing = play.fight.occasion()
        tasks = [task.model_copy(update={"firing": occasion}) for task in tasks]
    do_now(play, tasks)
    # Once dice have been rolled the step stands, or a refusal could be used to look at them.
    if not any(isinstance(event, Attacked | Cast) for event in play.events):
        for event in play.events[start:]:
            if isinstance(event, StepFailed) and event.actor == actor.name and not event.fallback:
                raise Illegal(f"{actor.name} cannot do that: {event.why}.")


def attack_step(play: FifthPlay, target: str | None, weapon: str | None) -> Step:
    aimed = find_one(play.fight, play.user, target) if target else None
    who = by_name(aimed) if aimed else None
    return Step(
        slot="action",
        kind="attack",
        text=f"attack {aimed.name if aimed else ''}".strip(),
        target=who,
        weapon=weapon,
    )


def catch_up(play: FifthPlay) -> None:
    """Do whatever the GM's answers have set going."""
    while play.fight.agenda and not play.fight.rulings:
        do_next(play)


def addressed_words(
    play: FifthPlay, given: GiveOrder, up: list[Creature] | None = None
) -> list[tuple[Creature, str]]:
    """Each creature that a message is for, with its words. With no name, it is for those `up`."""
    fight = play.fight
    if not 0 < len(given.text.strip()) <= MAX_ORDER:
        raise Malformed(f"Say what you do, in at most {MAX_ORDER:,} characters.")
    if given.edited:
        raise Illegal("That has been done already, so editing it changes nothing.")
    own = [
        creature
        for creature in fight.creatures.values()
        if fight.commands(play.user, creature) and not creature.dead
    ]
    if given.creature:
        passages = [Passage(find(fight, play.user, given.creature), given.text)]
    elif not own and not play.by_gm:
        raise NotAllowed("You command nobody in this fight. Press Join on the board, or use /join.")
    else:
        passages = split_message(given.text, own, seen_by(fight, play.user))
    found = []
    for passage in passages:
        actors = passage.creatures or [
            creature for creature in up or [] if creature in own and not passage.address
        ]
        if not actors:
            raise Ambiguous("Say who does that: start with a name and a colon.")
        play.require_control(actors)
        found += [(actor, passage.text) for actor in actors if actor.up or len(actors) == 1]
    return found
