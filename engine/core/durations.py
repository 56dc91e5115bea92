"""Deadlines as people write them."""

import re

from engine.core.refusals import Malformed

SHORTEST = 90
LONGEST = 7 * 86400
_UNITS = {"s": 1, "m": 60, "h": 3600, "d": 86400, "w": 7 * 86400}
_UNIT = r"s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?"
_PART = rf"(\d{{1,7}}(?:\.\d{{1,3}})?) ?({_UNIT}) ?"


def read_deadline(text: str) -> int | None:
    """Seconds from "90s", "1h 30m" or "2 days"; None from "none"."""
    typed = " ".join(text.lower().split())
    if typed in ("none", "off", "no", "0"):
        return None
    if not re.fullmatch(f"(?:{_PART})+", typed):
        raise Malformed(f'I cannot read the deadline "{text[:40]}". Try 90s, 10m, 12h, 2d or none.')
    seconds = round(sum(float(number) * _UNITS[unit[0]] for number, unit in re.findall(_PART, typed)))
    if not SHORTEST <= seconds <= LONGEST:
        raise Malformed(f'A deadline runs from 90s to 7d, and "{text[:40]}" is outside that.')
    return seconds
