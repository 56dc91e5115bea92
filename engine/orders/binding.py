"""Reading an order with a fight's names in view, and tying its names to creatures."""

from collections.abc import Iterator

from engine.core.creature import Creature, UserId
from engine.core.fight import Fight
from engine.core.lookup import exactly, hidden_named, loosely, seen_by
from engine.core.names import fold, matches
from engine.orders import Order, Scene, Step, read_order
from engine.orders.nicknames import called, half_names
from engine.orders.steps import Who


def every_step(steps: list[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        yield from every_step([*step.readied, *([step.or_else] if step.or_else else [])])


def every_who(step: Step) -> Iterator[Who]:
    trigger = step.trigger
    places = [step.place, trigger.place if trigger else None]
    found = [step.actor, step.target, *step.more_targets, *(place.who for place in places if place)]
    return (who for who in [*found, *([trigger.who, trigger.by] if trigger else [])] if who)


def read_for(fight: Fight, writer: UserId, actors: list[Creature], text: str) -> Order:
    """A name is tied to creatures now, so that renaming one does not change what the order means."""
    seen, landmarks = seen_by(fight, writer), tuple(fight.map.landmarks) if fight.map else ()
    scene = Scene(
        actor=tuple(dict.fromkeys(name for actor in actors for name in (actor.name, actor.group) if name)),
        creatures=tuple(dict.fromkeys(name for c in seen for name in (c.name, c.group) if name)),
        landmarks=landmarks,
        weapons=tuple(dict.fromkeys(attack.name for actor in actors for attack in actor.attacks)),
        spells=tuple(dict.fromkeys(spell.name for actor in actors for spell in actor.spells)),
    )
    order, places = read_order(text, scene), {fold(name) for name in landmarks}
    for who in (who for step in every_step(order.steps) for who in every_who(step)):
        if who.name:
            found = exactly(who.name, seen) if fold(who.name) in places else loosely(who.name, seen)
            found = found or ([] if matches(who.name, landmarks) else called(who.name, seen))
            who.ids = [creature.id for creature in found]
            if len(found) == 1:
                who.name = found[0].name
    for step in every_step(order.steps):
        aim = step.aim
        unclear = aim and aim.name and not aim.ids and not matches(aim.name, landmarks)
        if step.or_else and aim and unclear and half_names(aim.name or "", seen):
            step.kind = "ruling"  # the target is not missing, so only the GM may choose the fallback
    if any(creature.hidden for creature in seen):
        order.unseen = hidden_named(text, seen)
        for step in every_step(order.steps):
            said = " ".join([step.text, step.trigger.text if step.trigger else ""])
            step.unseen = {words: known for words, known in order.unseen.items() if words in said}
    return order
