"""What is done in an activation. Moves on a map and attacks with numbers are carried out."""

from collections.abc import Callable

from engine.commands.flow import require_under_way
from engine.core.creature import Creature
from engine.core.refusals import Illegal, Malformed
from engine.fifth.conditions import unable
from engine.fifth.events import Attacked
from engine.fifth.openly import carry_out
from engine.fifth.secrecy import for_the_table
from engine.fifth.state import Doing
from engine.fifth.weapons import attacks_per_action
from engine.orders import Step
from engine.orders.binding import read_for
from engine.rulesets.track import variable
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import TrackFight, TrackPlay

Performer = Callable[[TrackPlay, Creature, list[Step]], None]


def require_running(fight: TrackFight) -> None:
    require_under_way(fight)
    if fight.rulings:
        raise Illegal("The GM has a question to settle first.")


def _playable(fight: TrackFight, actor: Creature, step: Step) -> Step | None:
    """This game has none of fifth edition's other actions, and no reactions."""
    known = {"move": fight.map is not None, "attack": bool(actor.attacks)}
    if not known.get(step.kind) or step.slot == "reaction":
        return None
    return step.model_copy(update={"or_else": step.or_else and _playable(fight, actor, step.or_else)})


def read_steps(play: TrackPlay, actor: Creature, text: str) -> tuple[list[Step], bool]:
    """The steps that can be carried out, and whether they are all that the words say."""
    order = read_for(play.fight, play.user, [actor], text)
    if not order.recognised or any(problem.rule == "conditional" for problem in order.problems):
        raise Malformed("Say just what you do, such as: move next to the skeleton and attack.")
    steps = [playable for step in order.steps if (playable := _playable(play.fight, actor, step))]
    return steps, len(steps) == len(order.steps)


def follow_words(play: TrackPlay, actor: Creature, text: str) -> None:
    steps, whole = read_steps(play, actor, text)
    if not whole:
        play.tell(Noted(actor=actor.name, what=f"says: {for_the_table(play, text).rstrip('. ')}"), actor)
    take_steps(play, actor, steps)


def take_steps(play: TrackPlay, actor: Creature, steps: list[Step], perform: Performer = carry_out) -> None:
    fight = play.fight
    # The shared rules would pass over its steps in silence.
    if (why := unable(actor)) and (steps or not actor.up):
        raise Illegal(f"{actor.name} is {why}, and cannot act.")
    if not fight.doings:
        fight.tracks = []  # the map shows one turn's moves
    if actor in fight.up_now():
        _see_to_attacks_left(play, actor, steps)
        _perform(play, actor, steps, perform)
    elif play.by_gm:
        # What the GM grants out of turn leaves the creature's own activation whole.
        own = fight.doings.pop(actor.id, Doing())
        _perform(play, actor, steps, perform)
        fight.doings[actor.id] = own
    else:
        raise Illegal(f"It is not {actor.name}'s activation.")


def _see_to_attacks_left(play: TrackPlay, actor: Creature, steps: list[Step]) -> None:
    doing = play.fight.doing(actor.id)
    spent = doing.attacks >= attacks_per_action(actor)
    if spent and any(step.kind == "attack" for step in steps):
        if not play.by_gm:
            raise Illegal(f"{actor.name} has no attack left in this activation.")
        doing.attacks = 0


def _perform(play: TrackPlay, actor: Creature, steps: list[Step], perform: Performer) -> None:
    fight, start = play.fight, len(play.events)
    fight.striking = actor.id
    perform(play, actor, steps)
    fight.striking = None
    # A hit counts even if it does no damage.
    struck = {event.target for event in play.events[start:] if isinstance(event, Attacked) and event.hit}
    for creature in fight.creatures.values():
        if creature.name in struck:
            variable.was_hit(play, creature)
