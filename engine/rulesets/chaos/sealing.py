"""Writing orders: sealing, refusing, replacing and withdrawing them."""

from engine.commands.flow import resume
from engine.core.creature import Creature, UserId
from engine.core.play import Play
from engine.core.refusals import Illegal, NotAllowed
from engine.fifth.warnings import warnings
from engine.orders import Order
from engine.orders.binding import read_for
from engine.rulesets.chaos.clock import orders_changed
from engine.rulesets.chaos.events import OrderHeld, OrderSealed, OrderWithdrawn, StillOwing
from engine.rulesets.chaos.state import ChaosFight, Doubt, Held, Sealed

MAX_HELD = 8  # for each user


def own_creatures(fight: ChaosFight, user: UserId) -> list[Creature]:
    own = [creature for creature in fight.creatures.values() if fight.commands(user, creature)]
    if not own:
        way = "Add some with /add" if user in fight.gms else "Press Join on the board, or use /join"
        raise NotAllowed(f"You command nobody in this fight. {way}.")
    if all(creature.dead for creature in own):
        raise Illegal("Everyone you command is dead, so there is no order to give.")
    return [creature for creature in own if not creature.dead]


def units_of(creatures: list[Creature]) -> list[int]:
    return list(dict.fromkeys(creature.unit for creature in creatures))


def names_of(fight: ChaosFight, units: list[int]) -> list[str]:
    names = {creature.unit: creature.unit_name for creature in fight.creatures.values()}
    return [names[unit] for unit in units]


def submit(
    play: Play[ChaosFight], units: list[int], text: str, source: int | None = None, *, insist: bool = False
) -> None:
    fight, everyone = play.fight, play.fight.units()
    actors = [everyone[unit][0] for unit in units]
    order = read_for(fight, play.user, actors, text)
    if not insist and not (order.legal and order.recognised):
        hold(play, "unsure" if order.legal else "illegal", units, order, source)
        return
    sealed = fight.orders.setdefault(fight.open_round, {})
    replaced = any(unit in sealed for unit in units)
    for unit in units:
        sealed[unit] = Sealed(order=order, by=play.user, source=source)
    receipt = OrderSealed(
        names=names_of(fight, units),
        order=order,
        round=fight.open_round,
        early=fight.open_round != fight.round,
        replaced=replaced,
        warnings=warnings(play, actors[0], order),
    )
    play.whisper(play.user, receipt)
    if fight.dozing:
        resume(play)
    orders_changed(play)


def hold(play: Play[ChaosFight], doubt: Doubt, units: list[int], order: Order, source: int | None) -> None:
    fight = play.fight
    for token in [token for token, held in fight.held.items() if held.user == play.user][: 1 - MAX_HELD]:
        del fight.held[token]
    fight.last_held += 1
    fight.held[fight.last_held] = Held(
        user=play.user, round=fight.open_round, doubt=doubt, units=units, text=order.text, source=source
    )
    own = units_of(own_creatures(fight, play.user))
    event = OrderHeld(
        token=fight.last_held,
        doubt=doubt,
        round=fight.open_round,
        names=names_of(fight, units),
        order=order,
        earlier_stands=any(unit in fight.orders.get(fight.open_round, {}) for unit in units),
        candidates=dict(zip(own, names_of(fight, own), strict=True)) if doubt == "whose" else {},
    )
    play.whisper(play.user, event)


def withdraw(play: Play[ChaosFight], units: list[int]) -> None:
    sealed = play.fight.orders.get(play.fight.open_round, {})
    withdrawn = [unit for unit in units if sealed.pop(unit, None)]
    if not withdrawn:
        locked = play.fight.phase != "orders"
        raise Illegal("The orders are locked." if locked else "There is no sealed order to withdraw.")
    play.whisper(play.user, OrderWithdrawn(names=names_of(play.fight, withdrawn)))
    orders_changed(play)


def withdraw_source(play: Play[ChaosFight], source: int, kept: set[int]) -> None:
    """Withdraw what a message used to order and no longer does, and forget its held words."""
    play.fight.held = {
        token: held
        for token, held in play.fight.held.items()
        if (held.user, held.source) != (play.user, source)
    }
    sealed = play.fight.orders.get(play.fight.open_round, {})
    own = units_of(own_creatures(play.fight, play.user))
    if dropped := [u for u in own if u in sealed and sealed[u].source == source and u not in kept]:
        withdraw(play, dropped)


def repeat(play: Play[ChaosFight], units: list[int], source: int | None = None) -> None:
    if play.fight.phase != "orders":
        raise Illegal("The orders are locked. Ask again when the next round opens.")
    repeats: dict[str, list[int]] = {}
    for unit in units:
        if unit in play.fight.last_orders:
            repeats.setdefault(play.fight.last_orders[unit], []).append(unit)
    if not repeats:
        raise Illegal("There is no earlier order to repeat. Write one.")
    for text, alike in repeats.items():
        submit(play, alike, text, source)


def tell_owing(play: Play[ChaosFight]) -> None:
    fight = play.fight
    owing = [creature.unit_name for creature in fight.waiting() if fight.commands(play.user, creature)]
    if owing and fight.phase == "orders" and any(isinstance(event, OrderSealed) for event in play.events):
        play.whisper(play.user, StillOwing(names=owing))
