"""Putting a whole round in order, from the verdicts on each opposed pair."""

from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from itertools import pairwise

from engine.rulesets.addict.precedence import CHARGE, PLAIN, SOFT, Deed, Verdict, letter_place, settle

Place = tuple[float, ...]
_NO_SPEED_FACTOR = 100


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
    """Psionics; then each side from the highest die down, in letter order; on a tie, melee by speed factor."""
    if deed.declared.kind == "psionics":
        return (-1000, 0, 0, 0, 0)
    rivals = [die for side, die in dice.items() if side != deed.side]

    def standing(die: int) -> int:
        return sum((die > rival) - (die < rival) for rival in rivals)

    # A modifier moves a missile only if it takes it past an enemy's die.
    die = deed.quickness if standing(deed.quickness) != standing(deed.initiative) else deed.initiative
    speed = deed.declared.speed_factor if deed.kind == "strike" and die in rivals else 0
    return -die, letter_place(deed), deed.routine, _NO_SPEED_FACTOR if speed is None else speed, 0


def _verdicts(deeds: list[Deed]) -> list[Verdict]:
    by_creature: dict[int, list[Deed]] = {}
    for deed in deeds:
        by_creature.setdefault(deed.creature, []).append(deed)
    pairs: dict[frozenset[Deed], tuple[Deed, Deed]] = {}
    for deed in deeds:
        for other in (
            other for target in sorted(deed.targets | deed.near) for other in by_creature.get(target, [])
        ):
            if other.side != deed.side:
                pairs.setdefault(frozenset((deed, other)), (deed, other))
    found = [verdict for pair in pairs.values() if (verdict := settle(*pair))]
    own = [Verdict(a, b, weight=100) for routines in by_creature.values() for a, b in pairwise(routines)]
    return sorted([*own, *found], key=lambda verdict: -verdict.weight)


def put_in_order(deeds: list[Deed], dice: dict[str, int]) -> Sequence:
    """Verdicts are taken heaviest first, then in roster order; one that contradicts those taken is overruled."""
    usual = {deed: usual_place(deed, dice) for deed in deeds}
    knots = {deed: _Knot([deed], usual[deed]) for deed in deeds}
    taken, overruled = [], []
    for verdict in _verdicts(deeds):
        first, second = knots[verdict.first].whole(), knots[verdict.second].whole()
        if verdict.together and first is second:
            pass
        elif first is second or second.precedes(first) or (verdict.together and first.precedes(second)):
            overruled += [verdict] * (verdict.weight > SOFT)
            continue
        elif verdict.together:
            first.place = (min if verdict.pull else max)(first.place, second.place)
            first.deeds, first.later, second.merged = (
                first.deeds + second.deeds,
                first.later + second.later,
                first,
            )
        else:
            first.later.append(second)
        taken.append(verdict)
    for verdict in taken:
        first, second = knots[verdict.first].whole(), knots[verdict.second].whole()
        answers = [deed for deed in (verdict.first, verdict.second) if deed.kind in ("strike", "set")]
        if verdict.weight == CHARGE and verdict.why and answers and first is not second:
            # A retaliation is made as the charge arrives, whenever its maker's own turn is.
            charge, answer, nudge = (second, first, -1) if answers[0] is verdict.first else (first, second, 1)
            answer.place = (*charge.place[:-1], charge.place[-1] + nudge / 2)
        elif verdict.pull and first is not second:
            first.place = min(first.place, (*second.place[:-1], second.place[-1] - 1))
    beats = _beats(
        list(dict.fromkeys(knot.whole() for knot in knots.values())), {d: n for n, d in enumerate(deeds)}
    )
    exceptions = [v for v in taken if v.why and (v.weight >= PLAIN or v.together) and _notable(v, usual)]
    return Sequence(beats, exceptions, overruled)


def _notable(verdict: Verdict, usual: dict[Deed, Place]) -> bool:
    """It changed the order, or it is a comparison that the table would otherwise look up."""
    return (
        verdict.together
        or usual[verdict.first] >= usual[verdict.second]
        or any(map(str.isdigit, verdict.why))
    )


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
