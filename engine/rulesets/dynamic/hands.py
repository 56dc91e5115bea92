"""Keeping each hand in step with the fight: newcomers, leavers, Haste and Slow."""

from engine.core.creature import PARTY, Creature
from engine.rulesets.dynamic.events import Noted
from engine.rulesets.dynamic.state import HASTE, SLOW, TILES, DynamicFight, DynamicPlay, Hand, hasted, slowed

_MOST_FEET = 100  # that one effect can add or take away


def keep_up(play: DynamicPlay) -> None:
    fight = play.fight
    for known, hand in list(fight.hands.items()):
        creature = fight.creatures.get(known)
        if creature is None or creature.side != PARTY or creature.character == hand.summoned:
            _give_up(fight, known)
    for player in fight.players():
        if player.id not in fight.hands:
            fight.hands[player.id] = (
                Hand(tiles=TILES) if player.character else Hand(fleeting={"summon": True})
            )
        _follow_spells(play, player, fight.hands[player.id])
    for creature in fight.creatures.values():
        _change_pace(creature)


def _give_up(fight: DynamicFight, player: int) -> None:
    """A player who leaves takes both tiles along."""
    hand = fight.hands.pop(player)
    if not hand.summoned:
        take_back(fight, TILES - hand.tiles - hand.rotated)


def take_back(fight: DynamicFight, tiles: int) -> None:
    """From those set aside before those in the pool, so that the enemies lose as little as can be."""
    from_aside = min(tiles, fight.aside)
    fight.aside -= from_aside
    fight.pool -= tiles - from_aside


def _follow_spells(play: DynamicPlay, player: Creature, hand: Hand) -> None:
    if hasted(player):
        hand.fleeting.setdefault("haste", True)
    else:
        hand.fleeting.pop("haste", None)
    if slowed(player) and not hand.slowed and hand.tiles:
        hand.rotate()
        play.tell(Noted(actor=player.name, what="is slowed, and rotates a tile"), player)
    hand.slowed = slowed(player)


def half_off(speed: int) -> int:
    return max(-_MOST_FEET, speed // 2 - speed)


def _change_pace(creature: Creature) -> None:
    """What the two spells do besides tiles. Each doubles or halves the speed that all else leaves."""
    others = (effect for effect in creature.effects if effect.name.lower() not in (*HASTE, *SLOW))
    speed = max(0, creature.speed + sum(effect.speed for effect in others))
    for effect in creature.effects:
        if effect.name.lower() in HASTE:
            effect.speed, effect.ac = min(_MOST_FEET, speed), 2
        elif effect.name.lower() in SLOW:
            effect.speed, effect.ac, effect.no_reactions = half_off(speed), -2, True
        else:
            continue
        speed += effect.speed
