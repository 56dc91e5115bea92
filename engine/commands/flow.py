"""Moving a fight along."""

from engine.core.command import Command
from engine.core.effects import add_effect, break_concentration, end_effect
from engine.core.events import FightEnded, Paused, Resumed, RulingAnswered
from engine.core.fight import Fight
from engine.core.health import damage
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Stale
from engine.core.rounds import add_up, outcomes


def require_begun(fight: Fight) -> None:
    if fight.status == "setup":
        raise Illegal("The fight has not begun. The GM starts it with Begin or /fight begin.")


def require_under_way(fight: Fight) -> None:
    require_begun(fight)
    if fight.status == "paused":
        raise Illegal("The fight is paused.")


def resume(play: AnyPlay) -> None:
    if play.fight.status == "paused":
        play.fight.status = "running"
        play.rules.restart_clock(play)
        play.tell(Resumed())


class Begin(Command):
    kind = "begin"

    def run(self, play: AnyPlay) -> None:
        play.require_gm("begin the fight")
        if play.fight.status != "setup":
            raise Illegal("The fight has already begun.")
        if not play.fight.creatures:
            raise Illegal("Nobody is in the fight yet. Players press Join, and you /add the rest.")
        play.fight.status = "running"
        play.rules.begin(play)


class GiveOrder(Command):
    """An order or declaration in plain words. A later one with the same `source` is an edit of it."""

    kind = "order"
    undoable = False
    text: str
    creature: str | None = None
    source: int | None = None
    edited: bool = False
    round: int | None = None  # the round that it was written for, where that may have passed

    def run(self, play: AnyPlay) -> None:
        play.rules.order(play, self)


class Resolve(Command):
    kind = "resolve"

    def run(self, play: AnyPlay) -> None:
        play.require_gm("lock the orders")
        require_begun(play.fight)
        resume(play)
        play.rules.resolve(play)


class Next(Command):
    kind = "next"
    all: bool = False
    instead: bool = False  # the step being ruled on is impossible, so its "or else" runs

    def run(self, play: AnyPlay) -> None:
        fight: Fight = play.fight
        if self.all or fight.rulings or fight.status == "paused":
            play.require_gm("move the round on from here")
        if not fight.rulings:
            require_begun(fight)
        if fight.status == "paused":
            resume(play)
        elif self.all and fight.status == "running":
            fight.rulings.clear()
            play.rules.advance(play, True)
        elif fight.rulings:
            ruling = fight.rulings.pop(0)
            if self.instead and ruling.instead:
                play.rules.answered(play, ruling, ruling.instead)
        else:
            play.rules.advance(play, False)


class Answer(Command):
    kind = "answer"
    choice: int

    def run(self, play: AnyPlay) -> None:
        play.require_gm("make a ruling")
        fight: Fight = play.fight
        if not fight.rulings or not 0 <= self.choice < len(fight.rulings[0].choices):
            raise Stale("That question has been settled.")
        ruling = fight.rulings.pop(0)
        choice = ruling.choices[self.choice]
        play.whisper(
            "gm" if ruling.secret else "all", RulingAnswered(actor=ruling.actor, answer=choice.label)
        )
        creature = fight.creatures.get(ruling.creature or 0)
        if creature and not creature.dead:
            if choice.damage:
                damage(play, creature, choice.damage)
            for effect in choice.effects:
                caster = fight.creatures.get(effect.concentrator or creature.id)
                if caster and not creature.dead and (caster.up or effect.concentrator is None):
                    add_effect(play, [creature], effect)
            if choice.ends:
                end_effect(play, [creature], choice.ends, "saved")
            if choice.breaks_concentration:
                break_concentration(play, creature, "lost concentration")
        if choice.token:
            play.rules.answered(play, ruling, choice.token)


class Wake(Command):
    """The clock's command, sent when `wakes_at` has come."""

    kind = "wake"
    undoable = False

    def run(self, play: AnyPlay) -> None:
        if play.fight.status == "running":
            play.rules.wake(play)


class Pause(Command):
    kind = "pause"
    undoable = False

    def run(self, play: AnyPlay) -> None:
        play.require_gm("pause the fight")
        require_begun(play.fight)
        if play.fight.status == "paused":
            raise Illegal("The fight is paused already.")
        play.fight.status = "paused"
        play.tell(Paused())


class Resume(Command):
    kind = "resume"
    undoable = False

    def run(self, play: AnyPlay) -> None:
        play.require_gm("resume the fight")
        if play.fight.status != "paused":
            raise Illegal("The fight is not paused.")
        resume(play)


class End(Command):
    kind = "end"
    undoable = False

    def run(self, play: AnyPlay) -> None:
        play.require_gm("end the fight")
        fight: Fight = play.fight
        add_up(fight)
        fight.status, fight.rulings = "ended", []
        seen = [creature for creature in fight.creatures.values() if not creature.hidden]
        play.tell(
            FightEnded(
                rounds=fight.round,
                called=play.rules.round_name,
                outcomes=outcomes(seen, fight.totals),
                seed=fight.seed,
            )
        )
