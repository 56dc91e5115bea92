"""Which of two opposed actions comes first: the out-of-sequence cases, and the rules for ties."""

from dataclasses import dataclass

from engine.rulesets.addict.actions import ORDER, Declaration


@dataclass(frozen=True, slots=True, eq=False)
class Deed:
    """An act with all that bears on its place."""

    creature: int
    name: str
    side: str
    declared: Declaration
    targets: frozenset[int]
    die: int  # its side's initiative
    reaction: int = 0
    routine: int = 0
    of: int = 1
    charge: int | None = None  # the segments that its charge takes, if the distance is known
    near: frozenset[int] = frozenset()  # the chargers that arrive within 1" of it

    @property
    def kind(self) -> str:
        """A prepared action only becomes ready in its place, so no exception applies to it."""
        return "prepared" if self.declared.prepared else self.declared.kind

    @property
    def initiative(self) -> int:
        return self.die - self.declared.delay

    @property
    def quickness(self) -> int:
        """The reaction modifier counts for missiles alone."""
        return self.initiative + (self.reaction if self.kind == "missile" else 0)

    @property
    def time(self) -> int:
        return (self.declared.time or 0) + self.declared.delay

    @property
    def magic(self) -> bool:
        return self.kind in ("spell", "device")

    def ties_with(self, other: "Deed") -> bool:
        return self.initiative == other.initiative

    def aims_at(self, other: "Deed") -> bool:
        return other.creature in self.targets


@dataclass(frozen=True, slots=True)
class Verdict:
    first: Deed
    second: Deed
    together: bool = False
    why: str = ""  # empty where it is just initiative and letter order
    weight: int = 0  # of two that contradict each other, the heavier stands
    pull: bool = False  # the first moves up to the second, which otherwise waits for it


# Weights. A soft verdict gives way without a word.
OWN_ROUTINES = 7
CHARGE, CASTING, MISSILE, ROUTINES, SPEED, PLAIN, SOFT = 6, 5, 4, 3, 2, 1, 0


def _lower_first(
    one: Deed, mine: float, other: Deed, theirs: float, why: str, weight: int, pull: bool = False
) -> Verdict:
    first, second = (one, other) if mine <= theirs else (other, one)
    return Verdict(first, second, mine == theirs, why, weight, pull)


def missile_against_charge(one: Deed, other: Deed) -> Verdict | None:
    if one.kind in ("missile", "turn") and other.kind == "charge":
        what = "missiles come" if one.kind == "missile" else "turning comes"
        return Verdict(one, other, why=f"{what} before a charge", weight=CHARGE, pull=True)
    return None


def weapon_length(one: Deed, other: Deed) -> Verdict | None:
    """A charge against a set weapon, a retaliation or another charge. Speed factors do not count."""
    met = other.aims_at(one) or other.creature in one.near
    answers = one.aims_at(other) or one.kind == "set"
    if other.kind == "charge" and one.kind in ("strike", "set", "charge") and met and answers:
        if one.routine:
            return Verdict(other, one, weight=CHARGE)
        mine, theirs = one.declared.length, other.declared.length
        why = f"weapon length in a charge, {max(mine, theirs):g} ft against {min(mine, theirs):g} ft"
        return _lower_first(one, -mine, other, -theirs, why, CHARGE, pull=mine >= theirs)
    return None


def charge_against_caster(one: Deed, other: Deed) -> Verdict | None:
    """On a tie, by the segments that the charge takes."""
    if not (one.kind == "charge" and other.magic and one.aims_at(other) and one.ties_with(other)):
        return None
    if one.charge is None:
        why = "the length of the charge is not known, so letter order stands"
        return Verdict(other, one, why=why, weight=PLAIN)
    why = f"a charge of {one.charge} segments against a time of {other.time}"
    return _lower_first(one, one.charge + one.declared.delay, other, other.time, why, CASTING)


def caster_against_caster(one: Deed, other: Deed) -> Verdict | None:
    if not (one.kind == other.kind == "spell" and one.aims_at(other) and other.aims_at(one)):
        return None
    if one.time != other.time:
        why = f"casting time {min(one.time, other.time)} against {max(one.time, other.time)}"
        return _lower_first(one, one.time, other, other.time, why, CASTING)
    return _lower_first(one, -one.die, other, -other.die, "equal casting times, so by initiative", CASTING)


