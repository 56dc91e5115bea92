"""Working out what one message asks for, and for whom."""

from engine.commands import GiveOrder
from engine.core.creature import Creature
from engine.core.lookup import find, seen_by
from engine.core.names import fold
from engine.core.play import Play
from engine.core.refusals import Illegal, Malformed, Stale
from engine.orders import MAX_ORDER, Order
from engine.orders.addressing import Passage, split_message
from engine.rulesets.chaos import sealing
from engine.rulesets.chaos.events import OrderMisaddressed
from engine.rulesets.chaos.state import ChaosFight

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


def take_message(play: Play[ChaosFight], given: GiveOrder) -> None:
    fight, own = play.fight, sealing.own_creatures(play.fight, play.user)
    if len(given.text) > MAX_ORDER:
        raise Malformed(f"That has {len(given.text):,} characters; an order can have {MAX_ORDER:,}.")
    if not given.text.strip():
        raise Malformed("That order is empty. Write what to do, such as: attack the nearest enemy.")
    if given.creature:
        passages = [Passage(find(fight, play.user, given.creature), given.text.strip())]
    else:
        passages = split_message(given.text, own, seen_by(fight, play.user))
    _narrow_the_rest(fight, passages, given.source)
    if given.source is not None and not _late(fight, given) and all(p.creatures for p in passages):
        kept = {creature.unit for passage in passages for creature in passage.creatures}
        sealing.withdraw_source(play, given.source, kept)
    shares = _share_out(play, passages)
    for units, text in shares:
        try:
            _take_share(play, given, units, text)
        except Illegal:
            # Nothing to repeat or withdraw for one creature must not cost the others their orders.
            if len(shares) == 1 or fight.phase != "orders":
                raise
            name = ", ".join(sealing.names_of(fight, units or sealing.units_of(own)))
            play.whisper(play.user, OrderMisaddressed(name=name, text=text, why="empty"))
    sealing.tell_owing(play)


def _past(fight: ChaosFight, given: GiveOrder) -> bool:
    return (given.round or fight.round) < fight.round


def _late(fight: ChaosFight, given: GiveOrder) -> bool:
    return fight.phase != "orders" or _past(fight, given)


def _take_share(play: Play[ChaosFight], given: GiveOrder, units: list[int], text: str) -> None:
    fight, plea = play.fight, fold(text).strip(" .!")
    own = sealing.units_of(sealing.own_creatures(fight, play.user))
    if plea in _WITHDRAW:
        if _past(fight, given):
            raise Stale(f"That was for round {given.round}, whose orders are closed. Nothing changed.")
        sealing.withdraw(play, units or _ordered_by(fight, given.source, own) or own)
    elif plea in _REPEAT:
        sealing.repeat(play, units or own, given.source)
    elif _late(fight, given) or not units:
        sealing.hold(play, "late" if _late(fight, given) else "whose", units, Order(text=text), given.source)
    else:
        sealing.submit(play, units, text, given.source)


def _ordered_by(fight: ChaosFight, source: int | None, units: list[int]) -> list[int]:
    sealed = fight.orders.get(fight.open_round, {})
    return [unit for unit in units if source is not None and unit in sealed and sealed[unit].source == source]


def _narrow_the_rest(fight: ChaosFight, passages: list[Passage], source: int | None) -> None:
    """Leave out of "the rest" whoever has an order from this message or another, unless that is everyone."""
    sealed = fight.orders.get(fight.open_round, {})
    taken = set(sealed) - set(_ordered_by(fight, source, list(sealed)))
    named = {creature.unit for passage in passages if not passage.rest for creature in passage.creatures}
    for passage in passages:
        if passage.rest:
            unnamed = [creature for creature in passage.creatures if creature.unit not in named]
            passage.creatures = [c for c in unnamed if c.unit not in taken] or unnamed or passage.creatures


def _share_out(play: Play[ChaosFight], passages: list[Passage]) -> list[tuple[list[int], str]]:
    """Give each unit the words addressed to it most narrowly: Goblin 2's own line beats the Goblins'."""
    claims: dict[int, list[tuple[int, str]]] = {}
    for passage in passages:
        for unit in sealing.units_of(_takers(play, passage)):
            claims.setdefault(unit, []).append((len(passage.creatures), passage.text))
    shares: dict[str, list[int]] = {}
    for unit, claimed in claims.items():
        narrowest = min(size for size, _ in claimed)
        text = "\n".join(dict.fromkeys(text for size, text in claimed if size == narrowest))
        shares.setdefault(text, []).append(unit)
    unclaimed: list[tuple[list[int], str]] = [([], p.text) for p in passages if not p.creatures]
    return [*((units, text) for text, units in shares.items()), *unclaimed]


def _takers(play: Play[ChaosFight], passage: Passage) -> list[Creature]:
    """Those addressed who can take the order. The writer is told of the others, once for each reason."""
    living = [creature for creature in passage.creatures if not creature.dead] or passage.creatures
    takers: list[Creature] = []
    faults: dict[str, list[OrderMisaddressed]] = {}
    for creature in living:
        if fault := _fault(play, creature, passage):
            faults.setdefault(fault.why, []).append(fault)
        else:
            takers.append(creature)
    for alike in faults.values():
        names = ", ".join(dict.fromkeys(fault.name for fault in alike))
        alike[0].name = passage.address if passage.address and len(alike) == len(living) else names
        play.whisper(play.user, alike[0])
    return takers


def _fault(play: Play[ChaosFight], creature: Creature, passage: Passage) -> OrderMisaddressed | None:
    fault = OrderMisaddressed(name=creature.unit_name, text=passage.text, why="empty")
    named = {member.id for member in passage.creatures}
    if not play.fight.commands(play.user, creature):
        fault.why = "not_yours"
    elif creature.dead:
        fault.why, fault.name = "dead", creature.name
    elif creature.formation and any(
        not m.dead and m.id not in named for m in play.fight.members(creature.unit)
    ):
        fault.why, fault.name, fault.formation = "formation", creature.name, creature.unit_name
    elif passage.text:
        return None
    return fault
