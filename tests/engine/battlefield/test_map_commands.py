import pytest

from engine.battlefield.views import view_chart
from engine.commands import Paint, Put, RemoveMap, Resolve, SizeMap
from engine.core.refusals import Illegal, Malformed, NotAllowed, Unknown
from engine.core.squares import square_name
from tests.engine.table import ANN, GM, Table


@pytest.fixture
def table():
    table = Table("chaos")
    table.gm(SizeMap, width=10, height=10)
    table.join(ANN, "Ada", at="B2")
    table.add("Orc", at="H8")
    return table


def at(table, name):
    return square_name(table[name].at)


def test_each_ground_replaces_the_last(table):
    table.gm(Paint, ground="wall", squares="E1:E4")
    table.gm(Paint, ground="difficult", squares="E4")
    table.gm(Paint, ground="clear", squares="E1")
    assert (table.fight.map.walls, table.fight.map.difficult) == (["E2:E3"], ["E4"])


@pytest.mark.parametrize("squares", ["K1", "A1:A11", "", "the door"])
def test_squares_that_are_not_on_the_map_are_refused(table, squares):
    with pytest.raises(Malformed):
        table.gm(Paint, ground="wall", squares=squares)


def test_a_landmark_is_replaced_and_removed_by_name(table):
    table.gm(Paint, ground="landmark", name="hill", squares="A1")
    table.gm(Paint, ground="landmark", name="Hill", squares="C3:D4")
    assert table.fight.map.landmarks == {"Hill": ["C3:D4"]}
    table.gm(Paint, ground="landmark", name="hill")
    with pytest.raises(Unknown):
        table.gm(Paint, ground="landmark", name="hill")


def test_shrinking_keeps_what_fits_and_brings_creatures_in(table):
    table.gm(Paint, ground="wall", squares="A4:J4")
    table.gm(SizeMap, width=5, height=5)
    assert (table.fight.map.walls, at(table, "Ada"), at(table, "Orc")) == (["A4:E4"], "B2", "E5")


def test_one_who_is_walled_in_displaces_nobody(table):
    table.add("Imp", at="B1")
    table.gm(Paint, ground="wall", squares="B2")
    assert (at(table, "Ada"), at(table, "Imp")) == ("A2", "B1")


def test_a_map_with_no_room_is_refused(table):
    with pytest.raises(Illegal, match="no room"):
        table.gm(SizeMap, width=1, height=1)


def test_only_the_gm_changes_the_map_or_moves_anyone_once_begun(table):
    table.send(ANN, Put, who="Ada", at="C3")
    table.begin()
    for kind, fields in (
        (Put, {"who": "Ada", "at": "D4"}),
        (RemoveMap, {}),
        (SizeMap, {"width": 9, "height": 9}),
    ):
        with pytest.raises(NotAllowed):
            table.send(ANN, kind, **fields)
    assert at(table, "Ada") == "C3"


def test_a_group_gathers_round_one_square(table):
    table.add("Guard", count=3, at="E5")
    assert [at(table, f"Guard {n}") for n in (1, 2, 3)] == ["E5", "E4", "D5"]


def test_a_taken_square_is_refused_unless_that_would_betray_the_hidden(table):
    table.add("Spy", at="E5", hidden=True)
    with pytest.raises(Illegal, match="Orc is already at H8"):
        table.send(ANN, Put, who="Ada", at="H8")
    events = table.send(ANN, Put, who="Ada", at="E5")
    assert at(table, "Ada") == "E5" != at(table, "Spy")
    assert "Spy" not in events.heard_by(ANN).text()


def test_a_hidden_creature_leaves_no_trace_on_a_players_chart(table):
    before = view_chart(table.fight, ANN)
    table.add("Orb", at="E5", hidden=True, side="spirits")
    table.begin()
    table.order(GM, "move 10 feet north", creature="Orb")
    table.gm(Resolve)
    assert view_chart(table.fight, ANN) == before
    assert view_chart(table.fight, None).trails == []
    own = view_chart(table.fight, GM)
    assert [token.name for token in own.tokens if token.hidden] == ["Orb"] and len(own.trails) == 1


def test_an_enemys_exact_health_is_on_the_gms_chart_alone(table):
    table.add("Imp", hp=10)
    table.hp("Imp", "damage", 7)
    seen = [view_chart(table.fight, reader).tokens[-1] for reader in (GM, ANN, None)]
    assert [(token.band, token.health) for token in seen] == [("bloodied", 0.3), *[("bloodied", None)] * 2]


def test_without_a_map_there_is_no_chart(table):
    table.gm(RemoveMap)
    assert view_chart(table.fight, GM) is None
