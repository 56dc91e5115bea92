"""Files as people save them read as clean ones do, and faulty ones are refused with the line."""

import json
import random
import re
from pathlib import Path

import pytest

from data.reading import read_file
from engine import Refusal, play_encounter
from engine.core.entry import Entry

ROOT = Path(__file__).parents[2]
OPEN5E = ROOT.parent / "shared" / "open5e"
CSV = "name,side,count,hp,ac,initiative,hidden\nÉowyn,party,1,31,19,2,false\nOgre,foes,2,68,11,-1,true\n"
CREATURES = [
    Entry(name="Éowyn", side="party", hp=31, ac=19, initiative=2),
    Entry(name="Ogre", side="foes", count=2, hp=68, ac=11, initiative=-1, hidden=True),
]
TOML = """# [not a table]
rules = "chaos"
[map]
width = 8
height = 8
walls = ["C1:C3"]

[[creature]]
name = "Ada"
traits = ['''one
two = 2''']

[[creature]]
name = "Ogre"
at = "E5"
saves = { dex = 1 }
attacks = [
  { name = "club", to_hit = 6, damage = "2d8+4" },
  { name = "rock", to_hit = 6, damage = "1d6", range = [20, 60] },
]

[[round]]
orders = { Ogre = "dodge" }
"""
JSON = '{"creature": [\n{"name": "Ada"},\n{"name": "Ogre",\n"hp": 68, "attacks": ["club +6 2d8+4"]}]}'


def creatures(text, filename="a.txt"):
    return read_file(text.encode(), filename).creature


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " , "])
def test_a_roster_reads_the_same_however_it_was_saved(encoding, delimiter):
    content = CSV.replace(",", delimiter).replace("\n", "\r\n").encode(encoding)
    assert read_file(content, "a.csv").creature == CREATURES


@pytest.mark.parametrize(
    "text",
    [
        "The ford, at dusk\n,,,\n" + CSV.replace("\nO", "\n\n,,,,\nO") + ",,,\n",
        f"```csv\n{CSV}```\n",
        CSV.replace("É", "E\u0301").replace("party", "Party."),
        "sep=;\n" + CSV.replace(",", ";").replace("31", "31,0"),
        CSV.replace("name,side,count,hp,ac,initiative", "NAME,Team,Qty,Hit Points,Armor Class,Init"),
        CSV.replace("party", "Player").replace("foes", "Enemy").replace("true", "YES").replace("false", ""),
        CSV.replace("-1", "−1").replace(",2,false", ",+2,-").replace("19", "19 (plate)"),
        CSV.replace("name,side,count,hp,ac", "Character,Side,#,Hit Points (HP),Armor Class (AC)"),
        CSV.replace("count", "No.").replace("foes,2", "foes,x2"),
        CSV.replace("Ogre", '"Ogre" ').replace("\n", ",\n"),
        CSV.replace("hidden", "hidden,(Player)").replace("false", "false,Sam"),
        CSV.replace(",", " | ").replace("hidden\n", "hidden\n--- | ---\n"),
        '[{" Name ": " Éowyn", "SIDE": "Party", "HP": "31", "Armour Class": 19.0, "Init": "+2", "at": null},'
        '{"name":"Ogre", "side": "foes", "Qty": 2, "hitPoints": 68, "AC": 11, "init": -1, "Hidden": "TRUE"}]',
        '[[Monsters]]\nName = "Éowyn"\nSide = "PARTY"\n"Hit Points" = 31\nAC = 19\nInit = 2\n'
        '[[Monsters]]\nName = "Ogre"\nSide = "foes"\nQty = 2\nHP = 68\nAC = 11\nInit = -1\nHidden = "yes"',
    ],
)
def test_loose_spelling_gives_the_same_creatures(text):
    assert creatures(text) == CREATURES


