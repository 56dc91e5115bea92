"""The one-line form of AD&D modules: `3 orcs: AC 6; MV 9"; HD 1; hp 5, 4, 3; #AT 1; D 1-8`."""

import re

from pydantic import ValidationError

from engine.core.entry import Entry
from engine.core.faults import explain
from engine.core.stats import Attack
from engine.statblocks.draft import Draft
from engine.statblocks.layout import name_at
from engine.statblocks.lines import Line
from engine.statblocks.prose import DICE, MAX_READ, capital, clip, notation

_KEYS = {"#att": "#at", "at": "#at", "dmg": "d", "dam": "d", "damage": "d", "thaco": "thac0", "move": "mv"}
KEY = re.compile(
    r"(?<![\w#])(AC|MV|Move|HD|hp|# ?ATT?|THAC[0O]|Dmg|Dam|Damage|(?-i:AT|D|SA|SD|MR|AL|SZ|ML|XP|Int|Level))"
    r"(?![a-z]):? ?",
    re.I,
)
_KEPT = {"sa": "Special attacks", "sd": "Special defences", "mr": "Magic resistance", "ml": "Morale"}
_SIZES = {"t": "tiny", "s": "small", "m": "medium", "l": "large", "h": "huge", "g": "gargantuan"}
_PLURALS = (
    ("men", "man"),
    ("lves", "lf"),
    ("rves", "rf"),
    ("ieves", "ief"),
    *((f"{stem}ies", f"{stem}ie") for stem in ("zomb", "pix", "nix", "brown")),
    ("ies", "y"),
    *((f"{stem}es", stem) for stem in ("ch", "sh", "x", "ss")),
    *((end, end) for end in ("ss", "us")),
    ("s", ""),
)
_BLOW = re.compile(rf"(?:(\d{{1,3}}) ?- ?(\d{{1,3}})(?!\d|d)(?: ?\+ ?(\d{{1,2}}))?|({DICE}|\d{{1,3}}))")


def is_adnd(text: str) -> bool:
    """An Armor Class among other fields, one of them peculiar to AD&D."""
    old = re.search(r"(?<!\w)(?:HD|MV|# ?ATT?|THAC[0O]):? ?[\d(]|; ?D:? \d", text, re.I)
    return bool(old and re.search(r"\bAC:? ?-?\d", text, re.I))


def read_adnd(line: Line) -> list[Entry]:
    if len(line.text) > MAX_READ:
        raise line.fault(f"this is longer than {MAX_READ:,} characters.")
    title, fields = _fields(line)
    name, count = _name(title)
    try:
        draft = _numbers(line, fields)
        draft.keys["name"] = name = name_at(line, name)
        _add_attacks(draft, line, fields.get("#at", ""), fields.get("d", ""))
        points = _hit_points(line, fields.get("hp"), count)
        if len(set(points)) <= 1:
            draft.keys |= {
                "hp": points[0] if points else None,
                "count": len(points) or 1 if count is None else count,
            }
            return [draft.entry()]
        # One entry has one figure for hit points, so each member is an entry of its own.
        keys = draft.entry().model_dump(exclude_unset=True)
        return [
            Entry.model_validate(keys | {"name": f"{clip(name, 56)} {n}", "hp": hp})
            for n, hp in enumerate(points, 1)
        ]
    except ValidationError as error:
        raise line.fault(f"{explain(error)}.") from None


def _fields(line: Line) -> tuple[str, dict[str, str]]:
    text, fields = line.text, {}
    # After the first, a key follows punctuation or a figure, so "SA double damage" stays whole.
    keys = [
        key
        for key in KEY.finditer(text)
        if not re.search(r"[a-z] $", text[max(0, key.start() - 2) : key.start()]) or key[1].isupper()
    ]
    start = next((n for n, key in enumerate(keys) if key[1].lower() in ("ac", "hd", "hp", "mv", "al")), 0)
    keys = keys[start:]
    if not keys:
        raise line.fault("this is no stat block.")
    title = text[: keys[0].start()]
    if title.rstrip().endswith("("):
        text = text.rstrip(". ").removesuffix(")")
    for key, end in zip(keys, [*(key.start() for key in keys[1:]), len(text)], strict=True):
        label = key[1].lower().replace(" ", "")
        label = _KEYS.get(label, label)
        if label in fields:
            raise line.fault(f"{key[1]} is given twice. Put each creature on a line of its own.")
        fields[label] = text[key.end() : end].strip(" ;,.")
    return title.strip(" :;,.(-"), fields


def _name(title: str) -> tuple[str, int | None]:
    found = re.fullmatch(r"(?P<n>\d{1,4}) ?x? (?P<name>.+)", title) or re.fullmatch(
        r"(?P<name>.+?) (?:\(|x ?)(?P<n>\d{1,4})\)?", title
    )
    if not found:
        return capital(title) or "Creature", None
    name, count = found["name"], int(found["n"])
    if count > 1:
        name = name.title() if name.isupper() else name
        name = next((name[: -len(end)] + stem for end, stem in _PLURALS if name.endswith(end)), name)
    return capital(name), count


