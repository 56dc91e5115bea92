"""Dice and health."""

from dataclasses import dataclass, field

from engine.core.creature import Band
from engine.core.dice import Roll, Thrown
from engine.core.events import Health


@dataclass(frozen=True)
class Terms:
    """A game's own words for a creature's state and for time."""

    armour: str = "AC"
    round: str = "round"
    bands: dict[Band, str] = field(default_factory=dict)


USUAL = Terms()


def _term(term: Thrown) -> str:
    if not term.sides:
        return str(term.kept[0])
    return f"[{', '.join([*map(str, term.kept), *(f'~~{face}~~' for face in term.dropped)])}]"


def working(roll: Roll) -> str:
    """Each die's face in square brackets, as in [3, 4]+2."""
    return "".join(("-" if term.sign < 0 else "+") + _term(term) for term in roll.terms).removeprefix("+")


def rolled(roll: Roll) -> str:
    return (
        f"{working(roll)} = {roll.total}" if len(roll.terms) > 1 or roll.terms[0].kept[1:] else working(roll)
    )


def health(known: Health, terms: Terms) -> str:
    """Numbers where the reader may have them, and otherwise the band."""
    if known.band == "dead":
        return "dead"
    temporary = f" +{known.temp_hp} temp" if known.temp_hp else ""
    down, band = known.band in ("dying", "stable"), terms.bands.get(known.band, known.band)
    if known.hp is not None:
        return f"{known.hp}/{known.max_hp}{temporary}" + (f", {band}" if down else "")
    return (f"{known.wounds} damage taken" if known.wounds and not down else band) + temporary
