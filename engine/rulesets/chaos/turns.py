"""One creature's or formation's turn."""

from engine.core.play import Play, by_secrecy
from engine.core.rehearsal import Acted
from engine.core.rulings import ask_gm, pause
from engine.fifth.conditions import unable
from engine.fifth.deeds import take_stance
from engine.fifth.planning import plan
from engine.fifth.secrecy import veiled
from engine.fifth.state import Task
from engine.fifth.warnings import automated
from engine.rulesets.chaos.events import OrderRevealed, TurnLost
from engine.rulesets.chaos.state import ChaosFight, Slot


def begin_turn(play: Play[ChaosFight], slot: Slot) -> bool:
    """False if play was asked to halt here."""
    fight, members = play.fight, play.fight.members(slot.unit)
    fight.turn += 1
    if not members:
        return True
    by_itself = automated(fight)
    able = [member for member in members if not (unable(member) if by_itself else not member.up)]
    leader = by_secrecy(able or members)[0][0]
    name = leader.unit_name
    if not able:
        play.tell(TurnLost(actor=name, total=slot.total, why=unable(leader) or "down"), leader)
        return True
    if play.halt == name:
        fight.turn -= 1
        pause(play)
        return False
    play.whisper("gm", Acted(names=[member.name for member in able], unit=name))
    sealed = fight.sealed.get(slot.unit)
    order = sealed.order if sealed else None
    problems = [problem.reason for problem in order.problems] if order else []
    text = order.text if order else None
    if order and not leader.hidden:
        text, *problems = (veiled(fight, order.steps, said, order.unseen) for said in (order.text, *problems))
    play.tell(OrderRevealed(actor=name, total=slot.total, text=text, problems=problems), leader)
    if by_itself:
        fight.push(Task(kind="turn_end", actors=[member.id for member in able]))
    if order is None:
        take_stance(play, able, "dodge")
    elif by_itself and order.legal and order.recognised:
        fight.push(*plan(play, able, order.steps))
    else:
        fight.ruled = by_itself
        why = "sealed against the rules" if problems else ""
        ask_gm(play, leader, order.text, why, actor=name, secret=text != order.text)
    return True
