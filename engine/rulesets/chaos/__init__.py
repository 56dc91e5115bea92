"""Chaos Initiative: everyone writes orders in secret, and only then is initiative rolled."""

from engine.commands import Begin, GiveOrder, Resolve, SetInitiative
from engine.core.creature import Creature
from engine.core.events import Paused
from engine.core.fight import Ruling, Settings
from engine.core.lookup import find
from engine.core.play import Play
from engine.core.refusals import Illegal
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.core.ruleset import Ruleset
from engine.fifth import agenda, dying
from engine.rulesets.chaos import clock, messages, resolving
from engine.rulesets.chaos.commands import Confirm
from engine.rulesets.chaos.events import OrderHeld, OrderMisaddressed
from engine.rulesets.chaos.initiative import set_total
from engine.rulesets.chaos.state import ChaosFight


class Chaos(Ruleset[ChaosFight]):
    name = "chaos"
    title = "Chaos Initiative"
    state = ChaosFight
    script = Script
    saving_throws = True

    def begin(self, play: Play[ChaosFight]) -> None:
        resolving.open_orders(play)

    def order(self, play: Play[ChaosFight], given: GiveOrder) -> None:
        messages.take_message(play, given)

    def resolve(self, play: Play[ChaosFight]) -> None:
        if play.fight.phase != "orders":
            raise Illegal("The orders are locked already. Press Next.")
        resolving.lock(play, "gm")

    def advance(self, play: Play[ChaosFight], to_the_end: bool) -> None:
        play.require_gm("move the round on")
        if play.fight.phase == "orders":
            raise Illegal("Orders are still open. Lock them with Resolve or /fight resolve.")
        resolving.play_on(play, past_rulings=to_the_end)

    def proceed(self, play: Play[ChaosFight]) -> None:
        resolving.play_on(play)
        if play.fight.phase == "orders" and play.fight.status == "running":
            clock.watch_orders(play)

    def answered(self, play: Play[ChaosFight], ruling: Ruling, token: str) -> None:
        agenda.answered(play, token)

    def wound(self, play: Play[ChaosFight], creature: Creature, amount: int, critical: bool) -> None:
        dying.wound(play, creature, amount, critical)

    def set_initiative(self, play: Play[ChaosFight], creatures: list[Creature], total: int | None) -> None:
        for creature in creatures:
            set_total(play.fight, creature.unit, total)

    def wakes_at(self, fight: ChaosFight) -> float | None:
        return clock.next_due(fight)

    def wake(self, play: Play[ChaosFight]) -> None:
        fight = play.fight
        if fight.lock_at is not None and fight.lock_at <= play.now:
            resolving.lock(play, "all_in")
        elif fight.deadline_at is not None and fight.deadline_at <= play.now:
            resolving.lock(play, "deadline")
        elif fight.remind_at is not None and fight.remind_at <= play.now:
            clock.remind(play)

    def restart_clock(self, play: Play[ChaosFight]) -> None:
        clock.start_clock(play)
        if play.fight.status == "running":
            play.fight.dozing = False

    def reconfigured(self, play: Play[ChaosFight], old: Settings) -> None:
        if play.fight.settings.lock_delay != old.lock_delay:
            play.fight.lock_at = None

    def undone(self, play: Play[ChaosFight], later: ChaosFight) -> None:
        """Sealing is no step of the fight, so an undo takes nobody's order away."""
        fight = play.fight
        fight.orders |= later.orders
        fight.held, fight.last_held = later.held, later.last_held
        if fight.status == "running" and fight.phase != "orders" and not fight.rulings:
            # Only a pause can hold a round with nothing to rule on, so the undone step was its end.
            fight.status = "paused"
            play.tell(Paused())
        fight.dozing = later.dozing and fight.status == "paused"
        if (fight.round, fight.phase) == (later.round, later.phase):
            fight.deadline_at, fight.remind_at = later.deadline_at, later.remind_at
            fight.lock_at, fight.lock_undone = None, later.lock_undone
        else:
            clock.start_clock(play)
            fight.lock_undone = fight.phase == "orders" and fight.round > 0
        if fight.phase == "orders" and fight.status == "running":
            clock.watch_orders(play)

    def rehearse(self, rehearsal: Rehearsal[ChaosFight], script: Script) -> None:
        if rehearsal.fight.status == "setup":
            rehearsal.do(Begin(by=GM))
        for name, text in script.orders.items():
            if all(creature.dead for creature in find(rehearsal.fight, GM, name)):
                continue
            for event in rehearsal.do(GiveOrder(by=GM, creature=name, text=text)):
                if isinstance(event, OrderHeld):
                    rehearsal.do(Confirm(by=GM, token=event.token))
                elif isinstance(event, OrderMisaddressed) and event.why == "formation":
                    raise Illegal(f"{name} is in a formation, which takes one order, as {event.formation}.")
        for name, total in script.initiative.items():
            rehearsal.do(SetInitiative(by=GM, who=name, total=total))
        rehearsal.events.clear()
        rehearsal.do(Resolve(by=GM))
        rehearsal.pass_over_rulings()
