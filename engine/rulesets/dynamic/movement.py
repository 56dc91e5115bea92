"""The movement tracker."""

from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal, Malformed
from engine.fifth.openly import carry_out
from engine.fifth.routes import feet_left
from engine.fifth.secrecy import hidden_in
from engine.rulesets.dynamic.deeds import Deed
from engine.rulesets.dynamic.events import Noted
from engine.rulesets.dynamic.state import DynamicFight, DynamicPlay


def move(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    fight, left = play.fight, feet_left(play.fight, actor)
    if deed.price == 0:
        _move_freely(play, actor, deed)
        return
    if not left or (fight.map is None and (deed.feet or 0) > left):
        until = "the round resets" if actor.side == PARTY else "the next cycle"
        raise Illegal(f"{actor.name} has {left} ft of movement left until {until}.")
    if fight.map:
        _walk(play, actor, deed)
    elif deed.feet:
        fight.doing(actor.id).moved += deed.feet
        play.tell(Noted(actor=actor.name, what=f"moves {deed.feet} ft, with {left - deed.feet} left"), actor)
    else:
        unmeasured = Noted(actor=actor.name, what="moves, with no feet given to count", text=deed.text)
        play.tell(unmeasured, actor, *hidden_in(fight, deed.steps).values())


def _walk(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    if not any(step.place for step in deed.steps):
        raise Malformed("Say where. Try: to D7, next to the troll, or 15 ft north.")
    carry_out(play, actor, deed.steps)


def _move_freely(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    """On the GM's word, which leaves the tracker as it was."""
    if play.fight.map is None:
        play.tell(Noted(actor=actor.name, what=f"moves {deed.feet} ft, free on the GM's word"), actor)
        return
    doing = play.fight.doing(actor.id)
    moved, doing.moved = doing.moved, 0
    _walk(play, actor, deed)
    doing.moved = moved


def dash(fight: DynamicFight, actor: Creature) -> None:
    """A player's token goes back to 0 feet. An enemy has no tracker, and gains its speed as usual."""
    doing = fight.doing(actor.id)
    if actor.side == PARTY:
        doing.moved = 0
    else:
        doing.dashes += 1
