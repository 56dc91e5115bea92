"""Combat turns: who activates next."""

from engine.core.creature import PARTY, Creature
from engine.core.rehearsal import Acted
from engine.core.rounds import close_round, open_round, tick_effects
from engine.fifth.openly import catch_up
from engine.rulesets.track import leaders, reinforcements, rolls, variable
from engine.rulesets.track.events import Chose, Up
from engine.rulesets.track.state import TrackFight, TrackPlay, Turn, heroes_and_foes, ids_of, side_of


def choosers(fight: TrackFight) -> list[Creature]:
    """The characters, while it is theirs to settle who goes next."""
    heroes, _ = heroes_and_foes(fight.waiting())
    theirs = leaders.side_up(fight) == "party" if fight.commanded else fight.characters_first
    return heroes if theirs else []


def play_on(play: TrackPlay) -> None:
    """After every command: see that somebody is up, and knows it."""
    fight = play.fight
    catch_up(play)
    reinforcements.take_in(play)
    leaders.take_command(play)
    _drop_the_fallen(fight)
    if fight.rulings:
        return
    # With nobody standing the fight waits for the GM, or it would run round for ever.
    if not fight.waiting() and any(creature.up for creature in fight.present()):
        end_turn(play)
    if fight.waiting() and not fight.up_now():
        _activate_next(fight)
    _call(play)


def _drop_the_fallen(fight: TrackFight) -> None:
    """Going down or leaving ends an activation for good."""
    turn, able = fight.turn, ids_of(fight.waiting())
    turn.acted += [known for known in turn.active if known not in able]
    turn.active = [known for known in turn.active if known in able]
    turn.rushing = [known for known in turn.rushing if known in able]


def _activate_next(fight: TrackFight) -> None:
    if heroes := choosers(fight):
        fight.turn.side = "party"
        # The last of them has nothing to choose.
        if len({hero.unit for hero in heroes}) == 1:
            _activate(fight, heroes)
    elif fight.commanded:
        _activate(fight, heroes_and_foes(fight.waiting())[1])
    else:
        _activate(fight, fight.first_place(fight.waiting()))
        _pass_the_downed(fight)


def _activate(fight: TrackFight, creatures: list[Creature]) -> None:
    fight.turn.active, fight.turn.side = ids_of(creatures), side_of(creatures[0])


def go_next(play: TrackPlay, hero: Creature) -> None:
    """A character's choice. An allied formation goes together."""
    fight = play.fight
    unit = [other for other in choosers(fight) if other.unit == hero.unit]
    _activate(fight, unit)
    if fight.commands(play.user, hero):
        fight.turn.called = ids_of(unit)
        fight.step += 1
        play.tell(Chose(names=[member.name for member in unit]))


def _pass_the_downed(fight: TrackFight) -> None:
    """One who is down when their place comes does not get it back by getting up."""
    rank = fight.scores[fight.turn.active[0]].rank
    for creature in fight.present():
        if not creature.up and fight.scores[creature.id].rank > rank:
            fight.turn.missed.append(creature.id)


def _call(play: TrackPlay) -> None:
    """Tell those who must act, once."""
    fight, turn = play.fight, play.fight.turn
    up = fight.up_now()
    if up:
        creatures, news = up, not set(ids_of(up)) <= set(turn.called)
    else:
        creatures, news = choosers(fight), not turn.asked
    turn.called, turn.asked = ids_of(up), bool(creatures) and not up
    if not creatures or not news:
        return
    fight.step += 1
    users = dict.fromkeys(user for creature in creatures for user in fight.commanders(creature))
    names = [creature.name for creature in creatures]
    why = "reinforcements who won the roll" if turn.rushing else ""
    play.tell(Up(names=names, users=list(users), choosing=not up, why=why))


def reconsider(fight: TrackFight) -> None:
    """After a correction. Until somebody has done something, the turn starts again from the top."""
    turn = fight.turn
    if not turn.acted and not fight.doings:
        turn.side = None
        turn.active = [hero.id for hero in choosers(fight) if hero.id in turn.active]
    reinforcements.admit(fight)


def end_activation(play: TrackPlay) -> None:
    fight, turn = play.fight, play.fight.turn
    creatures = fight.up_now()
    play.whisper("gm", Acted(names=[creature.name for creature in creatures]))
    if not turn.rushing:
        turn.active = []
        if not (fight.characters_first and creatures[0].side == PARTY):
            turn.reached = fight.scores[creatures[0].id].rank
    turn.acted += ids_of(creatures)
    turn.arrivals, turn.called = [], []
    fight.step += 1


def end_turn(play: TrackPlay) -> None:
    fight = play.fight
    before = rolls.standings(fight)
    variable.reorder(fight)
    fight.turn = Turn()
    tick_effects(play, "end")
    close_round(play)
    fight.clear_round()
    open_round(play)
    tick_effects(play, "start")
    returned = leaders.lose_command(play)
    rolls.show_track(play, None if returned else before)
