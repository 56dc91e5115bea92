"""Dynamic Initiative: players spend action tiles, and the enemies act with the tiles that were spent."""

from typing import Any

from engine.commands import Begin, GiveOrder, Next, SetInitiative
from engine.core.creature import PARTY, Creature
from engine.core.fight import Ruling
from engine.core.lookup import find
from engine.core.refusals import Illegal
from engine.core.rehearsal import GM, Rehearsal, Script
from engine.core.rounds import open_round
from engine.core.ruleset import Ruleset
from engine.fifth import agenda, dying
from engine.fifth.openly import addressed_words
from engine.rulesets.dynamic import acting, commands, hands, turns
from engine.rulesets.dynamic.deeds import deeds_in
from engine.rulesets.dynamic.state import DynamicFight, DynamicPlay


class DynamicScript(Script):
    surprise: dict[str, int] = {}  # bands up or down, by player or for the party
    plays: list[str] = []  # in order: "Ada: attack the troll", "next" to pass the turn, or "reset"


class Dynamic(Ruleset[DynamicFight]):
    name = "dynamic"
    title = "Dynamic Initiative"
    state = DynamicFight
    deadlines = False
    script = DynamicScript
    saving_throws = True

    def begin(self, play: DynamicPlay) -> None:
        open_round(play)
        hands.deal(play)
        turns.announce(play)

    def order(self, play: DynamicPlay, given: GiveOrder) -> None:
        commands.in_play(play)
        play.fight.step += 1
        if given.text.strip(" .!").lower() == "done":
            commands.finish(play)
            return
        for actor, text in addressed_words(play, given):
            for deed in deeds_in(play, actor, text):
                acting.do(play, actor, deed)

    def advance(self, play: DynamicPlay, to_the_end: bool) -> None:
        if not play.by_gm:
            commands.finish(play)
        elif to_the_end and play.fight.phase != "reset":
            turns.start_reset(play)
        elif play.fight.phase == "players":
            turns.enemies_turn(play)
        elif play.fight.phase == "enemies":
            turns.players_turn(play)

    def proceed(self, play: DynamicPlay) -> None:
        turns.play_on(play)

    def joined(self, play: DynamicPlay, creatures: list[Creature]) -> None:
        if play.fight.status != "setup":
            hands.keep_up(play)

    def left(self, play: DynamicPlay, creatures: list[Creature]) -> None:
        self.joined(play, [])

    def answered(self, play: DynamicPlay, ruling: Ruling, token: str) -> None:
        agenda.answered(play, token)

    def wound(self, play: DynamicPlay, creature: Creature, amount: int, critical: bool) -> None:
        dying.wound(play, creature, amount, critical)

    def set_initiative(self, play: DynamicPlay, creatures: list[Creature], total: int | None) -> None:
        for key in {creature.id if creature.side == PARTY else hands.ENEMIES for creature in creatures}:
            play.fight.typed.pop(key, None)
            play.fight.typed |= {} if total is None else {key: total}
        commands.deal_again(play)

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
        fight = rehearsal.fight
        if fight.status == "setup":
            for name, total in script.initiative.items():
                rehearsal.do(SetInitiative(by=GM, who=name, total=total))
            for name, bands in script.surprise.items():
                rehearsal.do(commands.Surprise(by=GM, who=name, bands=bands))
            rehearsal.events.clear()
            rehearsal.do(Begin(by=GM))
        elif script.initiative or script.surprise:
            raise Illegal("Initiative is rolled only for the first round.")
        lines = {
            side: [
                f"{name}: {text}"
                for name, text in script.orders.items()
                if (find(fight, GM, name)[0].side == PARTY) == side
            ]
            for side in (True, False)
        }
        if script.orders and fight.phase == "enemies":
            rehearsal.do(Next(by=GM))
        for line in [*lines[True], *["next"] * bool(lines[False]), *lines[False], *script.plays]:
            rehearsal.do(
                Next(by=GM, all=line == "reset") if line in ("next", "reset") else GiveOrder(by=GM, text=line)
            )
            rehearsal.pass_over_rulings()
