import json
import os
import subprocess
import sys

import pytest

CONDITIONAL = "if the ogre is bloodied attack it, otherwise dodge"


def test_a_legal_order_exits_0_with_its_reading(roundkeeper):
    result = roundkeeper("check", "move to D7 and attack the ogre")
    assert result.exit_code == 0
    assert result.stdout.startswith("Legal.\n")
    assert "D7" in result.stdout
    assert "**" not in result.stdout


def test_an_illegal_order_exits_1_with_a_legal_way_to_say_it(roundkeeper):
    result = roundkeeper("check", CONDITIONAL)
    assert result.exit_code == 1
    assert result.stdout.startswith("Illegal.\n")
    assert "Try: " in result.stdout


def test_json_gives_each_part_with_its_fallback_and_trigger(roundkeeper):
    order = "attack the ogre or else dodge. Reaction: cast Shield when I am hit"
    reading = json.loads(roundkeeper("check", order, "--json").stdout)
    attack, shield = reading["parts"]
    assert (reading["legal"], reading["problems"]) == (True, [])
    assert (attack["slot"], attack["kind"], attack["trigger"]) == ("action", "attack", None)
    assert (attack["or_else"]["kind"], attack["or_else"]["or_else"]) == ("dodge", None)
    assert (shield["slot"], shield["kind"]) == ("reaction", "cast")
    assert "hit" in shield["trigger"]


def test_json_gives_problems_as_text(roundkeeper):
    result = roundkeeper("check", "--json", CONDITIONAL)
    reading = json.loads(result.stdout)
    assert (result.exit_code, reading["legal"]) == (1, False)
    assert "bloodied" in reading["problems"][0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_dash_reads_standard_input(roundkeeper, encoding):
    result = roundkeeper("check", "-", "--json", input="attack Zoë\r\n".encode(encoding))
    assert json.loads(result.stdout)["parts"][0]["text"] == "attack Zoë"


def test_an_order_may_begin_with_a_dash(roundkeeper):
    result = roundkeeper("check", "- move north\n- dodge", "--json")
    assert [part["kind"] for part in json.loads(result.stdout)["parts"]] == ["move", "dodge"]


def test_an_empty_order_is_unreadable(roundkeeper):
    result = roundkeeper("check", "-", input="\n")
    assert (result.exit_code, result.stderr) == (2, "Error: standard input: the order is empty.\n")


def test_a_console_without_unicode_still_gets_the_reading():
    command = [sys.executable, "-m", "bot", "check", "attack 竜"]
    result = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp437"})
    assert (result.returncode, result.stderr) == (0, b"")
    assert b"?" in result.stdout


def test_the_command_line_starts_without_importing_discord():
    code = "import sys, bot.cli; print('discord' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
