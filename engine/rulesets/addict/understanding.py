"""From words to one creature's declaration, or the reason why it cannot be made."""

import re

from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.names import fold
from engine.core.refusals import Illegal, Unknown
from engine.core.stats import Attack
from engine.rulesets.addict import gear
from engine.rulesets.addict.actions import AIMED, ARMED, Declaration, Kind
from engine.rulesets.addict.distances import INCH, between
from engine.rulesets.addict.events import Reading
from engine.rulesets.addict.reading import Sorting, mentioned, number_after, number_before, sort_words
from engine.rulesets.addict.state import AddictFight, AddictPlay, fighting
from engine.rulesets.addict.surprise import untargetable

ROUNDS_BETWEEN_CHARGES = 10
_ANYONE = re.compile(
    r"nearest|closest|enem|foe|any|some|who|what|first|next|same|again|adjacent|\b(?:it|him|her|them|back)\b"
)
_OBJECT = re.compile(
    r"\b(?:attack|hit|stab|shoot|strike|charge|grapple)s? (?:at )?(?:the )?(?!with|using|my|his|her|its|their|an?\b|twice|in\b|if|when|to\b|and|\d)([a-z][\w'-]+(?: \d+)?)"
)


class Unsorted(Exception):
    """Words in which no action was found."""


def understand(play: AddictPlay, creature: Creature, text: str, kind: Kind | None = None) -> Declaration:
    fight, seen = play.fight, seen_by(play.fight, play.user)
    spells = gear.spell_names(play, creature)
    names = [*(c.group or c.name for c in seen), *(name for name in spells if " " in name)]
    sorting = sort_words(text, list(dict.fromkeys(names)))
    words = sorting.words
    kind = (
        kind
        or _one_action(fight, creature, sorting, seen)
        or ("spell" if gear.spell_in(play, creature, words) else None)
    )
    if kind is None:
        raise Unsorted
    declared = Declaration(kind=kind, text=text, prepared=sorting.prepared)
    declared.delay = number_after(words, "delay|wait") or 0 if kind != "await" else 0
    declared.time = number_before(
        re.sub(r"\b(?:delay|wait) \d+", "", words), "seg|segs|segments?"
    ) or number_after(words, "casting time")
    if kind in ARMED:
        _arm(play, creature, declared, words)
    elif kind == "spell":
        _prepare_spell(play, creature, declared, words)
    elif kind in ("device", "other") and declared.time is None:
        declared.time = _usual_time(kind, words)
    aimed = words.replace(fold(declared.name), " ") if kind == "spell" and declared.name else words
    declared.targets = [target.id for target in _targets(fight, creature, kind, aimed, seen)]
    return declared


def _one_action(
    fight: AddictFight, creature: Creature, sorting: Sorting, seen: list[Creature]
) -> Kind | None:
    if sorting.also is None:
        return sorting.kind
    if (sorting.kind, sorting.also) != ("close", "strike"):
        raise Illegal(f"That is two actions ({sorting.kind} and {sorting.also}). Declare one of them.")
    gaps = [
        between(fight, creature, other) for other in mentioned(sorting.words, seen) or fight.enemies(creature)
    ]
    if all(gap is not None and gap > INCH for gap in gaps):
        raise Illegal("Closing allows no blow in the same round. Declare a charge, or just close.")
    return "strike"