def _numbers(line: Line, fields: dict[str, str]) -> Draft:
    draft = Draft({"size": _SIZES.get(fields.get("sz", "")[:1].lower())})
    for label, key in (
        ("ac", "ac"),
        ("mv", "move"),
        ("thac0", "thac0"),
        ("level", "level"),
        ("hd", "hit_dice"),
    ):
        if label in fields:
            value = fields[label]
            found = re.match(r"1/[248]|\d{1,2}(?: ?[+-] ?\d{1,2})?" if label == "hd" else r"-?\d{1,3}", value)
            if found is None:
                raise line.fault(f'{label.upper()} should be a number, not "{value[:20]}".')
            draft.keys[key] = found[0]
            if value[found.end() :].strip("\"' "):
                draft.keep(label.upper(), value)
    for label, name in _KEPT.items():
        if fields.get(label, "nil").lower() not in ("nil", "none"):
            draft.keep(name, fields[label])
    return draft


def _hit_points(line: Line, value: str | None, count: int | None) -> list[int]:
    if value is None:
        return []
    listed = re.sub(r"\b(?:each|ea|and)\b", "", value.partition(";")[0]).strip()
    if not re.fullmatch(r"\d{1,4}(?:[ ,]+\d{1,4})*", listed):
        raise line.fault(f'I cannot read the hit points "{value[:20]}". Try hp 5, or hp 5, 4, 3.')
    points = [int(hp) for hp in re.findall(r"\d+", listed)]
    if count is not None and len(points) not in (1, count):
        raise line.fault(f"there are {count} creatures but {len(points)} figures for hit points.")
    return points


def _add_attacks(draft: Draft, line: Line, rate: str, damage: str) -> None:
    found = re.match(r"\d{1,2}(?:/[12])?", rate)
    if rate[found.end() if found else 0 :].strip():
        draft.keep("#AT", rate)
    if found and "/" in found[0]:
        draft.keys["routines"] = found[0]
    number = int(found[0]) if found and "/" not in found[0] else 1
    damage, _, more = damage.partition(";")
    if more.strip():
        draft.keep("Other text", more.strip())
    choices = [choice.split("/") for choice in re.split(r" or (?=\d)", damage)] if damage else []
    blows = [blow.strip() for choice in choices for blow in choice]
    if len(blows) > 20:
        raise line.fault("a creature has at most 20 attacks.")
    distinct = list(dict.fromkeys(blows))
    for n, blow in enumerate(distinct, 1):
        draft.attacks.append(_attack(line, f"Attack {n}" if len(distinct) > 1 else "Attack", blow))
    if choices and len(choices[0]) > 1 and (number > 1 or not found):
        if found and number != len(choices[0]):
            raise line.fault(f"#AT is {number}, but there are {len(choices[0])} figures for damage.")
        number = len(choices[0])
        draft.keys["routine"] = [draft.attacks[distinct.index(blow)].name for blow in blows[:number]]
    draft.keys["multiattack"] = number or None


def _attack(line: Line, name: str, blow: str) -> Attack:
    found = _BLOW.match(blow)
    if found is None:
        return Attack(name=name, note=clip(blow))
    if found[4]:
        dice = notation(found[4])
    elif int(found[1]) < int(found[2]):
        dice = _dice_for(
            int(found[1]) + int(found[3] or 0), int(found[2]) + int(found[3] or 0), int(found[1])
        )
    else:
        raise line.fault(f'the damage "{blow[:20]}" should run from low to high.')
    rest = blow[found.end() :].strip()
    if rest.lower() in ("by weapon", "(by weapon)", "or by weapon", "or by weapon type", "(weapon)"):
        rest = ""
    elif (weapon := re.fullmatch(r"\(([a-z ]{2,20})\)", rest, re.I)) and not re.search(
        "poison|plus|drain|paraly|disease|special", rest
    ):
        name, rest = capital(weapon[1]), ""
    return Attack(name=name, damage=dice, note=clip(rest))


def _dice_for(low: int, high: int, most: int) -> str:
    """2-8 is 2d4 and 2-7 is 1d6+1: common dice with nothing added if possible, else the fewest."""
    fits = [(n, (high - low) // n + 1) for n in range(1, most + 1) if (high - low) % n == 0]
    common = [fit for fit in fits if fit[1] in (4, 6, 8, 10, 12, 20)]
    count, sides = next((fit for fit in common if fit[0] == most), (common or [(1, high - low + 1)])[0])
    return f"{count}d{sides}" + (f"{low - count:+}" if low != count else "")
