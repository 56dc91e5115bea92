"""The commands that only the initiative track has."""

from typing import Annotated, Literal

from pydantic import Field

from engine.commands.flow import require_begun
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.creature import PARTY, Effect
from engine.core.effects import add_effect
from engine.core.fight import Fight
from engine.core.lookup import find, listed
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Illegal, NotAllowed
from engine.fifth.openly import attack_step
from engine.rulesets.track import acting, corrections, turns, variable
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import SURPRISED, Side, TrackFight, TrackPlay


def require_track(fight: Fight) -> TrackFight:
    if not isinstance(fight, TrackFight):
        raise Illegal("That belongs to the initiative track, and this fight uses other rules.")
    return fight


def _for_the_gm(play: TrackPlay, to: str) -> TrackFight:
    fight = require_track(play.fight)
    play.require_gm(to)
    return fight


class Reveals(OnCreatures):
    """Who revealed the room, and so makes the opposed roll."""

    kind = "track.revealer"
    ran: bool = False

    def run(self, play: AnyPlay) -> None:
        fight = require_track(play.fight)
        hero, *others = self.creatures(play)
        if fight.status != "setup" or others or hero.side != PARTY:
            raise Illegal("Name one character, before the fight begins.")
        fight.revealer, fight.ran = hero.id, self.ran
        what = "revealed the room, having run (-2)" if self.ran else "revealed the room"
        play.tell(Noted(actor=hero.name, what=what), hero)


class Overrule(Command):
    kind = "track.opposed"
    winner: Side

    def run(self, play: AnyPlay) -> None:
        _for_the_gm(play, "settle an opposed roll")
        corrections.overrule(play, self.winner)


class Group(OnCreatures):
    kind = "track.group"
    name: str

    def run(self, play: AnyPlay) -> None:
        fight = _for_the_gm(play, "group creatures")
        creatures, name = self.creatures(play), clean_name(self.name)
        if any(creature.side == PARTY for creature in creatures):
            raise Illegal("Each character has a place of their own.")
        # "Skeletons" joins the group called Skeleton.
        labels = (fight.label(creature) for creature in fight.present() if creature.side != PARTY)
        name = next((label for label in labels if fold(name) in (fold(label), f"{fold(label)}s")), name)
        for some in by_secrecy(creatures):
            play.tell(Noted(what=f"Grouped as {name}: {listed(some)}"), *some)
        corrections.regroup(play, creatures, name)


class CatchBySurprise(OnCreatures):
    """A marker until the turn's end, and a modifier to the initiative roll, before it is made or after."""

    kind = "track.surprise"
    modifier: Annotated[int, Field(ge=-20, le=20)] | None = None

    def run(self, play: AnyPlay) -> None:
        fight = _for_the_gm(play, "settle surprise")
        named = self.creatures(play)
        creatures = [c for c in named if not c.dead and not c.has(SURPRISED.lower())]
        if not creatures:
            raise Illegal(f"{listed(named)}: dead, or caught by surprise already.")
        modifier = fight.settings.surprise_modifier if self.modifier is None else self.modifier
        corrections.surprise(play, creatures, modifier)
        add_effect(play, creatures, Effect(name=SURPRISED, rounds=1))


class Go(Command):
    """A character takes the next activation, while the order is the characters' to choose."""

    kind = "track.go"
    who: str = ""

    def run(self, play: AnyPlay) -> None:
        fight = require_track(play.fight)
        acting.require_running(fight)
        if up := fight.up_now():
            raise Illegal(f"Wait until the activation of {listed(up)} is done.")
        heroes = turns.choosers(fight)
        if self.who:
            named = find(fight, self.by, self.who)
            play.require_control(named)
        else:
            named = [hero for hero in heroes if play.by_gm or hero.owner == self.by]
        first = next((hero for hero in heroes if hero in named), None)
        if first is None:
            raise NotAllowed("None of yours is waiting to activate.")
        turns.go_next(play, first)


class Strike(OnCreatures):
    kind = "track.attack"
    target: str | None = None
    weapon: str | None = None

    def run(self, play: AnyPlay) -> None:
        fight = require_track(play.fight)
        acting.require_running(fight)
        fight.step += 1  # so that a form sent twice strikes once
        for actor in self.creatures(play):
            acting.take_steps(play, actor, [attack_step(play, self.target, self.weapon)])


class Mark(OnCreatures):
    """For variable initiative, where the blow was settled at the table."""

    kind = "track.mark"
    what: Literal["hit", "kill"]

    def run(self, play: AnyPlay) -> None:
        fight = _for_the_gm(play, "mark hits and kills")
        require_begun(fight)
        if not fight.settings.variable_initiative:
            raise Illegal("Variable initiative is off. /track settings turns it on.")
        mark = variable.was_hit if self.what == "hit" else variable.made_a_kill
        counted = [creature for creature in self.creatures(play) if mark(play, creature)]
        if not counted:
            raise Illegal("That counts once a turn, and not for the dead, the pinned or the hidden.")
