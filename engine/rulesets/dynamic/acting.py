"""Doing a deed: whether it is the time for it, and paying for it."""

from dataclasses import replace

from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal
from engine.core.rehearsal import Acted
from engine.fifth.conditions import unable
from engine.fifth.routes import feet_left
from engine.fifth.secrecy import hidden_in
from engine.fifth.weapons import attacks_per_action
from engine.orders import Step
from engine.rulesets.dynamic import enemies, movement, players, reactions
from engine.rulesets.dynamic.deeds import REACTIONS, Deed
from engine.rulesets.dynamic.events import Noted, Spent
from engine.rulesets.dynamic.resolving import resolve, speaks_for_itself
from engine.rulesets.dynamic.state import DynamicFight, DynamicPlay


def do_all(play: DynamicPlay, actor: Creature, deeds: list[Deed]) -> None:
    fight, spare = play.fight, 0
    for number, deed in enumerate(deeds):
        if number and unable(actor):
            return
        # In "dash to the door" the movement still on the tracker is used before the Dash resets it.
        carried = spare if deed.kind == "move" else 0
        spare = feet_left(fight, actor) if actor.side == PARTY and deed.includes("dash") else 0
        fight.doing(actor.id).moved -= carried
        do(play, actor, deed)
        fight.doing(actor.id).moved = max(0, fight.doing(actor.id).moved)


def do(play: DynamicPlay, actor: Creature, deed: Deed, *, forced: bool = False) -> None:
    """`forced` is the GM's word, which overrides whose turn it is and spends no reaction."""
    fight = play.fight
    if why := unable(actor):
        raise Illegal(f"{actor.name} is {why}, and cannot act.")
    if deed.kind == "legendary" and actor.side == PARTY:
        raise Illegal("Only enemies have legendary actions.")
    if deed.kind == "watch":
        reactions.watch(play, actor, deed)
        return
    if deed.kind == "release":
        reactions.release(play, actor, deed)
    if not forced:
        _take_the_floor(fight, actor, deed)
    fight.note_play()
    if (acted := Acted(names=[actor.name], to="gm")) not in play.events:
        play.whisper("gm", acted)
    if deed.kind == "move":
        movement.move(play, actor, deed)
    elif deed.kind == "free":
        _do_freely(play, actor, deed)
    elif deed.kind != "attack" or not deed.steps:
        resolve(play, actor, deed, multiattack=_pay(play, actor, deed))
    elif actor.side == PARTY:
        _player_attacks(play, actor, deed)
    else:
        _enemy_attacks(play, actor, deed)


def _take_the_floor(fight: DynamicFight, actor: Creature, deed: Deed) -> None:
    """Out of its side's turn a creature acts only by spending its reaction."""
    own_turn = fight.phase == ("players" if actor.side == PARTY else "enemies")
    if deed.kind in REACTIONS or (deed.kind == "legendary" and fight.phase == "players"):
        reactions.flip(actor)
    elif fight.phase == "reset":
        raise Illegal("The round is resetting, and waits on the GM.")
    elif not own_turn:
        raise Illegal(f"It is the {fight.phase}' turn.")
    elif actor.side == PARTY:
        fight.hands[actor.id].done = False


def _do_freely(play: DynamicPlay, actor: Creature, deed: Deed) -> None:
    if not speaks_for_itself(play, actor, deed):
        noted = Noted(actor=actor.name, what="acts without a tile", text=deed.text)
        play.tell(noted, actor, *hidden_in(play.fight, deed.steps).values())
    resolve(play, actor, deed, multiattack=False)


def _pay(play: DynamicPlay, actor: Creature, deed: Deed) -> bool:
    """Returns whether an attack paid for in this way is a multiattack."""
    fight, multiattack = play.fight, False
    spent = Spent(actor=actor.name, what=deed.kind, paid="free", pool=0)
    if deed.kind == "hold":
        reactions.hold(fight, actor, deed)
    if actor.side != PARTY:
        enemies.count_spell(fight, actor, deed)
    if deed.kind in REACTIONS:
        spent.paid = "reaction"
    elif deed.price == 0:
        pass
    elif actor.side == PARTY:
        multiattack = players.pay(fight, actor, deed, spent)
    else:
        enemies.pay(fight, actor, deed, spent)
    spent.pool = fight.pool
    spent.text = "" if speaks_for_itself(play, actor, deed) else deed.text
    # The tiles move in plain sight, but the words may name someone hidden.
    if hidden_in(fight, deed.steps):
        spent.text = ""
    play.tell(spent, actor)
    return multiattack


def _blows(steps: list[Step]) -> list[list[Step]]:
    """Each attack that was written, with whatever waits on its hit."""
    blows: list[list[Step]] = []
    for step in steps:
        if step.kind == "attack" or not blows:
            blows.append([])
        blows[-1].append(step)
    return blows


def _player_attacks(play: DynamicPlay, player: Creature, deed: Deed) -> None:
    """Attacks written beyond what one Attack action holds are another action."""
    blows = _blows(deed.steps)
    while blows and not unable(player):
        action = replace(deed, steps=blows[0], text=blows[0][0].text)
        multiattack = _pay(play, player, action)
        # Where its numbers are not known, the player knows best how many attacks it has.
        most = attacks_per_action(player) if player.attacks else len(blows)
        made = most if multiattack else 1
        action.steps, blows = [step for blow in blows[:made] for step in blow], blows[made:]
        resolve(play, player, action, multiattack=multiattack)
        deed = replace(deed, fleeting=False, surge=False)


def _enemy_attacks(play: DynamicPlay, enemy: Creature, deed: Deed) -> None:
    """Each attack is paid for on its own. With no number given, it makes what it can of its multiattack."""
    fight, blows = play.fight, _blows(deed.steps)
    for attack, *riders in blows:
        open_ended = len(blows) == 1 and not attack.times and deed.price is None
        most = len(enemies.cheap_attacks(fight, enemy)) if open_ended else attack.times
        for made in range(most or 1):
            steps = [attack.model_copy(update={"times": 1}), *([] if made else riders)]
            one = replace(deed, steps=steps, text=attack.text)
            if unable(enemy) or (made and _target_fell(fight, enemy)):
                break
            if made and open_ended and not enemies.affords_cheaply(fight, enemy, one):
                break
            _pay(play, enemy, one)
            resolve(play, enemy, one, multiattack=False)


def _target_fell(fight: DynamicFight, enemy: Creature) -> bool:
    target = fight.creatures.get(fight.doing(enemy.id).target or 0)
    return target is not None and not target.up
