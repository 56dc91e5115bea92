"""Combat turns: who activates next, reinforcements, and commanders."""

from engine.core.creature import PARTY, Creature
from engine.core.rehearsal import Acted
from engine.core.rounds import close_round, open_round, tick_effects
from engine.fifth.openly import catch_up
from engine.rulesets.track import rolls
from engine.rulesets.track.events import Noted, Up
from engine.rulesets.track.state import Place, Side, TrackFight, TrackPlay, side_of


def commanders(fight: TrackFight) -> list[Creature]:
    return [c for c in fight.present() if c.leader and c.up and c.side != PARTY]


def reveal_room(play: TrackPlay) -> None:
    """Steps 1 to 5. After a typed total or a regrouping it is done again, and the other rolls stand."""
    fight = play.fight
    heroes, foes = rolls.heroes_and_foes(fight.present())
    if heroes and foes and fight.winner is None:
        revealer = next((hero for hero in heroes if hero.id == fight.revealer), heroes[0])
        fight.revealer, fight.rival = revealer.id, rolls.most_perceptive(foes).id
        fight.winner = rolls.oppose(play, revealer, rolls.most_perceptive(foes))
    fight.winner = fight.winner or "party"
    rolls.roll_the_rest(play)
    fight.entered, fight.modifiers, fight.typed = [creature.id for creature in fight.present()], {}, {}
    fight.active, fight.called = [], False
    _see_to_command(play)
    rolls.lay_track(play)


def _see_to_command(play: TrackPlay) -> None:
    fight = play.fight
    if commanders(fight) and not fight.commanded:
        fight.commanded, fight.called = True, False
        play.tell(
            Noted(
                actor=commanders(fight)[0].name,
                what="commands, so the sides take turns as in the standard rules",
            )
        )


def _take_in(play: TrackPlay, newcomers: list[Creature]) -> None:
    """Those who come before any activation has ended share one opposed roll."""
    fight = play.fight
    heroes, foes = rolls.heroes_and_foes(fight.present())[0], rolls.heroes_and_foes(newcomers)[1]
    if heroes and foes and not fight.arrivals:
        fight.arrivals_won = rolls.oppose(play, *rolls.closest_pair(fight, heroes, foes)) == "foes"
    rolls.roll_the_rest(play)
    fight.entered += [creature.id for creature in newcomers]
    fight.arrivals += [foe.id for foe in foes]
    fight.modifiers, fight.typed = {}, {}
    _see_to_command(play)
    rolls.lay_track(play)
    admit(play, newcomers)


def admit(play: TrackPlay, newcomers: list[Creature]) -> None:
    """Winners act at once. The others act at their place, which in this turn may have gone by."""
    fight = play.fight
    rushing = [c for c in newcomers if c.id in fight.arrivals and fight.arrivals_won and c.up]
    ids, reached = {creature.id for creature in newcomers}, reached_place(fight, newcomers)
    fight.acted = [known for known in fight.acted if known not in ids]
    fight.rushing = [known for known in fight.rushing if known not in ids] + [c.id for c in rushing]
    for number, place in enumerate([] if fight.commanded else fight.track):
        late = [known for known in place.members if known in ids and known not in fight.rushing]
        if number < reached:
            fight.acted += late
        elif set(place.members) & set(fight.active):
            fight.active += [known for known in late if known not in fight.active]
    if rushing:
        _call(play, fight.up_now(), "the reinforcements won the roll")
    fight.called = fight.called and bool(fight.active)


def reached_place(fight: TrackFight, newcomers: list[Creature]) -> int:
    """How far down the track this turn has come."""
    gone = {*fight.active, *fight.by_track} - {creature.id for creature in newcomers}
    if fight.round == 1 and fight.winner == "party":
        gone = {known for known in gone if known in fight.creatures and fight.creatures[known].side != PARTY}
    return max((number for number, place in enumerate(fight.track) if gone & set(place.members)), default=0)


def choosers(fight: TrackFight) -> list[Creature]:
    """The characters, while it is theirs to settle who goes next."""
    heroes, foes = rolls.heroes_and_foes(fight.waiting())
    if fight.commanded:
        return heroes if _side_up(fight, bool(heroes), bool(foes)) == "party" else []
    return heroes if fight.round == 1 and fight.winner == "party" else []


