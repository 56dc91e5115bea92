"""Cutting a module's text into creatures, and each creature's figures into labelled fields."""

import re
from collections.abc import Iterator

from engine.statblocks.lines import Line

_KEYS = {
    **dict.fromkeys(("#att", "at", "att", "attacks", "#attacks"), "#at"),
    **dict.fromkeys(("dmg", "dam", "damage", "d/a"), "d"),
    **dict.fromkeys(("hitpoints", "hps"), "hp"),
    "hitdice": "hd",
    "thaco": "thac0",
    "move": "mv",
    "lvl": "level",
}
KEY = re.compile(
    r"(?<![\w#/])(AC|MV|Move|HD|Hit Dice|hps?|H\.P\.|Hit Points|# ?ATT?|#? ?Attacks|THAC[0O]|Dmg|Dam|Damage"
    r"|(?-i:AT|Att|D/A|D|SA|SD|MR|AL|SZ|ML|XP|Int|Level|LVL|Save))(?![a-z]):? ?",
    re.I,
)
_AC = re.compile(r"\bAC:? ?-?\d", re.I)
_PROSE = ("sa", "sd")  # their words may name any key
_ABILITIES = re.compile(
    r"\bS(?:tr)?:? ?\d\d?(?:[/(]\d\d\)?)?(?:[,;]? (?:[IWDC]|Ch|Int|Wis|Dex|Con|Cha):? ?\d\d?){3,5}"
)
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*+\))++)\)")


def is_adnd(text: str) -> bool:
    """An Armor Class among other fields, one of them peculiar to AD&D."""
    old = re.search(
        r"(?<!\w)(?:HD|MV|# ?ATT?|THAC[0O]):? ?[\d(]|; ?(?:D|Dmg|Hit Dice):? \d+\b(?!d)", text, re.I
    )
    return bool((old or re.search(r"; ?D:? \d", text)) and _AC.search(text))


def statements(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each creature's title and figures, and whether they stood in brackets within a sentence."""
    start, text = 0, text.replace("[", "(").replace("]", ")")
    for found in _BRACKETS.finditer(text):
        if is_adnd(found[1]):
            yield text[start : found.start()], found[1], True
            start = found.end()
    if start and not is_adnd(text[start:]):
        return
    text = text[start:]
    # A name may hold a key, as "Level 3 guard" does, but is not followed by a semicolon.
    first = next(
        (
            key
            for key in KEY.finditer(text)
            if _label(key) in ("ac", "hd", "hp", "mv", "al")
            or re.match(r"[^:;]{1,20};", text[key.end() :][:21])
        ),
        None,
    )
    cut = first.start() if first else len(text)
    yield text[:cut], text[cut:], False


def _label(key: re.Match[str]) -> str:
    label = re.sub("[ .]", "", key[1].lower())
    return _KEYS.get(label, label)


def fields_of(line: Line, text: str) -> dict[str, str]:
    """By key. What stands between semicolons with no key is under the empty one."""
    other = _ABILITIES.findall(text)
    text = _ABILITIES.sub(";", text)
    keys, fields = _keys(text), dict[str, str]()
    if not keys:
        raise line.fault("this is no stat block.")
    other.append(text[: keys[0].start()])
    for key, end in zip(keys, [*(key.start() for key in keys[1:]), len(text)], strict=True):
        if (label := _label(key)) in fields:
            raise line.fault(f"{key[1]} is given twice. Put each creature on a line of its own.")
        value, _, more = (
            (text[key.end() : end], "", "") if label in _PROSE else text[key.end() : end].partition(";")
        )
        fields[label] = value.strip(" ;,.")
        other.append(more)
    fields[""] = "; ".join(filter(None, (part.strip(" ;,.") for part in other)))
    return fields


def _keys(text: str) -> list[re.Match[str]]:
    """A key after a semicolon is sure. Any other may be a word, as in "SA hug, damage 2-8"."""
    bare = re.sub(r"\([^()]*+\)", lambda aside: " " * len(aside[0]), text)
    found = [(key, bare[max(0, key.start() - 3) : key.start()].rstrip()[-1:]) for key in KEY.finditer(bare)]
    sure = {
        key for key, before in found if not key.start() or before == ";" or (before, key[1]) == (":", "AC")
    }
    taken, semicolons = set(map(_label, sure)), ";" in text.strip(" ;")
    keys: list[re.Match[str]] = []
    for key, before in found:
        in_prose = (
            semicolons
            and bool(keys)
            and _label(keys[-1]) in _PROSE
            and ";" not in text[keys[-1].end() : key.start()]
        )
        wordy = not key[1].isupper() and (
            before.islower() or not re.match(r"[\dA-Z(]", text[key.end() :][:1])
        )
        if key in sure or not (_label(key) in taken or in_prose or (wordy and before != ",")):
            taken.add(_label(key))
            keys.append(key)
    # Matched again, since a value may open with a bracket.
    return [KEY.match(text, key.start()) or key for key in keys]
