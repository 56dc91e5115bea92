"""Single values, as people type them in a cell or between quotes."""

import re
from typing import Any

from engine.core.names import fold, plain
from engine.core.refusals import Malformed
from engine.statblocks.prose import ABILITIES, SIZE_INITIALS, dice_between

BLANKS = {"", "-", "--", "n/a", "none", "null"}
# A spreadsheet writes TRUE and FALSE in its own language.
_YES = {"true", "yes", "y", "on", "1", "x", "✓", "✔", "wahr", "vrai", "verdadero", "vero", "waar", "ja"}
_NO = {"false", "no", "n", "off", "0", "falsch", "faux", "falso", "onwaar", "nein"}
_LONG_FORMS = {**ABILITIES, **SIZE_INITIALS}
_NUMBER = re.compile(
    r"(?:x|([+-]?)) ?(\d{1,9})(?:[.,](\d{1,9}))? ?(?:ft\.?|feet|hp|x|['\"])?(?: ?\([^()]*\))?"
    r"(?:[,;] ?(?:fly|swim|climb|burrow) \d[^,;]*)*"
)
_BONUS = re.compile(r"([a-z]+) ?[:=]? ?([+-]? ?\d{1,3})")

# Of two bonuses side by side, the first is that of a magic weapon's name.
_TO_HIT = re.compile(r"(?<![^ ,:(])([+-]\d{1,3})(?: to hit)?(?![^ ,)])(?![:,]? [+-]\d)")
_DICE = r"\d{0,4}d\d{1,5}(?: ?[+-] ?(?:\d{0,4}d)?\d{1,5})*"
_DAMAGE = re.compile(
    rf"(?<![^ ,:(])(plus )?(?:\d{{1,3}} ?\()?({_DICE}|\d{{1,3}}-\d{{1,3}}\b)\)?"
    r"(?: (?!plus|reach|range|damage)([a-z]+))?(?: damage)?",
    re.I,
)
_REACH = re.compile(r"\breach (\d{1,5})(?: ?ft\.?)?", re.I)
_RANGE = re.compile(r"(?:\brange |(?<![^ ,(])(?=\d+/))(\d{1,5}(?:/\d{1,5})?)(?: ?ft\.?)?", re.I)
_LONGEST_ATTACK = 300


def shown(value: object) -> str:
    return '"' + " ".join(str(value)[:40].split()) + '"'


def number(text: str) -> int | float:
    """Also `+3`, `30 ft.`, `15 (chain shirt)` and `3,5`."""
    found = _NUMBER.fullmatch(fold(text)) if len(text) < 200 else None
    if not found:
        raise Malformed(f"should be a number, not {shown(text)}.")
    sign, whole, fraction = found.groups("")
    if len(fraction) == 3:
        raise Malformed(f"{shown(text)} could be thousands or a fraction. Write it without the separator.")
    return float(f"{sign}{whole}.{fraction}") if fraction.strip("0") else int(sign + whole)


def dice(text: str) -> str:
    """`1D6 + 3` and `6 (1d6+3)` as `1d6+3`, and AD&D's `2-8` as `2d4`."""
    typed = re.sub(" ?([+-]) ?", r"\1", " ".join(plain(text).lower().split()))
    if (span := re.fullmatch(r"(\d{1,3})-(\d{1,3})(\+\d{1,2})?", typed)) and int(span[1]) < int(span[2]):
        return dice_between(int(span[1]), int(span[2]), int(span[3] or 0))
    return averaged[1] if (averaged := re.fullmatch(rf"\d{{1,4}} ?\(({_DICE})\)", typed)) else typed


def truth(text: str) -> bool:
    word = text.strip().casefold()
    if word not in _YES and word not in _NO:
        raise Malformed(f"should be yes or no, not {shown(text)}.")
    return word in _YES


def choice(text: str) -> str:
    word = "_".join(text.casefold().split())
    return _LONG_FORMS.get(word, word)


def parts(text: str, separators: str = ",;\n") -> list[str]:
    return [part.strip() for part in re.split(f"[{separators}]", text) if part.strip()]


def bonuses(text: str) -> list[tuple[str, str]]:
    """`Dex +5, Wis +2`."""
    pairs = []
    for part in parts(text):
        if len(part) > 60 or not (found := _BONUS.fullmatch(fold(part))):
            raise Malformed(f'I cannot read {shown(part)}. Write it as "Dex +5, Wis +2".')
        pairs.append((found[1], found[2]))
    return pairs


def attack(text: str) -> dict[str, Any]:
    """`javelin +5 1d6+3 piercing plus 1d4 fire reach 5 range 30/120`. All but the name is optional."""
    if len(text) > _LONGEST_ATTACK:
        raise Malformed(f"an attack in words has at most {_LONGEST_ATTACK} characters.")
    typed = " ".join(text.split())
    rest, start = plain(typed), len(typed)
    keys: dict[str, Any] = {}
    # Damage goes first, since the +3 of "1d6 +3" is no bonus to hit.
    for key, pattern in (("damage", _DAMAGE), ("reach", _REACH), ("range", _RANGE), ("to_hit", _TO_HIT)):
        while found := pattern.search(rest):
            if key == "to_hit" and not pattern.match(plain(typed), found.start()):
                break
            if key == "damage" and bool(found[1]) == (key in keys):
                dealt = {"damage": found[2], "damage_type": found[3] or ""}
                keys |= {"extra": [*keys.get("extra", []), dealt]} if found[1] else dealt
            elif key in keys or key == "damage":
                raise Malformed(f"{shown(text)} reads as more than one attack. Put a semicolon between them.")
            else:
                keys[key] = found[1]
            start = min(start, found.start())
            rest = rest[: found.start()] + " " * len(found[0]) + rest[found.end() :]
    name = typed[:start].rstrip(" ,:(") if keys else typed
    if left := rest[start:].strip(" ,.()") or ("" if any(map(str.isalpha, name)) else text):
        raise Malformed(f'I cannot read {shown(left)} in an attack. Write it as "axe +5 1d12+3 slashing".')
    return {"name": name, **keys}
