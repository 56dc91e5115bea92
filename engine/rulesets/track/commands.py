"""The commands that only the initiative track has."""

from typing import Annotated, Literal

from pydantic import Field

from engine.commands.flow import require_begun
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.creature import PARTY, Creature, Effect
from engine.core.effects import add_effect
from engine.core.fight import Fight
from engine.core.lookup import find, listed
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, NotAllowed
from engine.fifth.events import Attacked
from engine.fifth.openly import attack_step, carry_out
from engine.orders import Step
from engine.rulesets.track import rolls, turns, variable
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import SURPRISED, Side, TrackFight, TrackPlay

Modifier = Annotated[int, Field(ge=-20, le=20)]


def require_track(fight: Fight) -> None:
    if not isinstance(fight, TrackFight):
        raise Illegal("That belongs to the initiative track, and this fight uses other rules.")


def on_track(play: AnyPlay, gm_to: str | None = None) -> TrackPlay:
    require_track(play.fight)
    if gm_to:
        play.require_gm(gm_to)
    return play


def rescore(play: TrackPlay) -> None:
    """After a total or a group has changed. Once play has moved on, nobody gains or loses an activation."""
    fight = play.fight
    if fight.status == "setup":
        return
    if not fight.touched:
        turns.reveal_room(play)
    else:
        rolls.roll_the_rest(play)
        rolls.lay_track(play)
        turns.admit(
            play,
            [
                fight.creatures[known]
                for known in fight.arrivals
                if known in fight.creatures and known not in fight.active
            ],
        )


class Reveals(OnCreatures):
    """Who revealed the room, and so makes the opposed roll."""

    kind = "track.revealer"
    ran: bool = False

    def run(self, play: AnyPlay) -> None:
        fight, (hero, *others) = on_track(play).fight, self.creatures(play)
        if fight.status != "setup" or others or hero.side != PARTY:
            raise Illegal("Name one character, before the fight begins.")
        fight.revealer = hero.id
        fight.modifiers[hero.id] = -2 * self.ran
        play.tell(Noted(actor=hero.name, what="revealed the room" + ", having run (-2)" * self.ran), hero)


class Overrule(Command):
    """The GM's word on an opposed roll: the last, while nobody has finished acting on it, or else the next."""

    kind = "track.opposed"
    winner: Side

    def run(self, play: AnyPlay) -> None:
        fight = on_track(play, "settle an opposed roll").fight
        if fight.arrivals:
            fight.arrivals_won = self.winner == "foes"
            turns.admit(
                play, [fight.creatures[known] for known in fight.arrivals if known in fight.creatures]
            )
        elif fight.status != "setup" and not fight.touched:
            fight.winner = self.winner
            turns.reveal_room(play)
        else:
            fight.verdict = self.winner
        play.tell(
            Noted(
                what=f"The GM gives the opposed roll to the {'characters' if self.winner == 'party' else 'creatures'}"
            )
        )


class Group(OnCreatures):
    """Into a group that exists, whose place they take, or a new one, which rolls."""

    kind = "track.group"
    name: str

    def run(self, play: AnyPlay) -> None:
        fight, creatures, name = (
            on_track(play, "group creatures").fight,
            self.creatures(play),
            clean_name(self.name),
        )
        if any(creature.side == PARTY for creature in creatures):
            raise Illegal("Each character has a place of their own.")
        name = next(
            (label for c in fight.creatures.values() if fold(label := fight.label(c)) == fold(name)), name
        )
        fight.groups |= {creature.id: name for creature in creatures}
        for creature in creatures:
            play.tell(Noted(actor=creature.name, what=f"is in the group {name}"), creature)
        rescore(play)


class CatchBySurprise(OnCreatures):
    """A marker until the turn's end, and a modifier to the initiative roll, before it is made or after."""

    kind = "track.surprise"
    modifier: Modifier | None = None

    def run(self, play: AnyPlay) -> None:
        fight = on_track(play, "settle surprise").fight
        creatures = [creature for creature in self.creatures(play) if not creature.has(SURPRISED.lower())]
        if not creatures:
            raise Illegal(f"{self.who} is caught by surprise already.")
        modifier = fight.settings.surprise_modifier if self.modifier is None else self.modifier
        add_effect(play, creatures, Effect(name=SURPRISED, rounds=1))
        for key in {fight.key(creature) for creature in creatures}:
            if key in fight.scores:
                fight.scores[key].total += modifier
        for creature in creatures:
            if fight.key(creature) not in fight.scores:
                fight.modifiers[creature.id] = fight.modifiers.get(creature.id, 0) + modifier
        if modifier:
            rescore(play)


class Go(Command):
    """A character takes the next activation, while the order is the characters' to choose."""

    kind = "track.go"
    who: str = ""

    def run(self, play: AnyPlay) -> None:
        fight = on_track(play).fight
        require_running(fight)
        if fight.up_now():
            raise Illegal(f"{listed(fight.up_now())} is activating. Wait until that is done.")
        named = (
            find(fight, self.by, self.who)
            if self.who
            else [c for c in fight.creatures.values() if fight.commands(self.by, c)]
        )
        play.require_control(named)
        own = [hero for hero in turns.choosers(fight) if hero in named]
        if not own:
            raise NotAllowed("None of yours is waiting to activate.")
        turns.activate(play, own[:1], chosen=True)


def require_running(fight: TrackFight) -> None:
    require_begun(fight)
    if fight.status == "paused":
        raise Illegal("The fight is paused.")


def take_steps(play: TrackPlay, actor: Creature, steps: list[Step]) -> None:
    fight, start = play.fight, len(play.events)
    require_running(fight)
    if actor not in fight.up_now() and not play.by_gm:
        raise Illegal(f"It is not {actor.name}'s activation.")
    if not actor.up:
        raise Illegal(f"{actor.name} is down, and cannot act.")
    if any(step.kind == "attack" for step in steps) and fight.doing(actor.id).attacks >= max(
        actor.multiattack, len(actor.routine)
    ):
        if not play.by_gm:
            raise Illegal(f"{actor.name} has made its attacks in this activation.")
        fight.doing(actor.id).attacks = 0
    fight.striking = actor.id
    carry_out(play, actor, steps)
    fight.striking = None
    struck = {event.target for event in play.events[start:] if isinstance(event, Attacked) and event.hit}
    for creature in (creature for creature in fight.creatures.values() if creature.name in struck):
        variable.was_hit(play, creature)


class Strike(OnCreatures):
    kind = "track.attack"
    target: str | None = None
    weapon: str | None = None

    def run(self, play: AnyPlay) -> None:
        for actor in self.creatures(on_track(play)):
            take_steps(play, actor, [attack_step(play, self.target, self.weapon)])


class Mark(OnCreatures):
    """For variable initiative, where the blow was settled at the table."""

    kind = "track.mark"
    what: Literal["hit", "kill"]

    def run(self, play: AnyPlay) -> None:
        fight = on_track(play, "mark hits and kills").fight
        require_begun(fight)
        if not fight.settings.variable_initiative:
            raise Illegal("Variable initiative is off. /track settings turns it on.")
        mark = variable.was_hit if self.what == "hit" else variable.made_a_kill
        if not [creature for creature in self.creatures(play) if mark(play, creature)]:
            raise Illegal(f"That counts once a turn, and {self.who} has had it.")
