"""Which spell the words mean, and its casting time."""

import re

from engine.core.creature import Creature
from engine.core.names import fold, matches, words
from engine.rulesets.addict.gear import NAME_END, OWNED, Unlisted, named_in
from engine.rulesets.addict.phrasing import has
from engine.rulesets.addict.state import AddictPlay

_CLASSES = {
    "cleric": ("cleric", "priest", "priestess"),
    "magic-user": ("magic-user", "magic user", "mage", "wizard"),
}
_CLASS = r"(?:(?:cleric|magic.user|mage)(?:'s)? )?"
_CAST = re.compile(
    rf"\bcast(?:s|ing)? {OWNED}{_CLASS}(?:spell:? (?:of )?)?([a-z][\w' -]{{1,40}}?)(?: spell)?{NAME_END}"
)
_NO_NAMES = ("spell", "it", "on", "at", "time")


def spell_names(play: AddictPlay, creature: Creature) -> list[str]:
    known = [*play.tables.casting_times, *play.fight.casting_times]
    return [*(name.rpartition(": ")[2] for name in known), *(spell.name for spell in creature.spells)]


def spell_in(play: AddictPlay, creature: Creature, text: str) -> str | None:
    names, phrase = spell_names(play, creature), _CAST.search(text)
    if phrase is None or phrase[1].split()[0] in _NO_NAMES:
        return named_in(text, names)
    # "Protection from evil" runs on past where a name seems to end.
    typed, rest = phrase[1], text[phrase.start(1) :]
    leading = [
        name for name in names if re.match(rf"{re.escape(fold(name))}(?: the | spell|{NAME_END})", rest)
    ]
    if leading:
        return max(leading, key=len)
    if whole := re.match(r"(?:protection from|\w+ to(?= (?:flesh|stone|mud|rock)\b)) \w+", rest):
        return whole[0]
    for known in ([spell.name for spell in creature.spells], names):
        near = [name for name in matches(typed, known) if len(words(name)) <= len(words(typed)) + 1]
        if len(set(map(fold, near))) == 1:
            return near[0]
    return typed


def spell_key(play: AddictPlay, creature: Creature, name: str) -> str:
    """Where the time differs by class, what is learnt holds only for that caster."""
    by_class = any(f"{kind}: {fold(name)}" in play.tables.casting_times for kind in _CLASSES)
    return f"{creature.unit}: {fold(name)}" if by_class else fold(name)


def casting_time(play: AddictPlay, creature: Creature, name: str, text: str) -> int:
    said = f"{fold(creature.name)} {text.partition(fold(name))[0]}"
    kind = next((kind for kind, titles in _CLASSES.items() if has(said, titles)), "")
    times = (
        *(spell.casting_time for spell in creature.spells if fold(spell.name) == fold(name)),
        play.fight.casting_times.get(spell_key(play, creature, name)),
        play.tables.casting_times.get(fold(name)),
        play.tables.casting_times.get(f"{kind}: {fold(name)}"),
    )
    if (time := next(filter(None, times), None)) is None:
        raise Unlisted(name, "spell")
    return time
