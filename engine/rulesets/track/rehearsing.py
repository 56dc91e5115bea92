"""An encounter file's scripted turns."""

from engine.commands import Add, Begin, Next, SetInitiative, Wake
from engine.core.command import Command
from engine.core.creature import PARTY, Creature
from engine.core.entry import Entry
from engine.core.events import RulingAsked
from engine.core.lookup import exactly, find
from engine.core.model import Model
from engine.core.names import fold, singulars
from engine.core.play import AnyPlay
from engine.core.refusals import Malformed
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.fifth.agenda import do_now
from engine.fifth.planning import plan
from engine.orders import Step
from engine.rulesets.track import acting, commands, turns
from engine.rulesets.track.state import Side, TrackFight, TrackPlay

TrackRehearsal = Rehearsal[TrackFight]


class Arrival(Model):
    after: str | None = None  # whose activation it follows; none for the turn's start
    opposed: Side | None = None
    creature: list[Entry]
    initiative: dict[str, int] = {}


class TrackScript(Script):
    opposed: Side | None = None
    revealer: str | None = None
    groups: dict[str, list[str]] = {}
    surprised: dict[str, int] = {}  # with the modifier for each
    order: list[str] = []  # that the characters choose; otherwise as they are listed
    arrivals: list[Arrival] = []
    hit: list[str] = []
    kills: list[str] = []


class _Attempt(Command):
    """A script cannot think again, so what proves impossible is recorded and not refused."""

    actor: int
    text: str

    def run(self, play: AnyPlay) -> None:
        actor = play.fight.creatures[self.actor]
        try:
            steps, whole = acting.read_steps(play, actor, self.text)
        except Malformed:
            steps, whole = [], False
        acting.take_steps(play, actor, steps, _try)
        if not whole:
            play.tell(RulingAsked(actor=actor.name, text=self.text, why="it is settled at the table"))


def _try(play: TrackPlay, actor: Creature, steps: list[Step]) -> None:
    do_now(play, plan(play, [actor], steps))


def _named(fight: TrackFight, name: str) -> list[Creature]:
    """A creature, a type, or one of the GM's groups."""
    creatures, forms = list(fight.creatures.values()), singulars(fold(name))
    own = [creature for creature in creatures if fold(creature.name) == fold(name)]
    group = [c for c in creatures if not forms.isdisjoint(singulars(fold(fight.label(c))))]
    return own or group or exactly(name, creatures) or find(fight, GM, name)


def _type_totals(rehearsal: TrackRehearsal, totals: dict[str, int]) -> None:
    """Members of one group that are given different totals stand apart."""
    fight = rehearsal.fight
    given = [(_named(fight, name), total) for name, total in totals.items()]
    # One creature's own total wins over its group's.
    given.sort(key=lambda pair: -len(pair[0]))
    wanted = {creature.id: total for creatures, total in given for creature in creatures}
    firsts: dict[object, int] = {}
    for known, total in wanted.items():
        creature = fight.creatures[known]
        if firsts.setdefault(fight.key(creature), total) != total and creature.side != PARTY:
            rehearsal.do(commands.Group(by=GM, who=creature.name, name=f"{fight.label(creature)} at {total}"))
    for known, total in wanted.items():
        rehearsal.do(SetInitiative(by=GM, who=fight.creatures[known].name, total=total))


def _prepare(rehearsal: TrackRehearsal, script: TrackScript) -> None:
    for name, members in script.groups.items():
        rehearsal.do(commands.Group(by=GM, who=", ".join(members), name=name))
    if script.revealer:
        rehearsal.do(commands.Reveals(by=GM, who=script.revealer))
    for name, modifier in script.surprised.items():
        rehearsal.do(commands.CatchBySurprise(by=GM, who=name, modifier=modifier))
    _type_totals(rehearsal, script.initiative)
    if script.opposed:
        rehearsal.do(commands.Overrule(by=GM, winner=script.opposed))
    if rehearsal.fight.status == "setup":
        rehearsal.events.clear()
        rehearsal.do(Begin(by=GM))
    for name in script.hit:
        rehearsal.do(commands.Mark(by=GM, who=name, what="hit"))
    for name in script.kills:
        rehearsal.do(commands.Mark(by=GM, who=name, what="kill"))


def _is_due(fight: TrackFight, arrival: Arrival) -> bool:
    return arrival.after is None or any(c.id in fight.turn.acted for c in _named(fight, arrival.after))


def _arrive(rehearsal: TrackRehearsal, arrival: Arrival) -> None:
    rehearsal.do(Add(by=GM, entries=arrival.creature))
    _type_totals(rehearsal, arrival.initiative)
    if arrival.opposed:
        rehearsal.do(commands.Overrule(by=GM, winner=arrival.opposed))
    # They come between two activations, so whoever has been called has not begun.
    rehearsal.fight.turn.active = []
    rehearsal.do(Wake(by=GM))


def _activate(rehearsal: TrackRehearsal, script: TrackScript, orders: dict[int, str]) -> None:
    fight, turn = rehearsal.fight, rehearsal.fight.round
    if not fight.up_now():
        heroes = turns.choosers(fight)
        preferred = (hero for name in script.order for hero in _named(fight, name) if hero in heroes)
        rehearsal.do(commands.Go(by=GM, who=next(preferred, heroes[0]).name))
    up = fight.up_now()

    def still_up() -> list[Creature]:
        return [creature for creature in up if creature in fight.up_now() and fight.round == turn]

    for creature in up:
        if creature.id in orders and creature in still_up():
            rehearsal.do(_Attempt(by=GM, actor=creature.id, text=orders[creature.id]))
            rehearsal.pass_over_rulings()
    if still_up():
        rehearsal.do(Next(by=GM))
    rehearsal.pass_over_rulings()


def _orders(fight: TrackFight, script: TrackScript, coming: list[Arrival]) -> dict[int, str]:
    """By creature. One creature's own order wins over its group's."""
    absent = {form for a in coming for entry in a.creature for form in singulars(fold(entry.name))}
    given = []
    for name, text in script.orders.items():
        awaited = not absent.isdisjoint(singulars(fold(name).rstrip(" 0123456789")))
        given.append((exactly(name, fight.present()) if awaited else _named(fight, name), text))
    given.sort(key=lambda pair: -len(pair[0]))
    return {creature.id: text for creatures, text in given for creature in creatures}


def rehearse(rehearsal: TrackRehearsal, script: TrackScript) -> None:
    fight = rehearsal.fight
    _prepare(rehearsal, script)
    turn, coming = fight.round, list(script.arrivals)
    while fight.round == turn and fight.waiting():
        for arrival in [arrival for arrival in coming if _is_due(fight, arrival)]:
            coming.remove(arrival)
            _arrive(rehearsal, arrival)
        _activate(rehearsal, script, _orders(fight, script, coming))
    # Those who follow the turn's last activation are there for the next.
    for arrival in coming:
        _arrive(rehearsal, arrival)
