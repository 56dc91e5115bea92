"""When orders lock by themselves."""

from engine.core.play import Play
from engine.rulesets.chaos.events import Reminded
from engine.rulesets.chaos.state import ChaosFight

_SHORTEST_NOTICE = 30
_LONGEST_NOTICE = 12 * 3600


def start_clock(play: Play[ChaosFight]) -> None:
    fight, deadline = play.fight, play.fight.settings.deadline
    stop_clock(fight)
    if deadline and fight.status == "running" and fight.phase == "orders":
        fight.deadline_at = play.now + deadline
        fight.remind_at = fight.deadline_at - min(_LONGEST_NOTICE, max(_SHORTEST_NOTICE, deadline // 4))


def stop_clock(fight: ChaosFight) -> None:
    fight.lock_at = fight.deadline_at = fight.remind_at = None


def orders_changed(play: Play[ChaosFight]) -> None:
    """A change restarts the short wait before the lock."""
    play.fight.lock_at, play.fight.lock_undone = None, False


def watch_orders(play: Play[ChaosFight]) -> None:
    fight = play.fight
    if fight.waiting() or not fight.sealed or fight.lock_undone:
        fight.lock_at = None
    elif fight.lock_at is None:
        fight.lock_at = play.now + fight.settings.lock_delay


def remind(play: Play[ChaosFight]) -> None:
    fight = play.fight
    fight.remind_at = None
    # A GM pinged for a hidden creature alone would give it away, so they are told in private.
    late = {
        user for creature in fight.waiting() if not creature.hidden for user in fight.commanders(creature)
    }
    unseen = {user for creature in fight.waiting() for user in fight.commanders(creature)} - late
    if fight.deadline_at is None:
        return
    if late:
        play.tell(Reminded(users=sorted(late), deadline_at=fight.deadline_at))
    for user in sorted(unseen):
        play.whisper(user, Reminded(users=[user], deadline_at=fight.deadline_at))


def next_due(fight: ChaosFight) -> float | None:
    return min(
        (at for at in (fight.lock_at, fight.deadline_at, fight.remind_at) if at is not None), default=None
    )
