"""An initiative track for Dungeon Universalis, for rooms with no Leader or Champion."""

from engine.commands import GiveOrder
from engine.core.creature import Creature
from engine.core.fight import Ruling
from engine.core.health import set_life
from engine.core.lookup import listed
from engine.core.refusals import Illegal, NotAllowed
from engine.core.rehearsal import Rehearsal
from engine.core.rounds import open_round
from engine.core.ruleset import Ruleset
from engine.fifth import agenda
from engine.fifth.openly import addressed_words
from engine.rulesets.track import acting, commands, corrections, leaders, rolls, turns, variable
from engine.rulesets.track.rehearsing import TrackScript, rehearse
from engine.rulesets.track.state import TrackFight, TrackPlay


class InitiativeTrack(Ruleset[TrackFight]):
    name = "track"
    title = "Dungeon Universalis track"
    state = TrackFight
    deadlines = False
    round_name = "turn"
    script = TrackScript
    fallen = "stable"
    attack_dice = "2d6"

    def begin(self, play: TrackPlay) -> None:
        open_round(play)
        rolls.reveal_room(play)
        leaders.take_command(play)
        rolls.show_track(play)

    def order(self, play: TrackPlay, given: GiveOrder) -> None:
        fight = play.fight
        acting.require_running(fight)
        fight.step += 1
        if given.text.strip(" .!").lower() != "done":
            for actor, text in addressed_words(play, given, fight.up_now()):
                acting.follow_words(play, actor, text)
        elif fight.up_now() and not given.edited:
            self.advance(play, False)
        else:
            raise Illegal("There is no activation for that to end.")

    def advance(self, play: TrackPlay, to_the_end: bool) -> None:
        up = play.fight.up_now()
        if to_the_end or not play.fight.waiting():
            play.require_gm("end the turn")
            turns.end_turn(play)
        elif not up:
            commands.Go(by=play.user).run(play)
        elif play.by_gm or any(creature.owner == play.user for creature in up):
            turns.end_activation(play)
        else:
            raise NotAllowed(f"It is the activation of {listed(up)}, which is not yours to end.")

    def proceed(self, play: TrackPlay) -> None:
        turns.play_on(play)

    def joined(self, play: TrackPlay, creatures: list[Creature]) -> None:
        for creature in creatures:
            creature.leader |= leaders.named_as_leader(creature)

    def answered(self, play: TrackPlay, ruling: Ruling, token: str) -> None:
        verb, _, killer = token.partition(" ")
        if verb != "kill":
            agenda.answered(play, token)
        elif creature := play.fight.creatures.get(int(killer)):
            variable.made_a_kill(play, creature)

    def wound(self, play: TrackPlay, creature: Creature, amount: int, critical: bool) -> None:
        creature.hp = max(0, (creature.hp or 0) - amount)
        if creature.hp or not creature.up:
            return
        if creature.character:
            set_life(play, creature, "stable", "knocked out")
        else:
            set_life(play, creature, "dead")

    def damaged(self, play: TrackPlay, creature: Creature, amount: int) -> None:
        # Between turns nobody has been called, and poison or fire is no hit.
        if play.fight.turn.called or play.fight.turn.asked:
            variable.was_hit(play, creature)

    def fell(self, play: TrackPlay, creature: Creature) -> None:
        variable.credit_fall(play, creature)

    def set_initiative(self, play: TrackPlay, creatures: list[Creature], total: int | None) -> None:
        corrections.type_total(play, creatures, total)

    def rehearse(self, rehearsal: Rehearsal[TrackFight], script: TrackScript) -> None:
        rehearse(rehearsal, script)
