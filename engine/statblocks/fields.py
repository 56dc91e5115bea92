"""The labelled lines at the head of a stat block, which are also the lines of a character sheet."""

import re

from rapidfuzz.distance import OSA

from engine.core.stats import Spell
from engine.statblocks.attacks import read_attack, read_jotted
from engine.statblocks.casting import spell_names
from engine.statblocks.draft import Draft
from engine.statblocks.lines import Line
from engine.statblocks.prose import ABILITIES, MAX_READ, SIZES, short_name

_LABELS = {
    "name": "name, character, character name",
    "ac": "ac, armor class, armour class",
    "hp": "hp, hit points, health",
    "max_hp": "max hp, hp max, maximum hp, hit point maximum",
    "speed": "speed",
    "size": "size",
    "initiative": "initiative, init, initiative bonus, initiative modifier",
    "saves": "saves, saving throws",
    "resistances": "resistances, resistance, damage resistances, damage resistance, resistant",
    "immunities": "immunities, immunity, damage immunities, condition immunities, immune",
    "vulnerabilities": "vulnerabilities, vulnerability, damage vulnerabilities, vulnerable",
    "attacks": "attack, attacks, weapon, weapons",
    "multiattack": "multiattack, attacks per action, number of attacks",
    "level": "level",
    "spells": "spells, cantrips",
    "slots": "slots, spell slots",
    "spell_dc": "spell dc, spell save dc, save dc",
    "spell_attack": "spell attack, spell attack bonus",
    "spell_modifier": "spell modifier, spellcasting modifier",
    "thac0": "thac0, thaco",
    "hit_dice": "hd, hit dice",
    "move": "move, mv",
    "class": "class",
    "": "skills, senses, languages, challenge, cr, proficiency bonus, gear, habitat, treasure, alignment, "
    "race, species, background, player, xp, passive perception, environment, monster tags",
}
_KEYS = {label: key for key, labels in _LABELS.items() for label in labels.split(", ")}
_FIELD = re.compile(rf"({'|'.join(sorted(_KEYS, key=len, reverse=True))})(?: ?([:=]) ?| |$)(.*)", re.I | re.A)
_NEXT_FIELD = re.compile(r"[ ,;](?=(?:AC|HP|Hit Points|Initiative|Init|Speed)\b:? ?[+-]?\d)", re.I)
_LISTS = ("resistances", "immunities", "vulnerabilities", "attacks", "spells", "")
# Without a colon these would take the first word of a trait, such as Weapon Master.
_NEED_COLON = ("name", "attacks", "multiattack", "spells", "class", "size", "move")
_REST_OF_TITLE = re.compile(r"[A-Za-z ]{1,40}(?:\. |\([^()]{1,40}\)\.)")
NUMBERS = ("ac", "hp", "max_hp", "initiative", "multiattack", "level", "thac0", "move")


def field_of(text: str) -> tuple[str, str] | None:
    """The key and the value. The key is empty for what a fight does not need."""
    found = _FIELD.match(text)
    if found is None:
        return None
    key = _KEYS[found[1].lower()]
    if not found[2] and (key in _NEED_COLON or _REST_OF_TITLE.match(found[3])):
        return None
    if not found[2] and re.match(r"to\b", found[3], re.I):
        return None
    if not found[2] and key not in (*_LISTS, "saves") and re.match(r"[A-Za-z]", found[3]):
        return (key, found[3]) if key == "speed" and re.search(r"\d", found[3]) else None
    return key, found[3]


def separated(line: Line) -> list[Line]:
    """`AC 15 Initiative +2 (12)` is two fields."""
    found = field_of(line.text)
    if not found or found[0] not in ("name", "ac", "hp", "initiative", "speed") or len(line.text) > 200:
        return [line]
    parts = _NEXT_FIELD.split(line.text) if not re.match("max", line.text, re.I) else [line.text]
    return [line._replace(text=part.strip(" ,;")) for part in parts]


