"""The order of play: players, enemies, and resetting the round."""

from engine.core.creature import Creature
from engine.core.effects import end_effect
from engine.core.refusals import Illegal, NotAllowed
from engine.core.rounds import close_round, open_round, tick_effects
from engine.core.rulings import ask_gm
from engine.fifth.conditions import unable
from engine.fifth.dying import roll_death_saves
from engine.fifth.openly import catch_up
from engine.fifth.spellbook import roll_recharges
from engine.rulesets.dynamic.events import Noted, TurnPassed
from engine.rulesets.dynamic.hands import keep_up
from engine.rulesets.dynamic.reactions import keep_watch
from engine.rulesets.dynamic.state import TILES, DynamicFight, DynamicPlay, Hand, slowed


def able_players(fight: DynamicFight) -> list[Creature]:
    return [player for player in fight.players() if not unable(player)]


def announce(play: DynamicPlay) -> None:
    fight = play.fight
    fight.step += 1
    fight.turns += 1
    side = "enemies" if fight.phase == "enemies" else "players"
    play.tell(TurnPassed(side=side, round=fight.round, cycle=fight.cycle, pool=fight.pool))


def finish(play: DynamicPlay) -> None:
    """All that the user commands among the players are done for this turn."""
    fight = play.fight
    if fight.phase != "players":
        raise NotAllowed("It is not the players' turn. The GM ends this one.")
    own = [player for player in able_players(fight) if fight.commands(play.user, player)]
    if not own:
        hint = " End turn passes play to the enemies." if play.by_gm else ""
        raise NotAllowed(f"You command nobody who can act in this turn.{hint}")
    if all(fight.hands[player.id].done for player in own):
        raise Illegal("You are done already. Acting again takes that back.")
    for player in own:
        fight.hands[player.id].done = True
    play.tell(Noted(actor=own[0].name, what="is done"), own[0])


def _end_turn(play: DynamicPlay) -> None:
    end_effect(play, [c for c in play.fight.creatures.values() if c.has("disengaging")], "Disengaging")
    for hand in play.fight.hands.values():
        hand.done = False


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
    for holder in (fight.creatures[known] for known in fight.held):
        play.tell(Noted(actor=holder.name, what="loses the held action"), holder)
    close_round(play)
    fight.clear_round()
    fight.phase, fight.cycle = "players", 1
    fight.pool, fight.aside, fight.foes, fight.held = 0, 0, {}, {}
    for player in fight.players():
        _regain_tiles(player, fight.hands[player.id])
    open_round(play)
    announce(play)
    roll_death_saves(play)
    for creature in fight.creatures.values():
        if creature.lair and not unable(creature):
            ask_gm(play, creature, "a lair action, if it takes one", "a new round begins")


def _regain_tiles(player: Creature, hand: Hand) -> None:
    hand.tiles, hand.rotated = (TILES if player.character else 0), 0
    hand.attacked = hand.surged = False
    hand.fleeting = {source: True for source in hand.fleeting if source != "opening"}
    if slowed(player) and hand.tiles:
        hand.rotate()


def play_on(play: DynamicPlay) -> None:
    fight = play.fight
    while True:
        catch_up(play)
        keep_up(play)
        keep_watch(fight)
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
