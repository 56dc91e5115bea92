"""An order as typed steps. This is stored with a fight, so a field keeps its meaning and its default."""

from __future__ import annotations

from typing import Literal

from engine.core.model import Model

Slot = Literal["movement", "action", "bonus_action", "object", "reaction"]
Kind = Literal[
    "move",
    "attack",
    "cast",
    "dash",
    "dodge",
    "disengage",
    "hide",
    "help",
    "ready",
    "interact",  # draw, stow, open, pick up
    "stand",
    "drop_prone",
    "wait",  # "hold still", "Move: none", "don't attack the hound"
    "ruling",  # words left to the GM
]
Direction = Literal["n", "ne", "e", "se", "s", "sw", "w", "nw"]


class Who(Model):
    """A creature, as described. Which one it is gets settled when the step resolves."""

    text: str
    name: str | None = None  # as written, less the words read into other fields: "gob2", "cleric", "#3"
    side: Literal["enemy", "ally"] | None = None
    pick: Literal["nearest", "farthest", "weakest", "strongest"] | None = None
    adjacent: bool = False
    in_range: bool = False
    in_movement: bool = False  # "within its movement"
    within: int | None = None  # feet
    bloodied: bool = False
    down: bool = False  # "the fallen ally"
    formation: Literal["only", "too"] | None = None  # "the formation of soldiers"; "enemy (or formation)"
    myself: bool = False
    same: bool = False  # a pronoun for the creature that the last step went for
    ids: list[int] = []  # the creatures that `name` meant when the order was sealed; set by the fight


class Place(Model):
    """Where a move goes or a spell lands. It refers to a square, a creature, a landmark or a direction."""

    how: Literal[
        "to",  # onto a square, into a landmark, or adjacent to a creature
        "adjacent",
        "toward",
        "away",  # with nothing to refer to: from the nearest enemy
        "behind",  # on the far side
        "surround",
        "direction",
        "range",  # just near enough to attack `who`, or to be within `within` feet
        "there",  # "those positions": the place that the trigger named
    ]
    square: str | None = None  # "D7"
    who: Who | None = None  # a creature or a landmark: only the fight knows which a name is
    direction: Direction | None = None
    within: int | None = None
    count: int | None = None  # with `edge`, a counted part of a landmark: the 8 southernmost squares
    edge: Direction | None = None


class Trigger(Model):
    """What sets off a reaction or a readied action. `other` is anything that only the GM can judge."""

    text: str
    kind: Literal[
        "hit",  # `who` is hit by an attack
        "attacked",  # `who` is attacked, hit or miss
        "damaged",  # `who` takes damage, of one of `damage_types` if any are given
        "falls",  # `who` drops to 0 hit points
        "casts",  # `who` casts a spell
        "attacks",  # `who` makes an attack
        "moves",  # `who` moves at all
        "adjacent",  # `who` comes adjacent, or into reach
        "in_range",  # `who` comes into range or sight, or within `within` feet
        "leaves",  # `who` leaves reach: an opportunity attack
        "enters",  # `who` enters `place`
        "free",  # the squares of `place` are unoccupied
        "other",
    ]
    who: Who | None = None  # for `other` too, where the words say whom it is about
    by: Who | None = None  # the attacker, for hit, attacked and damaged
    place: Place | None = None
    within: int | None = None
    damage_types: list[str] = []
    damaging: bool = False  # only a spell that deals damage
    allies_targeted: int = 0  # only a spell aimed at this many of the reactor's side, or more
    cantrips: bool = True  # false for "other than a cantrip"
    like: Literal["casts", "attacks", "moves", "damaged"] | None = None  # for `other`: when it could happen


class Step(Model):
    """One thing that a creature does."""

    slot: Slot
    kind: Kind
    text: str  # the player's own words for it
    actor: Who | None = None  # when another creature does it: "her familiar flies ..."
    target: Who | None = None
    more_targets: list[Who] = []  # "bless Oren, Tamsin and me"
    place: Place | None = None
    feet: int | None = None  # how far to move
    weapon: str | None = None  # as written
    style: Literal["melee", "ranged"] | None = None  # throwing and shooting are ranged
    times: int | None = None  # "twice"; none means all the attacks that the creature has
    spell: str | None = None  # or a breath weapon
    level: int | None = None  # the slot to cast it with
    free: bool = False  # cast without a slot: "with Magic Initiate"
    via: str | None = None  # "delivered through the familiar"
    on_hit: bool = False  # a rider on the attack before it; impossible if nothing hit
    unseen: dict[str, int] = {}  # its words for creatures that were hidden when it was written
    trigger: Trigger | None = None  # of a reaction or a ready
    readied: list[Step] = []
    or_else: Step | None = None

    @property
    def aim(self) -> Who | None:
        """Whom it goes for: its target, or else whoever its place refers to."""
        return self.target or (self.place.who if self.place else None)


class Problem(Model):
    """Why an order is illegal."""

    rule: Literal[
        "conditional",
        "second_fallback",
        "needless_fallback",
        "no_trigger",
        "too_many_reactions",
        "second_action",
        "second_bonus_action",
        "too_long",
    ]
    words: str  # the words at fault, as typed
    reason: str
    instead: str  # a legal way to say it

    def __str__(self) -> str:
        return f'"{self.words}": {self.reason} Try: {self.instead}'


class Order(Model):
    """A creature's round, in the order written. Reactions are steps too."""

    text: str
    steps: list[Step] = []
    story: list[str] = []  # speech and colour
    problems: list[Problem] = []
    recognised: bool = False  # false for a stray "thanks!": nothing in it looks like something to do
    unseen: dict[str, int] = {}  # as for a step, but over the whole text

    @property
    def legal(self) -> bool:
        return not self.problems

    @property
    def reactions(self) -> list[Step]:
        return [step for step in self.steps if step.slot == "reaction"]
