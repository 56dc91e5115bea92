"""Starting combat: the one roll, and the tiles that it gives for round 1."""

from engine.core.creature import Creature, Effect
from engine.core.dice import Roll, d20
from engine.core.effects import add_effect, end_effect
from engine.core.refusals import Illegal
from engine.rulesets.dynamic.events import Dealt, Share
from engine.rulesets.dynamic.hands import half_off
from engine.rulesets.dynamic.state import TILES, WHOLE_SIDE, DynamicPlay, Hand

LOWEST, HIGHEST = 0, 4
_LEAST_LEADS = (-4, 0, 5, 10)  # for each band above the lowest; a tie gives one tile
_TILES_BY_BAND = (0, 0, 1, 2, 2)
_FLAT_FOOTED = "Half movement"


def band(lead: int) -> int:
    """From the player's total less the enemies'."""
    return sum(lead >= least for least in _LEAST_LEADS)


def deal(play: DynamicPlay) -> None:
    fight = play.fight
    # The roll is public, so a hidden creature's modifier would betray it.
    seen = [enemy for enemy in fight.enemies() if enemy.up and not enemy.hidden]
    keenest = max(seen, key=lambda enemy: (enemy.pinned is not None, enemy.initiative), default=None)
    against, their_roll = _total(play, WHOLE_SIDE, keenest)
    fight.hands, fight.pool, fight.aside = {}, 0, 0
    rolling = [player for player in fight.players() if player.character and not player.dead]
    shares = [(player, _deal_to(play, player, against)) for player in rolling]
    public = [share for player, share in shares if not player.hidden]
    play.tell(Dealt(enemies=against, roll=their_roll, shares=public, pool=fight.pool))
    if secret := [share for player, share in shares if player.hidden]:
        play.whisper("gm", Dealt(enemies=against, roll=None, shares=secret, pool=fight.pool))


def deal_again(play: DynamicPlay) -> None:
    """After surprise, a typed total or a latecomer. The dice that have been rolled stand."""
    if play.fight.touched:
        raise Illegal("The opening is past. /dynamic tiles moves tiles by hand.")
    if play.fight.status != "setup":
        deal(play)


def _total(play: DynamicPlay, key: int, creature: Creature | None) -> tuple[int, Roll | None]:
    fight = play.fight
    for known in (fight.typed.get(key), creature.pinned if creature else None, fight.rolled.get(key)):
        if known is not None:
            return known, None
    rolled = d20(play.dice, creature.initiative, creature.advantage) if creature else d20(play.dice, 0)
    fight.rolled[key] = rolled.total
    return rolled.total, rolled


def _deal_to(play: DynamicPlay, player: Creature, against: int) -> Share:
    fight = play.fight
    total, rolled = _total(play, player.id, player)
    surprise = fight.surprise.get(player.id, fight.surprise.get(WHOLE_SIDE, 0))
    level = min(HIGHEST, max(LOWEST, band(total - against) + surprise))
    hand = fight.hands[player.id] = Hand(tiles=_TILES_BY_BAND[level])
    fight.pool += TILES - hand.tiles
    if level == HIGHEST:
        hand.fleeting["opening"] = True
    player.reacted = level == LOWEST
    end_effect(play, [player], _FLAT_FOOTED)
    if level == LOWEST:
        halved = Effect(name=_FLAT_FOOTED, rounds=1, speed=half_off(player.speed), quiet=True)
        add_effect(play, [player], halved)
    return Share(name=player.name, total=total, roll=rolled, band=level, surprise=surprise)
