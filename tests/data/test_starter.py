"""The starter set: sound in itself, and true to the figures that Open5e gives."""

import json
import re
from pathlib import Path

import pytest

from data.starter import starter, weapons
from data.tables import tables
from engine import play_encounter
from engine.core.names import fold
from engine.core.stats import SPANS
from engine.encounter import Encounter

OPEN5E = Path(__file__).parents[3] / "shared" / "open5e"
needs_open5e = pytest.mark.skipif(
    not OPEN5E.is_dir(), reason="the Open5e replies are not beside the checkout"
)


def replies(kind):
    pages = (json.loads(page.read_bytes()) for page in OPEN5E.glob(f"{kind}-srd-2024-*.json"))
    return {found["name"]: found for page in pages for found in page["results"]}


@pytest.mark.parametrize(("game", "least"), [("5e", 40), ("adnd", 12), ("heroes", 4)])
def test_every_creature_is_ready_to_fight(game, least):
    assert len(starter(game)) >= least
    for entry in starter(game).values():
        assert entry.hp and entry.ac is not None and entry.attacks
        assert all(attack.damage for attack in entry.attacks)
        assert set(entry.routine) <= {attack.name for attack in entry.attacks}
        assert len(entry.routine) in (0, entry.multiattack)


def test_the_heroes_have_saves_and_know_only_spells_that_are_automated():
    for hero in starter("heroes").values():
        assert len(hero.saves) == 6
        assert {fold(spell.name) for spell in hero.spells} <= tables().spells.keys()


@pytest.mark.parametrize(("game", "rules"), [("5e", "chaos"), ("heroes", "chaos"), ("adnd", "addict")])
def test_each_can_hurt_a_target_with_no_ruling_on_its_numbers(game, rules):
    for name, entry in starter(game).items():
        encounter = Encounter(
            rules=rules,
            creature=[
                entry.model_copy(update={"side": "foes"}),
                {"name": "Post", "side": "party", "hp": 500, "ac": 5},
            ],
            round=[{"d20": 19, "orders": {name: "attack Post"}}],
        )
        assert play_encounter(encounter, tables=tables()).as_json()["creatures"]["Post"]["hp"] < 500, name


@needs_open5e
def test_the_creatures_have_the_published_figures():
    published, wrong = replies("creatures"), []
    for name, entry in starter("5e").items():
        theirs = published[name]
        defences = theirs["resistances_and_immunities"]
        own = dict(entry) | {"span": SPANS[entry.size]}
        figures = {
            "hp": theirs["hit_points"],
            "ac": theirs["armor_class"],
            # Open5e gives "Medium or Small" as small.
            "span": SPANS[theirs["size"]["key"]],
            "resistances": [kind["key"] for kind in defences["damage_resistances"]],
            "speed": theirs["speed"]["walk"],
            "initiative": theirs["initiative_bonus"],
            "saves": {ability[:3]: bonus for ability, bonus in theirs["saving_throws_all"].items()},
            "immunities": [
                kind["key"] for kind in defences["damage_immunities"] + defences["condition_immunities"]
            ],
        }
        wrong += [(name, key, value) for key, value in figures.items() if own[key] != value]
        texts = {action["name"]: re.sub(r"\s", "", action["desc"].lower()) for action in theirs["actions"]}
        if not re.search(
            ("^$", "two|one.*one", "three")[entry.multiattack - 1], texts.get("Multiattack", "")
        ):
            wrong.append((name, "multiattack"))
        for action in (*entry.attacks, *entry.spells):
            text = texts.get(action.name, "")
            wrong += [(name, action.name, figure) for figure in quoted(action) if figure not in text]
    assert wrong == []


def quoted(action):
    """Its figures as the published text would spell them, without spaces."""
    for blow in (action, *getattr(action, "extra", [])):
        if blow.damage:
            yield (f"({blow.damage})" if "d" in blow.damage else blow.damage) + blow.damage_type
    if getattr(action, "dc", None):
        yield f"dc{action.dc}"
        yield f"{action.area.size}-foot{action.area.shape}" if action.area else f"{action.range}feet"
        return
    yield f":+{action.to_hit}"
    if action.melee_reach:
        yield f"reach{action.melee_reach}f"
    if action.range:
        yield "range{}/{}f".format(*action.range)


@needs_open5e
def test_the_weapons_have_the_published_figures():
    published = replies("weapons")
    assert weapons().keys() == published.keys()
    for name, weapon in weapons().items():
        theirs = published[name]
        long = any(one["property"]["name"] == "Reach" for one in theirs["properties"])
        assert (weapon.damage, weapon.damage_type) == (theirs["damage_dice"], theirs["damage_type"]["key"]), (
            name
        )
        assert (weapon.range or (0, 0), weapon.reach == 10) == (
            (theirs["range"], theirs["long_range"]),
            long,
        ), name
