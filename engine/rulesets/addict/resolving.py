"""Phases 7 to 11: from the last declaration to the next round, or to recovery."""

from engine.core.events import Paused
from engine.core.fight import Ruling
from engine.core.rounds import close_round, tick_effects
from engine.core.rulings import pause
from engine.rulesets.addict import morale, preparing
from engine.rulesets.addict.acting import play_beat
from engine.rulesets.addict.actions import AIMED
from engine.rulesets.addict.avoiding import get_away
from engine.rulesets.addict.blows import bleed
from engine.rulesets.addict.charges import offer_retaliation, retaliate
from engine.rulesets.addict.declaring import announce, hear_next, open_declarations, owing, pass_over
from engine.rulesets.addict.early import declare_kept
from engine.rulesets.addict.events import Recovering, SpellLost
from engine.rulesets.addict.planning import plan, roll_initiative
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, active, fighting
from engine.rulesets.addict.surprise import surprise_segments
from engine.rulesets.addict.targeting import settle_targets


def close_declarations(play: AddictPlay) -> None:
    fight = play.fight
    pass_over(play, owing(fight, gms=True) + owing(fight, gms=False))
    players = [unit for unit, members in fight.units().items() if members[0].owner]
    for unit in fight.queue if fight.gm_done else players:
        announce(play, unit)
    fight.phase, fight.queue, fight.deadline_at, fight.asked_at = "resolving", [], None, None
    fight.planned = fight.under_way = False
    fight.felled = []
    fight.idle_rounds += not any(declared.text for declared in fight.declarations.values())
    fight.step += 1
    if not fight.segment:
        roll_initiative(play)
        tick_effects(play, "start")
    settle_targets(fight)
    offer_retaliation(play)


def play_on(play: AddictPlay, *, past_rulings: bool = False) -> None:
    """Go on until someone must declare or the GM is needed."""
    fight, start = play.fight, (play.fight.round, play.fight.segment)
    while fight.status == "running":
        if past_rulings and (fight.round, fight.segment) == start:
            fight.rulings.clear()
        if fight.rulings:
            return
        declare_kept(play)
        if fight.phase == "declaring" and hear_next(play):
            close_declarations(play)
        elif fight.phase != "resolving":
            return
        elif not fight.planned:
            plan(play)
            # The table reads the sequence, and can cancel or reorder, before anything happens.
            if fight.beats and not fight.segment:
                pause(play)
        elif fight.beats:
            _next_beat(play)
        elif not _turn_comes(play, fight.sides()):
            _finish(play)


def _turn_comes(play: AddictPlay, sides: list[str]) -> bool:
    """Morale is checked before a side first acts, or at the round's end if it never does."""
    fight = play.fight
    due = [] if fight.segment else [side for side in dict.fromkeys(sides) if side not in fight.steadied]
    fight.steadied += due
    for side in due:
        morale.at_sides_turn(play, side)
    return bool(due)


def _whose_turn(fight: AddictFight, beat: list[Act]) -> list[str]:
    """Psionics belong to no side's turn, and a set weapon to the turn of the charge that it meets."""
    sides = []
    for act in beat:
        kind = fight.declarations[act.creature].kind
        involved = [act.creature, act.target] if kind == "set" else [act.creature] * (kind != "psionics")
        sides += [fight.creatures[known].side for known in involved if known is not None]
    return sides


def _next_beat(play: AddictPlay) -> None:
    fight = play.fight
    fight.under_way = True
    if _turn_comes(play, _whose_turn(fight, fight.beats[0])):
        return
    watching = list(fight.prepared)
    acted = play_beat(play, fight.beats.pop(0))
    preparing.ask_about_cases(play, watching, acted)
    if fight.settings.step_by_step and acted and not fight.rulings and fight.beats:
        pause(play)


def _break_off(play: AddictPlay) -> None:
    """What would run on into the next round or segment ends if its doer fell, and a spell if it was hurt."""
    fight = play.fight
    for known, going in list(fight.ongoing.items()):
        creature = fight.creatures[known]
        if not active(creature):
            del fight.ongoing[known]
        elif going.kind == "spell" and known in fight.hurt:
            del fight.ongoing[known]
            play.tell(SpellLost(actor=creature.name, spell=going.name or "spell"), creature)
        elif going.kind in AIMED:
            going.targets = [other for other in going.targets if fighting(fight.creatures[other])]
            going.aims = [other for other in going.aims if other in going.targets]


def _finish(play: AddictPlay) -> None:
    fight = play.fight
    _break_off(play)
    preparing.lapse(play)
    fight.steadied = []
    if fight.segment:
        fight.segment = fight.segment + 1 if fight.segment < surprise_segments(fight) else 0
    else:
        fight.typed, fight.later_typed = fight.later_typed, {}
        bleed(play)
        tick_effects(play, "end")
        close_round(play)
    if fight.evaded:
        recover(play, "Outdoors, avoiding a surprised party ends the encounter")
    elif fight.decided():
        recover(play, "The combat is resolved")
    else:
        if fight.idle_rounds >= fight.settings.idle_rounds:
            fight.status = "paused"
            play.tell(Paused(idle_rounds=fight.idle_rounds))
        open_declarations(play)


def recover(play: AddictPlay, why: str) -> None:
    fight = play.fight
    fight.phase, fight.segment, fight.evaded, fight.deadline_at = "recovery", 0, False, None
    fight.beats, fight.queue, fight.declarations, fight.ongoing, fight.melees = [], [], {}, {}, []
    fight.charged = {}  # the turn is ten rounds
    fight.step += 1
    play.tell(Recovering(why=why))


def answered(play: AddictPlay, ruling: Ruling, token: str) -> None:
    fight, creature = play.fight, play.fight.creatures.get(ruling.creature or 0)
    verb, _, detail = token.partition(" ")
    if creature is None:
        return
    if verb == "morale":
        members = morale.groups(fight, creature.side).get(morale.group_name(creature), [])
        morale.check(play, members, detail, morale.TRIGGERS[detail])
    elif verb == "retaliate":
        retaliate(play, creature, int(detail))
    elif verb == "away":
        get_away(play, creature, ruling.text)
    elif creature.id in fight.prepared:
        fight.prepared.remove(creature.id)
        if verb == "spring":
            preparing.spring(play, creature)
