"""Attacks and saves typed on one line."""

import re

from engine.core.names import plain
from engine.core.refusals import Malformed
from engine.core.stats import Attack

_DICE = r"\d{0,4}d\d{1,4}(?: ?[+-] ?\d{1,4}(?:d\d{1,4})?){0,4}|\d{1,4}"
_ATTACK = re.compile(
    rf"(?P<name>.{{1,60}}?):? (?P<to_hit>[+-]\d{{1,2}})(?: to hit)?,? (?P<damage>{_DICE})(?!/)"
    r"(?: (?!reach|range)(?P<damage_type>[a-z]{3,20}))?(?: damage)?,?"
    r"(?: reach (?P<reach>\d{1,3})(?: ?ft)?,?)?"
    r"(?: (?:range )?(?P<short>\d{1,4})(?:/(?P<long>\d{1,4}))?(?: ?ft)?)?\.?",
    re.IGNORECASE,
)


def read_attacks(text: str) -> list[Attack]:
    """Such as "axe +5 1d12+3 slashing; javelin +5 1d6+3 reach 5 range 30/120"."""
    attacks = []
    for part in filter(None, (" ".join(part.split()) for part in re.split(r"[;\n]", plain(text)))):
        found = _ATTACK.fullmatch(part)
        if not found:
            raise Malformed(
                f'I cannot read the attack "{part[:60]}". Try: axe +5 1d12+3; bow +4 1d8+2 range 150/600'
            )
        keys: dict[str, object] = {key: value for key, value in found.groupdict().items() if value}
        if short := keys.pop("short", None):
            keys["range"] = (short, keys.pop("long", short))
        attacks.append(Attack.model_validate(keys))
    return attacks


def read_saves(text: str) -> dict[str, int]:
    """Such as "str +5, Dexterity 2"."""
    pattern = r"(str|dex|con|int|wis|cha)[a-z]{0,12}:? ?([+-]?\d{1,2})"
    typed = " ".join(plain(text).lower().split())
    if re.sub(pattern, "", typed).strip(" ,;"):
        raise Malformed(f'I cannot read the saves "{text[:60]}". Try: str +5, dex +2, con +4')
    return {ability: int(bonus) for ability, bonus in re.findall(pattern, typed)}
