"""Reactions and held actions."""

from contextlib import suppress

from engine.core.creature import Creature
from engine.core.refusals import Illegal, Malformed
from engine.fifth.conditions import can_react
from engine.fifth.secrecy import hidden_in
from engine.fifth.state import Watch
from engine.fifth.weapons import longest_reach
from engine.rulesets.dynamic.deeds import Deed
from engine.rulesets.dynamic.events import Noted
from engine.rulesets.dynamic.reading import deeds_in
from engine.rulesets.dynamic.state import DynamicFight, DynamicPlay, Held


def require_reaction(actor: Creature) -> None:
    if actor.reacted:
        raise Illegal(f"{actor.name} has no reaction until the round resets.")
    if not can_react(actor):
        raise Illegal(f"{actor.name} cannot take reactions.")


def flip(actor: Creature) -> None:
    require_reaction(actor)
    actor.reacted = True


def hold(fight: DynamicFight, actor: Creature, deed: Deed) -> None:
    if actor.id in fight.held:
        raise Illegal(f"{actor.name} already holds an action, and has only one reaction to release it with.")
    require_reaction(actor)
    fight.held[actor.id] = Held(text=deed.text, steps=[one for step in deed.steps for one in step.readied])


def release(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    """Unless something else is said now, it does what was said when it was held."""
    held = play.fight.held.get(actor.id)
    if held is None:
        raise Illegal(f"{actor.name} holds no action.")
    _let_go(play.fight, actor.id)
    if deed.steps or deed.text:
        return
    deed.text, deed.steps = held.text, held.steps
    if not deed.steps:
        with suppress(Illegal, Malformed):
            deed.steps = [step for step in deeds_in(play, actor, held.text)[0].steps if step.kind != "ready"]


def watch(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    """Shield must be named before the blow, since a hit is rolled and dealt in one press."""
    require_reaction(actor)
    play.fight.watches.append(Watch(creatures=[actor.id], step=deed.steps[0]))
    noted = Noted(actor=actor.name, what="is ready to react until the round resets", text=deed.text)
    play.tell(noted, actor, *hidden_in(play.fight, deed.steps).values())


def _let_go(fight: DynamicFight, holder: int) -> None:
    del fight.held[holder]
    for waiting in fight.watches:
        # The watch itself stays, since an open question may refer to it by its place.
        if waiting.step.kind == "ready" and holder in waiting.creatures:
            waiting.creatures.remove(holder)


def keep_watch(fight: DynamicFight) -> None:
    """A held action goes with the reaction, and nobody wastes one on an opportunity attack."""
    for holder in list(fight.held):
        creature = fight.creatures.get(holder)
        if creature is None or creature.reacted or not creature.up:
            _let_go(fight, holder)
    fight.opportunists = {}
    if fight.map and fight.settings.opportunity_attacks:
        waiting = {*fight.held, *(known for watch in fight.watches for known in watch.creatures)}
        armed = (c for c in fight.creatures.values() if c.attacks and c.id not in waiting)
        fight.opportunists = {creature.id: longest_reach(creature) for creature in armed}
