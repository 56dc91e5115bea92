"""Who may learn what, from events, views and refusals."""

import pytest

from engine.commands import ChangeGms, Configure, End, HandOver, Remove, Rename, Reveal
from engine.core.events import HitPoints
from engine.core.views import view_roster, view_ruling
from engine.rulesets.chaos.events import InitiativeRolled, Reminded
from engine.rulesets.chaos.views import view_own_orders, view_places
from tests.engine.chaos.rounds import ATTACK, ILLEGAL, SHOOT, all_attack, lock, play_round, skirmish
from tests.engine.table import ANN, BEN, CAT, GM, Table


@pytest.fixture
def table():
    return skirmish()


def readable(table, user):
    return [own.order.text for own in view_own_orders(table.fight, user, 1) if own.order]


def test_only_its_writer_sees_an_order_before_the_lock(table):
    events = table.order(ANN, ILLEGAL)
    events += table.order(ANN, SHOOT)
    assert {event.to for event in events} == {ANN}
    assert [readable(table, user) for user in (ANN, BEN, GM)] == [[SHOOT], [], []]
    assert view_places(table.fight, None)[table["Ada"].unit].state == "sealed"


def test_neither_a_co_gm_nor_a_new_owner_can_read_a_sealed_order(table):
    table.gm(ChangeGms, how="add", user=CAT)
    assert {event.to for event in table.order(GM, SHOOT)} == {GM}
    table.order(ANN, SHOOT)
    table.gm(HandOver, who="Ada", to=BEN)
    assert readable(table, CAT) == readable(table, BEN) == []


def test_an_enemys_numbers_reach_only_the_gm(table):
    table.add("Troll", hp=8417, ac=73)
    for change, amount in (("damage", 1), ("temp", 6113), ("max", 9229), ("set", 7331)):
        table.hp("Troll", change, amount)
    play_round(table)
    table.gm(End)
    told = table.log.heard_by(ANN).text() + repr(view_roster(table.fight, ANN))
    assert [number for number in ("841", "6113", "9229", "7331", "73") if number in told] == []
    assert view_roster(table.fight, GM)[-1].health.hp == 7331


def test_nothing_that_befalls_a_hidden_creature_names_it(table):
    table.add("Lurker", count=2, hp=9, hidden=True)
    table.effect("Ada", "Hex", concentration="Lurker 1")
    table.effect("foes", "Burning", damage="1", rounds=1, save="dex 10")
    table.gm(Rename, who="Lurker 2", name="Lurker King")
    all_attack(table)
    lock(table)
    table.hp("Lurker 1", "damage", 9)
    table.undo(2)
    play_round(table)
    table.gm(Remove, who="Lurker 1, Ogre")
    table.gm(End)
    assert "Lurker" in table.log.heard_by(GM).text()
    assert "Lurker" not in table.log.heard_by(ANN).text()


def test_a_hidden_creatures_ruling_is_blank_to_players(table):
    table.add("Lurker", hidden=True)
    table.order(GM, f"Lurker: {ATTACK}")
    lock(table)
    assert (view_ruling(table.fight, ANN).actor, view_ruling(table.fight, None).text) == ("", "")
    assert view_ruling(table.fight, GM).actor == "Lurker"


def test_a_tie_with_a_hidden_creature_is_not_shown_as_a_tie(table):
    table.add("Lurker", hidden=True)
    rolled = lock(table, Ada=9, Lurker=9, Brom=2, Ogre=1).heard_by(ANN).one(InitiativeRolled)
    assert [(standing.tie, standing.roll_offs) for standing in rolled.standings] == [(None, [])] * 3


def test_the_reminder_for_a_hidden_creature_is_private(table):
    table.gm(Configure, settings={"deadline": 600})
    all_attack(table)
    table.add("Lurker", hidden=True)
    assert table.wait(599).one(Reminded).to == GM


def test_joining_under_a_hidden_creatures_name_gives_nothing_away(table):
    table.add("Shade", hidden=True)
    assert len(table.join(CAT, "Shade").heard_by(CAT)) == 1
    assert table["Shade"].owner == CAT


def test_a_revealed_creature_is_seen_by_all(table):
    table.add("Lurker", hidden=True)
    assert "Lurker" in table.gm(Reveal, who="Lurker").heard_by(ANN).text()
    assert view_roster(table.fight, None)[-1].name == "Lurker"


@pytest.mark.parametrize(("change", "hp"), [("damage", 10), ("heal", 20), ("set", 5)])
def test_a_hidden_characters_player_is_told_what_the_gm_is_told(table, change, hp):
    table.hp("Ada", "damage", 5)
    table.gm(Reveal, who="Ada", hidden=True)
    events = table.hp("Ada", change, 5)
    assert [events.heard_by(user).one(HitPoints).health.hp for user in (GM, ANN)] == [hp, hp]
    assert not events.heard_by(BEN)


def test_the_seed_is_told_only_when_the_fight_ends():
    table = Table("chaos", seed="open sesame")
    table.add("Ogre")
    table.begin()
    play_round(table)
    assert "open sesame" not in table.log.text()
    assert "open sesame" in table.gm(End).text()
