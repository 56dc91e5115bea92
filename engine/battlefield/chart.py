"""The battlefield as one reader may see it: all that a picture is drawn from."""

from engine.core.creature import Band
from engine.core.model import Model
from engine.core.squares import Square


class Token(Model):
    name: str
    label: str  # one to three characters, and no other token's
    side: int  # an index into the chart's sides
    at: Square  # its north-west square
    span: int = 1  # squares across
    band: Band = "unhurt"
    health: float | None = None  # the share of its hit points left, where the reader may know it
    hidden: bool = False


class Trail(Model):
    """A move made this round, from its first square to its last."""

    side: int
    span: int = 1
    squares: list[Square]
    teleport: bool = False


class Shot(Model):
    """An attack or a spell made this round."""

    side: int
    start: Square
    end: Square
    hit: bool = True


class Chart(Model):
    width: int
    height: int
    # Blocks such as "F1:F4", for `read_squares`.
    walls: list[str] = []
    difficult: list[str] = []
    landmarks: dict[str, list[str]] = {}
    sides: list[str] = []  # the party is always first
    tokens: list[Token] = []
    trails: list[Trail] = []
    shots: list[Shot] = []
    bands: dict[Band, str] = {}  # those for which the game has a word of its own
