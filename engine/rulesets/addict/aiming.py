"""Whom a declaration names, and whether they can be its targets."""

import re

from engine.core.creature import Creature
from engine.core.lookup import exactly, loosely
from engine.core.names import fold, singulars
from engine.core.refusals import Illegal, Unknown
from engine.rulesets.addict import vocabulary as v
from engine.rulesets.addict.actions import AIMED, Declaration, Kind
from engine.rulesets.addict.phrasing import any_form, either, has, phrases, without_measures
from engine.rulesets.addict.reading import is_verb
from engine.rulesets.addict.state import AddictFight, fighting
from engine.rulesets.addict.targeting import shielded

_TARGETED: tuple[Kind, ...] = (*AIMED, "spell", "device", "turn", "close", "set", "psionics")
_LANDMARK = re.compile(rf"(?<=[\w,]) {either((*v.LANDMARKS, 'that is', 'that hit', 'who'))} [^,;]*")
_DEVICE_OF = re.compile(rf"({either(v.DEVICES)}) of \w+")  # "of giant strength" names no giant
_SEVERAL = re.compile(r"\b([a-z]+) (\d{1,2}(?:(?:-|, ?| and | & )\d{1,2}\b)+)")
_ORDINAL = re.compile(rf"({either(tuple(v.ORDINALS))}) (\w+)")
_AIMING_VERBS = any_form(
    ("attack", "hit", "stab", "shoot", "strike", "charge", "grapple", "fire at", "swing at")
)
_OBJECT = re.compile(rf"{_AIMING_VERBS.pattern} (?:at )?(?:the )?([a-z][\w'-]+)")
_ANY_BLOW = any_form((*v.ASSAULTS, *(verb for kind in AIMED for verb in v.VERBS[kind])))
_RULED_OUT = re.compile(rf"{either(v.NEGATIONS)} [^,;.]*[,;.]")
_NO_NAMES = (*v.ANYONE, *v.ADVERBS, *v.DETERMINERS, *v.PREPOSITIONS, *v.CASES, *v.JOINERS)


def mentioned(words: str, creatures: list[Creature]) -> list[Creature]:
    """Those named, in the order written. One loose word counts only where nothing is named better."""
    words = without_measures(re.sub(r"'s\b|#|\bnumber\b|\bno\.", " ", words))
    words = _SEVERAL.sub(_one_by_one, words)
    runs = phrases(_ORDINAL.sub(lambda found: _numbered(found, creatures), words))
    for loose_words in (False, True):
        found: dict[tuple[int, int], list[Creature]] = {}
        taken: set[int] = set()
        for start, end, phrase in runs:
            loose = (loose_words or end - start > 1) and "," not in phrase
            if taken.isdisjoint(range(start, end)) and (named := _called(phrase, creatures, loose)):
                found[start, end] = named
                taken.update(range(start, end))
        # In "the orc shaman" the first name only describes the second.
        starts = {start for start, _ in found}
        kept = [named for (_, end), named in sorted(found.items()) if end not in starts or len(named) == 1]
        if kept:
            return list({creature.id: creature for named in kept for creature in named}.values())
    return []


def others_named(words: str, creature: Creature, seen: list[Creature]) -> list[Creature]:
    """Its own name must not hide another's short one, as in "Ada casts sleep on the giant"."""
    named = mentioned(words, seen)
    if len(named) == 1 and named[0] is creature:
        named = mentioned(re.sub(either((fold(creature.name),)), ",", words), seen)
    return [other for other in named if other is not creature]


def _one_by_one(several: re.Match[str]) -> str:
    """From "orcs 1 and 3" or "orcs 1-3" to a list of whole names."""
    numbers: list[int] = []
    for first, last in re.findall(r"(\d+)(?:-(\d+))?", several[2]):
        numbers += range(int(first), int(last or first) + 1)
    return ", ".join(f"{several[1]} {number}" for number in numbers)


def _numbered(ordinal: re.Match[str], creatures: list[Creature]) -> str:
    name = f"{ordinal[2]} {v.ORDINALS[ordinal[1]]}"
    anyone = ordinal[1] == "first" and has(ordinal.string, v.APPEARS)
    return name if exactly(name, creatures) and not anyone else ordinal[0]


def _called(phrase: str, creatures: list[Creature], loose: bool) -> list[Creature]:
    if found := exactly(phrase, creatures):
        return found
    if side := [c for c in creatures if c.side in singulars(phrase) | {phrase + "s"}]:
        return side
    if not loose or is_verb(phrase) or phrase.isdigit() or phrase in _NO_NAMES:
        return []
    return loosely(phrase, creatures)


