"""The map as it is written and stored, and the marks that a round leaves on it."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field

from engine.core.model import Model
from engine.core.refusals import Malformed
from engine.core.squares import MAX_SIDE, Square, read_blocks, square_name
from engine.core.stats import Name

Blocks = Annotated[
    list[Annotated[str, Field(max_length=1000)]],
    BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
    Field(max_length=2000),
]
Side = Annotated[int, Field(ge=1, le=MAX_SIDE)]


class Map(Model):
    width: Side
    height: Side
    walls: Blocks = []
    difficult: Blocks = []
    landmarks: Annotated[dict[Name, Blocks], Field(max_length=100)] = {}

    def check(self) -> Self:
        """Not a validator, since a stored map would then be checked again at every load."""
        for what, blocks in (("walls", self.walls), ("difficult", self.difficult), *self.landmarks.items()):
            for text in blocks:
                try:
                    for _, corner in read_blocks(text):
                        self.require(corner)
                except Malformed as refusal:
                    raise Malformed(f"map, {what}: {refusal}") from None
        return self

    def require(self, square: Square) -> None:
        if square[0] >= self.width or square[1] >= self.height:
            last = square_name((self.width - 1, self.height - 1))
            raise Malformed(f"{square_name(square)} is off the map, which ends at {last}.")


class Track(Model):
    """A move, or a shot from its first square to its second."""

    creature: int
    squares: list[Square]
    secret: bool = False
    shot: bool = False
    missed: bool = False
    teleport: bool = False