def _side_up(fight: TrackFight, heroes: bool, foes: bool) -> Side:
    """A side that has begun to activate finishes. Otherwise the winner goes first."""
    if heroes and foes:
        return fight.last_side or fight.winner or "party"
    return "party" if heroes else "foes"


def _next_place(fight: TrackFight) -> Place | None:
    waiting = {c.id for c in fight.waiting() if not (fight.commanded and c.side == PARTY)}
    return next((place for place in fight.track if waiting & set(place.members)), None)


def _call(
    play: TrackPlay, creatures: list[Creature], why: str = "", choosing: bool = False, chosen: bool = False
) -> None:
    fight = play.fight
    fight.step += 1
    users = list(dict.fromkeys(user for creature in creatures for user in fight.commanders(creature)))
    play.tell(
        Up(
            names=[creature.name for creature in creatures],
            users=users,
            choosing=choosing,
            chosen=chosen,
            why=why,
        )
    )


def activate(play: TrackPlay, creatures: list[Creature], chosen: bool = False) -> None:
    fight = play.fight
    fight.active, fight.called = [creature.id for creature in creatures], False
    for creature in creatures:
        fight.doings.pop(creature.id, None)
    _call(play, creatures, chosen=chosen)


def end_activation(play: TrackPlay) -> None:
    fight, creatures = play.fight, play.fight.up_now()
    play.whisper("gm", Acted(names=[creature.name for creature in creatures]))
    fight.acted += [creature.id for creature in creatures]
    fight.touched, fight.arrivals = True, []
    if fight.rushing:
        fight.rushing = []
        if fight.active:
            _call(play, fight.up_now(), "carrying on")
        return
    fight.by_track += fight.active
    fight.last_side = side_of(creatures[0])
    # One who was down when their place came does not get it back by getting up.
    if not fight.commanded and not (fight.round == 1 and fight.winner == "party"):
        fight.acted += [
            known
            for place in fight.track[: reached_place(fight, [])]
            for known in place.members
            if known not in fight.acted
        ]
    fight.active = []


def end_turn(play: TrackPlay) -> None:
    fight = play.fight
    tick_effects(play, "end")
    close_round(play)
    fight.clear_round()
    fight.acted, fight.by_track, fight.active, fight.rushing, fight.arrivals = [], [], [], [], []
    fight.hit, fight.killers, fight.last_side, fight.called, fight.touched = [], [], None, False, True
    fight.laid_shifts = dict(fight.shifts) if fight.settings.variable_initiative else {}
    open_round(play)
    tick_effects(play, "start")
    if fight.commanded and not commanders(fight) and fight.settings.track_returns:
        fight.commanded, fight.track = False, []
        play.tell(Noted(what="No Leader or Champion is left, so the track returns"))
    rolls.lay_track(play)


def play_on(play: TrackPlay) -> None:
    fight = play.fight
    catch_up(play)
    if newcomers := [creature for creature in fight.present() if creature.id not in fight.entered]:
        _take_in(play, newcomers)
    rolls.roll_the_rest(play)
    _see_to_command(play)
    rolls.lay_track(play)
    able = {creature.id for creature in fight.waiting()}
    was_rushing = bool(fight.rushing)
    fight.active, fight.rushing = (
        [known for known in ids if known in able] for ids in (fight.active, fight.rushing)
    )
    if was_rushing and not fight.rushing and fight.active:
        _call(play, fight.up_now(), "carrying on")
    if fight.rulings or fight.active or fight.rushing:
        return
    if not able:
        # With nobody left standing, it waits for the GM and does not run round for ever.
        if not fight.acted:
            return
        end_turn(play)
    heroes, place = choosers(fight), _next_place(fight)
    if len(heroes) > 1 and not fight.called:
        fight.called = True
        _call(play, heroes, choosing=True)
    elif len(heroes) == 1:
        activate(play, heroes)
    elif not heroes and place:
        activate(play, [creature for creature in fight.waiting() if creature.id in place.members])
