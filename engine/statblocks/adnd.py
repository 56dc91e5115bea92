"""The one-line form of AD&D modules: `3 orcs: AC 6; MV 9"; HD 1; hp 5, 4, 3; #AT 1; D 1-8`."""

import re

from pydantic import ValidationError

from engine.core.entry import Entry
from engine.core.faults import explain
from engine.core.limits import MAX_CREATURES
from engine.core.stats import Attack
from engine.statblocks.adnd_fields import fields_of, statements
from engine.statblocks.adnd_names import name_and_count, singular
from engine.statblocks.draft import Draft
from engine.statblocks.layout import name_at
from engine.statblocks.lines import Line
from engine.statblocks.prose import DICE, MAX_READ, SIZE_INITIALS, capital, clip, dice_between, notation

_KEPT = {
    "sa": "Special attacks",
    "sd": "Special defences",
    "mr": "Magic resistance",
    "ml": "Morale",
    "save": "Saves as",
    "": "Other text",
}
_NOTHING = ("nil", "none", "", "-", "0")
_BLOW = re.compile(rf"(?:(\d{{1,3}}) ?- ?(\d{{1,3}})(?!\d|d)(?: ?\+ ?(\d{{1,2}}))?|({DICE}|\d{{1,3}}))")
_OUTSIDE_BRACKETS = r"(?![^()]{0,60}\))"
_POINTS = re.compile(r"(?:(\d{1,4}) ?(x|@|at) ?)?(\d{1,4})(?: ?\(x ?(\d{1,3})\))?")
_CLASS = re.compile(r"(?:^|; )(?:F|C|M-?U|T|R|P|Ftr|Clr|Thf) ?(\d{1,2})(?:;|$)")


def read_adnd(line: Line) -> list[Entry]:
    if len(line.text) > MAX_READ:
        raise line.fault(f"this is longer than {MAX_READ:,} characters.")
    entries = []
    for title, figures, in_sentence in statements(line.text):
        try:
            entries += _entries(line, *name_and_count(line, title, in_sentence), fields_of(line, figures))
        except ValidationError as error:
            raise line.fault(f"{explain(error)}.") from None
    return entries


def _entries(line: Line, name: str, count: int | None, fields: dict[str, str]) -> list[Entry]:
    if within := re.fullmatch(r"(.+) \((?:hp )?(\d[\d, ]{0,80}?)(?: ?hp)?\)", fields.get("hd", "")):
        fields = {"hp": within[2]} | fields | {"hd": within[1]}
    points = _hit_points(line, fields.get("hp"), count)
    draft = _numbers(line, fields)
    draft.keys["name"] = name = name_at(line, singular(name) if count is None and points[1:] else name)
    _add_attacks(draft, line, fields.get("#at", ""), fields.get("d", ""))
    if len(set(points)) <= 1:
        count = len(points) or 1 if count is None else count
        draft.keys |= {"hp": points[0] if points else None, "count": count}
        return [draft.entry()]
    # One entry has one figure for hit points, so each member is an entry of its own.
    keys = draft.entry().model_dump(exclude_unset=True)
    return [
        Entry.model_validate(keys | {"name": f"{clip(name, 56)} {n}", "hp": hp})
        for n, hp in enumerate(points, 1)
    ]


def _numbers(line: Line, fields: dict[str, str]) -> Draft:
    draft = Draft({"size": SIZE_INITIALS.get(fields.get("sz", "")[:1].lower())})
    if classed := _CLASS.search(fields[""]):
        draft.keys["level"] = classed[1]
    labels = {"ac": "ac", "mv": "move", "thac0": "thac0", "level": "level", "hd": "hit_dice"}
    for label, key in labels.items():
        if (value := fields.get(label)) is None:
            continue
        figure = _inches(value) if label == "mv" else _figure(label, value)
        if figure is None:
            raise line.fault(f'{label.upper()} should be a number, not "{value[:20]}".')
        draft.keys[key] = figure
        if value.strip("\"' ") != figure:
            draft.keep(label.upper(), value)
    for label, name in _KEPT.items():
        if fields.get(label, "").lower() not in _NOTHING:
            draft.keep(name, fields[label])
    return draft


def _figure(label: str, value: str) -> str | None:
    if label == "hd" and (few := re.fullmatch(r"(?:1 ?- ?)?([1-4]) ?(?:hp|hit points?)", value)):
        return "1/2" if few[1] > "2" else "1/4" if few[1] == "2" else "1/8"
    found = re.match(r"1/[248]|\d{1,2}(?: ?[+-] ?\d{1,2})?" if label == "hd" else r"-?\d{1,3}", value)
    return found[0] if found else None