@pytest.mark.parametrize(
    "text",
    [
        'name,attacks\nAda,"Javelin +5 1d6+3 piercing, reach 5, range 30/120; Bite +4 1d4"',
        "Name,Attack,To Hit,Damage,Reach,Range,Attack 2,Attack 2 Bonus,Damage 2\n"
        "Ada,Javelin,+5,1D6 + 3 Piercing,5 ft,30/120,Bite,4,1d4",
        'name = "Ada"\nattacks = ["Javelin: +5 to hit, reach 5 ft, 30/120, 1d6 + 3 piercing", "Bite +4 1d4"]',
    ],
)
def test_attacks_may_be_words_or_columns(text):
    javelin = {"damage": "1d6+3", "damage_type": "piercing", "reach": 5, "range": (30, 120)}
    attacks = [{"name": "Javelin", "to_hit": 5, **javelin}, {"name": "Bite", "to_hit": 4, "damage": "1d4"}]
    assert creatures(text) == [Entry(name="Ada", attacks=attacks)]


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (
            'hp,size,speed\n7/24,S,"25 ft., climb 20 ft."',
            {"hp": 7, "max_hp": 24, "size": "small", "speed": 25},
        ),
        ("#AT,Dmg\n2,2-8", {"multiattack": 2, "attacks": [{"name": "attack", "damage": "2d4"}]}),
        ("#AT,Attack\n3/2,axe 1-8", {"routines": "3/2", "attacks": [{"name": "axe", "damage": "1d8"}]}),
        ("Attack\nAxe +1 +6 8 (1d8+4)", {"attacks": [{"name": "Axe +1", "to_hit": 6, "damage": "1d8+4"}]}),
        (
            "Attack,Hit,Damage\nAxe +1,6,8 (1d8 + 4)",
            {"attacks": [{"name": "Axe +1", "to_hit": 6, "damage": "1d8+4"}]},
        ),
        ("side,immunities\nfoxes,poisoned", {"side": "foxes", "immunities": ["poisoned"]}),
        ("side,immunities\nmobsters,smashing", {"side": "mobsters", "immunities": ["smashing"]}),
        ("hp,Temporary HP\n9,5", {"hp": 9, "temp_hp": 5}),
    ],
)
def test_cells_may_be_written_as_a_stat_block_has_them(text, keys):
    assert creatures("name," + text.replace("\n", "\nAda,")) == [Entry(name="Ada", **keys)]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Władca Łuków", "cp1250"), ("Гопу Румуми", "cp1251"), ("Señor ¿Qué?", "cp1252")]
)
def test_one_name_is_enough_to_tell_these_code_pages(name, encoding):
    assert read_file(f"name,hp\n{name},7".encode(encoding), "a.csv").creature[0].name == name


def test_a_space_that_does_not_break_is_a_space_outside_quotes():
    assert creatures('name\u00a0=\u00a0"Ada"\ntraits = ["a\u00a0b"]')[0].traits == ["a\u00a0b"]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("[[creature]]\nname = Orc", "line 2, column 8: text needs quotation marks"),
        ("[[creature]]\nname = “Orc”", "line 2, .*straight quotes"),
        ("[[creature]]\nhidden = True", "line 2, .*small letters"),
        ("[[creature]]\nhp: 5", "line 2, .*key = value"),
        ('[[creature]]\nname = "A"\nname = "B"\n', "line 3, .*name is given twice"),
        ('[[creature]]\nname = "A"\nhp =', "line 3, .*value is missing"),
        ('{"creature": [\n{"name": "A"},\n]}', "line [23], .*comma"),
        ("{'creature': [\n{'name': 'A'}]}", "line 1, .*double quotation marks"),
    ],
)
def test_a_slip_of_syntax_is_explained(text, told):
    with pytest.raises(Refusal, match=told):
        creatures(text, "a.json" if text[0] == "{" else "a.toml")


def test_a_misspelt_header_is_named():
    with pytest.raises(Refusal, match='line 1: unknown column "Naem"'):
        creatures("Naem,Hit Pionts\nAda,5", "a.csv")


