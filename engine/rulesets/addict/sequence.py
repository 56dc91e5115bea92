"""Putting a whole round in order, from the verdicts on each opposed pair."""

from dataclasses import dataclass, field, replace
from heapq import heapify, heappop, heappush
from itertools import pairwise, product
from typing import NamedTuple

from engine.rulesets.addict.precedence import (
    CHARGE,
    OWN_ROUTINES,
    SOFT,
    Deed,
    Verdict,
    letter_place,
    settle,
)

_NO_SPEED_FACTOR = 100  # after every weapon
_PSIONICS = -1000  # before every side


class Place(NamedTuple):
    """Lower is earlier."""

    turn: int
    letter: int = 0
    routine: int = 0
    speed: int = 0
    nudge: float = 0  # just before or after another's place

    def nudged(self, by: float) -> "Place":
        return self._replace(nudge=self.nudge + by)


@dataclass(slots=True)
class Sequence:
    beats: list[list[Deed]]
    exceptions: list[Verdict]
    overruled: list[Verdict]


@dataclass(slots=True, eq=False)
class _Knot:
    """Deeds that must happen together."""

    deeds: list[Deed]
    place: Place
    later: list["_Knot"] = field(default_factory=list)
    merged: "_Knot | None" = None

    def whole(self) -> "_Knot":
        knot = self
        while knot.merged:
            knot = knot.merged
        return knot

    def precedes(self, other: "_Knot") -> bool:
        seen, frontier = {self}, [self]
        while frontier:
            fresh = {knot.whole() for knot in frontier.pop().later} - seen
            if other in fresh:
                return True
            seen |= fresh
            frontier += fresh
        return False


def usual_place(deed: Deed, dice: dict[str, int]) -> Place:
    """Psionics; then the sides from the highest die down, in letter order; tied melee by speed factor."""
    if deed.declared.kind == "psionics":
        return Place(_PSIONICS)
    rivals = [die for side, die in dice.items() if side != deed.side]

    def standing(die: int) -> int:
        return sum((die > rival) - (die < rival) for rival in rivals)

    # A modifier moves a missile only if it takes it past an enemy's die.
    die = deed.quickness if standing(deed.quickness) != standing(deed.initiative) else deed.initiative
    speed = deed.declared.speed_factor if deed.kind == "strike" and die in rivals else 0
    return Place(-die, letter_place(deed), deed.routine, _NO_SPEED_FACTOR if speed is None else speed)


def _verdicts(deeds: list[Deed]) -> list[Verdict]:
    """Heaviest first, and then in roster order."""
    by_creature: dict[int, list[Deed]] = {}
    for deed in deeds:
        by_creature.setdefault(deed.creature, []).append(deed)
    pairs: dict[frozenset[Deed], tuple[Deed, Deed]] = {}
    # An attack with no speed factor chooses first, so that it lands with its own target's blow.
    for deed in sorted(deeds, key=lambda deed: deed.kind != "strike" or bool(deed.declared.speed_factor)):
        for target in sorted(deed.targets | deed.near):
            for other in by_creature.get(target, []):
                if other.side != deed.side:
                    pairs.setdefault(frozenset((deed, other)), (deed, other))
    verdicts = [verdict for pair in pairs.values() if (verdict := settle(*pair))]
    for routines in by_creature.values():
        verdicts += [Verdict(one, later, weight=OWN_ROUTINES) for one, later in pairwise(routines)]
    # On a tie, one side's missiles are timed against the other's magic whomever they are aimed at.
    shots = [deed for deed in deeds if deed.kind in ("missile", "turn")]
    for shot, magic in product(shots, [deed for deed in deeds if deed.magic]):
        unpaired = shot.side != magic.side and frozenset((shot, magic)) not in pairs
        if unpaired and shot.ties_with(magic) and (verdict := settle(shot, magic)):
            verdicts.append(replace(verdict, weight=SOFT))
    return sorted(verdicts, key=lambda verdict: -verdict.weight)


def _take(verdict: Verdict, first: _Knot, second: _Knot) -> bool:
    """Bind the two as the verdict says, unless that contradicts those already taken."""
    if first is second:
        return verdict.together
    if second.precedes(first):
        return False
    if not verdict.together:
        first.later.append(second)
        return True
    if first.precedes(second) or (verdict.weight == SOFT and _speeds_differ(first.deeds + second.deeds)):
        return False
    first.place = min(first.place, second.place) if verdict.pull else max(first.place, second.place)
    first.deeds += second.deeds
    first.later += second.later
    second.merged = first
    return True


def _speeds_differ(deeds: list[Deed]) -> bool:
    """A claw that meets two weapons must not make those two simultaneous."""
    return len({deed.declared.speed_factor for deed in deeds if deed.kind == "strike"} - {None}) > 1


def _move_up(verdict: Verdict, knots: dict[Deed, _Knot]) -> None:
    charge, answer = verdict.first, verdict.second
    if answer.kind == "charge":
        charge, answer = answer, charge
    if verdict.weight == CHARGE and answer.kind in ("strike", "set") and not answer.routine:
        # A retaliation is made as the charge arrives, the longest weapon first.
        shorter_by = charge.declared.length - answer.declared.length
        knots[answer].whole().place = knots[charge].whole().place.nudged(shorter_by / 1000)
    elif verdict.pull:
        first, second = knots[verdict.first].whole(), knots[verdict.second].whole()
        first.place = min(first.place, second.place.nudged(-1))


def put_in_order(deeds: list[Deed], dice: dict[str, int]) -> Sequence:
    """A verdict that contradicts heavier or earlier ones is overruled."""
    usual = {deed: usual_place(deed, dice) for deed in deeds}
    knots = {deed: _Knot([deed], usual[deed]) for deed in deeds}
    taken, overruled = [], []
    for verdict in _verdicts(deeds):
        if _take(verdict, knots[verdict.first].whole(), knots[verdict.second].whole()):
            taken.append(verdict)
        elif verdict.weight > SOFT:
            overruled.append(verdict)
    for verdict in taken:
        if not verdict.together:
            _move_up(verdict, knots)
    whole = list(dict.fromkeys(knot.whole() for knot in knots.values()))
    beats = _beats(whole, {deed: number for number, deed in enumerate(deeds)})
    return Sequence(beats, [verdict for verdict in taken if _notable(verdict, usual)], overruled)


def _notable(verdict: Verdict, usual: dict[Deed, Place]) -> bool:
    """It changed the order, or it is a comparison that the table would otherwise look up."""
    out_of_turn = verdict.together or usual[verdict.first] >= usual[verdict.second]
    return bool(verdict.why) and (out_of_turn or any(map(str.isdigit, verdict.why)))


def _beats(knots: list[_Knot], roster: dict[Deed, int]) -> list[list[Deed]]:
    """Each goes at its usual place, or as soon after as what it waits for is done."""
    waits = dict.fromkeys(knots, 0)
    for later in (later.whole() for knot in knots for later in knot.later):
        waits[later] += 1
    number = {knot: n for n, knot in enumerate(knots)}
    ready = [(knot.place, number[knot]) for knot in knots if not waits[knot]]
    heapify(ready)
    beats = []
    while ready:
        place, beat = ready[0][0], []
        while ready and ready[0][0] == place:
            beat.append(knots[heappop(ready)[1]])
        beats.append(sorted((deed for knot in beat for deed in knot.deeds), key=roster.__getitem__))
        for later in (later.whole() for knot in beat for later in knot.later):
            waits[later] -= 1
            if not waits[later]:
                heappush(ready, (later.place, number[later]))
    return beats
