"""The commands that only Chaos Initiative has: the buttons beside an order."""

from engine.core.command import Command
from engine.core.play import AnyPlay
from engine.core.refusals import Stale
from engine.orders import Order
from engine.rulesets.chaos.sealing import (
    hold,
    own_creatures,
    repeat,
    submit,
    tell_owing,
    units_of,
    withdraw,
    withdraw_source,
)
from engine.rulesets.chaos.state import ChaosFight


class ForRound(Command):
    """A press on a button that was shown for one round's orders."""

    undoable = False
    round: int

    def own_units(self, play: AnyPlay) -> list[int]:
        if self.round != play.fight.open_round:
            raise Stale(f"That button was for round {self.round}, whose orders are closed. Nothing changed.")
        return units_of(own_creatures(play.fight, self.by))


class Repeat(ForRound):
    """Same as last round, for those still without an order; or for all, if none is."""

    kind = "chaos.repeat"

    def run(self, play: AnyPlay) -> None:
        units, fight = self.own_units(play), play.fight
        repeat(
            play, [unit for unit in units if unit not in fight.sealed and unit in fight.last_orders] or units
        )
        tell_owing(play)


class Withdraw(ForRound):
    kind = "chaos.withdraw"
    source: int | None = None  # only what this message ordered

    def run(self, play: AnyPlay) -> None:
        units = self.own_units(play)
        if self.source is None:
            withdraw(play, units)
        else:
            withdraw_source(play, self.source, set())


class Confirm(Command):
    """Settle held words: seal them anyway, or for the next round, or for these `units`."""

    kind = "chaos.confirm"
    undoable = False
    token: int
    units: list[int] = []

    def run(self, play: AnyPlay) -> None:
        fight: ChaosFight = play.fight
        held = fight.held.pop(self.token, None)
        if held is None or held.user != self.by or held.round != fight.open_round:
            raise Stale(
                "That has been dealt with, or its round is locked. Send the order again if you want it."
            )
        own = units_of(own_creatures(fight, self.by))
        wanted = held.units or self.units or (own if len(own) == 1 else [])
        if units := [unit for unit in wanted if unit in own]:
            submit(play, units, held.text, held.source, insist=held.doubt in ("illegal", "unsure"))
        elif wanted:
            raise Stale("That creature is no longer yours to order.")
        else:
            hold(play, "whose", [], Order(text=held.text), held.source)
        tell_owing(play)
