"""Keys and column headings, as people spell them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache

from pydantic import BaseModel
from rapidfuzz import process
from rapidfuzz.distance import OSA

# A synonym counts only where its key exists, and never in place of a real key.
SYNONYMS = {
    "creature": "creatures, monsters, monster, combatants, roster",
    "effect": "effects",
    "round": "rounds",
    "rules": "ruleset, system",
    "name": "names, creature, creature name, monster, monster name, character name, combatant, weapon, title",
    "hp": "hit points, hit point, hps, health, current hp, current hit points, hp current",
    "max_hp": "hp max, maximum hp, max hit points, maximum hit points, hit point maximum",
    "temp_hp": "temporary hp, temp hit points, temporary hit points, thp",
    "ac": "armor class, armour class, armor, armour",
    "initiative": "init, ini, init mod, init bonus, initiative mod, initiative modifier, initiative bonus",
    "count": "qty, quantity, #, no, number, num, amount, how many, number appearing",
    "side": "team, faction, allegiance",
    "at": "square, squares, position, pos, location",
    "speed": "spd, movement, walking speed",
    "move": "mv",
    "hit_dice": "hd",
    "level": "lvl",
    "attacks": "attack, weapons, weapon",
    "multiattack": "number of attacks, attacks per round, #at, #att, # attacks, no of attacks",
    "saves": "saving throws",
    "spells": "spell",
    "spell_dc": "spell save dc",
    "spell_attack": "spell attack bonus",
    "slots": "spell slots",
    "traits": "notes, note, special, remarks, comments",
    "note": "notes",
    "resistances": "resistance, damage resistances",
    "immunities": "immunity, damage immunities",
    "vulnerabilities": "vulnerability, damage vulnerabilities",
    "to_hit": "hit, bonus, attack bonus, hit bonus, to hit bonus, atk bonus",
    "damage": "dmg, damage dice",
    "damage_type": "type, dmg type",
    "walls": "wall",
    "difficult": "difficult terrain",
    "landmarks": "landmark",
}
# A unit, or a heading's own short form, as in "Hit Points (HP)".
_UNIT = re.compile(
    r"\((?:ft\.?|feet|mod|modifier|bonus)\)|(?<=points )\(hp\)|(?<=class )\(ac\)|(?<=dice )\(hd\)"
)
_VOWEL = re.compile("[aeiouy]")


def squeezed(key: str) -> str:
    """The form in which `Max HP`, `max_hp` and `maxHP` are one key."""
    # In AD&D "#AT" counts attacks, and is no square.
    return re.sub(r"[^\w#]|_", "", _UNIT.sub("", unicodedata.normalize("NFKC", key).casefold()))


def spellings(keys: Iterable[str]) -> dict[str, str]:
    """Each key, by every squeezed form that means it."""
    keys = list(keys)
    synonyms = {squeezed(word): key for key in keys for word in SYNONYMS.get(key, key).split(",")}
    return synonyms | {squeezed(key): key for key in keys}


@cache
def keys_of(model: type[BaseModel]) -> dict[str, str]:
    return spellings(model.model_fields)


def likely(typed: str, known: Mapping[str, str]) -> str | None:
    typed = squeezed(typed[:60])
    least = 0.5 if len(typed) < 3 else 0.6
    near = process.extractOne(typed, list(known), scorer=OSA.normalized_similarity, score_cutoff=least)
    return known[near[0]] if near else None


def unknown(what: str, typed: str, known: Mapping[str, str]) -> str:
    """The complaint about a key that is not known, with the likely one."""
    meant = likely(typed, known)
    return f'unknown {what} "{typed.strip()[:60]}".' + (f' Did you mean "{meant}"?' if meant else "")


def slip_for(typed: str, words: Iterable[str]) -> str | None:
    """Where any word is allowed, the usual one that this can only be a slip for."""
    for word in words:
        if OSA.distance(typed, word) == 1 and not typed.startswith(word):
            # Another consonant makes another word ("mobsters"), as any change to a short one may ("foxes").
            misspelt = len(word) != len(typed) or _VOWEL.sub("", word) == _VOWEL.sub("", typed)
            if sorted(word) == sorted(typed) or (len(word) > 5 and misspelt):
                return word
    return None