def test_only_a_weapon_with_a_bonus_and_no_damage_is_filled_in():
    [ada] = creatures("name,attacks\nAda,long bow +5; Glaive +5; Longbow; Longbow +5 2d8; Bite +5")
    assert [(attack.damage, attack.reach, attack.range) for attack in ada.attacks] == [
        ("1d8", None, (150, 600)),
        ("1d10", 10, None),
        (None, None, None),
        ("2d8", None, None),
        (None, None, None),
    ]


@pytest.mark.parametrize("name", ["扳杰颁彩扳".encode("gbk"), "Fârö-Riçtün".encode() + b"\xeb"])
def test_letters_that_would_be_a_guess_are_refused(name):
    with pytest.raises(Refusal, match=r"line 2: .*Save the file as UTF-8"):
        read_file(b"name,hp\n" + name + b",7", "a.csv")


def test_the_rules_are_the_files_or_else_the_callers():
    assert read_file(CSV.encode(), "a.csv", "addict").rules == "addict"
    assert read_file(b'Rules = " Track"', "a.toml", "addict").rules == "track"


@pytest.mark.parametrize(
    ("text", "old", "new", "told"),
    [
        (CSV, "initiative", "initative", 'line 1: unknown column "initative". Did you mean "initiative"'),
        (CSV, "name", "nmae", 'line 1: unknown column "nmae". Did you mean "name"'),
        (CSV, "ac", "Hit Points", 'line 1: the columns "hp" and "Hit Points" mean the same'),
        (CSV, "68", "lots", 'line 3: hp: should be a number, not "lots"'),
        (CSV, "68", "1.000", "line 3: hp: .*thousands"),
        (CSV, "68", "6.5", "line 3: hp: "),
        (CSV, "true", "maybe", "line 3: hidden: should be yes or no"),
        (CSV, "true", "true,7", 'line 3: "7" is in column 8'),
        (CSV, "Ogre", "", "line 3: the name is missing"),
        (CSV, "Ogre", '"Ogre', "line 3: a quotation mark"),
        (CSV, "Ogre", "Total", "line 3: .*totals"),
        (CSV, "name", "Bat,foes,1,2,12,2,false\nname", "line 1: .*header comes later"),
        ("Qty,name\n1,Ada\n2,Bo", "Qty", "#", 'line 1: "#" may number the rows'),
        (TOML, 'at = "E5"', 'resistances = ["radient"]', 'line 15: .*Did you mean "radiant"'),
        (CSV, "foes,2", "foes,500", "line 3: .*at most 500"),
        pytest.param("name\nRat\n", "Rat\n", "Rat\n" * 50_000, "line 502: .*at most 500", id="many rows"),
        ("name,attacks\nAda,axe", "axe", "axe +5 1d8 bow +3 1d6", "line 2: .*semicolon"),
        ("name,attacks\nAda,axe", "axe", "2", "line 2: .*Multiattack"),
        (TOML, "chaos", "choas", 'line 2: .*Did you mean "chaos"'),
        (TOML, "height", "hieght", 'line 5: map: unknown key "hieght". Did you mean "height"'),
        (TOML, "C1:C3", "C1:C30", "line 6: .*off the map"),
        (TOML, "E5", "C2", "line 15: creature 2, at: .*wall"),
        (TOML, 'at = "E5"', "hp = 9\nmax_hp = 5", "line 15: creature 2, hp: .*maximum"),
        (TOML, 'at = "E5"', 'side = "praty"', 'line 15: .*Did you mean "party"'),
        (TOML, 'at = "E5"', 'resistances = ["lighting"]', 'line 15: .*Did you mean "lightning"'),
        (TOML, 'at = "E5"', 'routine = ["club", "bite"]', 'line 15: .*"bite" is not one of its attacks'),
        (TOML, "[20, 60]", "[60, 20]", "line 19: .*normal range comes first"),
        (TOML, "walls = [", 'landmarks.hill = ["Z9"]\nwalls = [', "line 6: .*off the map"),
        (
            TOML,
            "[[round]]",
            '[[effect]]\nname = "prone"\non = "Zed"\n[[round]]',
            'line 22: effect 1: .*"Zed"',
        ),
        (CSV, "Ogre,foes,2,68,11,-1,true", "Ogre;foes;2;68", "line 3: .*not parted as"),
        (JSON, '"attacks"', '"actions"', 'line 4: .*unknown key "actions"'),
        ('{"name": "Imp", "key": "imp",\n"hit_points": "many"}', "", "", "line 2: hit_points: "),
        ('{"name": "Imp", "slug": "imp", "dexterity": 17, "hit_points": 9}', "", "", "line 1: .*version 1"),
        (TOML, "dex", "dxe", 'line 16: .*Did you mean "dex"'),
        (TOML, 'damage = "1d6"', 'DMG = "1q6"', "line 19: creature 2, attacks 2, damage"),
        (TOML, "orders", "ordres", 'line 23: round 1: unknown key "ordres". Did you mean "orders"'),
        (TOML, "[map]", "[settings]\nlock_dealy = 1\n[map]", 'line 4: .*Did you mean "lock_delay"'),
        (TOML, 'at = "E5"', "hp = 1\nHP = 2", 'line 16: .*"hp" and "HP" both'),
        pytest.param(TOML, "rules", "a." * 100_000 + "a", "line 2: nested more than 16", id="dotted key"),
        pytest.param(TOML, "8", "0x" + "f" * 5000, "line 4: .*digits", id="long number"),
        (JSON, "68", "true", "line 4: creature 2, hp: should be a number"),
        (JSON, '"hp"', '"name"', 'line 4: the key "name" is given twice'),
        (JSON, '"name": "Ogre"', '"ac": 1', 'line 3: creature 2: "name" is missing'),
        ('[\n{"name": "Ada"},\n{"name": "Ogre", "sped": 1}]', "", "", 'line 3: .*Did you mean "speed"'),
    ],
)
def test_a_fault_is_refused_with_its_line_and_cause(text, old, new, told):
    with pytest.raises(Refusal, match=rf"^a\.txt: {told}"):
        creatures(text.replace(old, new, 1))


