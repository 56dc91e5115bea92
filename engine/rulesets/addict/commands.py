"""The commands that only the ADDICT procedure has."""

from typing import Annotated

from pydantic import Field

from engine.commands.flow import require_begun
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.fight import Fight
from engine.core.health import set_life
from engine.core.lookup import find, listed
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed, Stale, Unknown
from engine.core.roster import side_name
from engine.core.stats import Attack
from engine.rulesets.addict import casting, morale, opening
from engine.rulesets.addict.actions import Kind
from engine.rulesets.addict.declaring import declare, declarers, fingerprint, occasion
from engine.rulesets.addict.events import ClockChanged, Done, Narrated, ReactionChecked
from engine.rulesets.addict.planning import show_sequence, type_dice
from engine.rulesets.addict.resolving import recover
from engine.rulesets.addict.state import OPENING, AddictFight, AddictPlay, Die, Terrain, Wariness

Percent = Annotated[int, Field(ge=1, le=100)]
Modifier = Annotated[int, Field(ge=-200, le=200)]


def require_addict(fight: Fight) -> None:
    if not isinstance(fight, AddictFight):
        raise Illegal("That belongs to the ADDICT procedure, and this fight uses other rules.")


def under_addict(play: AnyPlay, gm_to: str | None = None) -> AddictPlay:
    require_addict(play.fight)
    if gm_to:
        play.require_gm(gm_to)
    return play


def still_to_act(fight: AddictFight) -> set[int]:
    return {act.creature for beat in fight.beats for act in beat} | {*fight.prepared, *fight.ongoing}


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
        chance = "is aware, and cannot be surprised" if now.aware else f"is surprised on 1 to {now.range}"
        typed = f", and rolls {now.roll}" if now.roll and not now.aware else ""
        play.whisper(self.by, Done(actor=side.title(), what=chance + typed))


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


class TypeDice(Command):
    """Each side's initiative, from physical dice."""

    kind = "addict.dice"
    dice: dict[str, Die]

    def run(self, play: AnyPlay) -> None:
        type_dice(under_addict(play, "set initiative"), dict(self.dice))


class Cancel(OnCreatures):
    kind = "addict.cancel"

    def run(self, play: AnyPlay) -> None:
        fight, creatures = under_addict(play).fight, self.creatures(play)
        ids = {creature.id for creature in creatures} & still_to_act(fight)
        if fight.phase != "resolving" or not ids:
            raise Illegal(
                f"{listed(creatures)} has nothing to cancel. A declaration is cancelled during resolution."
            )
        fight.beats = [
            kept for beat in fight.beats if (kept := [act for act in beat if act.creature not in ids])
        ]
        fight.prepared = [other for other in fight.prepared if other not in ids]
        for creature in (creature for creature in creatures if creature.id in ids):
            fight.ongoing.pop(creature.id, None)
            fight.declarations[creature.id].text = ""
            play.tell(Done(actor=creature.name, what="cancels its action"), creature)


class Reorder(OnCreatures):
    """Move each creature's next act to a place among the beats that are still to come."""

    kind = "addict.reorder"
    place: Annotated[int, Field(ge=1, le=10_000)]
    together: bool = False  # with the beat at that place, and not before it

    def run(self, play: AnyPlay) -> None:
        fight, moved = under_addict(play, "reorder the round").fight, []
        if not fight.beats:
            raise Illegal("There is no sequence to reorder until initiative is rolled.")
        anchor = fight.beats[self.place - 1] if self.place <= len(fight.beats) else None
        for creature in self.creatures(play):
            if found := next(
                ((beat, act) for beat in fight.beats for act in beat if act.creature == creature.id), None
            ):
                found[0].remove(found[1])
                moved.append(found[1])
        if not moved:
            raise Illegal(f"{self.who} has nothing left to do in this round.")
        if self.together and anchor is not None:
            anchor += moved
        fight.beats = [beat for beat in fight.beats if beat]
        if not self.together or anchor is None:
            fight.beats.insert(self.place - 1, moved)
        show_sequence(play, [], [])


class Bind(OnCreatures):
    """Outside a declaration: by the GM at any time, and by anyone during recovery."""

    kind = "addict.bind"

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play).fight
        if fight.phase != "recovery" or self.by not in fight.participants():
            play.require_gm("bind wounds out of turn. Declare it as your action")
        bleeding = [creature for creature in find(fight, self.by, self.who) if creature.life == "dying"]
        if not bleeding:
            raise Illegal("Nobody of that name is bleeding.")
        for creature in bleeding:
            set_life(play, creature, "stable", "bound")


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


class Narrate(Command):
    kind = "addict.narrate"
    undoable = False
    text: Annotated[str, Field(min_length=1, max_length=4000)]

    def run(self, play: AnyPlay) -> None:
        under_addict(play, "narrate").tell(Narrated(text=self.text))


class Recover(Command):
    kind = "addict.recover"

    def run(self, play: AnyPlay) -> None:
        fight = under_addict(play, "call the combat resolved").fight
        require_begun(fight)
        if fight.phase in ("resolving", "recovery"):
            raise Illegal(
                "Finish the round first." if fight.phase == "resolving" else "This is the recovery turn."
            )
        recover(play, "The GM calls the combat resolved")
