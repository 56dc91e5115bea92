"""An encounter file's scripted turns."""

from engine.commands import Add, Begin, GiveOrder, Next, SetInitiative
from engine.core.entry import Entry
from engine.core.lookup import find, loosely
from engine.core.model import Model
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.rulesets.track import commands, turns
from engine.rulesets.track.state import Side, TrackFight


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


def _type_totals(rehearsal: Rehearsal[TrackFight], totals: dict[str, int]) -> None:
    fight = rehearsal.fight
    for name, total in totals.items():
        members = [fight.creatures[known].name for known, group in fight.groups.items() if group == name]
        rehearsal.do(SetInitiative(by=GM, who=members[0] if members else name, total=total))


def _open(rehearsal: Rehearsal[TrackFight], script: TrackScript) -> None:
    for name, members in script.groups.items():
        rehearsal.do(commands.Group(by=GM, who=", ".join(members), name=name))
    if script.revealer:
        rehearsal.do(commands.Reveals(by=GM, who=script.revealer))
    if script.opposed:
        rehearsal.do(commands.Overrule(by=GM, winner=script.opposed))
    for name, modifier in script.surprised.items():
        rehearsal.do(commands.CatchBySurprise(by=GM, who=name, modifier=modifier))
    _type_totals(rehearsal, script.initiative)
    rehearsal.events.clear()
    rehearsal.do(Begin(by=GM))


def _arrive(rehearsal: Rehearsal[TrackFight], arrival: Arrival) -> None:
    if arrival.opposed:
        rehearsal.do(commands.Overrule(by=GM, winner=arrival.opposed))
    rehearsal.do(Add(by=GM, entries=arrival.creature))
    if arrival.opposed:
        rehearsal.do(commands.Overrule(by=GM, winner=arrival.opposed))
    _type_totals(rehearsal, arrival.initiative)


def rehearse(rehearsal: Rehearsal[TrackFight], script: TrackScript) -> None:
    fight = rehearsal.fight
    if fight.status == "setup":
        _open(rehearsal, script)
    else:
        _type_totals(rehearsal, script.initiative)
    turn, arrivals = fight.round, list(script.arrivals)
    for what, names in (("hit", script.hit), ("kill", script.kills)):
        for name in names:
            rehearsal.do(commands.Mark.model_validate({"by": GM, "who": name, "what": what}))
    while fight.round == turn and fight.waiting():
        for arrival in [
            a for a in arrivals if a.after is None or find(fight, GM, a.after)[0].id in fight.acted
        ]:
            arrivals.remove(arrival)
            _arrive(rehearsal, arrival)
        if not fight.up_now():
            heroes = turns.choosers(fight)
            chosen = next(
                (c for name in script.order for c in find(fight, GM, name) if c in heroes), heroes[0]
            )
            rehearsal.do(commands.Go(by=GM, who=chosen.name))
        up = fight.up_now()
        for name, text in script.orders.items():
            for creature in [c for c in up if _answers_to(fight, c.id, name)]:
                if creature in fight.up_now() and fight.round == turn:
                    rehearsal.do(GiveOrder(by=GM, creature=creature.name, text=text))
                    rehearsal.pass_over_rulings()
        if fight.round == turn and any(creature in fight.up_now() for creature in up):
            rehearsal.do(Next(by=GM))


def _answers_to(fight: TrackFight, creature: int, name: str) -> bool:
    return (
        any(other.id == creature for other in loosely(name, list(fight.creatures.values())))
        or fight.groups.get(creature) == name
    )
