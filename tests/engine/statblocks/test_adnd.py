import pytest

from engine.core.refusals import Malformed
from engine.statblocks import read_stat_blocks, unread
from tests.engine.statblocks.blocks import LINE


def test_a_line_without_a_name():
    [entry] = read_stat_blocks("AC 6; MV 9”; HD ½; hp 5; #AT 1; D 1–8")
    assert (entry.name, entry.ac, entry.move, entry.hit_dice, entry.hp) == ("Creature", 6, 9, "1/2", 5)
    assert ([(a.damage, a.note) for a in entry.attacks], unread(entry)) == ([("1d8", "")], [])


def test_different_hit_points_make_an_entry_each():
    men = read_stat_blocks(LINE)
    assert [(man.name, man.hp) for man in men] == [("Bog man 1", 5), ("Bog man 2", 4), ("Bog man 3", 7)]
    dice = {attack.name: attack.damage for attack in men[2].attacks}
    assert [dice[name] for name in men[2].routine] == ["1d4", "1d4", "2d4"]
    assert (men[2].thac0, men[2].hit_dice, unread(men[2])) == (18, "1+1", ["Special attacks"])


@pytest.mark.parametrize(
    "text",
    [
        "3 wolves (AC -1, MV 18, HD 2+2, hp 9 each, #AT 3/2, Dmg 2-5).",
        "Wolves (3): AC -1; MV 18; HD 2 + 2;\nhp 9, 9, 9; #AT\n3/2; D 1d4+1",
        "**3 WOLVES**\nAC −1; MV 18″; HD 2+2; hp 9; #AT 3/2; D 2-5",
        "3 wolves: AC -1;\nMV 18; HD 2+2; hp 9; #AT 3/2; D 1-4+1",
    ],
)
def test_ways_to_write_a_group(text):
    [wolf] = read_stat_blocks(text)
    assert (wolf.name, wolf.count, wolf.ac, wolf.move, wolf.hp) == ("Wolf", 3, -1, 18, 9)
    assert (wolf.routines, wolf.hit_dice, wolf.attacks[0].damage) == ("3/2", "2+2", "1d4+1")


@pytest.mark.parametrize(
    ("span", "dice"),
    [("1-3", "1d3"), ("2-7", "1d6+1"), ("3-18", "3d6"), ("4-14", "2d6+2"), ("2-12", "2d6"), ("1", "1")],
)
def test_a_span_of_damage_becomes_dice(span, dice):
    assert read_stat_blocks(f"AC 6; HD 1; D {span}")[0].attacks[0].damage == dice


def test_poison_pauses_the_round_and_a_weapon_does_not():
    asp, guard = read_stat_blocks("Asp: AC 6; HD 1; D 1-2 + poison\nGuard: AC 4; HD 1; D 1-6 (spear)")
    assert (asp.attacks[0].note, guard.attacks[0].name, guard.attacks[0].note) == ("+ poison", "Spear", "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 orcs: AC 6; HD 1; hp 5, 4", "3 creatures but 2 figures"),
        ("Orc: AC 6; HD 1; hp 1-8", "cannot read the hit points"),
        ("Orc: AC 6; HD 1; #AT 2; D 1-4/1-4/1-6", "#AT is 2, but there are 3"),
        ("Orc: AC 6; HD 1; D 8-1", "from low to high"),
        ("Orc: AC 6; HD 1; Elf: AC 5; HD 1", "AC is given twice"),
    ],
)
def test_an_ambiguous_line_is_refused(text, cause):
    with pytest.raises(Malformed, match=f"Line 2: .*{cause}"):
        read_stat_blocks(f"\n{text}")