def _inches(value: str) -> str | None:
    """Other editions give feet a turn, and in brackets a third of that for a round."""
    if value.lower() in _NOTHING:
        return "0"
    found = re.match(r"(?:Fl[y ]|Sw(?:im)?)? ?(\()?(\d{1,3}) ?('(?!')|ft|feet)?", value)
    if found is None:
        return None
    far = int(found[2]) * (3 if found[1] and found[3] else 1)
    return str(far // 10 if found[3] or far > 100 else far)


def _hit_points(line: Line, value: str | None, count: int | None) -> list[int]:
    if value is None:
        return []
    listed = re.sub(r"\(?\b(?:each|ea|apiece|and)\b\.?\)?|&", " ", value).strip()
    if _POINTS.sub("", listed).strip(" ,") or not listed:
        raise line.fault(f'I cannot read the hit points "{value[:20]}". Try hp 5, or hp 5, 4, 3.')
    runs = [(int(times or after or 1), int(hp), sign) for times, sign, hp, after in _POINTS.findall(listed)]
    # "2 x 9" is two of nine hit points, unless only nine of two make up the count.
    if count is not None and sum(times for times, _, _ in runs) != count:
        runs = [(hp, times, sign) if sign == "x" else (times, hp, sign) for times, hp, sign in runs]
    total = sum(times for times, _, _ in runs)
    if count is not None and total not in (1, count):
        raise line.fault(f"there are {count} creatures but {total} figures for hit points.")
    if total > MAX_CREATURES:
        raise line.fault(f"that is more than {MAX_CREATURES} creatures.")
    return [hp for times, hp, _ in runs for _ in range(times)]


def _add_attacks(draft: Draft, line: Line, rate: str, damage: str) -> None:
    if not damage and (listed := re.findall(rf"(\d) ?x ([a-z ]{{2,20}}) \(({DICE})([^()]*)\)", rate)):
        blows = [f"{dice}{more} ({name})" for n, name, dice, more in listed for _ in range(int(n))]
        rate, damage = "", (" or " if ") or " in rate else "/").join(blows)
    if re.fullmatch(r"\d [a-z ]+(?:[/,] ?\d [a-z ]+)+", rate):
        rate = str(sum(map(int, re.findall(r"\d", rate))))  # 2 claws/1 bite
    found = re.match(r"\d{1,2}(?:/[12])?", rate)
    if rate[found.end() if found else 0 :].strip():
        draft.keep("#AT", rate)
    if found and "/" in found[0]:
        draft.keys["routines"] = found[0]
    number = int(found[0]) if found and "/" not in found[0] else 1
    if not damage or (not number and damage.lower() in _NOTHING):
        draft.keys["multiattack"] = number or None
        return
    choices = [_blows(choice) for choice in re.split(rf" or (?=\d){_OUTSIDE_BRACKETS}", damage)]
    blows = [blow for choice in choices for blow in choice]
    if len(blows) > 20:
        raise line.fault("a creature has at most 20 attacks.")
    distinct = list(dict.fromkeys(blows))
    for n, blow in enumerate(distinct, 1):
        draft.attacks.append(_attack(line, f"Attack {n}" if len(distinct) > 1 else "Attack", blow))
    if len(choices[0]) > 1 and (number > 1 or not found):
        if found and number != len(choices[0]):
            raise line.fault(f"#AT is {number}, but there are {len(choices[0])} figures for damage.")
        number = len(choices[0])
        draft.keys["routine"] = [draft.attacks[distinct.index(blow)].name for blow in blows[:number]]
    draft.keys["multiattack"] = number or None


def _blows(text: str) -> list[str]:
    """One for each attack of `1-6 (x2)/2-12` or `1-6/1-6/2-12 (claw/claw/bite)`."""
    text = re.sub(r"^([a-z]{3,12}(?:/[a-z]{3,12})*):? (\d[\dd/+-]*)$", r"\2 (\1)", text)
    blows = [blow.strip() for blow in re.split(rf"(?:/|, (?=\d)){_OUTSIDE_BRACKETS}", text)]
    if (last := re.fullmatch(r"(.+?) ?\(([^()]+)\)", blows[-1])) and len(blows) > 1:
        names = re.split("[/,] ?", last[2])
        if len(names) == len(blows):
            blows = [f"{blow} ({name})" for blow, name in zip([*blows[:-1], last[1]], names, strict=True)]
    each = []
    for blow in blows:
        times = re.search(r" ?\(?(?<![a-z])x ?(\d{1,2})\)?", blow)
        each += [blow.replace(times[0], "")] * max(1, int(times[1])) if times else [blow]
    # The same weapon twice is one attack, though its name is given once.
    return [
        next((b for b in each if re.fullmatch(rf"{re.escape(blow)} \(.*", b)), blow) for blow in each[:21]
    ]


def _attack(line: Line, name: str, blow: str) -> Attack:
    found = _BLOW.match(blow)
    if found is None:
        return Attack(name=name, note=clip(blow))
    if found[4]:
        dice = notation(found[4])
    elif int(found[1]) < int(found[2]):
        dice = dice_between(int(found[1]), int(found[2]), int(found[3] or 0))
    else:
        raise line.fault(f'the damage "{blow[:20]}" should run from low to high.')
    rest = blow[found.end() :].strip()
    if re.fullmatch(r"\(?(?:or )?(?:by )?weapon(?: type)?\)?|each", rest, re.I):
        rest = ""
    elif (weapon := re.fullmatch(r"\(([a-z' -]{2,24}(?: ?\+\d)?)\)", rest, re.I)) and not re.search(
        "poison|plus|drain|paraly|disease|special", rest
    ):
        name, rest = capital(weapon[1]), ""
    return Attack(name=name, damage=dice, note=clip(rest))
