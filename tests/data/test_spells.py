"""The spell table loads, and its figures are the SRD's."""

import json
import re
import tomllib
from importlib.resources import files
from pathlib import Path

import pytest

from data.tables import tables
from engine.core.names import fold

OPEN5E = Path(__file__).resolve().parents[3] / "shared" / "open5e"
SPELLS = {spell.name: spell for spell in tables().spells.values()}
in_the_srd = pytest.mark.parametrize(
    "spell", [spell for name, spell in SPELLS.items() if name != "Absorb Elements"], ids=lambda s: s.name
)


@pytest.fixture(scope="module")
def srd():
    if not OPEN5E.is_dir():
        pytest.skip("the Open5e replies in ../shared are not part of the repository")
    pages = [json.loads(path.read_bytes()) for path in OPEN5E.glob("spells-srd-2024-*.json")]
    return {reply["name"]: reply for page in pages for reply in page["results"]}


def test_the_spells_that_the_rules_lean_on_are_there():
    assert {"Shield", "Counterspell", "Misty Step", "Cure Wounds", "Divine Smite"} <= SPELLS.keys()


def test_a_spell_is_found_by_its_folded_name_or_an_alias():
    assert tables().spells[fold("HUNTER’S  MARK")].effect.marked == "1d6"
    assert tables().spells["protection from elements"] is SPELLS["Absorb Elements"]


def test_no_name_is_given_twice():
    entries = tomllib.loads((files("data") / "spells.toml").read_text(encoding="utf-8"))["spell"]
    assert len(tables().spells) == sum(1 + len(entry.get("aliases", [])) for entry in entries)


def test_every_spell_does_something():
    idle = [s.name for s in SPELLS.values() if not (s.damage or s.healing or s.temp_hp or s.effect or s.does)]
    assert idle == []


@in_the_srd
def test_level_time_and_concentration_are_the_srds(spell, srd):
    reply = srd[spell.name]
    assert spell.level == reply["level"]
    assert spell.time == reply["casting_time"].replace("-", "_")
    assert spell.concentration == reply["concentration"]
    if spell.concentration:
        assert spell.effect.rounds == {"1 minute": 10, "10 minutes": 100, "1 hour": 600}[reply["duration"]]


@in_the_srd
def test_range_and_area_are_the_srds(spell, srd):
    reply = srd[spell.name]
    if spell.does == "teleport":
        assert f"{spell.range} feet" in reply["desc"]
    else:
        assert f"{spell.range} feet" == {"Self": "0 feet", "Touch": "5 feet"}.get(
            reply["range_text"], reply["range_text"]
        )
    # The replies' own size field holds a line's width, so the description is read instead.
    area = re.search(r"(\d+)-foot\S* (?:5-foot-wide )?(Sphere|Cube|Cone|Line)", reply["desc"])
    assert (spell.area and (spell.area.size, spell.area.shape)) == (area and (int(area[1]), area[2].lower()))


@in_the_srd
def test_attack_and_save_are_the_srds(spell, srd):
    reply = srd[spell.name]
    attack = re.search(r"(melee|ranged) spell attack", reply["desc"])
    assert spell.attack == (attack and attack[1])
    assert (spell.save or "") == reply["saving_throw_ability"][:3]
    assert spell.half == ("half as much" in reply["desc"])


@in_the_srd
def test_dice_are_the_srds(spell, srd):
    reply = srd[spell.name]
    dice = spell.damage or spell.healing or spell.temp_hp or (spell.effect and spell.effect.marked) or ""
    written = re.search(r"\d+d\d+( \+ \d+)?", reply["desc"])
    if spell.name not in ("Bless", "Bane"):  # their die is known by their name
        assert dice.replace(" ", "") == (written[0].replace(" ", "") if written else "")
    assert spell.damage_type in reply["desc"].lower()
    more = re.search(r"(?:increases by|gain) (\d+(?:d\d+)?)", reply["higher_level"])
    assert spell.upcast == (more and more[1])
    assert spell.upcast_targets == bool(re.search(r"one (more|additional)|two beams", reply["higher_level"]))
