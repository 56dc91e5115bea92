"""From words to one creature's declaration, or the reason why it cannot be made."""

import re

from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.names import fold
from engine.core.refusals import Illegal
from engine.core.stats import Attack
from engine.fifth.secrecy import for_the_table
from engine.rulesets.addict import casting, gear
from engine.rulesets.addict import vocabulary as v
from engine.rulesets.addict.actions import ARMED, SEGMENTS, Declaration, Kind
from engine.rulesets.addict.aiming import mentioned, one_each, others_named, targets
from engine.rulesets.addict.distances import INCH, between
from engine.rulesets.addict.events import Reading
from engine.rulesets.addict.phrasing import NAME, any_form, has, number_after, number_before
from engine.rulesets.addict.reading import Sorting, sort_words
from engine.rulesets.addict.state import AddictFight, AddictPlay

ROUNDS_BETWEEN_CHARGES = 10
ROUNDS_A_TURN = 10
MOST_SWEEPS = 40
_DELAY = re.compile(r"\b(?:(?:delay|wait)(?:s|ing)?(?: for| by)?|after) (\d{1,3})(?: ?seg\w*)?")


class Unsorted(Exception):
    """Words in which no action was found."""


def understand(play: AddictPlay, creature: Creature, text: str, kind: Kind | None = None) -> Declaration:
    """`kind` is given where it was chosen from a menu."""
    fight, seen = play.fight, seen_by(play.fight, play.user)
    names = list(dict.fromkeys(c.group or c.name for c in seen))
    sorting = sort_words(text, names, casting.spell_names(play, creature))
    kind = kind or _kind(play, creature, sorting, seen)
    declared = Declaration(kind=kind, text=for_the_table(play, text), prepared=sorting.prepared)
    if kind != "await" and (delay := _DELAY.search(sorting.words)):
        declared.delay = int(delay[1])
    words = _DELAY.sub("", sorting.words)
    declared.time = number_before(words, "segs?|segments?") or number_after(words, "casting time|ct")
    if kind in ("spell", "device", "other"):
        declared.time = _long_time(kind, words) or declared.time
    if kind in ARMED:
        _arm(play, creature, declared, sorting)
    elif kind == "spell":
        _name_spell(play, creature, declared, sorting)
    elif kind in ("device", "other") and declared.time is None:
        declared.time = _usual_time(kind, words)
    # "Shoot arrows" names no creature, and nor does "cast hold person".
    means = declared.name if kind == "spell" else gear.weapon_named(play, creature, sorting.own)
    if means and fold(means) in sorting.own:
        words = re.sub(rf"\b{re.escape(fold(means))}s?\b", "with", words, count=1)
    named = targets(fight, creature, declared, words, seen)
    declared.targets = [target.id for target in named]
    if declared.kind in ("strike", "missile") and one_each(words, named):
        declared.aims = list(declared.targets)
    return declared


def _kind(play: AddictPlay, creature: Creature, sorting: Sorting, seen: list[Creature]) -> Kind:
    kind, own = sorting.kind, sorting.own
    named = others_named(sorting.words, creature, seen)
    if sorting.also:
        return _one_of_two(play.fight, creature, sorting, named)
    armed = gear.weapon_named(play, creature, own)
    if kind is None:
        if armed and (named or sorting.prepared):
            return "strike"
        raise Unsorted
    if kind in ("close", "other") and armed and named and has(own, v.ASSAULTS):
        return "strike"
    if kind == "other" and armed and sorting.prepared:
        return "set" if has(sorting.words, ("charge",)) else "strike"
    if kind == "other" and armed and has(own, ("against", "for")) and has(own, ("charge",)):
        return "set"
    if kind == "other" and _done_to_a_foe(creature, sorting.words, named):
        raise Unsorted
    if kind == "close":
        foes = any(other.side != creature.side for other in named) or has(own, (*v.ANYONE, "melee"))
        elsewhere = named or has(own, (*v.MOVES, *v.SCENERY))
        return "close" if foes or not elsewhere else "other"
    if kind in ("strike", "missile", "grapple") and not named and NAME not in own:
        fetched = kind == "grapple" and (armed or has(own, v.DEVICES))
        if fetched or (has(own, v.SCENERY) and kind != "missile" and not sorting.prepared):
            return "other"
    return kind


def _done_to_a_foe(creature: Creature, words: str, named: list[Creature]) -> bool:
    vaguely = re.search(rf"{any_form(v.VAGUE).pattern} (?:on |out |down )?(?:the )?([\w']+(?: \d+)?)", words)
    foes = [other for other in named if other.side != creature.side]
    return bool(vaguely and "'" not in vaguely[1] and mentioned(vaguely[1], foes))


