import json
from pathlib import Path

import pytest

from data.samples import load_sample, sample_names

DUEL = """
[[creature]]
name = "Raider"
hp = 15

[[creature]]
name = "Guard"
side = "party"

[[round]]
initiative = { Raider = 9, Guard = 15 }
orders = { Raider = "kick over the brazier" }
"""


def test_json_gives_the_sequence_the_rulings_and_the_creatures(roundkeeper):
    Path("duel.toml").write_text(DUEL, encoding="utf-16")
    report = json.loads(roundkeeper("resolve", "duel.toml", "--json").stdout)
    [played] = report["rounds"]
    rulings = [(event["actor"], event["text"]) for event in played["events"] if event["type"] == "ruling"]
    assert played["sequence"] == [["Guard"], ["Raider"]]
    assert rulings == [("Raider", "kick over the brazier")]
    assert report["creatures"]["Raider"]["hp"] == 15


def test_the_log_is_plain_text(roundkeeper):
    result = roundkeeper("resolve", "-", input=DUEL)
    assert result.exit_code == 0
    assert "kick over the brazier" in result.stdout
    assert "**" not in result.stdout


@pytest.mark.parametrize("name", sample_names())
def test_the_seed_decides_the_dice_of_each_sample(roundkeeper, name):
    content = load_sample(name).content
    first, again, other = (roundkeeper("resolve", "-", "--seed", seed, input=content) for seed in "112")
    assert first.exit_code == 0
    assert first.stdout == again.stdout != other.stdout


@pytest.mark.parametrize(
    ("wrong", "right", "told"),
    [
        ("hp = ", "hp = 15", "line 4"),
        ("hitpionts = 15", "hp = 15", 'line 4: creature 1: unknown key "hitpionts". Did you mean "hp"?'),
        ('{ Dragon = "kick', '{ Raider = "kick', "round 1: "),
    ],
)
def test_a_faulty_file_exits_2_with_the_place_in_one_line(roundkeeper, wrong, right, told):
    Path("duel.toml").write_text(DUEL.replace(right, wrong))
    result = roundkeeper("resolve", "duel.toml", "--json")
    [line] = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert line.startswith("Error: duel.toml: ")
    assert told in line


@pytest.mark.parametrize("file", ["missing.toml", "."])
def test_a_file_that_cannot_be_opened_exits_2(roundkeeper, file):
    result = roundkeeper("resolve", file)
    [line] = result.stderr.splitlines()
    assert result.exit_code == 2
    assert line.startswith(f"Error: {file}: ")


def test_keys_and_values_may_be_spelt_loosely(roundkeeper):
    loose = DUEL.replace("hp =", '"Hit Points" =').replace("party", " Party").replace("orders", "Orders")
    assert roundkeeper("resolve", "-", input=loose).stdout == roundkeeper("resolve", "-", input=DUEL).stdout


def test_a_formation_is_summed_up(roundkeeper):
    guards = '[[creature]]\nname = "Guard"\ncount = 3\nformation = true\nat = "B2:B4"\n'
    log = roundkeeper("resolve", "-", input=guards + '[[round]]\norders = { Guard = "move 10 ft east" }')
    assert "Guard ×3 move 10 ft" in log.stdout
