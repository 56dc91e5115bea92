"""Declaring by menu, answering questions about one's words, and the clock."""

from typing import Annotated

from pydantic import Field

from engine.core.command import Command
from engine.core.lookup import find
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed, Stale
from engine.core.stats import Attack
from engine.rulesets.addict import casting
from engine.rulesets.addict.actions import Kind
from engine.rulesets.addict.commands.guards import under_addict
from engine.rulesets.addict.declaring import declare, declarers, fingerprint, occasion
from engine.rulesets.addict.events import ClockChanged


class Declare(Command):
    """A declaration by menu, where the kind of action is chosen and not read."""

    kind = "addict.declare"
    who: str = ""
    occasion: int
    action: Kind
    text: Annotated[str, Field(max_length=4000)]

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play).fight
        own = [creature for creature in declarers(fight, self.by) if creature.id not in fight.declarations]
        if self.occasion != occasion(fight) or not (self.who or own):
            raise Stale("That form was for a declaration that is past, so nothing was done.")
        declare(play, find(fight, self.by, self.who) if self.who else own, self.text, self.action)


class Explain(Command):
    """Settle words that were kept: say which action they are, or give the unknown numbers."""

    kind = "addict.explain"
    about: str = ""  # the fingerprint of the words
    action: Kind | None = None
    speed_factor: Annotated[int, Field(ge=0, le=30)] | None = None
    length: Annotated[float, Field(ge=0, le=100)] | None = None
    casting_time: Annotated[int, Field(ge=1, le=1000)] | None = None

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play).fight
        kept = fight.pending.pop(self.by, None)
        creatures = [c for c in declarers(fight, self.by) if kept and c.id in kept.creatures]
        if kept is None or not creatures or bool(kept.unknown) == bool(self.action):
            raise Stale("That has been dealt with. Declare again if you need to.")
        if self.about not in ("", fingerprint(kept.text)):
            raise Stale("I have asked about other words since. Answer that, then declare this again.")
        if kept.kind == "spell":
            if self.casting_time is None:
                raise Malformed("Give the casting time in segments.")
            fight.casting_times[casting.spell_key(play, creatures[0], kept.unknown)] = self.casting_time
        elif kept.unknown:
            fight.weapons[kept.unknown] = Attack(
                name=kept.unknown, speed_factor=self.speed_factor or None, length=self.length
            )
        declare(play, creatures, kept.text, self.action or kept.kind)


class StopClock(Command):
    """For a question to the GM, which does not count against the player."""

    kind = "addict.clock"
    undoable = False
    stopped: bool

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play, "stop the clock").fight
        if self.stopped == (fight.clock_stopped_at is not None):
            raise Illegal(f"The clock is {'stopped' if self.stopped else 'running'} already.")
        if fight.clock_stopped_at is not None and fight.asked_at is not None:
            fight.asked_at += play.now - fight.clock_stopped_at
        fight.clock_stopped_at = play.now if self.stopped else None
        play.tell(ClockChanged(running=not self.stopped))
