"""The GM's way to have any step carried out by the engine, out of turn."""

from engine.commands.roster import OnCreatures
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed
from engine.fifth.agenda import do_now
from engine.fifth.conditions import unable
from engine.fifth.planning import plan
from engine.fifth.state import FifthFight
from engine.orders.binding import read_for


class Act(OnCreatures):
    """It spends slots and hit points as usual, but none of the creature's own movement or attacks."""

    kind = "act"
    text: str

    def run(self, play: AnyPlay) -> None:
        play.require_gm("act out of turn")
        fight = play.fight
        if not isinstance(fight, FifthFight):
            raise Illegal(f"{play.rules.title} does not use fifth edition's actions.")
        actors = [creature for creature in self.creatures(play) if not unable(creature)]
        if not actors:
            raise Illegal(f"{self.who} cannot act.")
        order = read_for(fight, self.by, actors, self.text)
        if not order.legal:
            raise Illegal(str(order.problems[0]))
        if not any(step.kind != "ruling" and step.slot != "reaction" for step in order.steps):
            raise Malformed("I see nothing there that I can carry out. Try: attack Oren with the axe.")
        spent = {actor.id: fight.doings.pop(actor.id, None) for actor in actors}
        do_now(play, plan(play, actors, order.steps))
        for actor, doing in spent.items():
            fight.doings.pop(actor, None)
            fight.doings |= {actor: doing} if doing else {}
