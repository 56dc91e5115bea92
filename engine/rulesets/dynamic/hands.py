"""Starting combat, and keeping each player's hand in step with the fight."""

from engine.core.creature import PARTY, Creature, Effect
from engine.core.dice import Roll, d20
from engine.core.effects import add_effect, end_effect
from engine.fifth.weapons import longest_reach
from engine.rulesets.dynamic.events import Dealt, Noted, Share
from engine.rulesets.dynamic.state import TILES, DynamicFight, DynamicPlay, Hand, slowed

ENEMIES = 0  # the key of their one roll
LOWEST, HIGHEST = 0, 4
_TILES_BY_BAND = (0, 0, 1, 2, 2)
_FLAT_FOOTED = "Half movement"


def band(lead: int) -> int:
    """From the player's total less the enemies'. A tie gives one tile."""
    return 4 if lead >= 10 else 3 if lead >= 5 else 2 if lead >= 0 else 1 if lead > -5 else 0


def deal(play: DynamicPlay) -> None:
    """Round 1's tiles. Dealing again, after a total is typed in, keeps the other rolls."""
    fight = play.fight
    keenest = max(
        (c for c in fight.enemies() if c.up and not c.hidden), key=lambda c: c.initiative, default=None
    )

    def total(key: int, creature: Creature | None) -> tuple[int, Roll | None]:
        given = fight.typed.get(key, creature.pinned if creature else None)
        if given is not None or key in fight.rolled:
            return fight.rolled[key] if given is None else given, None
        rolled = d20(play.dice, creature.initiative, creature.advantage) if creature else d20(play.dice, 0)
        fight.rolled[key] = rolled.total
        return rolled.total, rolled

    against, their_roll = total(ENEMIES, keenest)
    shares, fight.hands, fight.pool, fight.aside = {}, {}, 0, 0
    for player in fight.players():
        if not player.character:
            continue
        (own, rolled), surprise = total(player.id, player), fight.surprise.get(player.id, 0)
        level = min(HIGHEST, max(LOWEST, band(own - against) + surprise))
        fight.hands[player.id] = Hand(
            tiles=_TILES_BY_BAND[level], fleeting={"opening": True} if level == HIGHEST else {}
        )
        fight.pool += TILES - _TILES_BY_BAND[level]
        player.reacted = level == LOWEST
        end_effect(play, [player], _FLAT_FOOTED)
        if level == LOWEST:
            add_effect(
                play,
                [player],
                Effect(name=_FLAT_FOOTED, rounds=1, speed=-(player.speed - player.speed // 2), quiet=True),
            )
        shares[player.id] = Share(name=player.name, total=own, roll=rolled, band=level, surprise=surprise)
    for audience, shown in fight.audiences():
        seen = [shares[creature.id] for creature in shown if creature.id in shares]
        if audience == "all" or len(seen) < len(shares) or any(c.hidden and c.id in shares for c in shown):
            play.whisper(audience, Dealt(enemies=against, roll=their_roll, shares=seen, pool=fight.pool))


def give_up(fight: DynamicFight, creature: int) -> None:
    """A player who leaves takes both tiles along, from those set aside before those in the pool."""
    hand = fight.hands.pop(creature)
    if "summon" not in hand.fleeting:
        out = TILES - hand.tiles - hand.rotated
        from_aside = min(out, fight.aside)
        fight.aside, fight.pool = fight.aside - from_aside, fight.pool - (out - from_aside)


def keep_up(play: DynamicPlay) -> None:
    """After any command: newcomers, leavers, Haste and Slow."""
    fight = play.fight
    for known, hand in list(fight.hands.items()):
        creature = fight.creatures.get(known)
        if creature is None or creature.side != PARTY or creature.character == ("summon" in hand.fleeting):
            give_up(fight, known)
    for player in fight.players():
        fresh = Hand(tiles=TILES) if player.character else Hand(fleeting={"summon": True})
        _follow_spells(play, player, fight.hands.setdefault(player.id, fresh))
    for creature in fight.creatures.values():
        for effect in creature.effects if slowed(creature) else []:
            if effect.name.lower() in ("slow", "slowed"):
                effect.speed, effect.ac, effect.no_reactions = (
                    -(creature.speed - creature.speed // 2),
                    -2,
                    True,
                )
    holding = {known for known, hand in fight.hands.items() if hand.held is not None}
    armed = (c for c in fight.creatures.values() if c.attacks and c.id not in holding)
    fight.opportunists = (
        {c.id: longest_reach(c) for c in armed} if fight.map and fight.settings.opportunity_attacks else {}
    )


def _follow_spells(play: DynamicPlay, player: Creature, hand: Hand) -> None:
    if player.has("haste") or player.has("hasted"):
        hand.fleeting.setdefault("haste", True)
    else:
        hand.fleeting.pop("haste", None)
    if slowed(player) and not hand.slowed and hand.tiles:
        hand.tiles, hand.rotated = hand.tiles - 1, hand.rotated + 1
        play.tell(Noted(actor=player.name, what="is slowed, and rotates a tile"), player)
    hand.slowed = slowed(player)
    if player.reacted:
        hand.held = None
