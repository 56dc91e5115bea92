"""Invented blocks as PDFs, sites and modules give them, each with its model-labelled reading.

A reading is `name *count | numbers | attack | ... | other action`. `x2` is a multiattack, `&` extra damage,
`r10` a reach, `re5` a recharge, `u1` uses, `L2` a legendary cost, and `!` a part left to the GM.
"""

import re
from pathlib import Path

import pytest

from data.reading import read_file
from engine import Refusal


def cases(filename):
    text = (Path(__file__).parent / filename).read_text(encoding="utf-8")
    for case in re.split(r"(?m)^=== ", text)[1:]:
        title, _, rest = case.partition("\n")
        pasted, *readings = rest.rstrip("\n").split("\n=> ")
        yield pytest.param(pasted, readings, id=title)


def spaced(*parts):
    return " ".join(part for part in parts if part)


def attack_of(attack, named):
    return spaced(
        named and attack.name,
        attack.to_hit is not None and f"{attack.to_hit:+}",
        attack.damage,
        attack.damage_type[:4],
        *(f"& {extra.damage} {extra.damage_type[:4]}" for extra in attack.extra),
        attack.melee_reach not in (5, None) and f"r{attack.reach}",
        attack.range and "{}/{}".format(*attack.range),
        attack.note and "!",
    )


def action_of(spell):
    return spaced(
        spell.name,
        spell.save and f"{spell.save}{spell.dc}",
        spell.damage,
        spell.half and "half",
        spell.area and spell.damage and f"{spell.area.shape}{spell.area.size}",
        spell.recharge and f"re{spell.recharge}",
        spell.uses and f"u{spell.uses}",
        spell.legendary and f"L{spell.legendary}",
        spell.time != "action" and spell.time[:5],
    )


def reading_of(entry):
    old = "move" in entry.model_fields_set or entry.hit_dice
    numbers = spaced(
        f"ac{entry.ac} hp{entry.hp}",
        f"mv{entry.move} hd{entry.hit_dice}" if old else f"sp{entry.speed} i{entry.initiative:+}",
        entry.thac0 and f"t{entry.thac0}",
        entry.multiattack > 1 and f"x{entry.multiattack}",
        entry.routines != "1" and f"r{entry.routines}",
    )
    name = spaced(entry.name, entry.count > 1 and f"*{entry.count}")
    attacks = [attack_of(attack, not old) for attack in entry.attacks]
    return " | ".join([name, numbers, *attacks, *map(action_of, entry.spells)])


@pytest.mark.parametrize(("pasted", "readings"), [*cases("fifth.txt"), *cases("adnd.txt")])
def test_pasted_text_is_read_as_labelled(pasted, readings):
    if readings == ["REFUSED"]:
        with pytest.raises(Refusal, match="Line 1: "):
            read_file(pasted.encode(), "a.txt")
    else:
        assert list(map(reading_of, read_file(pasted.encode(), "a.txt").creature)) == readings
