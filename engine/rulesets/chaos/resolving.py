"""Resolving the round: from the lock to the summary."""

from typing import Literal

from engine.core.events import Paused
from engine.core.play import Play
from engine.core.rounds import close_round, open_round, tick_effects
from engine.fifth.agenda import do_next
from engine.fifth.dying import roll_death_saves
from engine.fifth.planning import words_of
from engine.fifth.spellbook import roll_recharges
from engine.fifth.state import Watch
from engine.fifth.warnings import automated
from engine.fifth.watches import last_call
from engine.fifth.weapons import longest_reach
from engine.orders import Step
from engine.rulesets.chaos.clock import start_clock, stop_clock
from engine.rulesets.chaos.events import Locked, ReactionsNoted
from engine.rulesets.chaos.initiative import roll_initiative
from engine.rulesets.chaos.state import ChaosFight
from engine.rulesets.chaos.turns import begin_turn


def open_orders(play: Play[ChaosFight]) -> None:
    play.fight.phase = "orders"
    open_round(play)
    start_clock(play)


def lock(play: Play[ChaosFight], why: Literal["all_in", "deadline", "gm"]) -> None:
    fight = play.fight
    stop_clock(fight)
    fight.phase, fight.turn, fight.lock_undone = "turns", 0, False
    fight.step += 1
    fight.held = {token: held for token, held in fight.held.items() if held.round > fight.round}
    fight.idle_rounds = 0 if fight.sealed else fight.idle_rounds + 1
    play.tell(Locked(round=fight.round, why=why))
    roll_initiative(play)
    fight.tracks, fight.precedence = [], {slot.unit: n for n, slot in enumerate(fight.slots)}
    if automated(fight):
        _arm_reactions(fight)
    if fight.sealed:
        play.whisper("gm", note_reactions(fight))
    # All turns begin together, so whatever happens at the start of a turn happens now.
    roll_death_saves(play)
    roll_recharges(play, list(fight.creatures.values()))
    tick_effects(play, "start")


def _reacts(step: Step) -> bool:
    return step.slot == "reaction" or step.kind == "ready"


def _arm_reactions(fight: ChaosFight) -> None:
    """All turns have begun, so a creature can react before its own slot. A Ready waits for that slot."""
    units = fight.units()
    for slot in fight.slots:
        sealed, members = fight.sealed.get(slot.unit), [member.id for member in units[slot.unit]]
        steps = sealed.order.steps if sealed else []
        if not any(map(_reacts, steps)):
            fight.opportunists |= {member.id: longest_reach(member) for member in units[slot.unit]}
        elif sealed and sealed.order.legal:
            fight.watches += [Watch(creatures=members, step=step) for step in sealed.order.reactions]


def _in_full(step: Step) -> str:
    """A Ready's own words can stop at its trigger."""
    return ", ".join([step.text, *(words_of(deed) for deed in step.readied if deed.text not in step.text)])


def note_reactions(fight: ChaosFight) -> ReactionsNoted:
    noted, units = ReactionsNoted(declared={}, opportunists=[]), fight.units()
    for slot in fight.slots:
        if members := [member for member in units.get(slot.unit, []) if not member.dead]:
            sealed = fight.sealed.get(slot.unit)
            steps = sealed.order.steps if sealed else []
            choices = [choice for step in steps for choice in (step, step.or_else) if choice]
            if declared := [_in_full(choice) for choice in choices if _reacts(choice)]:
                noted.declared[members[0].unit_name] = declared
            # An action readied only as a fallback may never be, and then the reaction is still free.
            if not any(map(_reacts, steps)):
                noted.opportunists.append(members[0].unit_name)
    return noted


def play_on(play: Play[ChaosFight], *, past_rulings: bool = False) -> None:
    """Resolve until the GM is needed or the round is over."""
    fight = play.fight
    while fight.phase != "orders" or fight.agenda:
        if past_rulings:
            fight.rulings.clear()
        if fight.rulings:
            return
        if fight.agenda:
            do_next(play)
        elif fight.phase == "ending":
            _end_round(play)
        elif fight.turn < len(fight.slots):
            if not begin_turn(play, fight.slots[fight.turn]):
                return
        elif fight.phase == "turns":
            fight.phase = "lapsing"
            last_call(play)
        else:
            fight.phase = "ending"
            tick_effects(play, "end")


def _end_round(play: Play[ChaosFight]) -> None:
    fight = play.fight
    close_round(play)
    fight.last_orders |= {
        unit: sealed.order.text for unit, sealed in fight.orders.pop(fight.round, {}).items()
    }
    fight.slots, fight.turn = [], 0
    fight.clear_round()
    if fight.idle_rounds >= fight.settings.idle_rounds:
        fight.status, fight.dozing = "paused", True
        play.tell(Paused(idle_rounds=fight.idle_rounds))
    open_orders(play)
