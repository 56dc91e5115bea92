"""A weapon's speed factor and length, and a spell's casting time."""

import re
from collections.abc import Iterable

from engine.core.creature import Creature
from engine.core.names import fold, matches, singulars, words
from engine.core.stats import Attack
from engine.rulesets.addict.actions import Kind
from engine.rulesets.addict.reading import phrases
from engine.rulesets.addict.state import AddictPlay

_END = r"(?= (?:at|on|against|into|upon|toward|towards|to|if|when|and|then|for|with|in)\b|[,.;(!]| \d|$)"
_OWNED = r"(?:(?:my|his|her|their|its|the|an?) )?"
_WEAPON = re.compile(rf"\b(?:with|using|w/) ?{_OWNED}([a-z][\w' -]{{1,40}}?){_END}")
_HELD = re.compile(
    rf"\b(?:throw|hurl|toss|swing|set|brace|fire)\w* (?:my|his|her|their|its|an?) ([a-z][\w' -]{{1,40}}?){_END}"
)
_SPELL = re.compile(rf"\bcast\w* {_OWNED}([a-z][\w' -]{{1,40}}?)(?: spell)?{_END}")
CLASSES = ("cleric", "magic-user")


class Unlisted(Exception):
    """A weapon or spell whose numbers must be asked for."""

    def __init__(self, name: str, kind: Kind) -> None:
        super().__init__(name)
        self.name, self.kind = name, kind


def squeezed(name: str) -> str:
    """ "Long sword" and "longsword" are one weapon."""
    return "".join(words(name))


def _named_in(text: str, names: Iterable[str]) -> str | None:
    known = {squeezed(name): name for name in names}
    forms = (
        form
        for _, _, phrase in phrases(text)
        for form in sorted(singulars(squeezed(phrase)), key=len, reverse=True)
    )
    return next((known[form] for form in forms if form in known), None)


def _listed(play: AddictPlay, name: str) -> Attack | None:
    """From the table or learnt in this fight; "sword +1" is a sword."""
    known = play.tables.weapons | play.fight.weapons
    found = _named_in(fold(name), known)
    return known[found] if found else None


def own_attack(creature: Creature, name: str | None) -> Attack | None:
    return next((attack for attack in creature.attacks if attack.name == name), None)


def _own(creature: Creature, typed: str) -> Attack | None:
    names = [attack.name for attack in creature.attacks]
    ending = [name for name in names if squeezed(name).endswith(tuple(singulars(squeezed(typed))))]
    return own_attack(creature, next(iter(matches(typed, names) or ending), None))


def _shoots(play: AddictPlay, attack: Attack) -> bool:
    return attack.range is not None or only_shoots(play, attack)


def only_shoots(play: AddictPlay, attack: Attack) -> bool:
    """A bow, and not a javelin."""
    listed = _listed(play, attack.name)
    return listed.range is not None if listed else attack.melee_reach is None and attack.speed_factor is None


def weapon_for(play: AddictPlay, creature: Creature, kind: Kind, text: str) -> Attack | None:
    """The weapon named, or else the one in hand, with the table's numbers where it has none of its own."""
    phrase = _WEAPON.search(text) or _HELD.search(text)
    known = play.tables.weapons | play.fight.weapons
    name = _named_in(phrase[1] if phrase else text, [*known, *(a.name for a in creature.attacks)])
    typed = name or (phrase[1] if phrase else None)
    if typed:
        near = matches(typed, known)
        weapon = _own(creature, typed) or _listed(play, typed) or (known[near[0]] if len(near) == 1 else None)
        if weapon is None:
            raise Unlisted(typed, kind)
    else:
        suited = [
            a for a in creature.attacks if _shoots(play, a) == (kind == "missile") or (a.reach and a.range)
        ]
        last = play.fight.wielded.get(creature.id) if kind != "missile" else None
        weapon = own_attack(creature, last) or next(iter(suited), None) or _listed(play, last or "")
    if weapon and (listed := _listed(play, weapon.name)):
        missing = [key for key in ("speed_factor", "length") if getattr(weapon, key) is None]
        weapon = weapon.model_copy(update={key: getattr(listed, key) for key in missing})
    return weapon


def spell_names(play: AddictPlay, creature: Creature) -> list[str]:
    known = [*play.tables.casting_times, *play.fight.casting_times]
    return [*(name.rpartition(": ")[2] for name in known), *(spell.name for spell in creature.spells)]


def spell_in(play: AddictPlay, creature: Creature, text: str) -> str | None:
    names, phrase = spell_names(play, creature), _SPELL.search(text)
    if phrase is None:
        return _named_in(text, names)
    typed = re.sub(r"^(?:cleric|magic.user|mage)(?:'s)? ", "", phrase[1])
    # "Protection from evil" and "web the orcs" both run on past where a name seems to end.
    rest = text[phrase.end(1) - len(typed) :]
    leading = max(
        (name for name in names if re.match(rf"{re.escape(fold(name))}(?: the | spell|{_END})", rest)),
        key=len,
        default=None,
    )
    near = [name for name in matches(typed, names) if len(words(name)) <= len(words(typed)) + 1]
    return leading or (near[0] if len({fold(name) for name in near}) == 1 else typed)


def spell_key(play: AddictPlay, creature: Creature, name: str) -> str:
    """Where the time differs by class, what is learnt holds only for that caster."""
    by_class = any(f"{kind}: {fold(name)}" in play.tables.casting_times for kind in CLASSES)
    return f"{creature.unit}: {fold(name)}" if by_class else fold(name)


def casting_time(play: AddictPlay, creature: Creature, name: str, text: str) -> int:
    own = next((spell.casting_time for spell in creature.spells if fold(spell.name) == fold(name)), None)
    said = f"{fold(creature.name)} {text.partition(fold(name))[0]}"
    kind = (
        "cleric"
        if re.search(r"cleric|priest", said)
        else "magic-user"
        if re.search(r"magic.user|mage|wizard", said)
        else ""
    )
    table = play.tables.casting_times
    times = (
        own,
        play.fight.casting_times.get(spell_key(play, creature, name)),
        table.get(fold(name)),
        table.get(f"{kind}: {fold(name)}"),
    )
    if (time := next((time for time in times if time is not None), None)) is None:
        raise Unlisted(name, "spell")
    return time
