"""What is exported reads back to the same creatures."""

import csv
import io

import pytest

from bot.wording.entries import entry_lines
from data.reading import read_file
from data.starter import starter
from data.writing import write_encounter
from engine.commands import Load
from engine.core.entry import Entry
from engine.encounter import Encounter, setup_of
from engine.fights import apply, new_fight

FORMATS = ["toml", "json", "csv"]
AWKWARD = ["=1+1", "+Bob", "-", "@everyone", "'=quoted", "'tis", 'a "b", c; d', "3/4", '["x"]', "007", "none"]


def reread(encounter, format):
    return read_file(write_encounter(encounter, format).encode(), f"a.{format}", encounter.rules)


def started(encounter):
    return apply(new_fight(encounter.rules, gm=1, seed="", name=encounter.name), encounter.set_up(1)).fight


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("game", ["5e", "adnd", "heroes"])
def test_the_starter_set_reads_back(game, format):
    encounter = Encounter(creature=list(starter(game).values()))
    assert reread(encounter, format) == encounter


def awkward():
    return Encounter(
        creature=[
            Entry(name=text, attacks=[{"name": text}], spells=[text], traits=[text]) for text in AWKWARD
        ]
    )


@pytest.mark.parametrize("format", FORMATS)
def test_users_text_stays_text(format):
    assert reread(awkward(), format) == awkward()


def test_no_cell_begins_a_formula():
    cells = [cell for row in csv.reader(io.StringIO(write_encounter(awkward(), "csv"))) for cell in row]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_a_reading_shows_users_text_as_typed():
    entry = Entry(
        name="@everyone", side="*x*", attacks=[{"name": "<@1>", "note": "trips"}], traits=["@here: b"]
    )
    lines = entry_lines(entry)
    assert lines[0] == r"**\@everyone** · \*x\*"
    assert lines[-1].endswith(r"\<\@1>, \@here")


@pytest.mark.parametrize("format", ["toml", "json"])
def test_a_set_up_starts_the_same_fight_again(format):
    fight = started(
        Encounter(
            name="The ford",
            settings={"deadline": 3600},
            map={"width": 9, "height": 9, "walls": ["E1:E3"], "landmarks": {"old oak": "H8"}},
            creature=[
                Entry(name="Ada", side="party", hp=20, at="A1"),
                Entry(name="Guard", count=4, formation=True, hp=11, at="C5"),
                Entry(name="Rat", count=2, hidden=True),
            ],
        )
    )
    ada, _, _, hurt, dead, *_ = fight.creatures.values()
    ada.hp, hurt.hp, dead.hp, dead.life = 7, 3, 0, "dead"
    ada.temp_hp = 5
    again = started(reread(setup_of(fight, list(fight.creatures.values())), format))
    assert (again.name, again.settings, again.map) == (fight.name, fight.settings, fight.map)
    assert again.creatures == fight.creatures


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("formation", [False, True])
def test_the_survivors_of_a_group_keep_their_numbers_and_stay_a_group(format, formation):
    fight = started(Encounter(creature=[Entry(name="Rat", count=5, formation=formation, hp=4)]))
    left = [fight.creatures[n] for n in (2, 3, 5)]
    left[0].hp = 1
    again = started(reread(setup_of(fight, left), format))
    assert [(c.name, c.group, c.hp) for c in again.creatures.values()] == [
        (c.name, "Rat", c.hp) for c in left
    ]
    assert len(again.units()) == (1 if formation else 3)


def test_a_routine_that_outlived_its_attacks_does_not_spoil_the_export():
    fight = started(Encounter(creature=[Entry(name="Bear", attacks=[{"name": "axe"}], routine=["bite"])]))
    assert reread(setup_of(fight, list(fight.creatures.values())), "toml").creature[0].routine == []


def test_numbered_heroes_are_no_group():
    fight = started(Encounter(creature=[Entry(name=f"Player {n}", side="party") for n in (1, 2)]))
    assert [(c.group, c.character) for c in fight.creatures.values()] == [(None, True)] * 2


@pytest.mark.parametrize("format", ["toml", "json"])
def test_effects_are_exported_and_follow_creatures_that_are_numbered_afresh(format):
    held = {"name": "Held", "on": "Rat 2", "concentration": "Hag", "save": {"ability": "wis", "dc": 13}}
    effects = [{"name": "prone", "on": "Rat", "rounds": 2}, held]
    fight = started(Encounter(creature=[Entry(name="Rat", count=2), Entry(name="Hag")], effect=effects))
    exported = reread(setup_of(fight, list(fight.creatures.values())), format)
    assert started(exported).creatures == fight.creatures
    twice = apply(fight, Load(**dict(exported.set_up(1)))).fight
    rat = next(creature for creature in twice.creatures.values() if creature.name == "Rat 4")
    assert [effect.name for effect in rat.effects] == ["prone", "Held"]
    assert twice.creatures[rat.effects[1].concentrator].name == "Hag 2"


def test_a_set_up_holds_only_the_creatures_asked_for():
    fight = started(Encounter(creature=[Entry(name="Rat", count=2), Entry(name="Lurker", hidden=True)]))
    assert [entry.name for entry in setup_of(fight, [fight.creatures[2]]).creature] == ["Rat 2"]