def _arm(play: AddictPlay, creature: Creature, declared: Declaration, words: str) -> None:
    fight = play.fight
    speed, length = number_after(words, "speed factor|speed|sf"), number_after(words, "length")
    try:
        weapon = gear.weapon_for(play, creature, declared.kind, words)
    except gear.Unlisted as unlisted:
        if speed is None:
            raise
        weapon = fight.weapons[str(unlisted)] = Attack(
            name=str(unlisted), speed_factor=speed or None, length=length
        )
    if weapon:
        declared.name, declared.speed_factor, declared.length = (
            weapon.name,
            weapon.speed_factor,
            weapon.length or 0,
        )
        if declared.kind == "strike" and gear.only_shoots(play, weapon):
            declared.kind = "missile"
    if declared.kind == "charge":
        declared.feet = number_before(words, "ft|feet|'|yards?|yds?")
        last = fight.charged.get(creature.id)
        if last is not None and max(1, fight.round) - last < ROUNDS_BETWEEN_CHARGES:
            raise Illegal(
                f"{creature.name} can charge once in ten rounds, and next in round {last + ROUNDS_BETWEEN_CHARGES}."
            )
    if declared.kind == "strike" and re.search(r"\bsweep", words):
        declared.sweeps = min(
            40, number_before(words, "times|x|attacks|routines|blows") or creature.level or 0
        )
        if not declared.sweeps:
            raise Illegal("Say how many attacks the sweep has, as in: sweep the kobolds 4 times.")


def _prepare_spell(play: AddictPlay, creature: Creature, declared: Declaration, words: str) -> None:
    if declared.prepared and re.search(
        r"\b(?:go(?:es)? off|finish\w*|releas\w+|complet\w+|unleash\w*)\b", words
    ):
        raise Illegal(
            "Only the start of a spell can be prepared, not its finish. Try: begin casting it if ..."
        )
    only = creature.spells[0].name if len(creature.spells) == 1 else None
    declared.name = gear.spell_in(play, creature, words) or only
    if declared.name is None:
        raise Illegal("Name the spell, as in: cast sleep on the orcs.")
    try:
        declared.time = declared.time or gear.casting_time(play, creature, declared.name, words)
    finally:
        if declared.time and fold(declared.name) not in play.tables.casting_times:
            play.fight.casting_times.setdefault(gear.spell_key(play, creature, declared.name), declared.time)


def _usual_time(kind: Kind, words: str) -> int:
    """Changing weapons takes a segment, and getting something out at least two."""
    stowed = re.search(
        r"\b(?:retriev|read(?:y|ies)|fetch|dig|gets? out|takes? out|pulls? out|pack|pouch|sack|bag)", words
    )
    return 2 if stowed and (kind == "other" or "from" in words) else 1


def _targets(
    fight: AddictFight, creature: Creature, kind: Kind, words: str, seen: list[Creature]
) -> list[Creature]:
    named = [other for other in mentioned(words, seen) if other is not creature]
    if kind == "bind":
        bleeding = [c for c in named or seen if c.life == "dying" and (named or c.side == creature.side)]
        if not bleeding:
            raise Illegal("Nobody of that name is bleeding." if named else "None of your side is bleeding.")
        return bleeding[:1]
    if kind not in (*AIMED, "spell", "device", "turn", "close", "set", "psionics"):
        return []
    if kind in AIMED or kind == "close":
        named = [other for other in named if other.side != creature.side] or named
    if kind in AIMED and not named and (stranger := _OBJECT.search(words)) and not _ANYONE.search(words):
        raise Unknown(f'Nobody in this fight is called "{stranger[1]}".')
    present = [other for other in named if not other.dead and not other.has("fled")]
    if named and not present:
        raise Illegal(f"{named[0].name} is {'dead' if named[0].dead else 'gone'}.")
    if kind in ("close", "charge"):
        return present
    open_to_it = [other for other in present if not untargetable(fight, other)]
    for barred in [] if open_to_it else present or (fight.enemies(creature) if kind in AIMED else []):
        if present or all(untargetable(fight, enemy) for enemy in fight.enemies(creature)):
            raise Illegal(f"{barred.name} cannot be targeted: {untargetable(fight, barred)}.")
    return [other for other in open_to_it if fighting(other)] or open_to_it


def read_back(fight: AddictFight, declared: Declaration, targets: list[int] | None = None) -> Reading:
    named = [
        fight.creatures[t] for t in (declared.targets if targets is None else targets) if t in fight.creatures
    ]
    keys = declared.model_dump(exclude={"targets", "feet", "sweeps"})
    return Reading(**keys, letter=declared.letter, targets=[c.name for c in named if not c.hidden])
