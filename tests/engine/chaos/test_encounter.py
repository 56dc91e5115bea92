"""The encounter file and its scripted rounds."""

import json
import tomllib

import pytest

from engine import Refusal, play_encounter, read_encounter

CREATURES = """
[[creature]]
name = "Raider"
hp = 15
initiative = 1

[[creature]]
name = "Guard"
side = "party"
count = 2
formation = true
"""
RAIDER, GUARDS = ["Raider"], ["Guard 1", "Guard 2"]


def play(text, seed=0):
    return play_encounter(read_encounter(tomllib.loads(text)), seed).as_json()


def test_scripted_totals_set_the_sequence_and_a_formation_acts_together():
    report = play(
        CREATURES + "[[round]]\ninitiative = { Raider = 15, Guard = 9 }\n"
        "[[round]]\ninitiative = { Raider = 2, Guards = 9 }"
    )
    assert [played["sequence"] for played in report["rounds"]] == [[RAIDER, GUARDS], [GUARDS, RAIDER]]
    assert report["creatures"]["Raider"]["hp"] == 15


@pytest.mark.parametrize("words", ["sing to the moon", "if it rains attack, otherwise dodge"])
def test_a_ruling_is_recorded_and_passed_over(words):
    (played,) = play(CREATURES + f'[[round]]\nd20 = 10\norders = {{ Raider = "{words}" }}')["rounds"]
    assert [(e["actor"], e["text"]) for e in played["events"] if e["type"] == "ruling"] == [("Raider", words)]
    assert played["sequence"] == [RAIDER, GUARDS]


def test_dice_that_always_tie_still_give_an_order():
    (played,) = play('[[creature]]\nname = "Rat"\ncount = 2\n[[round]]\nd20 = 10')["rounds"]
    assert played["sequence"] == [["Rat 1"], ["Rat 2"]]


def test_a_seed_replays_exactly_and_idle_rounds_do_not_stop_the_script():
    text = CREATURES + "[[round]]\n" * 5
    assert json.dumps(play(text, 3)) == json.dumps(play(text, 3)) != json.dumps(play(text, 4))
    assert [len(played["sequence"]) for played in play(text)["rounds"]] == [2] * 5


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('rules = "chess"', "chess"),
        ("[[creature]]\nhp = 3", 'creature 1: "name" is missing'),
        (CREATURES + '[[creature]]\nnmae = "Rat"', 'creature 3: unknown key "nmae"'),
        (CREATURES + '[[creature]]\nname = "Rat"\nhp = "lots"', "creature 3, hp"),
        (CREATURES + '[[creature]]\nname = ""', "creature 3.*empty"),
        (CREATURES + "[[round]]\nd20 = 21", "round 1, d20"),
        (CREATURES + "[[round]]\ninitiative = { Raider = 500 }", "round 1, initiative, Raider"),
        (CREATURES + '[[round]]\n[[round]]\norders = { Dragon = "dodge" }', "round 2.*Dragon"),
        (CREATURES + '[[round]]\norders = { "Guard 1" = "dodge" }', "round 1.*formation"),
    ],
)
def test_a_fault_is_named_with_its_place(text, complaint):
    with pytest.raises(Refusal, match=complaint):
        play(text)
