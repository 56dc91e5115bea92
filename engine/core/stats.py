"""A creature's numbers. Every one is optional, and each unlocks more automation."""

import re
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from engine.core.dice import check_notation
from engine.core.model import Model
from engine.core.names import clean_name, plain
from engine.core.refusals import Malformed


def _checked(check: Any) -> AfterValidator:
    """As a validator, so that the fault is reported with its place."""

    def validate(text: str) -> str:
        try:
            checked: str = check(text)
        except Malformed as refusal:
            raise ValueError(str(refusal)) from None
        return checked

    return AfterValidator(validate)


def _rate(text: str) -> str:
    if not re.fullmatch(r"[1-9]\d?(?:/[12]|\.[05])?|0\.5", text.strip()):
        raise Malformed(f'I cannot read "{text[:20]}" as a number of routines. Try 1, 2 or 3/2.')
    return str(Fraction(text.strip()))


def _hit_dice(text: str) -> str:
    if not re.fullmatch(
        r"\d{1,2}(?:[+-]\d{1,2})?|1/[248]", typed := plain(text).replace(" ", "").replace("½", "1/2")
    ):
        raise Malformed(f'I cannot read the Hit Dice "{text[:20]}". Try 1, 3+1 or 1/2.')
    return typed


Ability = Literal["str", "dex", "con", "int", "wis", "cha"]
Size = Literal["tiny", "small", "medium", "large", "huge", "gargantuan"]
Modifier = Annotated[int, Field(ge=-100, le=100)]
Feet = Annotated[int, Field(ge=0, le=10_000)]
Few = Annotated[int, Field(ge=1, le=20)]
Name = Annotated[str, _checked(clean_name)]
Notation = Annotated[str, Field(max_length=100, coerce_numbers_to_str=True), _checked(check_notation)]
Rate = Annotated[str, Field(coerce_numbers_to_str=True), _checked(_rate)]
HitDice = Annotated[str, Field(coerce_numbers_to_str=True), _checked(_hit_dice)]
Word = Annotated[str, StringConstraints(max_length=100, to_lower=True)]
Note = Annotated[str, Field(max_length=2000)]
SPANS = {"tiny": 1, "small": 1, "medium": 1, "large": 2, "huge": 3, "gargantuan": 4}


class Save(Model):
    ability: Ability
    dc: int


class Boon(Model):
    """What an effect does by itself. Conditions, Bless and Bane are known by their names."""

    name: str
    rounds: int | None = None  # how many more times its edge comes round
    ac: Modifier = 0
    speed: Modifier = 0
    exposed: bool = False  # attacks against the bearer have advantage
    edge_on_attacks: Literal[-1, 0, 1] = 0  # the bearer's own have disadvantage or advantage
    once: bool = False  # the first attack roll that it changes uses it up
    marked: Notation | None = None  # more damage whenever its concentrator hits the bearer
    resists: list[Word] = []
    no_reactions: bool = False


class Damage(Model):
    damage: Notation
    damage_type: Word = ""


class Attack(Model):
    """With neither `reach` nor `range` it is a melee attack at 5 ft; with both it can be thrown."""

    name: Name
    to_hit: Modifier | None = None
    damage: Notation | None = None
    damage_type: Word = ""
    extra: Annotated[list[Damage], Field(max_length=5)] = []
    reach: Feet | None = None
    range: tuple[Feet, Feet] | None = None
    speed_factor: Annotated[int, Field(ge=0, le=30)] | None = None
    length: Annotated[float, Field(ge=0, le=100)] | None = None
    rate: Rate | None = None  # of fire, in AD&D
    note: Note = ""  # what else a hit does; it becomes a ruling

    @property
    def melee_reach(self) -> int | None:
        return self.reach if self.reach is not None or self.range else 5


class Area(Model):
    shape: Literal["sphere", "cube", "cone", "line", "emanation"]
    size: Annotated[int, Field(ge=5, le=1000)]  # radius, side or length
    width: Annotated[int, Field(ge=5, le=100)] = 5  # of a line


