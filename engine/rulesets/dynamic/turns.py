"""The order of play: players, enemies, and resetting the round."""

from engine.core.creature import Creature
from engine.core.effects import end_effect
from engine.core.rounds import close_round, open_round, tick_effects
from engine.core.rulings import ask_gm
from engine.fifth.conditions import unable
from engine.fifth.dying import roll_death_saves
from engine.fifth.openly import catch_up
from engine.fifth.spellbook import roll_recharges
from engine.rulesets.dynamic.events import Noted, TurnPassed
from engine.rulesets.dynamic.hands import keep_up
from engine.rulesets.dynamic.state import TILES, DynamicFight, DynamicPlay, slowed


def able_players(fight: DynamicFight) -> list[Creature]:
    return [player for player in fight.players() if not unable(player)]


def announce(play: DynamicPlay) -> None:
    fight = play.fight
    fight.step += 1
    fight.turns += 1
    side = "enemies" if fight.phase == "enemies" else "players"
    play.tell(TurnPassed(side=side, round=fight.round, cycle=fight.cycle, pool=fight.pool))


def _end_turn(play: DynamicPlay) -> None:
    end_effect(play, [c for c in play.fight.creatures.values() if c.has("disengaging")], "Disengaging")
    for hand in play.fight.hands.values():
        hand.done = False
        hand.fleeting.pop("surge", None)


def enemies_turn(play: DynamicPlay) -> None:
    """Their movement and their multiattacks come back in every cycle."""
    fight = play.fight
    _end_turn(play)
    fight.phase, fight.touched = "enemies", True
    for enemy in fight.enemies():
        fight.doings.pop(enemy.id, None)
        fight.foe(enemy).attacks = []
    announce(play)
    roll_recharges(play, fight.enemies())


def players_turn(play: DynamicPlay) -> None:
    """The tiles of those who cannot act, and fleeting tiles, do not hold up the reset."""
    fight = play.fight
    _end_turn(play)
    if any(fight.hands[player.id].tiles for player in able_players(fight)):
        fight.phase, fight.cycle = "players", fight.cycle + 1
        announce(play)
    else:
        start_reset(play)


def start_reset(play: DynamicPlay) -> None:
    """The start and the end of every turn fall here."""
    _end_turn(play)
    play.fight.phase, play.fight.touched = "reset", True
    tick_effects(play, "end")
    tick_effects(play, "start")


def _finish_reset(play: DynamicPlay) -> None:
    fight = play.fight
    for player in fight.players():
        if fight.hands[player.id].held is not None:
            play.tell(Noted(actor=player.name, what="loses its held action"), player)
    close_round(play)
    fight.clear_round()
    fight.phase, fight.cycle, fight.pool, fight.aside, fight.foes = "players", 1, 0, 0, {}
    for player in fight.players():
        hand, tiles = fight.hands[player.id], TILES * player.character
        hand.rotated = min(tiles, slowed(player))
        hand.tiles, hand.attacked, hand.surged, hand.held = tiles - hand.rotated, False, False, None
        hand.fleeting = {source: True for source in hand.fleeting if source != "opening"}
    open_round(play)
    announce(play)
    roll_death_saves(play)
    for creature in fight.creatures.values():
        if creature.lair and not unable(creature):
            ask_gm(play, creature, "a lair action, if it takes one", "a new round begins")


def play_on(play: DynamicPlay) -> None:
    fight = play.fight
    while True:
        catch_up(play)
        keep_up(play)
        able = able_players(fight)
        if fight.rulings:
            return
        if fight.phase == "reset":
            _finish_reset(play)
        elif fight.phase == "enemies" and not fight.pool:
            play.tell(Noted(what="The pool is empty, so the enemies' turn ends"))
            players_turn(play)
        # With nobody able to say that they are done, it waits for the GM and does not run round for ever.
        elif fight.phase == "players" and able and all(fight.hands[player.id].done for player in able):
            enemies_turn(play)
        else:
            return
