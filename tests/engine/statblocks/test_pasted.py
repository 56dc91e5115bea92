import pytest

from engine.core.refusals import Malformed
from engine.statblocks import read_stat_blocks, unread
from tests.engine.statblocks.blocks import HOMEBREWERY, LINE, NEW, OLD, QUOTED, SHEET


def given(model):
    return model.model_dump(exclude_defaults=True)


def test_the_head_of_a_2014_block_from_a_pdf():
    [tyrant] = read_stat_blocks(OLD)
    assert (tyrant.name, tyrant.size, tyrant.ac, tyrant.hp) == ("Bog Tyrant", "large", 16, 95)
    assert (tyrant.speed, tyrant.initiative, tyrant.lair) == (30, -1, True)
    assert tyrant.saves == {"str": 4, "dex": -1, "con": 7, "int": -2, "wis": 4, "cha": 2}
    assert (tyrant.resistances, tyrant.vulnerabilities) == (["cold"], ["fire"])
    assert tyrant.immunities == ["poison", "poisoned", "prone"]


def test_the_actions_of_a_2014_block():
    [tyrant] = read_stat_blocks(OLD)
    maw, hook = tyrant.attacks
    assert (maw.to_hit, maw.reach, maw.damage, maw.damage_type, maw.note) == (7, 10, "2d10+4", "piercing", "")
    assert [given(part) for part in maw.extra] == [{"damage": "1d6", "damage_type": "acid"}]
    assert (hook.damage, hook.note) == ("1d6-1", "The target is muddy.")
    assert (tyrant.multiattack, tyrant.routine) == (3, ["Maw", "Hook", "Hook"])
    *spells, breath, wallow, snap = tyrant.spells
    assert [spell.name for spell in spells] == ["Fire bolt", "Bless", "Cure wounds", "Hold person"]
    assert (tyrant.slots, tyrant.spell_dc, tyrant.spell_attack, tyrant.level) == ([4, 2], 12, 4, 3)
    assert (breath.save, breath.dc, breath.damage, breath.half, breath.note) == ("dex", 15, "6d6", True, "")
    assert (breath.area.shape, breath.area.size, breath.recharge, breath.level) == ("cone", 30, 5, None)
    assert given(wallow) == {"name": "Wallow", "note": "The tyrant sinks out of sight."}
    assert (snap.legendary, snap.attack, snap.to_hit, snap.range) == (2, "melee", 7, 10)


def test_what_is_only_text_is_named():
    [tyrant] = read_stat_blocks(OLD)
    kept = ["Wallow", "Other speeds", "Conditional resistances", "Mud Skin", "Legendary actions"]
    assert unread(tyrant) == [*kept, "Lair actions"]


def test_a_2024_block():
    [heron] = read_stat_blocks(NEW)
    assert (heron.ac, heron.hp, heron.initiative, heron.speed) == (14, 44, 5, 50)
    assert heron.saves == {"str": 0, "dex": 5, "con": 1, "int": -2, "wis": 4, "cha": -1}
    assert (heron.multiattack, heron.routine, heron.immunities) == (2, [], ["poison", "blinded", "poisoned"])
    assert [(a.reach, a.range, a.note) for a in heron.attacks] == [(10, None, ""), (5, (20, 60), "")]
    light, bolt, _, glare, splinter = heron.spells
    assert (light.innate, light.uses, bolt.name, bolt.uses) == (True, None, "Guiding Bolt", 2)
    assert (glare.time, glare.uses, glare.half, glare.note) == ("bonus_action", 1, True, "")
    assert given(glare.area) == {"shape": "line", "size": 30, "width": 10}
    assert (splinter.time, splinter.damage) == ("reaction", None)


def test_both_kinds_of_homebrewery_markdown():
    [page] = read_stat_blocks(HOMEBREWERY)
    assert (page.name, page.ac, page.hp, page.speed, page.saves["cha"]) == ("Tin Page", 13, 9, 25, -2)
    assert (page.attacks[0].damage, page.traits) == ("1d4+2", ["Wind-up key: It stops at dusk"])
    assert read_stat_blocks(QUOTED) == [page]


