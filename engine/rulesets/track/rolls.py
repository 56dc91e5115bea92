"""The opposed roll, and everyone else's."""

from engine.battlefield.grid import distance
from engine.core.creature import Creature
from engine.core.dice import roll
from engine.rulesets.track.events import Opposed, Scored, Throw, TrackLaid
from engine.rulesets.track.state import Score, Side, TrackFight, TrackPlay, heroes_and_foes

_REROLLS = 10  # scripted dice can tie for ever
_LUCK = 1000  # one large die stands for rerolling a tie on the track
_RAN = -2


def most_perceptive(creatures: list[Creature]) -> Creature:
    return max(creatures, key=lambda creature: creature.initiative)


def closest_pair(
    fight: TrackFight, heroes: list[Creature], foes: list[Creature]
) -> tuple[Creature, Creature]:
    """Without a map to tell, the most perceptive of each."""
    if fight.map is None:
        return most_perceptive(heroes), most_perceptive(foes)
    return min(((hero, foe) for hero in heroes for foe in foes), key=lambda pair: distance(*pair))


def _roll(play: TrackPlay, creature: Creature) -> Throw:
    """2d6 plus Perception and bonuses."""
    fight = play.fight
    surprise = [fight.modifiers.get(member.id, 0) for member in fight.group_of(creature)]
    modifier = creature.initiative + max(surprise, key=abs)
    if fight.ran and creature.id == fight.revealer and creature.id not in fight.scores:
        modifier += _RAN
    rolled = roll(play.dice, f"2d6{modifier:+}" if modifier else "2d6")
    return Throw(name=fight.label(creature), total=rolled.total, roll=rolled)


def _typed(fight: TrackFight, creature: Creature) -> Throw | None:
    """A total from physical dice serves one roll only."""
    for member in fight.group_of(creature):
        total = fight.typed.get(member.id, member.pinned)
        if total is not None and member.id not in fight.scores:
            return Throw(name=fight.label(creature), total=total)
    return None


def _group_score(fight: TrackFight, creature: Creature) -> Score | None:
    placed = (fight.scores[member.id] for member in fight.group_of(creature) if member.id in fight.scores)
    return next(placed, None)


def _give(fight: TrackFight, creature: Creature, score: Score) -> None:
    fight.scores[creature.id] = score.model_copy(update={"shift": 0})
    fight.typed.pop(creature.id, None)
    fight.modifiers.pop(creature.id, None)


def _keep(play: TrackPlay, creature: Creature, total: int) -> None:
    """The result is its whole group's, unless that has a place already."""
    if _group_score(play.fight, creature) is None:
        score = Score(total=total, intelligence=creature.intelligence or 0, luck=play.dice.face(_LUCK))
        _give(play.fight, creature, score)


def _judge(fight: TrackFight, lead: int, wits: int) -> tuple[Side, str] | None:
    if fight.verdict:
        return fight.verdict, "the GM's word"
    if lead:
        return "party" if lead > 0 else "foes", ""
    if wits:
        return "party" if wits > 0 else "foes", "a tie goes to the higher Intelligence"
    return None


def oppose(play: TrackPlay, hero: Creature, foe: Creature) -> Side:
    """A tie goes to the higher Intelligence, and then to a reroll."""
    fight = play.fight
    wits = (hero.intelligence or 0) - (foe.intelligence or 0)
    throws = [_typed(fight, creature) or _roll(play, creature) for creature in (hero, foe)]
    for _ in range(_REROLLS):
        if judged := _judge(fight, throws[-2].total - throws[-1].total, wits):
            break
        throws += [_roll(play, hero), _roll(play, foe)]
    winner, why = judged or ("party", "the dice keep tying")
    for creature, first, last in zip((hero, foe), throws[:2], throws[-2:], strict=True):
        _keep(play, creature, last.total if first.roll else first.total)
    fight.verdict = None
    play.tell(Opposed(throws=throws, winner=winner, why=why))
    return winner


def give_places(play: TrackPlay, creatures: list[Creature]) -> None:
    """Each takes its group's result. A character, or a group that has none, rolls."""
    fight, throws = play.fight, []
    for creature in creatures:
        if _group_score(fight, creature) is None:
            keenest = most_perceptive(fight.group_of(creature))
            throws.append(_typed(fight, keenest) or _roll(play, keenest))
            _keep(play, keenest, throws[-1].total)
        if creature.id not in fight.scores and (score := _group_score(fight, creature)):
            _give(fight, creature, score)
    if throws:
        play.tell(Scored(throws=throws))


def standings(fight: TrackFight) -> list[Throw]:
    return [Throw(name=place.name, total=place.total) for place in fight.track()]


def show_track(play: TrackPlay, before: list[Throw] | None = None) -> None:
    """Unless it is as it was, or the sides alternate."""
    places = standings(play.fight)
    if places and places != before and not play.fight.commanded:
        play.tell(TrackLaid(places=places))


def reveal_room(play: TrackPlay) -> None:
    """Steps 1 to 3 for a revealed room. The revealer and its rival keep their results."""
    fight = play.fight
    heroes, foes = heroes_and_foes(fight.present())
    if heroes and foes:
        revealer = next((hero for hero in heroes if hero.id == fight.revealer), heroes[0])
        rival = most_perceptive(foes)
        fight.ran = fight.ran and revealer.id == fight.revealer
        fight.revealer, fight.rival = revealer.id, rival.id
        fight.winner = oppose(play, revealer, rival)
    give_places(play, fight.present())
