"""Where each token is drawn, how large, and in what order."""

from collections import Counter
from dataclasses import dataclass

from bot.picture.lettering import labels
from bot.picture.view import Point, View
from engine.battlefield.chart import Token
from engine.core.squares import Square

DOWN = ("dying", "stable")
READABLE = 44  # pixels across, for a label to be read on a phone
MOST_GROWTH = 1.45  # any more, and it could pass for a Large creature


@dataclass(frozen=True)
class Piece:
    token: Token
    label: str
    centre: Point
    size: int

    @property
    def dead(self) -> bool:
        return self.token.band == "dead"


def pieces_of(view: View, tokens: list[Token]) -> list[Piece]:
    """From the bottom up. Where squares are small, a token with no neighbour spills over its own."""
    held = Counter(square for token in tokens if token.band != "dead" for square in footprint(token))
    grown = max(view.cell, min(READABLE, round(view.cell * MOST_GROWTH)))
    pieces = []
    for token, label in zip(tokens, labels(tokens), strict=True):
        x, y = token.at
        alone = sum(held[x + dx, y + dy] for dx in (-1, 0, 1) for dy in (-1, 0, 1)) == 1
        size = grown if alone and token.band != "dead" else token.span * view.cell
        pieces.append(Piece(token, label, view.centre(token.at, token.span), size))
    return sorted(pieces, key=lambda piece: (not piece.dead, piece.token.band not in DOWN))


def footprint(token: Token) -> list[Square]:
    return [(token.at[0] + x, token.at[1] + y) for x in range(token.span) for y in range(token.span)]