def _against_casting(attack: Deed, caster: Deed) -> Verdict:
    speed = attack.declared.speed_factor
    measure, named = (caster.die, "the caster's die") if speed is None else (speed, "speed factor")
    why = f"{'casting' if caster.kind == 'spell' else 'device'} time {caster.time} against {named} {measure}"
    verdict = _lower_first(caster, caster.time, attack, measure + attack.declared.delay, why, CASTING)
    # Only one routine can land with the spell, and only on a tie can a second come before it.
    if attack.routine and (verdict.together or not attack.ties_with(caster)):
        return Verdict(caster, attack, weight=CASTING)
    return verdict


def melee_against_caster(one: Deed, other: Deed) -> Verdict | None:
    """An attacker whose side won simply strikes first."""
    if one.kind != "strike" or not one.aims_at(other):
        return None
    caster_won = other.kind == "spell" and other.initiative > one.initiative
    if caster_won or (other.magic and one.ties_with(other)):
        return _against_casting(one, other)
    return None


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def reaction_modifier(one: Deed, other: Deed) -> Verdict | None:
    """A missile is first, simultaneous or last by its side's die plus the modifier."""
    lead = _sign(one.quickness - other.quickness)
    if one.kind != "missile" or not one.reaction or lead == _sign(one.initiative - other.initiative):
        return None
    if lead == 0 and one.routine != other.routine:
        return _lower_first(one, one.routine, other, other.routine, "", MISSILE)
    why = f"{one.name}'s missile has a reaction modifier of {one.reaction:+}"
    pull = one.reaction > 0 and lead > 0
    return _lower_first(one, -one.quickness, other, -other.quickness, why, MISSILE, pull)


def missile_against_caster(one: Deed, other: Deed) -> Verdict | None:
    if one.kind in ("missile", "turn") and other.magic and one.ties_with(other):
        return _against_casting(one, other)
    return None


def _stage(deed: Deed) -> tuple[int, int]:
    """The more routines, the earlier the first and the later the last. All others fall between."""
    if deed.of > 1 and deed.routine in (0, deed.of - 1):
        return (0, -deed.of) if deed.routine == 0 else (2, deed.of)
    return 1, max(0, deed.routine - 1)


def multiple_routines(one: Deed, other: Deed) -> Verdict | None:
    attacks = ("strike", "missile", "grapple")
    if one.kind in attacks and other.kind in attacks and _stage(one) < _stage(other):
        most = max(one, other, key=lambda deed: deed.of)
        why = f"{most.name} has {most.of} attack routines"
        # Only the extra routine is slotted in. A single attack keeps its place, and the last one waits.
        return Verdict(one, other, why=why, weight=ROUTINES, pull=not one.routine and one.of > other.of)
    return None


def speed_factors(one: Deed, other: Deed) -> Verdict | None:
    if not one.ties_with(other) or not one.kind == other.kind == "strike":
        return None
    mine, theirs = one.declared.speed_factor, other.declared.speed_factor
    if mine is None or theirs is None:
        why = "on a tie, an attack with no speed factor always resolves"
        return Verdict(one, other, together=True, why=why, weight=SOFT, pull=True)
    why = f"speed factor {min(mine, theirs)} against {max(mine, theirs)}"
    return _lower_first(one, mine, other, theirs, why, SPEED)


# The first that applies decides.
_CASES = (
    missile_against_charge,
    weapon_length,
    charge_against_caster,
    caster_against_caster,
    melee_against_caster,
    multiple_routines,
    reaction_modifier,
    missile_against_caster,
    speed_factors,
)


def letter_place(deed: Deed) -> int:
    return ORDER.index(deed.declared.letter)


def settle(one: Deed, other: Deed) -> Verdict | None:
    """For two on different sides: an exception if one applies, or else initiative and letter order."""
    if "psionics" in (one.declared.kind, other.declared.kind):
        return None
    for case in _CASES:
        if verdict := case(one, other) or case(other, one):
            return verdict
    mine, theirs = ((-deed.quickness, letter_place(deed)) for deed in (one, other))
    if mine == theirs and (one.routine, one.kind == "prepared") != (other.routine, other.kind == "prepared"):
        return None
    first, second = (one, other) if mine <= theirs else (other, one)
    # A later routine may have to wait for its own opponent, and must not hold up a third party meanwhile.
    if mine != theirs and first.routine and not first.aims_at(second):
        return None
    return Verdict(first, second, mine == theirs, weight=SOFT if mine == theirs else PLAIN)
