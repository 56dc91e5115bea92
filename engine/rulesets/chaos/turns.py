"""One creature's or formation's turn."""

from engine.core.creature import Effect
from engine.core.effects import add_effect
from engine.core.play import Play, by_secrecy
from engine.core.rehearsal import Acted
from engine.core.rulings import ask_gm
from engine.rulesets.chaos.events import OrderRevealed, TurnLost
from engine.rulesets.chaos.state import ChaosFight, Slot


def begin_turn(play: Play[ChaosFight], slot: Slot) -> None:
    members = play.fight.members(slot.unit)
    if not members:
        return
    able = [member for member in members if member.up]
    leader = by_secrecy(able or members)[0][0]
    name = leader.unit_name
    if not able:
        play.tell(TurnLost(actor=name, total=slot.total, why="down"), leader)
        return
    play.whisper("gm", Acted(names=[member.name for member in able]))
    sealed = play.fight.sealed.get(slot.unit)
    if sealed is None:
        play.tell(OrderRevealed(actor=name, total=slot.total, text=None), leader)
        exposed = [member for member in able if not member.has("dodging")]
        add_effect(play, exposed, Effect(name="Dodging", rounds=1, quiet=True))
        return
    order = sealed.order
    problems = [problem.reason for problem in order.problems]
    play.tell(OrderRevealed(actor=name, total=slot.total, text=order.text, problems=problems), leader)
    ask_gm(play, leader, order.text, "sealed against the rules" if problems else "", actor=name)
