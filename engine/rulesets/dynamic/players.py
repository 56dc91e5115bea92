"""Player turns: what each deed takes from a hand."""

from engine.core.creature import Creature
from engine.core.refusals import Illegal
from engine.rulesets.dynamic.deeds import Deed, Kind
from engine.rulesets.dynamic.events import Spent
from engine.rulesets.dynamic.state import DynamicFight, Hand, Source

_QUICK: tuple[Kind, ...] = ("attack", "dash", "disengage", "hide", "object")
_ALLOWED: dict[Source, tuple[Kind, ...]] = {"opening": (*_QUICK, "cantrip"), "haste": _QUICK}
_NAMES: dict[Source, str] = {
    "opening": "the opening",
    "summon": "a summon's own",
    "haste": "Haste",
    "surge": "Action Surge",
}


def _fleeting(player: Creature, hand: Hand, deed: Deed) -> Source:
    """The most restricted upright tile that allows the deed."""
    if deed.surge:
        if hand.surged or not player.character:
            raise Illegal(f"{player.name} cannot use Action Surge again in this round.")
        hand.surged = hand.fleeting["surge"] = True
        return "surge"
    upright = [source for source in _NAMES if hand.fleeting.get(source)]
    if source := next((s for s in upright if deed.kind in _ALLOWED.get(s, (deed.kind,))), None):
        return source
    if upright:
        cantrip = ", a cantrip" * ("opening" in upright)
        raise Illegal(
            f"That fleeting tile allows only one weapon attack{cantrip}, Dash, Disengage, Hide or using an object."
        )
    raise Illegal(
        f"{player.name} has no {'fleeting' if deed.fleeting else 'action'} tile left until the round resets."
    )


def pay(fight: DynamicFight, player: Creature, deed: Deed, spent: Spent) -> bool:
    """Returns whether an attack paid for in this way is a multiattack."""
    hand = fight.hands[player.id]
    if deed.kind == "legendary":
        raise Illegal("Only enemies have legendary actions.")
    if deed.kind == "hold":
        if player.reacted:
            raise Illegal(
                f"A held action needs a reaction, and {player.name} has none until the round resets."
            )
        hand.held = deed.text
    if deed.kind == "bonus":
        if not hand.tiles:
            raise Illegal(f"A bonus action rotates an action tile, and {player.name} has none left.")
        hand.tiles, hand.rotated, spent.paid = hand.tiles - 1, hand.rotated + 1, "rotated"
        return False
    if deed.fleeting or not hand.tiles:
        source = _fleeting(player, hand, deed)
        hand.fleeting[source], spent.paid, spent.why = False, "fleeting", _NAMES[source]
        return source in ("surge", "summon")
    hand.tiles, fight.pool, spent.paid = hand.tiles - 1, fight.pool + 1, "sent"
    first, hand.attacked = not hand.attacked, hand.attacked or deed.kind == "attack"
    if deed.kind == "attack" and not first:
        spent.why = "a second Attack action is one attack"
    return first
