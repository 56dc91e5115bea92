"""The GM's changes to totals, groups and opposed rolls. None gives or takes an activation."""

from collections.abc import Iterator
from contextlib import contextmanager

from engine.core.creature import Creature
from engine.core.names import fold
from engine.core.refusals import Illegal
from engine.rulesets.track import reinforcements, rolls, turns
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import SURPRISED, Side, TrackFight, TrackPlay, ids_of

SIDE_NAMES = {"party": "characters", "foes": "creatures"}


@contextmanager
def _correcting(play: TrackPlay) -> Iterator[None]:
    before = rolls.standings(play.fight)
    yield
    rolls.show_track(play, before)
    turns.reconsider(play.fight)


def _with_their_groups(fight: TrackFight, creatures: list[Creature]) -> list[Creature]:
    keys = {fight.key(creature) for creature in creatures}
    return [creature for creature in fight.creatures.values() if fight.key(creature) in keys]


def type_total(play: TrackPlay, creatures: list[Creature], total: int | None) -> None:
    """A total for one member is its whole group's."""
    fight, members = play.fight, _with_their_groups(play.fight, creatures)
    with _correcting(play):
        for member in members:
            score = fight.scores.get(member.id)
            if score and total is None:
                raise Illegal("The track is rolled once. Give the total to put in its place.")
            if total is None:
                fight.typed.pop(member.id, None)
            elif score:
                score.total = total
                score.shift = 0 if member in creatures else score.shift
            else:
                fight.typed[member.id] = total
        if fight.opening and not {fight.revealer, fight.rival}.isdisjoint(ids_of(members)):
            _judge_the_room_again(play)


def _judge_the_room_again(play: TrackPlay) -> None:
    fight = play.fight
    hero, foe = fight.scores.get(fight.revealer or 0), fight.scores.get(fight.rival or 0)
    if hero and foe:
        winner: Side = "party" if hero.rank > foe.rank else "foes"
        if winner != fight.winner:
            fight.winner = winner
            play.tell(Noted(what=f"With that total the {SIDE_NAMES[winner]} win the opposed roll"))


def _keepers(fight: TrackFight, creatures: list[Creature], name: str) -> list[Creature]:
    """Who brings a result to a new group: the room's opposed roller, or a group that is only renamed."""
    if any(fold(fight.label(creature)) == fold(name) for creature in fight.present()):
        return []
    if fight.group_of(creatures[0]) == creatures:
        return creatures
    return [creature for creature in creatures if fight.opening and creature.id == fight.rival]


def regroup(play: TrackPlay, creatures: list[Creature], name: str) -> None:
    """They take the place of the group that they join. A new group rolls."""
    fight = play.fight
    with _correcting(play):
        placed = [creature for creature in fight.present() if creature.id in fight.scores]
        keepers = _keepers(fight, creatures, name)
        movers = [creature for creature in creatures if fold(fight.label(creature)) != fold(name)]
        old_groups = _with_their_groups(fight, keepers)
        for creature in [*movers, *old_groups]:
            if creature not in keepers:
                fight.scores.pop(creature.id, None)
                fight.typed.pop(creature.id, None)
        fight.groups |= dict.fromkeys(ids_of(creatures), name)
        rolls.give_places(play, placed)


def surprise(play: TrackPlay, creatures: list[Creature], modifier: int) -> None:
    """A group's initiative is changed once, however many of its members are caught."""
    fight = play.fight
    fresh = [c for c in creatures if not any(member.has(SURPRISED.lower()) for member in fight.group_of(c))]
    with _correcting(play):
        for member in _with_their_groups(fight, fresh):
            if member.id in fight.scores:
                fight.scores[member.id].total += modifier
            elif member in creatures:
                fight.modifiers[member.id] = modifier


def overrule(play: TrackPlay, winner: Side) -> None:
    """The last opposed roll, until an activation has ended since it was made; or else the next."""
    fight, which = play.fight, "opposed roll"
    if reinforcements.latest_foes(fight):
        fight.turn.arrivals_won = winner == "foes"
    elif fight.opening:
        fight.winner = winner
    else:
        fight.verdict, which = winner, "next opposed roll"
    turns.reconsider(fight)
    play.tell(Noted(what=f"The GM gives the {which} to the {SIDE_NAMES[winner]}"))
