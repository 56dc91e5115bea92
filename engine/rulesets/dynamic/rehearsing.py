"""Playing an encounter file's scripted rounds."""

from engine.commands import Begin, GiveOrder, Next, SetInitiative
from engine.core.command import Command
from engine.core.creature import FOES, PARTY
from engine.core.events import RulingAsked
from engine.core.lookup import exactly, find
from engine.core.refusals import Illegal
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.core.roster import side_name
from engine.rulesets.dynamic.commands import Surprise
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import WHOLE_SIDE, DynamicFight

_RULED = ("action", "attack", "spell", "cantrip", "hide", "object", "legendary")


class DynamicScript(Script):
    surprise: dict[str, int] = {}  # bands up or down, by player or for the party
    plays: list[str] = []  # in order: "Ada: attack the troll", "next" to pass the turn, or "reset"


def rehearse(rehearsal: Rehearsal[DynamicFight], script: DynamicScript) -> None:
    fight = rehearsal.fight
    fight.scripted += 1
    if fight.status == "setup":
        _open(rehearsal, script)
    elif script.initiative or script.surprise:
        raise Illegal("Initiative is rolled only for the first round.")
    elif fight.round < fight.scripted:
        _play(rehearsal, Next(by=GM, all=True))
    players = [name for name in script.orders if find(fight, GM, name)[0].side == PARTY]
    enemies = [name for name in script.orders if name not in players]
    for name in players:
        _play(rehearsal, GiveOrder(by=GM, creature=name, text=script.orders[name]))
    if enemies and fight.phase == "players":
        _play(rehearsal, Next(by=GM))
    for name in enemies:
        _play(rehearsal, GiveOrder(by=GM, creature=name, text=script.orders[name]))
    for line in script.plays:
        passing = line in ("next", "reset")
        _play(rehearsal, Next(by=GM, all=line == "reset") if passing else GiveOrder(by=GM, text=line))


def _open(rehearsal: Rehearsal[DynamicFight], script: DynamicScript) -> None:
    fight = rehearsal.fight
    for name, total in script.initiative.items():
        # "foes" is all the enemies, whatever their sides are called.
        if side_name(name) == FOES and not exactly(name, fight.players()):
            fight.typed[WHOLE_SIDE] = total
        else:
            rehearsal.do(SetInitiative(by=GM, who=name, total=total))
    for name in sorted(script.surprise, key=lambda name: name != PARTY):
        rehearsal.do(Surprise(by=GM, who=name, bands=script.surprise[name]))
    rehearsal.events.clear()
    rehearsal.do(Begin(by=GM))


def _play(rehearsal: Rehearsal[DynamicFight], command: Command) -> None:
    events = rehearsal.do(command)
    # Words that are only quoted would be settled at the table, so a file records them as it does any ruling.
    quoted = [(e.actor, e.text) for e in events if isinstance(e, Spent) and e.text and e.what in _RULED]
    rehearsal.events += [RulingAsked(actor=actor, text=text, why="") for actor, text in dict.fromkeys(quoted)]
    rehearsal.pass_over_rulings()
