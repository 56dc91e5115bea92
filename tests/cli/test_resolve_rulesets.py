"""What `resolve --json` adds for the rulesets that are played in the open."""

import json

HEROES = [{"name": name, "side": "party"} for name in ("Ada", "Bo", "Cy")]


def resolve(roundkeeper, tmp_path, **encounter):
    (file := tmp_path / "fight.json").write_text(json.dumps(encounter))
    result = roundkeeper("resolve", str(file), "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_dynamic_gives_each_players_tiles_and_the_pool(roundkeeper, tmp_path):
    totals = {"Ada": 17, "Bo": 12, "Cy": 11, "foes": 12}
    played = resolve(
        roundkeeper,
        tmp_path,
        rules="dynamic",
        creature=[*HEROES, {"name": "Troll"}],
        round=[{"initiative": totals}],
    )
    assert [played["creatures"][hero["name"]]["tiles"] for hero in HEROES] == [2, 1, 0]
    assert played["pool"] == 3


def test_on_the_track_winning_characters_go_first_for_one_turn(roundkeeper, tmp_path):
    first = {"opposed": "party", "initiative": {"Ada": 4, "Bo": 9, "Cy": 6, "Zombie": 8}}
    played = resolve(
        roundkeeper, tmp_path, rules="track", creature=[*HEROES, {"name": "Zombie"}], round=[first, {}]
    )
    assert played["rounds"][0]["sequence"][-1] == ["Zombie"]
    assert played["rounds"][1]["sequence"] == [["Bo"], ["Zombie"], ["Cy"], ["Ada"]]
