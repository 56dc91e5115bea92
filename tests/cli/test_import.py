import json
from pathlib import Path

import pytest

ROSTER = "Name,HP,AC,Attack,To Hit\nAda,12,16,Longsword,+5\nRat,,,,\n"
BLOCK = """Bog Lurker
Medium Monstrosity, Unaligned
Armor Class 13
Hit Points 22 (4d8 + 4)
Speed 30 ft.
Slippery. Nothing holds it for long.
Actions
Bite. Melee Weapon Attack: +4 to hit, reach 5 ft., one target. Hit: 6 (1d8 + 2) piercing damage.
"""


def test_json_lists_the_creatures_with_their_defaults(roundkeeper):
    Path("party.csv").write_text(ROSTER, encoding="utf-16")
    usual = {"speed": 30, "initiative": 0, "multiattack": 1}
    sword = {"name": "Longsword", "to_hit": 5, "damage": "1d8", "damage_type": "slashing", "reach": 5}
    assert json.loads(roundkeeper("import", "party.csv", "--json").stdout) == [
        {"name": "Ada", "hp": 12, "ac": 16, "attacks": [sword], **usual},
        {"name": "Rat", "attacks": [], **usual},
    ]


def test_what_it_prints_as_json_reads_back_the_same(roundkeeper):
    printed = roundkeeper("import", "-", "--json", input=BLOCK).stdout
    assert json.loads(printed)[0]["attacks"][0]["reach"] == 5
    assert roundkeeper("import", "-", "--json", input=printed).stdout == printed


def test_the_reading_is_plain_text_and_ends_with_what_was_not_read(roundkeeper):
    lines = roundkeeper("import", "-", input=BLOCK).stdout.splitlines()
    assert lines[:2] == ["Bog Lurker", "HP 22 · AC 13 · Speed 30 ft · Init +0"]
    assert lines[-2:] == ["- Bite +4, 1d8+2 piercing", "Not read, so a ruling for the GM: Slippery"]


@pytest.mark.parametrize(
    ("content", "told"),
    [(ROSTER.replace("12", "lots"), "line 2: hp"), ("", "empty"), ("Dear diary, nothing happened.", "")],
)
def test_unreadable_input_exits_2_with_one_line(roundkeeper, content, told):
    Path("notes.txt").write_text(content)
    result = roundkeeper("import", "notes.txt", "--json")
    [line] = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert line.startswith("Error: notes.txt: ") and told in line
