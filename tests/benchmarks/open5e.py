"""How well the SRD creatures are read. Run `python -m tests.benchmarks.open5e [FOLDER]`.

FOLDER holds pages of Open5e's v2 creatures endpoint, as `creatures-*.json`.
"""

import json
import random
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from engine.core.entry import Entry
from engine.core.stats import Attack
from engine.statblocks import read_open5e, read_stat_blocks

FOLDER = Path(__file__).parents[3] / "shared" / "open5e"
SEED = 2718
# Model-labelled from each text before the reader's output for it was seen, in the order of the sample:
# bonus, reach, range, then the dice that every hit deals.
ATTACKS = """
12 10 - 3d8+7 3d6; 6 5 - 1d8+4; 7 10 - 2d6+4 2d6; 7 5 - 2d8+5; 8 10 - 1d10+5;
6 5 - 3d6+4; 14 10 - 2d8+8 1d8; 9 - 60/240 2d8+6; 5 5 - 1d8+3 1d4; 3 5 - 1d6+1 2d6;
3 5 - 1d4+1 1d6; 11 10 - 2d10+6 1d8; 5 5 - 1d4+3; 6 10 - 1d8+3 1d8; 5 5 - 1d8+3 1d6;
4 5 - 1d4+2; 13 10 - 4d8+9; 4 5 - 1d6+2; 4 5 - 1d6+2 1d6; 6 5 - 2d6+4;
5 5 - 3d10+3; 6 10 - 1d4+4 1d8; 7 10 - 2d10+4; 6 5 - 2d8+4 2d6; 6 5 - 2d6+4;
4 5 - 1d8+2 2d6; 3 5 - 1d4+1; 6 5 30/120 2d6+4; 14 10 - 1d10+8 2d4; 5 5 - 1d8+3;
5 5 - 2d6+3; 4 5 - 1d10+2; 7 5 - 2d8+4; 13 15 - 2d10+7; 5 10 - 1d10+3;
4 5 - 2d4; 3 5 - 1d6+1; 5 - 150/150 2d8+2; 11 10 - 6d6+7; 5 5 - 1d6+3;
5 5 20/60 1d4+3; 6 5 - 2d6+3 3d6; 10 10 - 3d8+7; 11 5 - 2d6+6; 11 10 - 2d10+7 4d6;
3 5 - 1d6+2; 3 - 80/320 1d8+1; 4 5 - 2d4+2; 5 5 - 2d6+3; 3 5 - 1d4+1 1;
6 5 - 2d6+5; 3 5 - 1d6+1; 1 5 - 1d4-1; 1 5 - 1d4-1; 5 5 - 1d6+3;
8 5 - 2d10+5; 4 5 - 1d6+2; 5 5 - 1d8+3 2d6; 5 5 - 1d4+3 2d4; 3 - 100/400 1d10+1;
5 5 - 2d6+3; 9 10 - 3d10+6; 4 - 30/120 1d6+2 2d6; 7 5 - 2d6+4; 10 5 - 2d8+6 2d8;
2 5 - 1; 12 10 - 2d6+7 4d8; 5 5 - 2d8+3; 16 15 - 2d10+9; 6 5 30/120 2d6+4;
6 5 - 2d8+4; 4 5 - 1d6+2; 5 5 - 1d4+3 1d6; 8 10 - 2d12+4 4d10; 6 5 - 1d10+4;
13 5 - 3d8+7; 10 10 - 3d6+5 4d8; 5 5 30/120 3d6+3; 14 10 - 3d6+8; 3 - 100/400 1d10+1;
11 - 60/240 3d10+7 1d8; 4 - 150/600 2d8+2; 5 10 - 2d8+3; 5 5 - 1d8+3; 0 5 - 1;
4 5 - 1d10+2 1d4; 6 10 - 2d6+4 2d4; 5 5 - 1d10+3; 4 5 - 1d6+2; 8 10 - 1d10+5;
9 5 - 3d10+6; 8 5 - 2d8+5; 10 - 180/180 4d10+6; 7 5 - 2d8+4; 7 5 - 2d8+4;
4 5 - 2d6+2; 1 5 - 1d4-1; 4 5 - 2d4+2; 12 10 - 2d8+7 1d10; 2 5 20/60 1d6;
6 - 40/160 1; 5 5 - 1d8+3; 17 20 - 2d8+10; 14 10 - 3d8+9; 7 5 - 2d10+5;
7 5 20/60 2d8+4 2d6; 6 5 - 2d8+3; 14 15 - 2d10+8 2d8; 3 5 - 1d8+1; 7 5 - 3d6+5;
14 10 - 4d8+8; 8 10 - 2d8+5; 6 5 - 1d10+3; 5 5 - 1d8+3; 3 5 - 1;
10 5 - 3d6+6; 5 5 - 2d4+3; 4 5 - 1; 11 10 - 4d6+7 3d6; 7 5 - 2d8+5
"""
# The attack rolls that it can always make.
MULTIATTACKS = "3322363323 3212122233 2334322233 2223222232 3232332232 3323222321 2232244222 2221233232"

