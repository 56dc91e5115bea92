"""Finding creatures by the names that people type."""

import pytest

from engine.core.lookup import find, find_one
from engine.core.refusals import Ambiguous, Malformed, Unknown
from tests.engine.table import ANN, GM, Table


@pytest.fixture(scope="module")
def fight():
    table = Table()
    table.join(ANN, "Oren, the Bold")
    table.join(ANN, "Éowyn")
    table.add("Goblin", count=12)
    table.add("Goblin Boss")
    table.add("Wolf", count=2)
    return table.fight


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("goblin 1", ["Goblin 1"]),
        ("gob2", ["Goblin 2"]),
        ("boss", ["Goblin Boss"]),
        ("eowyn", ["Éowyn"]),
        ("wolves", ["Wolf 1", "Wolf 2"]),
        ("Goblins", [f"Goblin {n}" for n in range(1, 13)]),
        ("party", ["Oren, the Bold", "Éowyn"]),
        ("Oren, the Bold, wolf 2", ["Oren, the Bold", "Wolf 2"]),
        ("wolf 1, wolves", ["Wolf 1", "Wolf 2"]),
    ],
)
def test_names_are_found_shortened_in_the_plural_and_in_lists(fight, typed, names):
    assert [creature.name for creature in find(fight, GM, typed)] == names


def test_a_typo_is_offered_a_name_but_never_acted_on(fight):
    with pytest.raises(Unknown, match="Did you mean Éowyn"):
        find(fight, GM, "Eowin")


@pytest.mark.parametrize("typed", ["Goblin 13", "dragon", "", " , "])
def test_a_name_that_fits_nobody_is_refused(fight, typed):
    with pytest.raises(Unknown):
        find(fight, GM, typed)


def test_a_name_that_fits_several_lists_them(fight):
    with pytest.raises(Ambiguous, match="Goblin 1"):
        find(fight, GM, "gob")
    with pytest.raises(Ambiguous, match="Wolf 1 and Wolf 2"):
        find_one(fight, GM, "wolves")


@pytest.mark.parametrize("name", ["", "  ", "\u200b", "\u200d", "x" * 61])
def test_an_invisible_or_overlong_name_is_refused(name):
    with pytest.raises(Malformed):
        Table().add(name)


def test_a_name_is_kept_on_one_line_without_control_characters():
    table = Table()
    table.add(" Old\nOne \u202e Eye ")
    assert table.names == ["Old One Eye"]
