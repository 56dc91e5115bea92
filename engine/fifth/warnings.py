"""What a player should hear about an order when it is sealed."""

from engine.core.creature import Creature
from engine.core.refusals import Malformed
from engine.core.squares import read_square
from engine.fifth.destinations import landmarks_called
from engine.fifth.planning import as_listed
from engine.fifth.spellbook import look_up
from engine.fifth.state import FifthFight, FifthPlay, Impossible, Unsettled
from engine.fifth.targets import nobody_called
from engine.fifth.weapons import attacks_called
from engine.orders import Order
from engine.orders.binding import every_step, every_who


def automated(fight: FifthFight) -> bool:
    """With no map and no numbers to roll, each order is one ruling."""
    return fight.map is not None or any(c.attacks or c.spells for c in fight.creatures.values())


def warnings(play: FifthPlay, actor: Creature, order: Order) -> list[str]:
    fight, found = play.fight, []
    for written in every_step(order.steps):
        step = as_listed(play, actor, written)
        for who in every_who(step):
            # Without a map, a place's name is for the GM's own map.
            placeless = fight.map is None and who is not step.target
            if who.name and not who.ids and not placeless and not landmarks_called(fight, who):
                falls = automated(fight) and isinstance(
                    nobody_called(who, step.or_else is not None), Impossible
                )
                then = "its “or else” will run" if falls else "the GM will rule"
                found.append(f"Nothing in the fight is called “{who.name}”, so {then}.")
        if step.kind == "attack" and actor.attacks and not attacks_called(actor, step.weapon):
            known = ", ".join(attack.name for attack in actor.attacks)
            found.append(
                f"{actor.unit_name} has no attack called “{step.weapon}” (only {known}): the GM will rule."
            )
        try:
            if step.kind == "cast" and automated(fight):
                look_up(actor, step.spell or "", play.tables, free=step.free)
            if fight.map and step.place and step.place.square:
                fight.map.require(read_square(step.place.square))
        except Unsettled as why:
            found.append(f"The GM will rule on {step.spell}: {why}.")
        except Malformed as why:
            found.append(str(why))
    return list(dict.fromkeys(found))[:8]