def _one_of_two(fight: AddictFight, creature: Creature, sorting: Sorting, named: list[Creature]) -> Kind:
    """A step towards one who is already within reach is part of the blow."""
    if (sorting.kind, sorting.also) != ("close", "strike"):
        first = "move" if sorting.kind == "close" else sorting.kind
        second = "move" if sorting.also == "close" else sorting.also
        raise Illegal(f"That is two actions ({first} and {second}). Declare one of them.")
    gaps = [between(fight, creature, other) for other in named or fight.enemies(creature)]
    if all(gap is not None and gap > INCH for gap in gaps):
        raise Illegal("Closing allows no blow in the same round. Declare a charge, or just close.")
    return "strike"


def _arm(play: AddictPlay, creature: Creature, declared: Declaration, sorting: Sorting) -> None:
    words = sorting.words
    if weapon := _weapon(play, creature, declared.kind, sorting):
        declared.arm(weapon)
        if declared.kind == "strike" and gear.only_shoots(play, weapon):
            declared.kind = "missile"
    if declared.kind == "charge":
        declared.feet = number_before(words, "ft|feet|'|yards?|yds?")
        _require_rested(play.fight, creature)
    if declared.kind == "strike" and has(sorting.own, ("sweep",)):
        typed = number_before(words, "times|x|attacks|routines|blows") or number_after(words, "x")
        declared.sweeps = min(MOST_SWEEPS, typed or creature.level or 0)
        if not declared.sweeps:
            raise Illegal("Say how many attacks the sweep has, as in: sweep the kobolds 4 times.")


def _weapon(play: AddictPlay, creature: Creature, kind: Kind, sorting: Sorting) -> Attack | None:
    """Numbers in the words teach an unknown weapon, and overrule a known one's for this once."""
    speed = number_after(sorting.words, "speed factor|speed|sf")
    length = number_after(sorting.words, "length")
    if (speed or 0) > 30 or (length or 0) > 100:
        raise Illegal("A speed factor is at most 30, and a length at most 100 feet.")
    try:
        weapon = gear.weapon_for(play, creature, kind, sorting.own)
    except gear.Unlisted as unlisted:
        if speed is None and kind != "missile":
            raise
        # What is shot or thrown needs no numbers.
        weapon = Attack(name=unlisted.name, speed_factor=speed or None, length=length)
        if speed is not None:
            play.fight.weapons[unlisted.name] = weapon
    return weapon.model_copy(update={"speed_factor": speed}) if weapon and speed else weapon


def _require_rested(fight: AddictFight, creature: Creature) -> None:
    last = fight.charged.get(creature.id)
    if last is not None and max(1, fight.round) < (again := last + ROUNDS_BETWEEN_CHARGES):
        raise Illegal(f"{creature.name} can charge once in ten rounds, and next in round {again}.")


def _name_spell(play: AddictPlay, creature: Creature, declared: Declaration, sorting: Sorting) -> None:
    if declared.prepared and has(sorting.own, v.FINISHES):
        raise Illegal(
            "Only the start of a spell can be prepared, not its finish. Try: begin casting it if ..."
        )
    only = creature.spells[0].name if len(creature.spells) == 1 else None
    name = declared.name = casting.spell_in(play, creature, sorting.own) or only
    if name is None:
        raise Illegal("Name the spell, as in: cast sleep on the orcs.")
    if not declared.time:
        declared.time = casting.casting_time(play, creature, name, sorting.words)
    elif fold(name) not in play.tables.casting_times:
        play.fight.casting_times.setdefault(casting.spell_key(play, creature, name), declared.time)


def _long_time(kind: Kind, words: str) -> int | None:
    """Given in rounds or turns. For magic, "for 4 rounds" is how long it lasts."""
    if kind != "other":
        words = re.sub(r"\b(?:for|lasts?|lasting|duration:?) \d+", " ", words)
    rounds = number_before(words, "rounds?") or ROUNDS_A_TURN * (number_before(words, "turns?") or 0)
    return rounds * SEGMENTS or None


def _usual_time(kind: Kind, words: str) -> int:
    """Changing weapons takes a segment, and getting something out at least two."""
    return 2 if has(words, v.STOWED) and (kind == "other" or has(words, ("from", "and"))) else 1


def read_back(fight: AddictFight, declared: Declaration, targets: list[int] | None = None) -> Reading:
    ids = declared.targets if targets is None else targets
    named = [fight.creatures[target] for target in ids if target in fight.creatures]
    keys = declared.model_dump(include=set(Reading.model_fields) - {"targets"})
    return Reading(**keys, letter=declared.letter, targets=[c.name for c in named if not c.hidden])