Creature = dict[str, Any]
Row = tuple[Entry, dict[str, Any]]


def load(folder: Path = FOLDER) -> list[Creature]:
    pages = sorted(folder.glob("creatures-*.json"))
    return [creature for page in pages for creature in json.loads(page.read_bytes())["results"]]


def figures(attack: Attack | None) -> str:
    if attack is None:
        return "not read"
    dice = [attack.damage or "-", *(part.damage for part in attack.extra)]
    distance = "/".join(map(str, attack.range or "-"))
    return " ".join([str(attack.to_hit), str("-" if attack.reach is None else attack.reach), distance, *dice])


def attack_of(row: Row) -> Attack | None:
    return next(
        (attack for attack in row[0].attacks if row[1]["name"].split(" (")[0].strip() == attack.name), None
    )


def written_out(dice: str, kind: str) -> str:
    """As a book prints it, with an average worked out here, less its spaces."""
    if "d" not in dice:
        return f"{dice}{kind}"
    count, sides, bonus = re.fullmatch(r"(\d+)d(\d+)([+-]\d+)?", dice).groups()
    return f"{int(count) * (int(sides) + 1) // 2 + int(bonus or 0)}({dice}){kind}"


def attack_agrees(row: Row) -> bool:
    """The reading, written out again, stands in the text; and no figure of the text is lost."""
    attack, text = attack_of(row), row[1]["desc"].lower().replace(" ", "")
    if attack is None:
        return False
    parts = [(attack.damage, attack.damage_type)] if attack.damage else []
    parts += [(part.damage, part.damage_type) for part in attack.extra]
    expected = [f":{attack.to_hit:+}", *(written_out(*part) for part in parts)]
    expected += [f"reach{attack.reach}f"] if "reach" in text[:120] else []
    if "range" in text[:120].replace("ranged", ""):
        near, far = attack.range or (None, None)
        expected.append(f"range{near}" + (f"/{far}f" if far != near else "f"))
    # A "plus" with no condition in its sentence is dealt by every hit.
    blow = re.search(r"(?:hit:|ft\.|feet\.)(\d[^.]*)", text)
    certain = 1 + len(re.findall(r"plus[\d()d+-]+[a-z]*?damage(?!if)", blow[1])) if blow else 0
    return all(part in text for part in expected) and len(parts) == certain


def special_of(row: Row) -> Any:
    entry, action = row
    legendary = action["action_type"] == "LEGENDARY_ACTION"
    name = action["name"].split(" (")[0].strip()
    fits = (s for s in entry.spells if s.name.startswith(name) and bool(s.legendary) == legendary)
    return next(fits, None)


def save_agrees(row: Row) -> bool:
    spell, text = special_of(row), row[1]["desc"].lower().replace(" ", "")
    said = written_out(spell.damage, spell.damage_type) in text and f"dc{spell.dc}" in text
    return (
        said
        and bool(re.search(rf"{spell.save}[a-z]*saving", text))
        and spell.half == bool(re.search("half(?:asmuch|the)?[a-z]{0,12}damage", text))
    )


