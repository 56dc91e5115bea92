"""Leaders and Champions, under whom the sides alternate as in the standard rules."""

from engine.core.creature import PARTY, Creature
from engine.core.names import words
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import Side, TrackFight, TrackPlay, heroes_and_foes


def named_as_leader(creature: Creature) -> bool:
    """So that names are enough."""
    return creature.side != PARTY and not {"leader", "champion"}.isdisjoint(words(creature.name))


def _leaders(fight: TrackFight) -> list[Creature]:
    _, foes = heroes_and_foes(fight.present())
    return [foe for foe in foes if foe.leader]


def take_command(play: TrackPlay) -> None:
    fight, leaders = play.fight, _leaders(play.fight)
    if leaders and not fight.commanded:
        fight.commanded = True
        fight.turn.missed = []  # places no longer matter
        play.tell(Noted(actor=leaders[0].name, what="commands, so the sides alternate"))


def lose_command(play: TrackPlay) -> bool:
    """At the start of a turn: whether the track returns."""
    fight = play.fight
    if not fight.commanded or _leaders(fight) or not fight.settings.track_returns:
        return False
    fight.commanded = False
    play.tell(Noted(what="No Leader or Champion is left, so the track returns"))
    return True


def side_up(fight: TrackFight) -> Side:
    """A side that has begun to activate finishes. Otherwise the winner goes first."""
    heroes, foes = heroes_and_foes(fight.waiting())
    if heroes and foes:
        return fight.turn.side or fight.winner
    return "party" if heroes else "foes"
