"""Doing a deed: whether it is the time for it, paying, and carrying it out."""

from dataclasses import replace

from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal, Malformed
from engine.core.rehearsal import Acted
from engine.fifth.conditions import can_react, unable
from engine.fifth.deeds import take_stance
from engine.fifth.events import Attacked
from engine.fifth.openly import carry_out
from engine.fifth.riders import is_rider
from engine.fifth.routes import feet_left
from engine.fifth.warnings import automated
from engine.orders import Step
from engine.rulesets.dynamic import enemies, players
from engine.rulesets.dynamic.deeds import Deed
from engine.rulesets.dynamic.events import Noted, Spent
from engine.rulesets.dynamic.state import DynamicPlay, slowed

_AT_ANY_TIME = ("reaction", "release")


def do(play: DynamicPlay, actor: Creature, deed: Deed, *, forced: bool = False) -> None:
    """`forced` is the GM's word, which overrides whose turn it is."""
    fight = play.fight
    if why := unable(actor):
        raise Illegal(f"{actor.name} is {why}, and cannot act.")
    own_turn = fight.phase == ("players" if actor.side == PARTY else "enemies")
    interrupts = deed.kind in _AT_ANY_TIME or (
        deed.kind == "legendary" and not own_turn and actor.side != PARTY
    )
    if not (own_turn or interrupts or forced):
        raise Illegal(
            "The round is resetting." if fight.phase == "reset" else f"It is the {fight.phase}' turn."
        )
    fight.touched = True
    play.whisper("gm", Acted(names=[actor.name]))
    if interrupts and not forced:
        _flip_reaction(play, actor, deed)
    if own_turn and actor.side == PARTY and not interrupts:
        fight.hands[actor.id].done = False
    if deed.kind == "move":
        _move(play, actor, deed)
    elif deed.kind == "attack" and actor.side != PARTY:
        _enemy_attacks(play, actor, deed)
    else:
        _pay_and_act(play, actor, deed)


def _flip_reaction(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    if deed.kind == "release":
        hand = play.fight.hands.get(actor.id)
        if hand is None or hand.held is None:
            raise Illegal(f"{actor.name} holds no action.")
        deed.text = deed.text or hand.held
    if not can_react(actor):
        raise Illegal(
            f"{actor.name} has no reaction until the round resets."
            if actor.reacted
            else f"{actor.name} cannot take reactions."
        )
    actor.reacted = True


def _move(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    fight = play.fight
    if fight.map and deed.steps:
        carry_out(play, actor, deed.steps)
        return
    left = feet_left(fight, actor)
    if not deed.feet:
        raise Malformed(f"Say how many feet. {actor.name} has {left} left.")
    if deed.feet > left:
        raise Illegal(
            f"{actor.name} has only {left} ft of movement left"
            + (" in this round." if actor.side == PARTY else ".")
        )
    fight.doing(actor.id).moved += deed.feet
    play.tell(Noted(actor=actor.name, what=f"moves {deed.feet} ft, with {left - deed.feet} left"), actor)


def _enemy_attacks(play: DynamicPlay, enemy: Creature, deed: Deed) -> None:
    """Each attack is paid for on its own. With no number given, it makes what it can of its multiattack."""
    fight, blows = play.fight, [step for step in deed.steps if step.kind == "attack"]
    if not blows:
        _pay_and_act(play, enemy, deed)
    for step in blows:
        for made in range(
            step.times or (max(1, len(enemies.cheap_attacks(fight, enemy))) if len(blows) == 1 else 1)
        ):
            one = replace(deed, steps=[step.model_copy(update={"times": 1})])
            last = fight.creatures.get(fight.doing(enemy.id).target or 0)
            cost = enemies.price(fight, enemy, one)
            dear = not step.times and (cost > fight.pool or cost - slowed(enemy) > enemies.CHEAP)
            if made and (dear or not enemy.up or (last and not last.up and enemy.attacks)):
                break
            _pay_and_act(play, enemy, one)


def _pay_and_act(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    fight, whole = play.fight, False
    spent = Spent(
        actor=actor.name,
        what=deed.kind,
        paid="reaction" if deed.kind in _AT_ANY_TIME else "free",
        pool=0,
        text=deed.text,
    )
    if deed.kind not in (*_AT_ANY_TIME, "free") and not (deed.cost == 0 and deed.kind != "legendary"):
        if actor.side == PARTY:
            whole = players.pay(fight, actor, deed, spent)
        else:
            enemies.pay(fight, actor, deed, spent)
    spent.pool = fight.pool
    if deed.kind != "free":
        play.tell(spent, actor)
    doing = fight.doing(actor.id)
    doing.attacks, doing.hit = 0 if whole else max(actor.multiattack, len(actor.routine)) - 1, False
    if deed.kind == "dash" or deed.dashes:
        doing.moved = 0
    elif deed.kind in ("dodge", "disengage") and not deed.steps:
        take_stance(play, [actor], deed.kind)
    if not whole and actor.routine:
        # One attack out of a routine is whichever is named or serves, not the routine's last.
        deed.steps = [
            s.model_copy(update={"slot": "bonus_action"}) if s.kind == "attack" else s for s in deed.steps[:1]
        ] + deed.steps[1:]
    _carry_out(play, actor, deed)


def _carry_out(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    """In the open the table sees what is said, so only what the engine can roll is carried out."""
    hand, start = play.fight.hands.get(actor.id), len(play.events)
    smites = [
        step
        for step in deed.steps
        if step.slot == "bonus_action" and step.kind == "cast" and is_rider(play, actor, step)
    ]
    steps = [
        step
        for step in deed.steps
        if _automatic(play, actor, step) and (step not in smites or (hand and hand.tiles))
    ]
    carry_out(play, actor, steps)
    noted = {note for event in play.events[start:] if isinstance(event, Attacked) for note in event.notes}
    if hand and any(step.spell in noted for step in smites):
        _pay_and_act(play, actor, Deed("bonus", text=smites[0].text))


def _automatic(play: DynamicPlay, actor: Creature, step: Step) -> bool:
    if step.kind == "attack":
        return bool(actor.attacks)
    if step.kind == "ready":
        return bool(play.fight.map or actor.attacks or actor.spells)
    return step.kind not in ("dash", "ruling", "hide", "interact") and (
        step.kind != "cast" or automated(play.fight)
    )
