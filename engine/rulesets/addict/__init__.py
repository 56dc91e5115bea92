"""The ADDICT procedure for first-edition AD&D: declare, roll a d6 a side, and resolve in letter order."""

from engine.commands import GiveOrder
from engine.core.creature import Creature
from engine.core.fight import Ruling
from engine.core.refusals import Illegal, Malformed
from engine.core.rehearsal import Rehearsal
from engine.core.ruleset import Ruleset
from engine.rulesets.addict import blows, declaring, early, opening, planning, resolving
from engine.rulesets.addict.rehearsing import AddictScript, rehearse
from engine.rulesets.addict.state import OPENING, AddictFight, AddictPlay
from engine.rulesets.addict.surprise import check_surprise


class Addict(Ruleset[AddictFight]):
    name = "addict"
    title = "ADDICT (AD&D)"
    state = AddictFight
    script = AddictScript
    negative_hit_points = True

    def begin(self, play: AddictPlay) -> None:
        play.fight.step += 1

    def order(self, play: AddictPlay, given: GiveOrder) -> None:
        if play.fight.phase in OPENING:
            early.keep(play, given)
        else:
            declaring.take_message(play, given)

    def resolve(self, play: AddictPlay) -> None:
        if play.fight.phase != "declaring":
            raise Illegal("Declarations are not open. Press Next.")
        resolving.close_declarations(play)

    def advance(self, play: AddictPlay, to_the_end: bool) -> None:
        play.require_gm("move the fight on")
        fight = play.fight
        if fight.phase in OPENING:
            self._roll_opening(play)
            while to_the_end and fight.phase in OPENING:
                self._roll_opening(play)
        elif fight.phase == "recovery":
            declaring.open_declarations(play)
        elif fight.phase == "declaring" and not to_the_end:
            declaring.pass_over(play, self._called_on(fight))
        else:
            if fight.phase == "declaring":
                resolving.close_declarations(play)
            resolving.play_on(play, past_rulings=to_the_end)

    def _called_on(self, fight: AddictFight) -> list[Creature]:
        if not fight.gm_done:
            return declaring.owing(fight, gms=True)
        players = declaring.owing(fight, gms=False)
        return players if fight.settings.all_at_once else [c for c in players if c.unit in fight.queue[:1]]

    def _roll_opening(self, play: AddictPlay) -> None:
        phase = play.fight.phase
        if phase == "reaction":
            opening.check_reaction(play, None, 0, False)
        elif phase == "surprise":
            check_surprise(play)
        elif phase == "distance" and play.fight.distance is None:
            opening.check_distance(play, play.fight.terrain, None)
        opening.move_past(play, phase)

    def proceed(self, play: AddictPlay) -> None:
        resolving.play_on(play)

    def answered(self, play: AddictPlay, ruling: Ruling, token: str) -> None:
        resolving.answered(play, ruling, token)

    def wound(self, play: AddictPlay, creature: Creature, amount: int, critical: bool) -> None:
        blows.wound(play, creature, amount)

    def damaged(self, play: AddictPlay, creature: Creature, amount: int) -> None:
        if creature.id not in play.fight.hurt:
            play.fight.hurt.append(creature.id)

    def fell(self, play: AddictPlay, creature: Creature) -> None:
        play.fight.felled.append(creature.id)

    def left(self, play: AddictPlay, creatures: list[Creature]) -> None:
        play.fight.forget({creature.id for creature in creatures})

    def set_initiative(self, play: AddictPlay, creatures: list[Creature], total: int | None) -> None:
        pinned = any(creature.pinned is not None for creature in creatures)
        if pinned or total not in (None, *range(1, 7)):
            raise Malformed("Initiative here is a side's d6, from 1 to 6, and cannot be pinned.")
        planning.type_dice(play, {creature.side: total for creature in creatures})

    def wakes_at(self, fight: AddictFight) -> float | None:
        return fight.deadline_at

    def wake(self, play: AddictPlay) -> None:
        if play.fight.deadline_at is not None and play.fight.deadline_at <= play.now:
            resolving.close_declarations(play)

    def restart_clock(self, play: AddictPlay) -> None:
        declaring.restart_deadline(play)
        play.fight.asked_at = play.fight.asked_at and (play.fight.clock_stopped_at or play.now)

    def undone(self, play: AddictPlay, later: AddictFight) -> None:
        play.fight.weapons, play.fight.casting_times = later.weapons, later.casting_times
        self.restart_clock(play)

    def rehearse(self, rehearsal: Rehearsal[AddictFight], script: AddictScript) -> None:
        rehearse(rehearsal, script)