def misspelt(label: str) -> str | None:
    label = label.lower()
    return next(
        (known for known, key in _KEYS.items() if key and len(known) > 3 and OSA.distance(label, known) == 1),
        None,
    )


def add_field(draft: Draft, line: Line, key: str, value: str) -> None:
    if key in draft.keys and key not in _LISTS:
        raise line.fault(f"{key} is given twice. If another creature starts here, put its name above it.")
    if len(value) > MAX_READ:
        raise line.fault(f"this is longer than {MAX_READ:,} characters.")
    if key in NUMBERS or key.startswith("spell_"):
        draft.keys[key] = _leading(line, key, value)
        if key == "hp" and (most := re.match(r"\d+ ?/ ?(\d{1,7})", value)):
            draft.keys["max_hp"] = int(most[1])
    elif key == "name":
        draft.keys["name"] = value
    elif key == "size":
        draft.keys["size"] = size[0] if (size := re.match(SIZES, value.lower())) else value
    elif key == "speed":
        draft.move(_speeds(line, value))
    elif key == "saves":
        _add_saves(draft, value)
    elif key == "attacks":
        _add_attacks(draft, line, value)
    elif key == "spells":
        draft.spells += [Spell(name=short_name(name)) for name in spell_names(value)]
    elif key == "slots":
        draft.keys["slots"] = _slots(line, value)
    elif key == "hit_dice":
        # A fifth-edition sheet's "5d10" is not AD&D's Hit Dice.
        draft.keys["hit_dice"] = None if "d" in value.lower() else value
    elif key == "class":
        draft.keep("Class", value)
    elif key:
        draft.defend(key, value)


def _leading(line: Line, key: str, value: str) -> int:
    found = re.match(r"(?:[+-] ?)?\d{1,7}(?:,\d{3})?(?![\dd]|\.\d)", value)
    if found is None:
        raise line.fault(f'{key} should be a number, not "{value[:20]}".')
    return int(re.sub("[ ,]", "", found[0]))


def _speeds(line: Line, value: str) -> dict[str, int]:
    """The first of each kind, since a second is that of another form."""
    speeds: dict[str, int] = {}
    for mode, feet in re.findall(r"(?:(fly|swim|climb|burrow)[a-z]{0,4} )?(\d{1,5})", value.lower()):
        speeds.setdefault(mode or "walk", int(feet))
    if not speeds:
        raise line.fault(f'speed should be a number, not "{value[:20]}".')
    return speeds


def _add_saves(draft: Draft, value: str) -> None:
    pattern = re.compile(rf"\b({'|'.join(ABILITIES.values())})[a-z]{{0,9}}:? ?([+-]? ?\d{{1,2}})\b")
    for ability, bonus in pattern.findall(value.lower()):
        draft.saves[ability] = int(bonus.replace(" ", ""))
    if pattern.sub("", value.lower()).strip(" ,;.-"):
        draft.keep("Saving throws", value)


def _add_attacks(draft: Draft, line: Line, value: str) -> None:
    if value.isdigit():
        add_field(draft, line, "multiattack", value)
        return
    name, _, text = value.partition(". ")
    if attack := read_attack(short_name(name), text):
        draft.attacks.append(attack)
        return
    for part in re.split(r";|,(?= [A-Za-z' ]{2,40} \(?[+-]\d{1,2}\b(?!d))", value):
        if attack := read_jotted(part.strip()):
            draft.attacks.append(attack)
        elif part.strip():
            raise line.fault(
                f'I cannot read the attack "{part.strip()[:40]}". Try: Mace +4, 1d6+2 bludgeoning'
            )


def _slots(line: Line, value: str) -> list[int]:
    if not re.fullmatch(r"\d{1,2}(?:[ ,/]{1,3}\d{1,2}){0,8}", value):
        raise line.fault(f'I cannot read the slots "{value[:20]}". List them from level 1, as in 4, 3, 2.')
    return [int(slots) for slots in re.findall(r"\d+", value)]
