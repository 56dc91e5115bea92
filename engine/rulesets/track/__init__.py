"""An initiative track for Dungeon Universalis, for rooms with no Leader or Champion."""

from engine.commands import GiveOrder
from engine.core.creature import PARTY, Creature
from engine.core.fight import Ruling
from engine.core.health import set_life
from engine.core.lookup import listed
from engine.core.names import words
from engine.core.refusals import Illegal, Malformed, NotAllowed
from engine.core.rehearsal import Rehearsal
from engine.core.rounds import open_round
from engine.core.ruleset import Ruleset
from engine.fifth import agenda
from engine.fifth.openly import addressed_words
from engine.orders.binding import read_for
from engine.rulesets.track import commands, turns, variable
from engine.rulesets.track.events import Noted
from engine.rulesets.track.rehearsing import TrackScript, rehearse
from engine.rulesets.track.state import TrackFight, TrackPlay


class InitiativeTrack(Ruleset[TrackFight]):
    name = "track"
    title = "Dungeon Universalis track"
    state = TrackFight
    deadlines = False
    script = TrackScript
    fallen = "stable"
    attack_dice = "2d6"

    def begin(self, play: TrackPlay) -> None:
        open_round(play)
        turns.reveal_room(play)

    def order(self, play: TrackPlay, given: GiveOrder) -> None:
        """Moves on a map and attacks with numbers are carried out. Anything else is just said."""
        fight = play.fight
        commands.require_running(fight)
        fight.step += 1
        if given.text.strip(" .!").lower() == "done":
            self.advance(play, False)
            return
        for actor, text in addressed_words(play, given, fight.up_now()):
            order = read_for(fight, play.user, [actor], text)
            if not order.recognised or any(problem.rule == "conditional" for problem in order.problems):
                raise Malformed("Say just what you do, such as: move next to the skeleton and attack.")
            steps = [
                s
                for s in order.steps
                if (s.kind == "move" and fight.map) or (s.kind == "attack" and actor.attacks)
            ]
            if len(steps) < len(order.steps):
                play.tell(Noted(actor=actor.name, what=f"says: {text}"), actor)
            commands.take_steps(play, actor, steps)

    def advance(self, play: TrackPlay, to_the_end: bool) -> None:
        fight, up = play.fight, play.fight.up_now()
        if to_the_end or (not up and not fight.waiting()):
            play.require_gm("end the turn")
            turns.end_turn(play)
        elif not up:
            heroes = turns.choosers(fight)
            commands.Go(by=play.user, who=heroes[0].name if play.by_gm and heroes else "").run(play)
        elif play.by_gm or any(creature.owner == play.user for creature in up):
            turns.end_activation(play)
        else:
            raise NotAllowed(f"It is the activation of {listed(up)}, which is not yours to end.")

    def proceed(self, play: TrackPlay) -> None:
        turns.play_on(play)

    def joined(self, play: TrackPlay, creatures: list[Creature]) -> None:
        for creature in creatures:
            creature.leader |= creature.side != PARTY and not {"leader", "champion"}.isdisjoint(
                words(creature.name)
            )

    def left(self, play: TrackPlay, creatures: list[Creature]) -> None:
        fight, gone = play.fight, {creature.id for creature in creatures}
        if gone & {*fight.active, *fight.rushing}:
            fight.acted += gone
        fight.active, fight.rushing = (
            [known for known in ids if known not in gone] for ids in (fight.active, fight.rushing)
        )

    def answered(self, play: TrackPlay, ruling: Ruling, token: str) -> None:
        verb, _, killer = token.partition(" ")
        if verb != "kill":
            agenda.answered(play, token)
        elif creature := play.fight.creatures.get(int(killer)):
            variable.made_a_kill(play, creature)

    def wound(self, play: TrackPlay, creature: Creature, amount: int, critical: bool) -> None:
        creature.hp = max(0, (creature.hp or 0) - amount)
        if not creature.hp and creature.up:
            set_life(
                play, creature, "stable" if creature.character else "dead", "knocked out" * creature.character
            )

    def damaged(self, play: TrackPlay, creature: Creature, amount: int) -> None:
        variable.was_hit(play, creature)

    def fell(self, play: TrackPlay, creature: Creature) -> None:
        variable.credit_fall(play, creature)

    def set_initiative(self, play: TrackPlay, creatures: list[Creature], total: int | None) -> None:
        fight = play.fight
        if total is None and fight.status != "setup":
            raise Illegal("The track is rolled once. Give the total to put in its place.")
        for key in {fight.key(creature) for creature in creatures}:
            fight.typed.pop(key, None)
            if key in fight.scores and total is not None:
                fight.scores[key].total = total
            elif total is not None:
                fight.typed[key] = total
        rivals = [
            fight.key(fight.creatures[c]) for c in (fight.revealer, fight.rival) if c in fight.creatures
        ]
        if (
            len(rivals) == 2
            and not fight.touched
            and any(fight.key(creature) in rivals for creature in creatures)
        ):
            lead = fight.scores[rivals[0]].total - fight.scores[rivals[1]].total
            fight.winner = "party" if lead > 0 else "foes" if lead < 0 else fight.winner
        commands.rescore(play)

    def rehearse(self, rehearsal: Rehearsal[TrackFight], script: TrackScript) -> None:
        rehearse(rehearsal, script)
