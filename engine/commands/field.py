"""Making and changing the map, and moving things on it by hand."""

from typing import Literal

from engine.battlefield.grid import Mask, grid_of
from engine.battlefield.placing import make_room, place
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.events import MapChanged, Placed
from engine.core.fight import Fight
from engine.core.map import Map, Side
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Unknown
from engine.core.squares import read_blocks, square_name


def require_map(fight: Fight) -> Map:
    if fight.map is None:
        raise Illegal("This fight has no map. The GM makes one with /map size.")
    return fight.map


def lay_out(play: AnyPlay, map: Map | None) -> None:
    fight: Fight = play.fight
    fight.map, fight.tracks = map.check() if map else None, []
    make_room(play, list(fight.creatures.values()))


class SizeMap(Command):
    """Make the map, or resize it and keep what still fits."""

    kind = "map_size"
    width: Side
    height: Side

    def run(self, play: AnyPlay) -> None:
        play.require_gm("change the map")
        map, old = Map(width=self.width, height=self.height), play.fight.map
        if old:
            grid = grid_of(map)
            map.walls, map.difficult = grid.write(grid.read(old.walls)), grid.write(grid.read(old.difficult))
            kept = {name: grid.write(grid.read(blocks)) for name, blocks in old.landmarks.items()}
            map.landmarks = {name: blocks for name, blocks in kept.items() if blocks}
        play.tell(MapChanged(what=f"{self.width} by {self.height} squares"))
        lay_out(play, map)


class Paint(Command):
    """Make squares walls, difficult or clear, or name them. A landmark with no squares is removed."""

    kind = "map_paint"
    ground: Literal["wall", "difficult", "clear", "landmark"]
    squares: str = ""
    name: str = ""

    def run(self, play: AnyPlay) -> None:
        play.require_gm("change the map")
        old = require_map(play.fight)
        grid, changes = grid_of(old), dict[str, object]()
        area = self._area(old) if self.squares or self.ground != "landmark" else 0
        if self.ground == "landmark":
            changes["landmarks"] = self._landmarks(old, grid.write(area))
        else:
            for key, mask, ground in (
                ("walls", grid.walls, "wall"),
                ("difficult", grid.difficult, "difficult"),
            ):
                changes[key] = grid.write(mask | area if self.ground == ground else mask & ~area)
        where = ", ".join(grid.write(area)[:12]) or "removed"
        play.tell(MapChanged(what=f"{self.name or self.ground} {where}"))
        lay_out(play, Map.model_validate(dict(old) | changes))

    def _area(self, map: Map) -> Mask:
        for _, corner in read_blocks(self.squares):
            map.require(corner)
        return grid_of(map).read([self.squares])

    def _landmarks(self, map: Map, blocks: list[str]) -> dict[str, list[str]]:
        name = clean_name(self.name)
        others = {other: kept for other, kept in map.landmarks.items() if fold(other) != fold(name)}
        if not blocks and len(others) == len(map.landmarks):
            raise Unknown(f'There is no landmark called "{name}". Give its squares to make it.')
        return others | {name: blocks} if blocks else others


class RemoveMap(Command):
    kind = "map_remove"

    def run(self, play: AnyPlay) -> None:
        play.require_gm("change the map")
        require_map(play.fight)
        play.tell(MapChanged(what="removed"))
        lay_out(play, None)


class Put(OnCreatures):
    """The GM can move anything; a player can choose their own square until the fight begins."""

    kind = "put"
    at: str

    def run(self, play: AnyPlay) -> None:
        if play.fight.status != "setup":
            play.require_gm("move creatures by hand once the fight has begun")
        require_map(play.fight)
        creatures = self.creatures(play)
        place(play, creatures, self.at.strip() or " ")
        for creature in creatures:
            play.tell(Placed(name=creature.name, at=square_name(creature.at or (0, 0))), creature)
