import pytest

from engine.statblocks import read_stat_blocks, unread

BLOW = "Melee Weapon Attack: +4 to hit, reach 5 ft., one target. Hit: 5 (1d6 + 2) piercing damage"


def having(*actions, head=""):
    [entry] = read_stat_blocks("\n".join(["Thing", "AC 12", "HP 9", head, "Actions", *actions]))
    return entry


@pytest.mark.parametrize(
    ("tail", "extra", "pauses"),
    [
        (".", [], False),
        (" plus 1 cold damage and 2 (1d4) acid damage.", ["1", "1d4"], False),
        (
            ", or 6 (1d8 + 2) piercing damage if used with two hands, plus 3 (1d6) fire damage.",
            ["1d6"],
            False,
        ),
        (", plus 2 (1d4) cold damage if the moon is up.", [], True),
        ("—or 2 (1d4) piercing damage if it is tired—plus 3 (1d6) fire damage.", ["1d6"], True),
        (". The target must make a DC 9 Wisdom saving throw, taking 3 (1d6) psychic damage.", [], True),
    ],
)
def test_only_damage_that_every_hit_deals_is_extra(tail, extra, pauses):
    [attack] = having(f"Prong. {BLOW}{tail}").attacks
    assert (attack.damage, [part.damage for part in attack.extra], bool(attack.note)) == (
        "1d6+2",
        extra,
        pauses,
    )


@pytest.mark.parametrize(
    ("text", "count", "routine", "whole"),
    [
        ("It makes two Prong attacks and one Hoof attack.", 3, ["Prong", "Prong", "Hoof"], True),
        (
            "It makes three attacks: two with its hooves and one with its prong.",
            3,
            ["Hoof", "Hoof", "Prong"],
            True,
        ),
        ("It makes two melee attacks.", 2, [], True),
        ("It makes two Prong or Hoof attacks.", 2, [], True),
        ("It makes two Hoof attacks, or it makes three Prong attacks.", 2, ["Hoof", "Hoof"], False),
        ("It makes two attacks, only one of which can be a hoof attack.", 2, [], False),
        ("It makes one Hoof attack and uses Bleat.", 1, ["Hoof"], False),
        ("It attacks twice.", 2, [], False),
        ("It makes 1d4 Hoof attacks.", 1, [], False),
    ],
)
def test_multiattack(text, count, routine, whole):
    entry = having(f"Multiattack. {text}", f"Prong. {BLOW}.", f"Hoof. {BLOW}.")
    assert (entry.multiattack, entry.routine, not unread(entry)) == (count, routine, whole)


@pytest.mark.parametrize(
    ("text", "applied"),
    [
        ("cold, piercing, and slashing from nonmagical attacks", ["cold"]),
        ("fire and cold while in darkness", []),
        ("acid, fire (in its lair)", ["acid"]),
    ],
)
def test_a_conditional_resistance_is_left_to_the_gm(text, applied):
    entry = having(head=f"Damage Resistances {text}")
    assert (entry.resistances, unread(entry)) == (applied, ["Conditional resistances"])


@pytest.mark.parametrize(
    "text",
    [
        "Wisdom Saving Throw: DC 9, within 30 feet. Failure: If asleep, it takes 3 (1d6) Cold damage.",
        "Whoever ends its turn within 10 feet makes a DC 9 Wisdom save, taking 3 (1d6) cold damage.",
    ],
)
def test_damage_that_is_not_certain_is_a_ruling(text):
    [spell] = having(f"Chill. {text}").spells
    assert (spell.save, spell.dc, spell.damage, spell.note) == ("wis", 9, None, text)


@pytest.mark.parametrize(
    ("who", "damage", "spares"),
    [
        ("each creature", "1d6", False),
        ("each creature and each object that isn't being worn", "1d6", False),
        ("each enemy", "1d6", True),
        ("each enemy that can hear it", None, False),
        ("each creature of its choice", None, False),
        ("each Prone creature", None, False),
        ("each Undead", None, False),
        ("each creature other than a dragon", None, False),
    ],
)
def test_an_area_harms_only_those_whom_the_engine_can_tell(who, damage, spares):
    text = f"Wisdom Saving Throw: DC 9, {who} in a 15-foot Cone. Failure: 3 (1d6) Cold damage."
    [spell] = having(f"Chill. {text}").spells
    assert (spell.damage, spell.spares_allies, spell.note) == (damage, spares, "" if damage else text)


def test_a_casters_level_may_break_at_its_hyphen():
    assert having(head="Spellcasting. It is a 4th-\nlevel spellcaster.").level == 4


def test_an_attack_that_recharges_says_so():
    assert having(f"Prong (Recharge 6). {BLOW}.").attacks[0].note == "Recharge 6+."


def test_an_impossible_figure_spoils_one_action_only():
    entry = having(f"Prong. {BLOW.replace('1d6', '1d0')}.", f"Hoof. {BLOW}.")
    assert ([attack.name for attack in entry.attacks], unread(entry)) == (["Hoof"], ["Prong"])


def test_long_notes_are_clipped():
    [spell] = having("Drone. " + "It goes on and on. " * 200).spells
    assert 550 < len(spell.note) <= 600
