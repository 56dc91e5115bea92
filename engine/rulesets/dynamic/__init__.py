"""Dynamic Initiative: players spend action tiles, and the enemies act with the tiles that were spent."""

from typing import Any

from engine.commands import GiveOrder
from engine.core.creature import PARTY, Creature
from engine.core.fight import Ruling
from engine.core.rehearsal import Rehearsal
from engine.core.rounds import open_round
from engine.core.ruleset import Ruleset
from engine.fifth import agenda, dying
from engine.fifth.openly import addressed_words
from engine.rulesets.dynamic import acting, hands, opening, spells, turns
from engine.rulesets.dynamic.reading import deeds_in
from engine.rulesets.dynamic.rehearsing import DynamicScript, rehearse
from engine.rulesets.dynamic.state import WHOLE_SIDE, DynamicFight, DynamicPlay, in_play


class Dynamic(Ruleset[DynamicFight]):
    name = "dynamic"
    title = "Dynamic Initiative"
    state = DynamicFight
    deadlines = False
    script = DynamicScript
    saving_throws = True

    def begin(self, play: DynamicPlay) -> None:
        open_round(play)
        opening.deal(play)
        turns.announce(play)

    def order(self, play: DynamicPlay, given: GiveOrder) -> None:
        fight = in_play(play).fight
        fight.step += 1  # so that it can be undone
        if given.edited or given.text.strip(" .!").lower() != "done":
            # A player with a summon need not name the hero.
            heroes = [c for c in fight.players() if c.character and fight.commands(play.user, c)]
            for actor, text in addressed_words(play, given, heroes if len(heroes) == 1 else None):
                acting.do_all(play, actor, deeds_in(play, actor, text))
        elif play.by_gm and fight.phase == "enemies" and not fight.rulings:
            turns.players_turn(play)
        else:
            turns.finish(play)

    def advance(self, play: DynamicPlay, to_the_end: bool) -> None:
        if not play.by_gm:
            turns.finish(play)
        elif to_the_end and play.fight.phase != "reset":
            turns.start_reset(play)
        elif play.fight.phase == "players":
            turns.enemies_turn(play)
        elif play.fight.phase == "enemies":
            turns.players_turn(play)

    def proceed(self, play: DynamicPlay) -> None:
        spells.add_tile_spells(play)
        turns.play_on(play)

    def joined(self, play: DynamicPlay, creatures: list[Creature]) -> None:
        if not play.fight.touched and any(c.side == PARTY and c.character for c in creatures):
            opening.deal_again(play)
        self.left(play, [])

    def left(self, play: DynamicPlay, creatures: list[Creature]) -> None:
        if play.fight.status != "setup":
            hands.keep_up(play)

    def answered(self, play: DynamicPlay, ruling: Ruling, token: str) -> None:
        spells.add_tile_spells(play)
        agenda.answered(play, token)

    def wound(self, play: DynamicPlay, creature: Creature, amount: int, critical: bool) -> None:
        dying.wound(play, creature, amount, critical)

    def set_initiative(self, play: DynamicPlay, creatures: list[Creature], total: int | None) -> None:
        for key in {creature.id if creature.side == PARTY else WHOLE_SIDE for creature in creatures}:
            play.fight.typed.pop(key, None)
            play.fight.typed |= {} if total is None else {key: total}
        opening.deal_again(play)

    def report(self, fight: DynamicFight, played: dict[str, Any]) -> None:
        played["pool"], played["aside"] = fight.pool, fight.aside
        for known, hand in fight.hands.items():
            creature = fight.creatures[known]
            keys = {
                "tiles": hand.tiles,
                "rotated": hand.rotated,
                "fleeting": sum(hand.fleeting.values()),
                "reaction": not creature.reacted,
            }
            played["creatures"][creature.name] |= keys

    def rehearse(self, rehearsal: Rehearsal[DynamicFight], script: DynamicScript) -> None:
        rehearse(rehearsal, script)
