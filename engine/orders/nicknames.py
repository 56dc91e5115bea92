"""Names as the table says them: "gobbo", "the big troll", "the orc at D4", "the other rat, not rat 1"."""

import re

from engine.core.creature import Creature
from engine.core.lookup import exactly, loosely
from engine.core.names import words
from engine.core.squares import square_name
from engine.orders.lexicon import ANYONE, NUMBERS, PICKS, SIDES, listed

_IDLE = listed(
    "target is the number no nr damn damned stupid bloody poor nasty foul wretched "
    "filthy vile pesky annoying dumb "
    "cursed accursed goddamn blasted stinking ugly evil dude guy fella"
)
# These tell one of several apart, which only the GM can do. With just one, they say nothing.
_TELLING = listed(
    "big huge little small tiny large hulking massive old fat tall wounded injured hurt bleeding fleeing "
    "charging snarling angry remaining last lone surviving prone nearby approaching same"
)
_ROLES = listed("one guy dude thing creature monster beast undead boss leader caster attacker healer")
_ANY = {*ANYONE, *SIDES, *PICKS, "the", "one", "other", "any", "guy", "creature"}
_PLACED = re.compile(r"(?:(?P<kind>.{1,40}) (?:at|on|in) )?(?P<square>[a-c]?[a-z]\d{1,3})", re.IGNORECASE)
_EXCEPTED = re.compile(
    r"(?P<kind>.{1,40}?),? \(?(?:but not|not|but|except|other than|that isn['’]?t) (?P<spared>.{1,40}?)\)?",
    re.IGNORECASE,
)
_PET_ENDING = re.compile(r"(.{3,}?)(?:ie|y|o)s?")


def called(name: str, creatures: list[Creature]) -> list[Creature]:
    """Whom words mean that fit no name as it is written."""
    if placed := _PLACED.fullmatch(name):
        return _standing(placed["square"], _any_of(placed["kind"] or "", creatures), bare=not placed["kind"])
    if excepted := _EXCEPTED.fullmatch(name):
        spared = {creature.id for creature in _nicknamed(excepted["spared"], creatures)}
        return [c for c in _any_of(excepted["kind"], creatures) if c.id not in spared] if spared else []
    return _nicknamed(name, creatures)


def half_names(name: str, creatures: list[Creature]) -> bool:
    """Whether words that fit nobody still describe someone who is here: "the wounded goblin"."""
    said = words(name)
    if said and said[-1] in _ROLES:
        return True
    if len(said) < 2 or said[-1].isdigit():
        return False
    return bool(loosely(said[-1], creatures, typos=False) or exactly(said[0], creatures))


def _any_of(kind: str, creatures: list[Creature]) -> list[Creature]:
    said = [word for word in words(kind) if word not in _ANY]
    return _nicknamed(" ".join(said), creatures) if said else creatures


def _standing(square: str, creatures: list[Creature], *, bare: bool) -> list[Creature]:
    """Whoever is on the square as the order is written. By itself, "G2" can also be Goblin 2."""
    square = square.upper()
    found = [c for c in creatures if c.at and not c.dead and square_name(c.at) == square]
    if bare:
        short = (c for c in creatures if c.name[:1].upper() + "".join(words(c.name)[-1:]) == square)
        found += [creature for creature in short if creature not in found]
    return found if len(found) == 1 else []


def _nicknamed(name: str, creatures: list[Creature]) -> list[Creature]:
    said = [str(NUMBERS.get(word, word)) if at else word for at, word in enumerate(words(name))]
    said = [word for word in said if word not in _IDLE]
    bare = [word for word in said[:-1] if word not in _TELLING] + said[-1:]
    if all(word.isdigit() for word in bare):  # "the ugly one" is not number 1
        return []
    found = loosely(" ".join(bare), creatures) or loosely(" ".join(map(_stem, bare)), creatures, typos=False)
    if bare != said:
        return found if len(found) == 1 else []
    return found if len({creature.group or words(creature.name)[:1] for creature in found}) == 1 else []


def _stem(word: str) -> str:
    """What is left of a pet name: "gob" of "gobbo", "skel" of "skelly"."""
    pet = _PET_ENDING.fullmatch(word)
    return re.sub(r"(.)\1$", r"\1", pet[1]) if pet else word
