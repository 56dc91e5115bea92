"""The table's own business: its GMs, settings and dice."""

from typing import Annotated, Any, Literal

from pydantic import Field

from engine.commands.roster import OnCreatures, hand_over
from engine.core.command import Command
from engine.core.creature import UserId
from engine.core.dice import roll
from engine.core.events import GmsChanged, InitiativeSet, Rolled
from engine.core.fight import Fight
from engine.core.limits import MAX_GMS
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed


class ChangeGms(Command):
    """Whoever sends `take_over` has been checked by the front end, which knows the server's permissions."""

    kind = "gms"
    undoable = False
    how: Literal["add", "remove", "hand_over", "take_over"]
    user: UserId

    def run(self, play: AnyPlay) -> None:
        fight: Fight = play.fight
        if self.how != "take_over":
            play.require_gm("change who runs the fight")
        others = [gm for gm in fight.gms if gm != self.user]
        gms = {
            "add": [*fight.gms, self.user],
            "remove": others,
            "hand_over": [self.user, *(gm for gm in others if gm != self.by)],
            "take_over": [self.user],
        }[self.how]
        gms = list(dict.fromkeys(gms))
        if not gms:
            raise Illegal("A fight needs a GM. Hand it over, or end it.")
        if set(gms) == set(fight.gms):
            raise Illegal("They are not a GM here." if self.how == "remove" else "They are a GM already.")
        if len(gms) > MAX_GMS:
            raise Illegal(f"A fight has at most {MAX_GMS} GMs.")
        fight.gms = gms
        play.tell(GmsChanged(how=self.how, user=self.user, gms=gms))


class Configure(Command):
    kind = "configure"
    undoable = False
    settings: dict[str, Any]

    def run(self, play: AnyPlay) -> None:
        play.require_gm("change the settings")
        old = play.fight.settings
        play.fight.settings = type(old).model_validate(old.model_dump() | self.settings)
        if play.fight.settings.deadline and not play.rules.deadlines:
            raise Illegal(f"{play.rules.title} is played in the open, and has no deadline.")
        if play.fight.settings.deadline != old.deadline:
            play.rules.restart_clock(play)
        play.rules.reconfigured(play, old)


class RollDice(Command):
    kind = "roll"
    undoable = False
    notation: str
    reason: str = ""
    private: bool = False

    def run(self, play: AnyPlay) -> None:
        rolled = Rolled(
            user=self.by, notation=self.notation, roll=roll(play.dice, self.notation), reason=self.reason
        )
        play.whisper(self.by if self.private else "all", rolled)


class SetInitiative(OnCreatures):
    """A total from physical dice, or one pinned for good. No total goes back to rolling."""

    kind = "initiative"
    total: Annotated[int, Field(ge=-100, le=100)] | None = None
    pin: bool = False

    def run(self, play: AnyPlay) -> None:
        play.require_gm("set initiative")
        if self.pin and self.total is None:
            raise Malformed("Give the total to pin.")
        creatures = self.creatures(play)
        for unit in dict.fromkeys(creature.unit for creature in creatures):
            members = play.fight.members(unit)
            for member in members:
                member.pinned = self.total if self.pin else None
            play.whisper("gm", InitiativeSet(name=members[0].unit_name, total=self.total, pinned=self.pin))
        play.rules.set_initiative(play, creatures, self.total)


class Depart(Command):
    """The user is gone for good. Their creatures go to the GMs, so that nobody waits for them."""

    kind = "depart"
    undoable = False

    def run(self, play: AnyPlay) -> None:
        fight: Fight = play.fight
        if own := [creature for creature in fight.creatures.values() if creature.owner == self.by]:
            hand_over(play, own, None)
        if play.by_gm and len(fight.gms) > 1:
            ChangeGms(by=self.by, how="remove", user=self.by).run(play)
