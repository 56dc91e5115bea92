"""Writing orders: sealing, refusing, replacing and withdrawing them."""

from engine.commands import GiveOrder
from engine.commands.flow import resume
from engine.core.creature import Creature, UserId
from engine.core.lookup import find, seen_by
from engine.core.names import fold
from engine.core.play import Play
from engine.core.refusals import Illegal, Malformed, NotAllowed
from engine.orders import MAX_ORDER, Order
from engine.orders.addressing import Passage, split_message
from engine.orders.binding import read_for
from engine.rulesets.chaos.clock import orders_changed
from engine.rulesets.chaos.events import OrderHeld, OrderMisaddressed, OrderSealed, OrderWithdrawn, StillOwing
from engine.rulesets.chaos.state import ChaosFight, Doubt, Held, Sealed

MAX_HELD = 8  # for each user
_WITHDRAW = {"withdraw", "withdrawn", "cancel", "withdraw order", "withdraw my order", "cancel my order"}
_REPEAT = {
    "same",
    "again",
    "same again",
    "repeat",
    "same as last round",
    "same as before",
    "same as last time",
}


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


def take_message(play: Play[ChaosFight], given: GiveOrder) -> None:
    fight, own = play.fight, own_creatures(play.fight, play.user)
    if len(given.text) > MAX_ORDER:
        raise Malformed(f"That has {len(given.text):,} characters; an order can have {MAX_ORDER:,}.")
    if not given.text.strip():
        raise Malformed("That order is empty. Write what to do, such as: attack the nearest enemy.")
    if given.creature:
        passages = [Passage(find(fight, play.user, given.creature), given.text.strip())]
    else:
        passages = split_message(given.text, own, seen_by(fight, play.user))
    late = fight.phase != "orders" or (given.round or fight.round) < fight.round
    if given.source is not None and not late and all(passage.creatures for passage in passages):
        kept = {creature.unit for passage in passages for creature in passage.creatures}
        withdraw_source(play, given.source, kept)
    for units, text in _share_out(play, passages):
        plea = fold(text).strip(" .!")
        if plea in _WITHDRAW:
            withdraw(play, units or units_of(own))
        elif plea in _REPEAT:
            repeat(play, units or units_of(own))
        elif late or not units:
            hold(play, "late" if late else "whose", units, Order(text=text), given.source)
        else:
            submit(play, units, text, given.source)
    tell_owing(play)


def _share_out(play: Play[ChaosFight], passages: list[Passage]) -> list[tuple[list[int], str]]:
    """Give each unit the words addressed to it most narrowly: Goblin 2's own line beats the Goblins'."""
    claims: dict[int, list[tuple[int, str]]] = {}
    for passage in passages:
        units = units_of([c for c in passage.creatures if _takes_order(play, c, passage)])
        for unit in units:
            claims.setdefault(unit, []).append((len(passage.creatures), passage.text))
    shares: dict[str, list[int]] = {}
    for unit, claimed in claims.items():
        narrowest = min(size for size, _ in claimed)
        text = "\n".join(dict.fromkeys(text for size, text in claimed if size == narrowest))
        shares.setdefault(text, []).append(unit)
    unclaimed: list[tuple[list[int], str]] = [([], p.text) for p in passages if not p.creatures]
    return [*((units, text) for text, units in shares.items()), *unclaimed]


def _takes_order(play: Play[ChaosFight], creature: Creature, passage: Passage) -> bool:
    fault = OrderMisaddressed(name=passage.address or creature.unit_name, text=passage.text, why="empty")
    named = {member.id for member in passage.creatures}
    if not play.fight.commands(play.user, creature):
        fault.why = "not_yours"
    elif all(member.dead for member in passage.creatures):
        fault.why = "dead"
    elif creature.formation and any(
        not m.dead and m.id not in named for m in play.fight.members(creature.unit)
    ):
        fault.why, fault.formation = "formation", creature.unit_name
    elif passage.text:
        return not creature.dead
    if creature is passage.creatures[0]:
        play.whisper(play.user, fault)
    return False


def submit(
    play: Play[ChaosFight], units: list[int], text: str, source: int | None = None, *, insist: bool = False
) -> None:
    fight, everyone = play.fight, play.fight.units()
    readings, warnings = read_for(fight, play.user, [everyone[unit] for unit in units], text)
    order = readings[0]
    if not insist and not (order.legal and order.recognised):
        hold(play, "unsure" if order.legal else "illegal", units, order, source)
        return
    sealed = fight.orders.setdefault(fight.open_round, {})
    replaced = any(unit in sealed for unit in units)
    for unit, reading in zip(units, readings, strict=True):
        sealed[unit] = Sealed(order=reading, by=play.user, source=source)
    receipt = OrderSealed(
        names=names_of(fight, units),
        order=order,
        round=fight.open_round,
        early=fight.open_round != fight.round,
        replaced=replaced,
        warnings=warnings,
    )
    play.whisper(play.user, receipt)
    if fight.idle_rounds >= fight.settings.idle_rounds:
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
    """Withdraw what a message used to order and no longer does."""
    sealed = play.fight.orders.get(play.fight.open_round, {})
    own = units_of(own_creatures(play.fight, play.user))
    if dropped := [u for u in own if u in sealed and sealed[u].source == source and u not in kept]:
        withdraw(play, dropped)


def repeat(play: Play[ChaosFight], units: list[int]) -> None:
    if play.fight.phase != "orders":
        raise Illegal("The orders are locked. Ask again when the next round opens.")
    repeats: dict[str, list[int]] = {}
    for unit in units:
        if unit in play.fight.last_orders:
            repeats.setdefault(play.fight.last_orders[unit], []).append(unit)
    if not repeats:
        raise Illegal("There is no earlier order to repeat. Write one.")
    for text, alike in repeats.items():
        submit(play, alike, text)


def tell_owing(play: Play[ChaosFight]) -> None:
    fight = play.fight
    owing = [creature.unit_name for creature in fight.waiting() if fight.commands(play.user, creature)]
    if owing and fight.phase == "orders" and any(isinstance(event, OrderSealed) for event in play.events):
        play.whisper(play.user, StillOwing(names=owing))
