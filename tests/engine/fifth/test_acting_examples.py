"""The six orders that the Chaos Initiative rules give as examples, played from their own words."""

from pathlib import Path

import pytest

from data.tables import tables
from engine import play_encounter, read_encounter

RULES = Path(__file__).resolve().parents[4] / "shared" / "rules" / "chaos.md"
pytestmark = pytest.mark.skipif(
    not RULES.exists(), reason="the rule text is not shipped with this repository"
)

ORC, FIGHTER, PALADIN, WIZARD, ARCHERS, SOLDIERS = range(6)
FULL = {"spell_dc": 13, "spell_modifier": 3, "slots": [2, 2, 2], "saves": {"con": 0, "dex": 0}}
either_way = pytest.mark.parametrize("stats", [FULL, {}], ids=["full stats", "plain keys"])


def example(number):
    lines = RULES.read_text(encoding="utf-8").splitlines()
    return [line.strip('"') for line in lines if line.startswith('"')][number]


def creature(name, side, at, *weapons, **keys):
    ranges = {"javelin": [30, 120], "shortbow": [80, 320]}
    attacks = [
        {"name": weapon, "to_hit": 5, "damage": "4"}
        | ({"range": ranges[weapon]} if weapon in ranges else {"reach": 5})
        for weapon in weapons
    ]
    if isinstance(at, list):
        keys |= {"count": len(at), "formation": True}
    return {"name": name, "side": side, "at": at, "hp": 40, "ac": 12, "attacks": attacks} | keys


class Round:
    """One round, in which the creatures act in the order of `orders` and the rest wait."""

    def __init__(self, creatures, orders, d20=10, **landmarks):
        orders = orders | {c["name"]: "wait" for c in creatures if c["name"] not in orders}
        script = {"d20": d20, "dice": {6: 2, 8: 2}, "orders": orders}
        script["initiative"] = {name: 20 - n for n, name in enumerate(orders)}
        keys = {
            "map": {"width": 20, "height": 20, "landmarks": landmarks},
            "creature": creatures,
            "round": [script],
        }
        played = play_encounter(read_encounter(keys), 1, tables()).as_json()
        self.events = played["rounds"][0]["events"]
        self.at = {name: c["at"] for name, c in played["creatures"].items()}
        self.hp = {name: c["hp"] for name, c in played["creatures"].items()}
        self.attacks = [(e["actor"], e["target"], e["weapon"], e["reaction"]) for e in self.of("attack")]
        self.rulings = [event["text"] for event in self.of("ruling")]
        self.spells = [event["spell"] for event in self.of("cast")]

    def of(self, kind):
        return [event for event in self.events if event["type"] == kind]


@pytest.mark.parametrize(("column", "end", "weapon"), [("F", "E5", "greataxe"), ("M", "G5", "javelin")])
def test_the_orc_swings_if_it_arrives_and_throws_if_not(column, end, weapon):
    soldiers = creature("Soldier", "party", [f"{column}5", "P5"])
    played = Round(
        [creature("Orc Warrior", "foes", "A5", "greataxe", "javelin"), soldiers],
        {"Orc Warrior": example(ORC)},
    )
    assert played.attacks == [("Orc Warrior", "Soldier 1", weapon, False)]
    assert (played.at["Orc Warrior"], played.rulings) == (end, [])


def test_the_fighter_closes_and_attacks():
    creatures = [creature("Fighter", "party", "J5", "longsword"), creature("Orc", "foes", "N5")]
    played = Round(creatures, {"Fighter": example(FIGHTER)})
    assert played.attacks == [("Fighter", "Orc", "longsword", False)]
    assert (played.at["Fighter"], played.rulings) == ("M5", [])


def test_the_fighter_goes_west_and_meets_the_enemy_with_a_readied_attack():
    creatures = [creature("Fighter", "party", "L5", "longsword"), creature("Orc", "foes", "A5", "axe")]
    played = Round(creatures, {"Fighter": example(FIGHTER), "Orc": "charge the fighter"})
    assert played.attacks == [("Fighter", "Orc", "longsword", True), ("Orc", "Fighter", "axe", False)]
    assert (played.at["Fighter"], played.rulings) == ("F5", [])