class Spell(Model):
    """A spell, a breath weapon or any other special action. Keys left out come from the spell table."""

    name: Name
    level: Annotated[int, Field(ge=0, le=9)] | None = None  # none for what is no spell
    time: Literal["action", "bonus_action", "reaction"] = "action"
    casting_time: Annotated[int, Field(ge=1, le=1000)] | None = None  # in AD&D's segments
    range: Feet = 0  # 0 is the caster, and 5 is touch
    area: Area | None = None
    spares_allies: bool = False  # its area catches only enemies
    targets: Few = 1
    rays: Few = 1  # separate attacks or darts
    attack: Literal["melee", "ranged"] | None = None
    to_hit: Modifier | None = None  # in place of the caster's own
    save: Ability | None = None
    dc: Modifier | None = None  # in place of the caster's own
    half: bool = False  # half damage on a successful save
    damage: Notation | None = None
    damage_type: Word = ""
    healing: Notation | None = None
    temp_hp: Notation | None = None
    add_modifier: bool = False  # the caster's is added to the healing or damage
    effect: Boon | None = None
    concentration: bool = False
    save_ends: bool = False
    push: Feet = 0
    upcast: Notation | None = None  # more dice for each level above its own, or for each tier of a cantrip
    upcast_targets: bool = False  # one more target or ray instead
    does: Literal["teleport", "counter", "smite", "stabilize"] | None = None
    recharge: Annotated[int, Field(ge=2, le=6)] | None = None  # on this or more, on a d6
    uses: Annotated[int, Field(ge=0, le=100)] | None = None  # left in this fight
    legendary: Annotated[int, Field(ge=1, le=10)] | None = None  # its cost as a legendary action
    innate: bool = False  # cast without a slot
    spent: bool = False  # waiting to recharge
    note: Note = ""  # what else it does; it becomes a ruling


Known = Annotated[Spell, BeforeValidator(lambda given: {"name": given} if isinstance(given, str) else given)]
Words = Annotated[list[Word], Field(max_length=40)]


class Stats(Model):
    ac: Annotated[int, Field(ge=-20, le=100)] | None = None
    speed: Feet = 30
    size: Size = "medium"
    initiative: Modifier = 0
    advantage: bool = False  # on initiative
    saves: dict[Ability, Modifier] = {}
    attacks: Annotated[list[Attack], Field(max_length=20)] = []
    multiattack: Few = 1
    routine: Annotated[list[Name], Field(max_length=20)] = []  # the multiattack's attacks, where they differ
    resistances: Words = []
    immunities: Words = []  # kinds of damage, and conditions
    vulnerabilities: Words = []
    level: Annotated[int, Field(ge=0, le=40)] | None = None
    spells: Annotated[list[Known], Field(max_length=60)] = []  # with none listed, any may be cast
    spell_attack: Modifier | None = None
    spell_dc: Modifier | None = None
    spell_modifier: Modifier = 0
    slots: Annotated[list[Annotated[int, Field(ge=0, le=20)]], Field(max_length=9)] = []  # left, from level 1
    traits: Annotated[list[Note], Field(max_length=30)] = []  # for the GM to read; the engine does not
    lair: bool = False
    intelligence: Annotated[int, Field(ge=-10, le=40)] | None = None  # breaks ties in Dungeon Universalis
    # AD&D
    reaction: Annotated[int, Field(ge=-10, le=10)] = 0
    routines: Rate = "1"
    thac0: Annotated[int, Field(ge=-10, le=30)] | None = None
    hit_dice: HitDice | None = None
    move: Annotated[int, Field(ge=0, le=100)] = 12  # inches
    dexterity_bonus: Annotated[int, Field(ge=0, le=10)] = 0  # to armour class
    morale: Annotated[int, Field(ge=0, le=200)] | None = None
    leader: bool = False