@pytest.mark.skipif(not OPEN5E.is_dir(), reason="the Open5e replies are not beside the checkout")
def test_open5e_is_read_as_a_page_a_list_or_one_creature():
    page = json.loads((OPEN5E / "creatures-srd-2024-1.json").read_bytes())
    found = page["results"] = page["results"][:3]
    names = [creature["name"] for creature in found]
    assert [entry.name for entry in creatures(json.dumps(page))] == names
    assert creatures(json.dumps(found))[:1] == creatures(json.dumps(found[0]))


def test_the_manuals_examples_are_read_and_played():
    manual = (ROOT / "docs" / "encounter-file.md").read_text(encoding="utf-8")
    examples = dict(re.findall(r"```(toml|csv)\n(.*?)```", manual, re.DOTALL))
    played = play_encounter(read_file(examples["toml"].encode(), "a.toml")).as_json()
    assert played["rounds"][0]["sequence"] == [["Raider"], ["Guard 1", "Guard 2", "Guard 3"]]
    assert [len(entry.attacks) for entry in creatures(examples["csv"])] == [2, 1, 0]


PIECES = [
    *"\"'[]{},;=:.#\n\t\\-+/0 é",
    "null",
    "true",
    "[]",
    "{}",
    "1e999",
    "nan",
    "\\ud800",
    "1979-05-27",
    "²",
]


def mangled(chance, text):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(tokens))
        tokens[at : at + chance.randint(0, 3)] = [chance.choice(chance.choice([PIECES, tokens]))]
    return "".join(tokens)


@pytest.mark.parametrize(
    "text", [CSV, TOML, JSON, "name,attacks,saves,at\nAda,axe +5 1d8 range 5/9,dex +1,B2"]
)
def test_a_mangled_file_is_read_or_refused_in_one_line(text):
    chance, refused = random.Random(1), 0
    for _ in range(400):
        try:
            creatures(mangled(chance, text), chance.choice(["a.txt", "a.csv", "a.toml", "a.json"]))
        except Refusal as refusal:
            refused += 1
            assert len(str(refusal).encode().splitlines()) == 1
    assert 0 < refused < 400
