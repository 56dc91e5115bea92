"""The opposed roll, everyone else's, and sorting them into the track."""

from engine.battlefield.grid import distance
from engine.core.creature import PARTY, Creature
from engine.core.dice import roll
from engine.rulesets.track.events import Opposed, Scored, Throw, TrackLaid
from engine.rulesets.track.state import Place, Score, Side, TrackFight, TrackPlay

_REROLLS = 10  # scripted dice can tie for ever
_LUCK = 1000


def _throw(play: TrackPlay, creature: Creature, typed: int | None) -> Throw:
    """2d6 plus Perception and bonuses."""
    modifier = creature.initiative + play.fight.modifiers.get(creature.id, 0)
    rolled = None if typed is not None else roll(play.dice, f"2d6{modifier:+}" if modifier else "2d6")
    return Throw(name=play.fight.label(creature), total=rolled.total if rolled else typed or 0, roll=rolled)


def _typed(fight: TrackFight, creature: Creature) -> int | None:
    return fight.typed.get(fight.key(creature), creature.pinned)


def most_perceptive(creatures: list[Creature]) -> Creature:
    return max(creatures, key=lambda creature: creature.initiative)


def _keep(play: TrackPlay, creature: Creature, throw: Throw) -> None:
    play.fight.scores.setdefault(
        play.fight.key(creature), Score(total=throw.total, luck=play.dice.face(_LUCK))
    )


def oppose(play: TrackPlay, hero: Creature, foe: Creature) -> Side:
    """A tie goes to the higher Intelligence, and then to a reroll. Whoever has no place yet keeps the result."""
    fight, throws, why = play.fight, [], ""
    typed = [None if fight.key(c) in fight.scores else _typed(fight, c) for c in (hero, foe)]
    wits = (hero.intelligence or 0) - (foe.intelligence or 0)
    for attempt in range(_REROLLS):
        pair = [
            _throw(play, c, None if attempt else given) for c, given in zip((hero, foe), typed, strict=True)
        ]
        throws += pair
        if (lead := pair[0].total - pair[1].total) or wits or fight.verdict:
            why = (
                "the GM's word" if fight.verdict else "" if lead else "a tie goes to the higher Intelligence"
            )
            break
    winner: Side = fight.verdict or ("party" if (lead or wits) >= 0 else "foes")
    for n, creature in enumerate((hero, foe)):
        _keep(play, creature, pair[n] if typed[n] is None else throws[n])
    fight.verdict = None
    play.tell(Opposed(throws=throws, winner=winner, why=why))
    return winner


def closest_pair(
    fight: TrackFight, heroes: list[Creature], foes: list[Creature]
) -> tuple[Creature, Creature]:
    """Without a map to tell, the most perceptive of each."""
    if fight.map is None:
        return most_perceptive(heroes), most_perceptive(foes)
    return min(((hero, foe) for hero in heroes for foe in foes), key=lambda pair: distance(*pair))


def roll_the_rest(play: TrackPlay) -> None:
    """One roll for each character and each group that has none."""
    fight, throws = play.fight, []
    unscored: dict[str, list[Creature]] = {}
    for creature in fight.present():
        if fight.key(creature) not in fight.scores:
            unscored.setdefault(fight.key(creature), []).append(creature)
    for members in unscored.values():
        keenest = most_perceptive(members)
        throws.append(_throw(play, keenest, _typed(fight, keenest)))
        _keep(play, keenest, throws[-1])
    if throws:
        play.tell(Scored(throws=throws))


def sorted_track(fight: TrackFight, shifts: dict[int, int]) -> list[Place]:
    """A creature whose initiative has shifted stands apart from its group."""
    places: dict[tuple[str, int], list[Creature]] = {}
    for creature in fight.present():
        if fight.key(creature) in fight.scores:
            places.setdefault(
                (fight.key(creature), shifts.get(creature.id, 0) * (creature.pinned is None)), []
            ).append(creature)

    def rank(place: tuple[str, int]) -> tuple[int, int, int]:
        score = fight.scores[place[0]]
        return score.total + place[1], max(c.intelligence or 0 for c in places[place]), score.luck

    def name(place: tuple[str, int]) -> str:
        members, split = places[place], sum(key == place[0] for key, _ in places) > 1
        return ", ".join(c.name for c in members) if split and len(members) <= 2 else fight.label(members[0])

    order = sorted(places, key=rank, reverse=True)
    return [
        Place(name=name(place), total=rank(place)[0], members=[c.id for c in places[place]])
        for place in order
    ]


def lay_track(play: TrackPlay) -> None:
    fight, before = play.fight, [(place.name, place.total) for place in play.fight.track]
    fight.track = sorted_track(fight, fight.laid_shifts)
    now = [(place.name, place.total) for place in fight.track]
    if not fight.commanded and now != [place for place in before if place in now]:
        play.tell(TrackLaid(places=[Throw(name=name, total=total) for name, total in now]))


def heroes_and_foes(creatures: list[Creature]) -> tuple[list[Creature], list[Creature]]:
    standing = [creature for creature in creatures if creature.up]
    return [c for c in standing if c.side == PARTY], [c for c in standing if c.side != PARTY]
