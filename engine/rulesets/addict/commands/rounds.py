"""Amending a round that has been declared, and what follows it."""

from typing import Annotated

from pydantic import Field

from engine.commands.flow import require_begun
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.health import set_life
from engine.core.lookup import find, listed
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal
from engine.rulesets.addict.commands.guards import under_addict
from engine.rulesets.addict.events import Done, Narrated
from engine.rulesets.addict.planning import show_sequence, type_dice
from engine.rulesets.addict.resolving import recover
from engine.rulesets.addict.state import AddictFight, Die


def still_to_act(fight: AddictFight) -> set[int]:
    """What runs on from an earlier segment or round is resolving, even while others declare."""
    if fight.phase != "resolving":
        return {known for known, declared in fight.declarations.items() if declared.begun}
    return {act.creature for beat in fight.beats for act in beat} | {*fight.prepared, *fight.ongoing}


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
        if not ids:
            raise Illegal(
                f"{listed(creatures)} has nothing to cancel. A declaration is cancelled during resolution."
            )
        fight.drop_actions(ids)
        for creature in (creature for creature in creatures if creature.id in ids):
            if fight.phase == "declaring":
                del fight.declarations[creature.id]
            else:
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
