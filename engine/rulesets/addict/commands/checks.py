"""The GM's checks: reaction, surprise, distance and morale."""

from typing import Annotated

from pydantic import Field

from engine.commands.flow import require_begun
from engine.core.command import Command
from engine.core.lookup import find
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Unknown
from engine.core.roster import side_name
from engine.rulesets.addict import morale, opening
from engine.rulesets.addict.commands.guards import under_addict
from engine.rulesets.addict.events import Done, ReactionChecked
from engine.rulesets.addict.state import OPENING, Die, Terrain, Wariness

Percent = Annotated[int, Field(ge=1, le=100)]
Modifier = Annotated[int, Field(ge=-200, le=200)]


class CheckReaction(Command):
    kind = "addict.reaction"
    roll: Percent | None = None
    modifier: Modifier = 0
    private: bool = False
    notes: Annotated[str, Field(max_length=300)] = ""

    def run(self, play: AnyPlay) -> None:
        require_begun(under_addict(play, "check reaction").fight)
        if self.notes:
            play.whisper("gm" if self.private else "all", ReactionChecked(roll=None, attitude=self.notes))
        else:
            opening.check_reaction(play, self.roll, self.modifier, self.private)
        opening.move_past(play, "reaction")


class SetWariness(Command):
    """Before the surprise check: a side's range, its prior detection of the other, or its typed roll."""

    kind = "addict.wariness"
    side: str
    range: Annotated[int, Field(ge=0, le=6)] | None = None
    aware: bool | None = None
    roll: Die | None = None

    def run(self, play: AnyPlay) -> None:
        fight, side = under_addict(play, "settle surprise").fight, side_name(self.side)
        if fight.phase not in ("reaction", "surprise"):
            raise Illegal("Surprise has been settled. /undo goes back to it.")
        if side not in fight.sides():
            raise Unknown(f'No side is called "{side}". There are: {", ".join(fight.sides())}.')
        given = self.model_dump(include={"range", "aware", "roll"}, exclude_none=True)
        fight.wariness[side] = fight.wariness.get(side, Wariness()).model_copy(update=given)
        now = fight.wariness[side]
        faces = {0: "no roll", 1: "a 1"}.get(now.range, f"1 to {now.range}")
        chance = "is aware, and cannot be surprised" if now.aware else f"is surprised on {faces}"
        typed = f", and rolls {now.roll}" if now.roll and not now.aware else ""
        play.whisper(self.by, Done(actor=f"The {side} side", what=chance + typed))


class CheckDistance(Command):
    kind = "addict.distance"
    terrain: Terrain | None = None
    distance: Annotated[int, Field(ge=0, le=100_000)] | None = None

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play, "settle the distance").fight
        opening.check_distance(play, self.terrain or fight.terrain, self.distance)
        if fight.phase == "distance":
            opening.move_past(play, "distance")


class CheckMorale(Command):
    """At once in the opening or in mid-round, and otherwise at the side's next turn."""

    kind = "addict.morale"
    who: str
    modifier: Modifier = 0
    roll: Percent | None = None

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play, "call for a morale check").fight
        require_begun(fight)
        named = {morale.group_name(c): c.side for c in find(fight, self.by, self.who)}
        groups = {
            name: members for name, side in named.items() if (members := morale.groups(fight, side).get(name))
        }
        if not groups:
            raise Illegal("Characters and players' creatures do not check morale.")
        for name, members in groups.items():
            if fight.phase in OPENING or (fight.phase == "resolving" and members[0].side in fight.steadied):
                morale.check(play, members, "the GM calls for it", self.modifier, self.roll)
            else:
                fight.morale_called[name] = (self.modifier, self.roll)
                play.whisper("gm", Done(actor=name, what="will check morale at its side's turn"))
        if fight.phase == "morale":
            opening.move_past(play, "morale")


class Skip(Command):
    kind = "addict.skip"
    all: bool = False

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play, "skip a phase").fight
        require_begun(fight)
        if fight.phase not in OPENING:
            raise Illegal("Only the opening phases can be skipped.")
        opening.skip(play, self.all)
