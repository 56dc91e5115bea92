"""Who has which name, so that naming many newcomers never looks through the whole fight again."""

from collections.abc import Iterator
from itertools import count, islice

from engine.core.creature import Creature, UserId
from engine.core.events import Renamed
from engine.core.names import fold
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal


class Register:
    """Good for one command, while nothing else renames or removes a creature."""

    def __init__(self, play: AnyPlay) -> None:
        self._play = play
        self._named: dict[str, Creature] = {}
        self._kinds: set[tuple[str, bool]] = set()  # each group or lone name, and whether one of it is hidden
        self._ranks: dict[tuple[str, str, UserId | None], Creature] = {}
        self._numbers: dict[tuple[str, int, bool], Iterator[int]] = {}
        for creature in play.fight.creatures.values():
            self.add(creature)

    def add(self, creature: Creature) -> None:
        kind = fold(creature.group or creature.name)
        self._named[fold(creature.name)] = creature
        self._kinds.add((kind, creature.hidden))
        if creature.formation:
            self._ranks.setdefault((kind, creature.side, creature.owner), creature)

    def first_in_formation(self, name: str, side: str, owner: UserId | None) -> Creature | None:
        return self._ranks.get((fold(name), side, owner))

    def holder(self, name: str, hidden: bool) -> Creature | None:
        """The hidden count only among the hidden: a gap in the numbers of the seen would betray them."""
        creature = self._named.get(fold(name))
        return creature if creature and (hidden or not creature.hidden) else None

    def has_kin(self, name: str, hidden: bool) -> bool:
        return (fold(name), False) in self._kinds or (hidden and (fold(name), True) in self._kinds)

    def claim(self, name: str) -> None:
        """Make sure that nobody has the name. The hidden give way, since a refusal would betray them."""
        holder = self._named.get(fold(name))
        if holder and self._play.fight.sees(self._play.user, holder):
            raise Illegal(f"{holder.name} is already in the fight. Choose another name.")
        self.give_way([name])

    def number(self, group: str, how_many: int, hidden: bool) -> list[str]:
        """Names for new members. One who bore the group's name alone counts as its first."""
        first = self.holder(group, hidden)
        start = 2 if first and fold(first.group or first.name) == fold(group) else 1
        names = list(islice(self._free(group, start, hidden), how_many))
        self.gather(group)
        self.give_way(names)
        return names

    def gather(self, group: str) -> None:
        if (lone := self._named.get(fold(group))) and lone.owner is None and not lone.group:
            lone.group = lone.name

    def give_way(self, names: list[str]) -> None:
        """Renumber the hidden creatures that have these names."""
        wanted = set(map(fold, names))
        holders = [self._named[name] for name in wanted if name in self._named]
        for holder in sorted(holders, key=lambda creature: creature.id):
            old, free = holder.name, self._free(holder.group or holder.name, 2, hidden=True)
            holder.name = next(name for name in free if fold(name) not in wanted)
            del self._named[fold(old)]
            self.add(holder)
            self._play.whisper("gm", Renamed(old=old, new=holder.name))

    def _free(self, stem: str, start: int, hidden: bool) -> Iterator[str]:
        # A number that was passed over stays taken, so each search goes on from where the last one ended.
        numbers = self._numbers.setdefault((fold(stem), start, hidden), count(start))
        return (f"{stem} {n}" for n in numbers if not self.holder(f"{stem} {n}", hidden))