def targets(
    fight: AddictFight, creature: Creature, declared: Declaration, words: str, seen: list[Creature]
) -> list[Creature]:
    kind, others = declared.kind, [other for other in seen if other is not creature]
    if kind == "bind":
        return [_patient(creature, mentioned(words, others), seen)]
    if kind not in _TARGETED:
        return []
    _require_numbers(words, seen)
    opposed = [other for other in seen if other.side != creature.side]
    if kind in AIMED:
        words = _from_the_blow(words, opposed)
    direct = _LANDMARK.sub("", words)
    if kind == "device":
        words, direct = (_DEVICE_OF.sub(r"\1", text) for text in (words, direct))
    named = others_named(direct, creature, seen)
    if kind in ("spell", "device"):
        named = named or others_named(words, creature, seen)
    if kind in (*AIMED, "close", "set", "turn"):
        foes = [other for other in named or mentioned(words, others) if other.side != creature.side]
        # A friend's full name must not hide a foe's short one, as in "cover Bo and hit the giant".
        foes = foes or mentioned(direct, opposed)
        if not foes and named and all(_helped(friend, words) for friend in named):
            named, foes = [], mentioned(words, opposed)
        # A friend who is named in a prepared action's case is not its target.
        named = foes or ([] if kind in ("set", "turn") or has(words, (*v.CASES, *v.ANYONE)) else named)
    if kind in AIMED and not named:
        _refuse_stranger(words)
    present = [other for other in named if not other.dead and not other.has("fled")]
    if named and not present:
        raise Illegal(f"{named[0].name} is {'dead' if named[0].dead else 'gone'}.")
    wanted = present or (fight.enemies(creature) if kind in AIMED else [])
    why_not = {other.id: shielded(fight, creature, declared, other) for other in wanted}
    if wanted and all(why_not.values()):
        raise Illegal(f"{wanted[0].name} cannot be targeted: {why_not[wanted[0].id]}.")
    open_to_it = [other for other in present if not why_not[other.id]]
    return [other for other in open_to_it if fighting(other)] or open_to_it


def _from_the_blow(words: str, foes: list[Creature]) -> str:
    """In "leave the orcs and hit the giant", those named before the blow are not its targets."""
    rest = _RULED_OUT.sub(" ", words)
    blow = _ANY_BLOW.search(rest)
    aimed = blow and not has(rest, v.CASES) and mentioned(_LANDMARK.sub("", rest[blow.start() :]), foes)
    return rest[blow.start() :] if blow and aimed else words


def one_each(words: str, named: list[Creature]) -> bool:
    """So "orc 1 and orc 2" shares out the routines, while "the orcs" or "orc 1, else orc 2" does not."""
    choosing = (*v.CASES, "or", "else", "otherwise", "nearest", "closest", *(other.side for other in named))
    numbers = re.findall(r"\d+", without_measures(words))
    singly = all(not other.group or other.name.split()[-1] in numbers for other in named)
    return len(named) > 1 and singly and not re.search(either(choosing), words)


def _helped(friend: Creature, words: str) -> bool:
    pattern = rf"{any_form(v.HELPING).pattern} (?:the )?{re.escape(fold(friend.name))}\b"
    return re.search(pattern, words) is not None and not has(words, v.ASSAULTS)


def _patient(creature: Creature, named: list[Creature], seen: list[Creature]) -> Creature:
    friends = [other for other in seen if other.side == creature.side]
    for other in named or friends:
        if other.life == "dying":
            return other
    raise Illegal("Nobody of that name is bleeding." if named else "None of your side is bleeding.")


def _require_numbers(words: str, seen: list[Creature]) -> None:
    """An Orc 7 who is not there must not be taken for just any orc."""
    groups = {fold(creature.group) for creature in seen if creature.group}
    for group in groups:
        for number in re.findall(rf"\b{re.escape(group)} ?#?(\d+)\b", without_measures(words)):
            if not exactly(f"{group} {number}", seen):
                raise Unknown(f'Nobody in this fight is called "{group} {number}".')


def _refuse_stranger(words: str) -> None:
    """`words` name no creature. That is fine unless they try to."""
    found = _OBJECT.search(words)
    if found and found[1] not in _NO_NAMES and not has(words, v.ANYONE):
        raise Unknown(f'Nobody in this fight is called "{found[1]}".')