def paladin(stats, d20):
    creatures = [
        creature("Elf Paladin", "party", "B5", "longsword", **stats),
        creature("Animated Armor", "foes", "F5", "slam"),
    ]
    return Round(creatures, {"Elf Paladin": example(PALADIN)}, d20, **{"large tree": ["E8:F9"]})


@either_way
def test_the_paladin_smites_on_a_hit_and_stays(stats):
    played = paladin(stats, 10)
    assert (played.hp["Animated Armor"], played.at["Elf Paladin"], played.rulings) == (32, "E5", [])


@either_way
def test_the_paladin_steps_behind_the_tree_on_a_miss(stats):
    played = paladin(stats, 2)
    assert (played.spells, played.rulings, len(played.attacks)) == (["Misty Step"], [], 1)
    assert played.at["Elf Paladin"] in ("D10", "E10", "F10", "G10")


def wizard(stats, mage_order, cleric="J5"):
    creatures = [
        creature("Wizard", "party", "A5", **stats),
        creature("Familiar", "party", "F8"),
        creature("Cleric", "party", cleric, **stats),
        creature("Mage", "foes", "J12", **stats),
    ]
    return Round(creatures, {"Wizard": example(WIZARD), "Mage": mage_order}, 5)


@either_way
def test_only_the_familiars_delivery_is_the_gms(stats):
    played = wizard(stats, "dodge")
    (ruling,) = played.rulings
    assert "Cure Wounds" in ruling
    assert played.at["Wizard"] == "G5" and played.at["Familiar"] in ("I4", "I5", "I6", "J6")


@either_way
def test_the_wizard_counters_a_spell_that_catches_her_allies(stats):
    played = wizard(stats, "cast fireball at the cleric")
    assert played.spells == ["Fireball", "Counterspell"]
    # With no DC on her sheet, the mage's save is the GM's.
    assert len(played.of("countered")) == bool(stats)


@either_way
def test_the_wizard_wards_off_a_spell_at_her_alone_but_not_a_cantrip(stats):
    assert wizard(stats, "cast fire bolt at the wizard").spells == ["Fire Bolt"]
    creatures = [
        creature("Wizard", "party", "A5", **stats),
        creature("Cleric", "party", "T20"),
        creature("Mage", "foes", "A12", **stats),
    ]
    played = Round(creatures, {"Mage": "cast scorching ray at the wizard", "Wizard": example(WIZARD)}, 20)
    assert played.spells == ["Scorching Ray", "Absorb Elements"]
    assert played.hp["Wizard"] == 40 - 3 * 4


def archers(orc_order):
    creatures = [
        creature("Militia Archer", "party", [f"{column}9" for column in "CDEFGHIJ"], "shortbow"),
        creature("Orc", "foes", "F6", hp=100),
    ]
    return Round(creatures, {"Militia Archer": example(ARCHERS), "Orc": orc_order}, hill=["C4:J6"])


def test_the_archers_take_the_hill_when_it_clears_and_shoot():
    played = archers("move 25 feet north")
    assert {at for name, at in played.at.items() if name != "Orc"} == {f"{column}6" for column in "CDEFGHIJ"}
    assert [attack[1:] for attack in played.attacks] == [("Orc", "shortbow", True)] * 8
    assert played.rulings == []


def test_the_archers_wait_while_the_hill_is_held():
    played = archers("dodge")
    assert (played.of("move"), played.attacks, played.rulings) == ([], [], [])


@pytest.mark.parametrize(("hp", "at", "weapon"), [(20, "E7", "spear"), (40, "E14", "javelin")])
def test_the_soldiers_surround_the_bloodied_or_march_on_and_throw(hp, at, weapon):
    creatures = [
        creature("Soldier", "party", ["D2", "E2", "F2"], "spear", "javelin"),
        creature("Ogre", "foes", at, hp=hp, max_hp=40),
    ]
    played = Round(creatures, {"Soldier": example(SOLDIERS)})
    assert [attack[1:3] for attack in played.attacks] == [("Ogre", weapon)] * 3
    assert (played.hp["Ogre"], played.rulings) == (hp - 12, [])