@pytest.mark.parametrize(
    "table",
    [
        "STR\n8 (-1)\nDEX\n14 (+2)\nCON\n12 (+1)",
        "STR\nDEX\nCON\n8 (-1)\n14 (+2)\n12 (+1)",
        "STR DEX CON\n8 14 12\n(-1) (+2) (+1)",
        "STR\tDEX\tCON\n8\t14\t12",
        "Str 8, Dex 14, Con 12",
        "Strength: -1\nDexterity: +2\nConstitution: +1",
        "| | STR | DEX | CON |\n|Score|8|14|12|\n|Mod|-1|+2|+1|\n|Save|-1|+2|+1|",
        "Mod\nSave\nSTR\n8\n-1\n-1\nDEX\n14\n+2\n+2\nCON\n12\n+1\n+1",
    ],
)
def test_the_shapes_of_the_ability_table(table):
    [imp] = read_stat_blocks(f"Imp\nAC 12\nHP 3\n{table}\nSenses none")
    assert (imp.saves, imp.initiative) == ({"str": -1, "dex": 2, "con": 1}, 2)


def test_a_character_sheet():
    [odile] = read_stat_blocks(SHEET)
    assert (odile.name, odile.ac, odile.hp, odile.max_hp, odile.initiative) == ("Odile", 18, 20, 27, -1)
    assert (odile.saves, odile.slots, odile.spell_dc) == ({"str": 2, "wis": 5, "cha": 3}, [4, 2], 13)
    assert [(a.name, a.to_hit, a.damage, a.range, a.note) for a in odile.attacks] == [
        ("Mace", 4, "1d6+2", None, ""),
        ("Sling", 1, "1d4-1", (30, 120), ""),
        ("Torch", 4, "1", None, ""),
    ]
    assert unread(odile) == ["Class", "Oath"]


@pytest.mark.parametrize("gap", ["", "\n"])
def test_blocks_of_every_kind_in_one_paste(gap):
    blocks = [OLD, NEW, HOMEBREWERY, LINE + "\n", SHEET, QUOTED, "Bo\nAC: 11\nHP: 8\n", SHEET]
    pasted = "\ufeff" + gap.join(blocks).replace("\n", "\r\n")
    assert read_stat_blocks(pasted) == [entry for block in blocks for entry in read_stat_blocks(block)]


def test_a_block_without_a_name():
    assert read_stat_blocks("Armor Class 12\nHit Points 9")[0].name == "Creature"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("Dear Ana,\nsee you on Friday.", "Line 1: this is no stat block"),
        ("Imp\nSpeed 30 ft.\nOrc\nSmall orc\nAC 1\nHP 1", "Line 1: this is no stat block"),
        ("Imp\nAC: high\nHP: 3", "Line 2: ac should be a number"),
        ("Imp\nAC 12\nHP 3\nAC 14", "Line 4: ac is given twice"),
        ("Imp\nHP 3\nAC 900", "Line 3: ac: should be less"),
        ("Imp\nAC 12\nHP: 2d6", "Line 3: hp should be a number"),
        ("Imp\nAC 12\nSTR DEX CON\n8 14", "Line 3: the ability table has 2 numbers"),
        ("Name: Bo\nAC: 12\nIntiative: 2", 'Line 3: .*Did you mean "initiative"'),
        ("Name: Bo\nAC: 12\nAttack: a big stick", "Line 3: I cannot read the attack"),
        ("N" * 61 + "\nAC 12", "Line 1: That name has 61"),
        pytest.param("x" * 1_000_001, "the most is 1,000,000", id="too long"),
        pytest.param("Orc: AC 6; HD 1\n" * 501, "Line 501: .* more than 500", id="too many"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(text, cause):
    with pytest.raises(Malformed, match=cause):
        read_stat_blocks(text)
