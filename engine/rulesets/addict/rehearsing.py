"""An encounter file's scripted rounds."""

from engine.commands import Begin, GiveOrder, Next, Resolve, SetInitiative
from engine.core.lookup import find
from engine.core.names import fold
from engine.core.refusals import Illegal, Unknown
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.rulesets.addict.aiming import mentioned
from engine.rulesets.addict.commands import (
    CheckDistance,
    CheckMorale,
    CheckReaction,
    SetWariness,
    Skip,
    still_to_act,
)
from engine.rulesets.addict.events import Done, Puzzled
from engine.rulesets.addict.state import OPENING, AddictFight, Terrain, Wariness, active


class AddictScript(Script):
    """All but `morale` are for the first round. An opening phase that is not scripted is skipped."""

    reaction: int | None = None
    surprise: dict[str, int | Wariness] = {}  # by side: its die, or its `roll`, `range` and `aware`
    terrain: Terrain | None = None
    distance: int | None = None  # rolled, if only the terrain is given
    segments: list[dict[str, str]] = []  # the declarations for each segment of surprise
    morale: dict[str, int] = {}  # checks called for this round, with their rolls


def _open(rehearsal: Rehearsal[AddictFight], script: AddictScript) -> None:
    fight = rehearsal.fight
    rehearsal.do(Begin(by=GM))
    rehearsal.do(CheckReaction(by=GM, roll=script.reaction) if script.reaction else Skip(by=GM))
    for side, given in script.surprise.items():
        keys = {"roll": given} if isinstance(given, int) else given.model_dump()
        rehearsal.do(SetWariness(by=GM, side=side, **keys))
    rehearsal.do(Next(by=GM) if script.surprise else Skip(by=GM))
    if script.terrain or script.distance is not None:
        rehearsal.do(CheckDistance(by=GM, terrain=script.terrain, distance=script.distance))
    if fight.phase in OPENING:
        rehearsal.do(Skip(by=GM, all=True))


def _overtaken(fight: AddictFight, side: str, text: str) -> bool:
    """A script is written before the dice fall, so all the enemies that it names may be gone by now."""
    named = [other for other in mentioned(fold(text), list(fight.creatures.values())) if other.side != side]
    return bool(named) and all(other.dead or other.has("fled") for other in named)


def _give_order(rehearsal: Rehearsal[AddictFight], name: str, text: str) -> None:
    able = [creature for creature in find(rehearsal.fight, GM, name) if active(creature)]
    if not able:
        return
    if all(creature.id in still_to_act(rehearsal.fight) for creature in able):
        rehearsal.events.append(Done(actor=name, what=f"is still busy, and cannot yet: {text}"))
        return
    if _overtaken(rehearsal.fight, able[0].side, text):
        rehearsal.events.append(Done(actor=name, what=f"has no target left for: {text}"))
        return
    for event in rehearsal.do(GiveOrder(by=GM, creature=name, text=text)):
        if isinstance(event, Puzzled):
            keys = "spells, with a casting_time" if event.kind == "spell" else "attacks, with a speed_factor"
            unknown = f'the numbers of "{event.unknown}" are not known. List it under {keys}'
            unsorted = "no action is plain. Begin with its letter, as in G: ..."
            raise Unknown(f'{name}: in "{text[:60]}", {unknown if event.unknown else unsorted}.')


def _declare(rehearsal: Rehearsal[AddictFight], orders: dict[str, str]) -> None:
    """Those who declared nothing are passed over, and the round or segment is played out."""
    fight, occasion = rehearsal.fight, (rehearsal.fight.round, rehearsal.fight.segment)
    # A creature's own line beats its group's.
    for name in sorted(orders, key=lambda name: len(find(fight, GM, name))):
        _give_order(rehearsal, name, orders[name])
    if fight.phase == "declaring" and (fight.round, fight.segment) == occasion:
        rehearsal.do(Resolve(by=GM))
    rehearsal.pass_over_rulings()


def rehearse(rehearsal: Rehearsal[AddictFight], script: AddictScript) -> None:
    fight = rehearsal.fight
    if fight.status == "setup":
        _open(rehearsal, script)
    elif fight.phase == "recovery" or fight.status == "paused":
        rehearsal.do(Next(by=GM))
    while fight.segment:
        scripted = fight.segment <= len(script.segments)
        _declare(rehearsal, script.segments[fight.segment - 1] if scripted else {})
    if fight.phase == "recovery":
        return
    if not fight.round:
        raise Illegal("The opening did not end.")
    for name, roll in script.morale.items():
        rehearsal.do(CheckMorale(by=GM, who=name, roll=roll))
    for side, die in script.initiative.items():
        rehearsal.do(SetInitiative(by=GM, who=side, total=die))
    _declare(rehearsal, script.orders)