def as_pasted(creature: Creature, width: int) -> str:
    """Its head and actions as a PDF's column would give them."""
    lines = [creature["name"], f"{creature['size']['name']} {creature['type']['name']}, unaligned"]
    lines += [f"Armor Class {creature['armor_class']}", f"Hit Points {creature['hit_points']}", "Actions"]
    for action in sorted(creature["actions"], key=lambda action: action["order_in_statblock"] or 0):
        if action["action_type"] == "ACTION":
            text = f"{action['name']}. {action['desc'].replace('*', '').rstrip('. ')}."
            lines += textwrap.wrap(text.replace("fi", "ﬁ"), width, break_on_hyphens=False)
    return "\n".join(lines)


def survives_pasting(creature: Creature, entry: Entry, width: int) -> bool:
    pasted = read_stat_blocks(as_pasted(creature, width))
    facts = [
        (e.ac, e.hp, e.size, e.multiattack, e.routine, list(map(figures, e.attacks)))
        for e in (entry, *pasted)
    ]
    return facts[1:] == facts[:1]


def measure(creatures: list[Creature]) -> Iterator[tuple[str, int, list[str]]]:
    """Each check's title, its number of cases, and those that failed."""
    entries = {creature["key"]: read_open5e(creature) for creature in creatures}
    yield "creatures imported", len(creatures), []
    listed = sorted(
        ((c["key"], a) for c in creatures for a in c["actions"]),
        key=lambda r: (r[0], r[1]["name"], r[1]["desc"]),
    )
    every = [(entries[key], action) for key, action in listed]
    rows = [row for row in every if row[1]["action_type"] == "ACTION"]
    attacks = [
        row for row in rows if re.search(r"to hit,|Attack Roll:|(Weapon|Spell) Attack:", row[1]["desc"])
    ]
    routines = [row for row in rows if row[1]["name"].startswith("Multiattack")]

    def check(title: str, cases: list[Row], right: list[bool]) -> tuple[str, int, list[str]]:
        wrong = [f"{e.name}: {a['name']}" for (e, a), ok in zip(cases, right, strict=True) if not ok]
        return title, len(cases), wrong

    labels = [label.strip() for label in ATTACKS.split(";")]
    sample = random.Random(SEED).sample(attacks, len(labels))
    right = [figures(attack_of(row)) == label for row, label in zip(sample, labels, strict=True)]
    yield check("attacks, labelled sample", sample, right)
    yield check("attacks, written out again", attacks, list(map(attack_agrees, attacks)))
    counts = MULTIATTACKS.replace(" ", "")
    sample = random.Random(SEED).sample(routines, len(counts))
    right = [row[0].multiattack == int(count) for row, count in zip(sample, counts, strict=True)]
    yield check("multiattacks, labelled sample", sample, right)
    harmful = [row for row in every if (spell := special_of(row)) and spell.save and spell.damage]
    yield check("save actions with damage, written out again", harmful, list(map(save_agrees, harmful)))
    costly = [row for row in every if row[1]["action_type"] == "LEGENDARY_ACTION"]
    right = [getattr(special_of(row), "legendary", None) == row[1]["legendary_action_cost"] for row in costly]
    yield check("legendary costs", costly, right)
    widths = random.Random(SEED).choices(range(40, 70), k=len(creatures))
    lost = [
        c["key"]
        for c, w in zip(creatures, widths, strict=True)
        if not survives_pasting(c, entries[c["key"]], w)
    ]
    yield "the same when pasted with broken lines", len(creatures), lost


if __name__ == "__main__":
    found = load(*map(Path, sys.argv[1:2]))
    if len(found) != 656:
        sys.exit(f"The labels are for the 656 creatures of the two SRDs, and I found {len(found)}.")
    for title, cases, failed in measure(found):
        print(f"{title}: {cases - len(failed)} of {cases} ({1 - len(failed) / cases:.1%})")
        for case in failed:
            print(f"    {case}")
