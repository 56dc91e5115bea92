"""Declarations as players type them. The right readings are model-labelled."""

from pathlib import Path

import pytest

from engine.core.refusals import Illegal, Unknown
from engine.rulesets.addict.commands import Skip
from engine.rulesets.addict.events import Declared, Puzzled
from tests.engine.table import ANN, GM, Table

# A line is: words | kind | targets | weapon or spell | anything else
READINGS = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8")


def guard_room(**ada):
    table = Table("addict")
    table.join(ANN, "Ada", **ada)
    table.add("Bo", side="party")
    table.add("Orc", count=3)
    for name in ("Shaman", "Stone Giant", "Fire Beetle"):
        table.add(name)
    table.begin()
    table.gm(Skip, all=True)
    return table


@pytest.fixture(scope="module")
def opening():
    return guard_room().stored


@pytest.fixture
def table(opening):
    table = Table("addict")
    table.stored = opening
    return table


@pytest.mark.parametrize("line", READINGS.strip().splitlines())
def test_words_are_read_as_meant(table, line):
    text, kind, targets, name, rest = [*map(str.strip, line.split("|")), "", "", ""][:5]
    table.order(ANN, text).one(Declared)
    declared = table.fight.declarations[table["Ada"].id]
    aimed = ", ".join(table.fight.creatures[target].name for target in declared.targets)
    numbers = [f"{key}={n}" for key in ("time", "delay", "sweeps") if (n := getattr(declared, key))]
    assert (declared.kind, aimed.replace("Orc 1, Orc 2, Orc 3", "Orcs")) == (kind, targets)
    assert (declared.name or "", ["prepared"] * declared.prepared + numbers) == (name, rest.split())


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("attack the troll", 'called "troll"'),
        ("attack orc 7", 'called "orc 7"'),
        ("shoot the shaman and then flee", "two actions"),
        ("drink my potion and attack the giant", "two actions"),
        ("move to the door and cast sleep", "two actions"),
        ("my fireball goes off if the giant moves", "Only the start"),
        ("cast a spell", "Name the spell"),
        ("sweep the orcs", "how many"),
        ("bind Bo's wounds", "bleeding"),
        ("attack with my bardiche, sf 99", "at most 30"),
    ],
)
def test_bad_words_get_a_reason(table, text, reason):
    with pytest.raises((Illegal, Unknown), match=reason):
        table.order(ANN, text)


@pytest.mark.parametrize(
    ("text", "unknown"),
    [
        ("attack the shaman with my bec de corbin", "bec de corbin"),
        ("cast slow poison on Bo", "slow poison"),
        ("cast protection from fire", "protection from fire"),
        ("cast hold person on the shaman", "hold person"),
        ("attack the shaman with my torch", "torch"),
        ("attack the shaman with my bottle", "bottle"),
        ("hit the giant with my lucern hammer", "lucern hammer"),
        ("put the giant in a headlock", ""),
        ("raise my shield", ""),
        ("hmm", ""),
    ],
)
def test_what_is_not_plain_is_asked_about(table, text, unknown):
    assert table.order(ANN, text).one(Puzzled).unknown == unknown
    assert not table.fight.declarations


@pytest.mark.parametrize(
    ("text", "name", "number"),
    [
        ("attack the shaman", "short sword +1", 3),
        ("attack the shaman with my sword", "short sword +1", 3),
        ("hit the shaman with Grief", "Grief", 8),
        ("cast grasp on the shaman", "Shocking Grasp", 1),
        ("shocking grasp the shaman", "Shocking Grasp", 1),
    ],
)
def test_a_creatures_own_list_comes_first(text, name, number):
    attacks = [{"name": "short sword +1"}, {"name": "Grief", "speed_factor": 8}]
    table = guard_room(attacks=attacks, spells=[{"name": "Shocking Grasp", "casting_time": 1}])
    reading = table.order(ANN, text).one(Declared).reading
    assert (reading.name, reading.speed_factor or reading.time) == (name, number)


@pytest.mark.parametrize(
    "name", ["Guard", "Charger", "Striker", "Wand Thief", "Hand", "Shadow", "Cleric", "Will"]
)
@pytest.mark.parametrize(
    ("words", "kind"),
    [("attack {} with sword", "strike"), ("shoot {}", "missile"), ("cast sleep at {}", "spell")],
)
def test_a_name_is_never_taken_for_an_action(name, words, kind):
    table = Table("addict")
    table.join(ANN, name)
    table.add("Sling Master")
    table.begin()
    table.gm(Skip, all=True)
    reading = table.order(GM, "The Sling Master will " + words.format(name)).of(Declared)[0].reading
    assert (reading.kind, reading.targets) == (kind, [name])
