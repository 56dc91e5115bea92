"""The first command of every fight."""

from typing import Annotated, Any

from pydantic import Field

from engine.battlefield.grid import Mask, grid_of
from engine.battlefield.placing import make_room, place
from engine.commands.field import lay_out
from engine.commands.table import Configure
from engine.core.command import Command
from engine.core.creature import Creature, Edge, Effect
from engine.core.effects import add_effect
from engine.core.entry import Entry
from engine.core.faults import Fault, Path
from engine.core.fight import Fight
from engine.core.map import Map
from engine.core.names import fold
from engine.core.play import AnyPlay
from engine.core.refusals import Malformed, Refusal, Unknown
from engine.core.roster import enter_all
from engine.core.squares import read_squares
from engine.core.stats import Boon, Name, Notation, Save


class StandingEffect(Boon):
    """One `[[effect]]` of an encounter file: what a creature is under from the start."""

    name: Name
    on: Name
    rounds: Annotated[int, Field(ge=0, le=100_000)] | None = None
    edge: Edge = "end"
    concentration: Name | None = None  # who concentrates
    spell: Name | None = None
    save: Save | None = None
    damage: Notation | None = None
    healing: Notation | None = None

    def lay(self, play: AnyPlay, named: dict[str, list[Creature]]) -> None:
        if self.save and not play.rules.saving_throws:
            raise Malformed(f"{play.rules.title} has no d20 saves to end an effect. Give it rounds instead.")
        for name in (self.on, self.concentration):
            if name and fold(name) not in named:
                raise Unknown(f'no creature of this encounter is called "{name}".')
        casters = named[fold(self.concentration)] if self.concentration else []
        if casters[1:]:
            raise Malformed(f'"{self.concentration}" is a group. Name the one who concentrates.')
        keys = self.model_dump(exclude={"on", "concentration"})
        add_effect(
            play, named[fold(self.on)], Effect(**keys, concentrator=casters[0].id if casters else None)
        )


class Start(Command):
    """Set up a new fight. `rules` and `name` are for making it, and are kept so that it can be replayed."""

    kind = "start"
    undoable = False
    rules: str
    name: str | None = None
    settings: dict[str, Any] = {}
    map: Map | None = None
    entries: list[Entry] = []
    effects: list[StandingEffect] = []

    def run(self, play: AnyPlay) -> None:
        Configure(by=self.by, settings=self.settings).run(play)
        if self.map:
            lay_out(play, self.map)
        unplaced: list[Creature] = []
        entering, named = enter_all(play, self.entries), dict[str, list[Creature]]()
        taken = None
        for number, entry in enumerate(self.entries):
            path: Path = ("creature", number)
            try:
                creatures = next(entering)
                path += ("at",)
                # Those with no square are deployed last, so that they take nobody else's.
                if entry.at:
                    taken = _place(play, creatures, entry.at, taken)
                else:
                    unplaced += creatures
            except Refusal as refusal:
                raise Fault(str(refusal), path) from None
            # By the names in the file, which a fight that has such creatures already will have changed.
            kin = named.setdefault(fold(entry.name), [])
            for creature in creatures:
                kin.append(creature)
                named.setdefault(fold(f"{entry.name} {len(kin)}"), [creature])
        make_room(play, unplaced)
        for number, effect in enumerate(self.effects):
            try:
                effect.lay(play, named)
            except Refusal as refusal:
                raise Fault(str(refusal), ("effect", number)) from None


def _place(play: AnyPlay, creatures: list[Creature], at: str | list[str], taken: Mask | None) -> Mask | None:
    """As `place`, which looks at everyone. Here the squares known to be `taken` are kept for the next."""
    fight: Fight = play.fight
    squares = read_squares(at)
    if fight.map and len(squares) == len(creatures):
        grid = grid_of(fight.map)
        taken = grid.under(c for c in fight.creatures.values() if not c.dead) if taken is None else taken
        for creature, square in zip(creatures, squares, strict=True):
            fight.map.require(square)
            creature.at = square
            if not grid.bit(square) & grid.standing(creature.span) or grid.under([creature]) & taken:
                break
            taken |= grid.under([creature])
        else:
            return taken
    place(play, creatures, at)
    return None


class Load(Start):
    """Bring an encounter into a fight that exists."""

    kind = "load"
    undoable = True
