"""Which weapon the words mean, with its speed factor and length."""

import re
from collections.abc import Iterable

from rapidfuzz.distance import OSA

from engine.core.creature import Creature
from engine.core.names import fold, matches, singulars, words
from engine.core.stats import Attack
from engine.rulesets.addict import vocabulary as v
from engine.rulesets.addict.actions import Kind
from engine.rulesets.addict.phrasing import NAME, any_form, either, has, phrases
from engine.rulesets.addict.state import AddictPlay

_AFTER_A_NAME = (*v.PREPOSITIONS, *v.PLACES, "and", "then", "twice", "again", "sf", "speed", "length")
NAME_END = rf"(?= (?!of\b){either(_AFTER_A_NAME)}| (?:the )?{NAME}|[,.;(!]| [(+\d]|$)"
OWNED = rf"(?:{either(v.DETERMINERS)} )?"
_THING = rf"(?:\+\d )?([a-z\d][\w' -]{{1,40}}?){NAME_END}"
_WIELDS = any_form(("throw", "hurl", "toss", "swing", "set", "brace", "fire", "shoot", "draw", "use")).pattern
_WITH = re.compile(rf"\b(?:with |using |w/ ?|w ){OWNED}{_THING}")
_HELD = re.compile(rf"{_WIELDS} (?:my|his|her|their|its|an?) {_THING}")
# A place, what is put away, or what belongs to the target, is not the weapon.
_PLACE = r"\b(?:on|by|behind|near|under|in|at) (?:the|its|his|her)"
_NOT_IN_HAND = re.compile(rf"(?:{_PLACE}|\b(?:drop|sheathe|stow)s? \w+|'s) \w+(?: sword)?")
_TYPO_FROM = 7  # letters; a slip in a shorter name is often another word


class Unlisted(Exception):
    """A weapon or spell whose numbers must be asked for."""

    def __init__(self, name: str, kind: Kind) -> None:
        super().__init__(name)
        self.name, self.kind = name, kind


def squeezed(name: str) -> str:
    """The form in which "long sword" and "longsword" are one weapon."""
    return "".join(words(name))


def named_in(text: str, names: Iterable[str]) -> str | None:
    """The longest of the names that the text holds."""
    known = {squeezed(name): name for name in names}
    for _, _, phrase in phrases(text, longest=4):
        typed = squeezed(phrase)
        if NAME in phrase or "," in phrase:
            continue
        for form in sorted(singulars(typed), key=len, reverse=True):
            if form in known:
                return known[form]
        slips = (key for key in known if len(key) >= _TYPO_FROM and OSA.distance(key, typed) == 1)
        if slip := next(slips, None):
            return known[slip]
    return None


def _known(play: AddictPlay) -> dict[str, Attack]:
    return play.tables.weapons | play.fight.weapons


def _listed(play: AddictPlay, name: str) -> Attack | None:
    """From the table or learnt in this fight; "sword +1" is a sword."""
    known = _known(play)
    if fold(name) in v.OTHER_WEAPONS:
        return known.get(fold(name))
    return known.get(fold(name)) or known.get(named_in(fold(name), known) or "")


def own_attack(creature: Creature, name: str | None) -> Attack | None:
    return next((attack for attack in creature.attacks if attack.name == name), None)


def _own(play: AddictPlay, creature: Creature, typed: str) -> Attack | None:
    names, listed = [attack.name for attack in creature.attacks], _listed(play, typed)
    ending = [name for name in names if squeezed(name).endswith(tuple(singulars(squeezed(typed))))]
    alike = [name for name in names if listed and _listed(play, name) == listed]
    return own_attack(creature, next(iter(matches(typed, names) or ending or alike), None))


def only_shoots(play: AddictPlay, attack: Attack) -> bool:
    """A bow, and not a javelin."""
    listed = _listed(play, attack.name)
    return listed.range is not None if listed else attack.melee_reach is None and attack.speed_factor is None


def weapon_named(play: AddictPlay, creature: Creature, text: str) -> str | None:
    """A weapon that the creature or the tables know."""
    names = [*_known(play), *(attack.name for attack in creature.attacks)]
    bare_handed = (weapon for word, weapon in v.BODY_VERBS.items() if has(text, (word,)))
    return named_in(_NOT_IN_HAND.sub(" ", text), names) or next(bare_handed, None)


def _typed(play: AddictPlay, creature: Creature, text: str) -> str | None:
    for phrase in (*_WITH.finditer(text), *_HELD.finditer(text)):
        if name := named_in(phrase[1], v.OTHER_WEAPONS) or weapon_named(play, creature, phrase[1]):
            return name
        # "With my torch" is a weapon, and "with the torch" tells which orc.
        scenery = () if phrase.re is _WITH and " my " in phrase[0] else v.SCENERY
        if not has(phrase[1], (*v.MANNERS, *v.DEVICES, *scenery)):
            return phrase[1]
    return weapon_named(play, creature, text)


def _in_hand(play: AddictPlay, creature: Creature, kind: Kind) -> Attack | None:
    if kind == "missile":
        return next((a for a in creature.attacks if a.range is not None or only_shoots(play, a)), None)
    last = play.fight.wielded.get(creature.id)
    if last and (held := own_attack(creature, last) or _listed(play, last)):
        return held
    for_melee = [attack for attack in creature.attacks if not only_shoots(play, attack)]
    # One who has only a bow attacks with it.
    return next(iter(for_melee or (creature.attacks if kind == "strike" else [])), None)


def weapon_for(play: AddictPlay, creature: Creature, kind: Kind, text: str) -> Attack | None:
    """The weapon named, or else the one in hand, with the table's numbers where it has none of its own."""
    if typed := _typed(play, creature, text):
        known = _known(play)
        alike = [] if typed in v.OTHER_WEAPONS else matches(typed, known, typos=len(typed) >= _TYPO_FROM)
        near = [known[name] for name in alike]
        weapon = _own(play, creature, typed) or _listed(play, typed)
        if weapon is None and len({attack.name for attack in near}) != 1:
            raise Unlisted(typed, kind)
        weapon = weapon or near[0]
    else:
        weapon = _in_hand(play, creature, kind)
    if weapon and (listed := _listed(play, weapon.name)):
        missing = [key for key in ("speed_factor", "length") if getattr(weapon, key) is None]
        weapon = weapon.model_copy(update={key: getattr(listed, key) for key in missing})
    return weapon
