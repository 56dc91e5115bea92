"""Who is in the fight, and whose they are."""

from itertools import count
from typing import Any

from engine.battlefield.placing import make_room, place
from engine.core.command import Command
from engine.core.creature import PARTY, Creature, UserId
from engine.core.entry import Entry
from engine.core.events import Concealed, Edited, HandedOver, Renamed, Revealed
from engine.core.lookup import find
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Ambiguous, Illegal, Malformed
from engine.core.register import Register
from engine.core.roster import enter, enter_all, leave, side_name
from engine.core.stats import Stats

# These bend the order of play for a whole side, so they are not a player's to claim.
_GM_GIVEN = {"leader": False, "lair": False}


class Join(Command):
    kind = "join"
    entry: Entry

    def run(self, play: AnyPlay) -> None:
        # A hero that the GM has set up and nobody plays is taken over, as it stands.
        named = [
            c for c in play.fight.creatures.values() if fold(c.name) == fold(self.entry.name) and not c.hidden
        ]
        if spare := [c for c in named if c.owner is None and c.side == PARTY and c.character]:
            hand_over(play, spare, self.by)
            return
        own = {"side": PARTY, "count": 1, "formation": False, "hidden": False, "pinned": None}
        own |= {} if play.by_gm else _GM_GIVEN
        place(play, enter(play, self.entry.model_copy(update=own), self.by), self.entry.at)


class Add(Command):
    kind = "add"
    entries: list[Entry]

    def run(self, play: AnyPlay) -> None:
        play.require_gm("add creatures. Use /join for your own")
        for entry, creatures in zip(self.entries, enter_all(play, self.entries), strict=True):
            place(play, creatures, entry.at)


class OnCreatures(Command):
    """A command about the creatures named in `who`, for their player or the GM."""

    who: str

    def creatures(self, play: AnyPlay) -> list[Creature]:
        found = find(play.fight, self.by, self.who)
        play.require_control(found)
        return found


class Remove(OnCreatures):
    kind = "remove"

    def run(self, play: AnyPlay) -> None:
        leave(play, self.creatures(play))


class Rename(OnCreatures):
    kind = "rename"
    name: str

    def run(self, play: AnyPlay) -> None:
        creatures, name = self.creatures(play), clean_name(self.name)
        group, several = creatures[0].group, len(creatures) > 1
        ids = {creature.id for creature in creatures}
        whole = all(member.id in ids for c in creatures for member in play.fight.members(c.unit))
        if several and (group is None or not whole or any(c.group != group for c in creatures)):
            raise Ambiguous("Rename one creature, or one whole group, at a time.")
        numbers = [creature.name.rpartition(" ")[2] for creature in creatures]
        spare = (str(n) for n in count(1) if str(n) not in numbers)
        for number, creature in zip(numbers, creatures, strict=True):
            old, new = creature.name, name
            if several:
                new = f"{name} {number if number.isdigit() else next(spare)}"
            if several or (creature.formation and whole):
                creature.group = name
            if fold(new) != fold(old):
                Register(play).claim(new)
            creature.name = new
            play.tell(Renamed(old=old, new=new), creature)


class Reveal(OnCreatures):
    kind = "reveal"
    hidden: bool = False

    def run(self, play: AnyPlay) -> None:
        play.require_gm("hide or reveal creatures")
        changing = [creature for creature in self.creatures(play) if creature.hidden != self.hidden]
        if not changing:
            raise Illegal("That is hidden already." if self.hidden else "That is not hidden.")
        for creature in changing:
            creature.hidden = self.hidden
        names = [creature.name for creature in changing]
        play.tell(Concealed(names=names) if self.hidden else Revealed(names=names))


class HandOver(OnCreatures):
    kind = "hand_over"
    to: UserId | None  # none gives it to the GMs

    def run(self, play: AnyPlay) -> None:
        # A formation takes one order, so it has one commander.
        units = {creature.unit for creature in self.creatures(play)}
        creatures = [creature for creature in play.fight.creatures.values() if creature.unit in units]
        hand_over(play, creatures, self.to)


def hand_over(play: AnyPlay, creatures: list[Creature], to: UserId | None) -> None:
    for creature in creatures:
        creature.owner = to
    for some in by_secrecy(creatures):
        play.tell(HandedOver(names=[creature.name for creature in some], owner=to), *some)


class Edit(OnCreatures):
    kind = "edit"
    stats: dict[str, Any] = {}
    side: str | None = None

    def run(self, play: AnyPlay) -> None:
        creatures = self.creatures(play)
        if not self.stats and self.side is None:
            raise Malformed("Say what to change.")
        if self.side is not None:
            play.require_gm("change a creature's side")
        if not _GM_GIVEN.keys().isdisjoint(self.stats):
            play.require_gm("say who is a leader or has a lair")
        for creature in creatures:
            stats = Stats.model_validate(self.stats)
            for field in self.stats:
                setattr(creature, field, getattr(stats, field))
            if self.side is not None:
                creature.side = side_name(self.side)
        make_room(play, creatures)
        fields = [*self.stats, *(["side"] if self.side else [])]
        for some in by_secrecy(creatures):
            play.tell(Edited(names=[creature.name for creature in some], fields=fields), *some)
