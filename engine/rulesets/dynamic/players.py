"""Player turns: what each deed takes from a hand."""

from engine.core.creature import Creature
from engine.core.refusals import Illegal
from engine.rulesets.dynamic.deeds import Deed, Kind
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import DynamicFight, Hand, Source, slowed

_QUICK: tuple[Kind, ...] = ("attack", "dash", "disengage", "hide", "object")
_RESTRICTED: dict[Source, tuple[Kind, ...]] = {"haste": _QUICK, "opening": (*_QUICK, "cantrip")}
# The most restricted come first, and so are spent first.
_NAMES: dict[Source, str] = {"haste": "Haste", "opening": "the opening", "summon": "its own"}


def pay(fight: DynamicFight, player: Creature, deed: Deed, spent: Spent) -> bool:
    """Returns whether an attack paid for in this way is a multiattack."""
    hand = fight.hands[player.id]
    if deed.price:
        raise Illegal("A player's action takes one tile. Give a cost of 0 to make it free.")
    if deed.surge:
        _surge(player, hand, spent)
        multiattack = True
    elif deed.kind == "bonus" and player.character:
        _rotate(player, hand, spent)
        multiattack = False
    elif deed.fleeting or not hand.tiles:
        multiattack = _use_fleeting(player, hand, deed, spent) == "summon"
        if deed.kind == "attack" and not multiattack:
            spent.why += ": one attack"
    else:
        hand.tiles, fight.pool, spent.paid = hand.tiles - 1, fight.pool + 1, "sent"
        multiattack = not hand.attacked
        hand.attacked |= deed.kind == "attack"
        if deed.kind == "attack" and not multiattack and (player.multiattack > 1 or not player.attacks):
            spent.why = "a second Attack action is one attack"
    return deed.kind == "attack" and multiattack and not slowed(player)


def _rotate(player: Creature, hand: Hand, spent: Spent) -> None:
    if not hand.tiles:
        raise Illegal(f"A bonus action rotates an action tile, and {player.name} has none left.")
    hand.rotate()
    spent.paid = "rotated"


def _surge(player: Creature, hand: Hand, spent: Spent) -> None:
    """Its tile is given, used and gone in the one press."""
    if not player.character:
        raise Illegal(f"{player.name} acts with its one fleeting tile, and has no Action Surge.")
    if hand.surged:
        raise Illegal(f"{player.name} cannot use Action Surge again in this round.")
    hand.surged, spent.paid, spent.why = True, "fleeting", "Action Surge"


def _use_fleeting(player: Creature, hand: Hand, deed: Deed, spent: Spent) -> Source:
    upright = [source for source in _NAMES if hand.fleeting.get(source)]
    if not upright:
        kind = "fleeting" if deed.fleeting or not player.character else "action"
        raise Illegal(f"{player.name} has no {kind} tile left until the round resets.")
    for source in upright:
        if source not in _RESTRICTED or deed.kind in _RESTRICTED[source]:
            hand.fleeting[source], spent.paid, spent.why = False, "fleeting", _NAMES[source]
            return source
    cantrip = ", a cantrip" if "opening" in upright else ""
    raise Illegal(
        f"That fleeting tile allows only one weapon attack{cantrip}, Dash, Disengage, Hide or Use an Object."
    )
