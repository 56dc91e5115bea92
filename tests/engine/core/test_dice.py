"""Dice notation, and dice that replay."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.commands import RollDice
from engine.core.dice import SeededDice, roll
from engine.core.events import Rolled
from engine.core.refusals import Malformed
from tests.engine.table import ANN, GM, Table


@pytest.mark.parametrize(
    ("notation", "faces", "total"),
    [
        ("7", [], 7),
        ("d6", [4], 4),
        ("2d6 + 3", [1, 6], 10),
        ("1d8+1d6-1", [8, 2], 9),
        ("1d4-1d6", [1, 6], -5),
        ("d%", [100], 100),
        ("2d20kh1+5", [3, 17], 22),
        ("4d6kl3", [6, 1, 2, 3], 6),
        ("4d6dl1", [6, 1, 2, 3], 11),
        ("4d6dh1", [6, 1, 2, 3], 6),
        ("d20+1 adv", [3, 17], 18),
        ("d20+1 dis", [3, 17], 4),
    ],
)
def test_common_notation_adds_up(notation, faces, total):
    assert Table().send(ANN, RollDice, notation=notation, dice=faces).one(Rolled).roll.total == total


def test_a_roll_shows_the_dice_that_it_dropped():
    (term,) = Table().gm(RollDice, notation="2d20kh1", dice=[3, 17]).one(Rolled).roll.terms
    assert (term.kept, term.dropped) == ([17], [3])


@pytest.mark.parametrize(
    "notation",
    ["", "d", "0d6", "d0", "2d6+", "2d6 3", "fire", "1001d6", "d10001", "2d6kh3", "d6 adv", "9" * 99],
)
def test_notation_that_cannot_be_rolled_is_refused(notation):
    with pytest.raises(Malformed):
        Table().gm(RollDice, notation=notation)


@settings(max_examples=150, derandomize=True, database=None, deadline=None)
@given(st.text("0123456789dDkhl%+-– ²", max_size=10))
def test_any_text_is_refused_or_gives_a_total_that_matches_its_dice(notation):
    try:
        rolled = roll(SeededDice("seed", 0), notation)
    except Malformed:
        return
    assert rolled.total == sum(term.sign * face for term in rolled.terms for face in term.kept)
    assert all(1 <= face <= term.sides for term in rolled.terms if term.sides for face in term.kept)


def test_a_critical_hit_doubles_the_dice_but_not_the_modifier():
    assert roll(SeededDice("seed", 0), "2d1+3", doubled=True).total == 7


def test_every_face_comes_up():
    assert set(roll(SeededDice("seed", 0), "500d20").terms[0].kept) == set(range(1, 21))


def test_one_seed_replays_and_no_two_commands_share_dice():
    def two_rolls(seed):
        table = Table(seed=seed)
        return [table.gm(RollDice, notation="10d100").one(Rolled).roll for _ in range(2)]

    first, second = two_rolls("a")
    assert [first, second] == two_rolls("a") != two_rolls("b")
    assert first != second


def test_a_private_roll_reaches_only_its_roller():
    events = Table().send(ANN, RollDice, notation="d20", private=True)
    assert events.heard_by(ANN).of(Rolled)
    assert not events.heard_by(GM)
