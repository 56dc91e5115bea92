"""Where numbers come from: dice that replay exactly, and the notation for rolling them."""

import hashlib
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol

from engine.core.limits import MAX_DICE, MAX_NUMBER, MAX_SIDES
from engine.core.model import Model
from engine.core.names import plain
from engine.core.refusals import Malformed


class Dice(Protocol):
    def face(self, sides: int) -> int:
        """Roll one die."""


class SeededDice:
    """One command's dice. They are hashed from the seed, so past rolls say nothing about the next."""

    def __init__(self, seed: str, counter: int) -> None:
        self._prefix = f"{seed}:{counter}:"
        self.faces: list[tuple[int, int]] = []  # sides and face

    def face(self, sides: int) -> int:
        digest = hashlib.sha256(f"{self._prefix}{len(self.faces)}".encode()).digest()
        self.faces.append((sides, int.from_bytes(digest[:16]) % sides + 1))
        return self.faces[-1][1]


def seal(seed: str) -> str:
    """What can be shown of a seed beforehand."""
    return hashlib.sha256(seed.encode()).hexdigest()


class LoadedDice:
    """Dice on which some sizes show set faces in turn, and then the last for good."""

    def __init__(self, dice: Dice, faces: dict[int, list[int]]) -> None:
        self._dice, self._faces = dice, faces

    def face(self, sides: int) -> int:
        faces = self._faces.get(sides)
        return self._dice.face(sides) if not faces else faces.pop(0) if faces[1:] else faces[0]


class Thrown(Model):
    """One term of a roll: some dice, or a plain number when `sides` is 0."""

    sides: int
    kept: list[int]
    dropped: list[int] = []
    sign: int = 1


class Roll(Model):
    terms: list[Thrown]
    total: int

    @property
    def natural(self) -> int:
        """The face of the first die."""
        return self.terms[0].kept[0]

    @property
    def has_dice(self) -> bool:
        return any(term.sides for term in self.terms)


@dataclass(frozen=True, slots=True)
class _Term:
    sign: int
    count: int
    sides: int
    keep: int
    highest: bool = True


_TERM = re.compile(r"([+-]?)(?:(\d{0,7})d(\d{1,7}|%)(?:(kh|kl|k|dh|dl|ph|pl)(\d{0,7}))?|(\d{1,7}))")
_EDGE = re.compile(r"\s+(adv|advantage|dis|disadvantage)$")


@lru_cache(maxsize=1024)
def _terms(notation: str) -> tuple[_Term, ...]:
    typed = " ".join(plain(notation).lower().split())
    edge = _EDGE.search(typed)
    text = re.sub(r" ?([+-]) ?", r"\1", typed[: edge.start()] if edge else typed)
    terms: list[_Term] = []
    at = 0
    while at < len(text) or not terms:
        found = _TERM.match(text, at)
        if not found or (terms and not found[1]):
            where = f' at "{text[at : at + 20]}"' if at else ""
            raise Malformed(f'I cannot read the dice "{notation[:60]}"{where}. Try 7, 2d6+3 or 2d20kh1+5.')
        terms.append(_term(found))
        at = found.end()
    if sum(term.count if term.sides else 1 for term in terms) > MAX_DICE:
        raise Malformed(f"A roll can have at most {MAX_DICE:,} dice.")
    if edge:
        if (terms[0].count, terms[0].sides) != (1, 20):
            raise Malformed("Advantage and disadvantage need a roll that starts with one d20.")
        terms[0] = replace(terms[0], count=2, highest=edge[1].startswith("a"))
    return tuple(terms)


def _term(found: re.Match[str]) -> _Term:
    sign = -1 if found[1] == "-" else 1
    if found[6]:
        if int(found[6]) > MAX_NUMBER:
            raise Malformed(f"{found[6]} is too large; the most is {MAX_NUMBER:,}.")
        return _Term(sign, int(found[6]), 0, 0)
    count, sides = int(found[2] or 1), 100 if found[3] == "%" else int(found[3])
    if not count or not 1 <= sides <= MAX_SIDES:
        raise Malformed(f'"{found[0]}" needs at least one die, of 1 to {MAX_SIDES:,} sides.')
    if not found[4]:
        return _Term(sign, count, sides, count)
    keeping, number = found[4][0] == "k", int(found[5] or 1)
    keep = number if keeping else count - number
    if not 1 <= keep <= count:
        raise Malformed(f'"{found[0]}" must keep between 1 and {count} dice.')
    return _Term(sign, count, sides, keep, highest=(found[4][-1] != "l") == keeping)


def check_notation(notation: str) -> str:
    """Refuse notation that could not be rolled later."""
    _terms(notation)
    return notation


def _throw(dice: Dice, term: _Term) -> Thrown:
    if not term.sides:
        return Thrown(sides=0, kept=[term.count], sign=term.sign)
    faces = [dice.face(term.sides) for _ in range(term.count)]
    if term.keep < term.count:
        faces.sort(reverse=term.highest)
    return Thrown(sides=term.sides, kept=faces[: term.keep], dropped=faces[term.keep :], sign=term.sign)


def _sum(terms: list[Thrown]) -> Roll:
    return Roll(terms=terms, total=sum(term.sign * sum(term.kept) for term in terms))


def roll(dice: Dice, notation: str, *, doubled: bool = False) -> Roll:
    """Roll `2d6+3`, `4d6kh3`, `d%` or `d20+5 adv`. `doubled` rolls every die twice, for a critical hit."""
    terms = _terms(notation)
    if doubled:
        terms = tuple(replace(t, count=t.count * 2, keep=t.keep * 2) if t.sides else t for t in terms)
    return _sum([_throw(dice, term) for term in terms])


def d20(dice: Dice, modifier: int, edge: int = 0, extra: str = "") -> Roll:
    """A d20 test. `edge` is 1 for advantage and -1 for disadvantage; `extra` is such as `+1d4`."""
    die = "d20" if not edge else "2d20kh1" if edge > 0 else "2d20kl1"
    return roll(dice, f"{die}{modifier:+}{extra}" if modifier else f"{die}{extra}")
