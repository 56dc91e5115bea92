"""Those who appear during the combat."""

from engine.core.creature import PARTY, Creature
from engine.rulesets.track import leaders, rolls
from engine.rulesets.track.state import TrackFight, TrackPlay, heroes_and_foes, ids_of


def latest(fight: TrackFight) -> list[Creature]:
    """The newcomers whose roll can still be corrected."""
    return [creature for creature in fight.present() if creature.id in fight.turn.arrivals]


def latest_foes(fight: TrackFight) -> list[Creature]:
    return heroes_and_foes(latest(fight))[1]


def take_in(play: TrackPlay) -> None:
    """Those who come before the next activation ends share one opposed roll."""
    fight = play.fight
    newcomers = [creature for creature in fight.present() if creature.id not in fight.scores]
    if not newcomers:
        return
    before = rolls.standings(fight)
    heroes, _ = heroes_and_foes(fight.present())
    _, foes = heroes_and_foes(newcomers)
    if heroes and foes and not latest_foes(fight):
        fight.turn.arrivals_won = rolls.oppose(play, *rolls.closest_pair(fight, heroes, foes)) == "foes"
    rolls.give_places(play, newcomers)
    fight.turn.arrivals += ids_of(newcomers)
    leaders.take_command(play)
    rolls.show_track(play, before)
    admit(fight)


def admit(fight: TrackFight) -> None:
    """Winners act at once. The others act at their place, which in this turn may have gone by."""
    turn = fight.turn
    for creature in latest(fight):
        if creature.id in fight.doings:
            continue  # it has begun to move or attack, and finishes
        foe = creature.side != PARTY
        for ids in (turn.rushing, turn.missed, turn.active) if foe else (turn.missed,):
            if creature.id in ids:
                ids.remove(creature.id)
        if foe and turn.arrivals_won:
            turn.rushing.append(creature.id)
        elif foe and _fits_the_active(fight, creature):
            turn.active.append(creature.id)
        elif _place_has_gone_by(fight, creature):
            turn.missed.append(creature.id)


def _fits_the_active(fight: TrackFight, foe: Creature) -> bool:
    _, active = heroes_and_foes([c for c in fight.waiting() if c.id in fight.turn.active])
    if fight.commanded:
        return bool(active)
    return any(fight.scores[other.id] == fight.scores[foe.id] for other in active)


def _place_has_gone_by(fight: TrackFight, creature: Creature) -> bool:
    if fight.commanded or fight.turn.reached is None or creature.id in fight.turn.active:
        return False
    return fight.scores[creature.id].rank >= fight.turn.reached
