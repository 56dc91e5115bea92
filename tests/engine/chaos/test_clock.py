"""When orders lock by themselves, and when the fight pauses."""

import pytest

from engine.commands import Configure, Pause, Resume, Wake
from engine.core.events import Paused, Resumed
from engine.rulesets.chaos.commands import Withdraw
from engine.rulesets.chaos.events import Locked, Reminded
from tests.engine.chaos.rounds import ATTACK, SHOOT, all_attack, play_round, skirmish
from tests.engine.table import ANN, BEN, GM

WEEK = 7 * 86400


@pytest.fixture
def table():
    return skirmish()


def locks_after(table, seconds):
    assert not table.wait(seconds - 1).of(Locked)
    return table.wait(1).one(Locked).why


def test_orders_lock_fifteen_seconds_after_the_last_is_in(table):
    all_attack(table)
    assert locks_after(table, 15) == "all_in"


def test_a_changed_order_restarts_the_wait_but_a_wound_does_not(table):
    all_attack(table)
    table.wait(10)
    table.order(ANN, SHOOT)
    table.wait(10)
    table.hp("Ogre", "damage", 1)
    assert locks_after(table, 5) == "all_in"


def test_the_wait_is_a_setting_that_takes_hold_at_once(table):
    all_attack(table)
    table.gm(Configure, settings={"lock_delay": 60})
    assert locks_after(table, 60) == "all_in"


def test_a_withdrawal_stops_the_wait(table):
    all_attack(table)
    table.send(ANN, Withdraw, round=1)
    assert not table.wait(WEEK)


def test_a_newcomer_stops_the_wait(table):
    all_attack(table)
    table.add("Wolf")
    assert not table.wait(WEEK)


def test_the_wait_starts_when_the_last_one_owing_falls(table):
    table.order(ANN, ATTACK)
    table.order(GM, ATTACK)
    table.hp("Brom", "damage", 20)
    assert locks_after(table, 15) == "all_in"


def test_a_deadline_reminds_those_who_owe_once_and_then_locks(table):
    table.gm(Configure, settings={"deadline": 600})
    table.order(ANN, ATTACK)
    assert table.wait(599).one(Reminded).users == [GM, BEN]
    assert table.wait(1).one(Locked).why == "deadline"


def test_waking_early_does_nothing(table):
    all_attack(table)
    assert table.send(0, Wake) == []


def test_a_long_outage_costs_one_round_and_the_next_gets_its_full_time(table):
    table.gm(Configure, settings={"deadline": 600})
    table.now += WEEK
    assert table.wait(0).one(Locked).round == 1
    assert locks_after(table, 600) == "deadline"


def test_a_pause_stops_the_clock_and_resuming_starts_it_afresh(table):
    table.gm(Configure, settings={"deadline": 600})
    table.gm(Pause)
    table.order(ANN, ATTACK)
    assert not table.wait(WEEK)
    table.gm(Resume)
    assert locks_after(table, 600) == "deadline"


@pytest.mark.parametrize(("settings", "rounds"), [({}, 3), ({"idle_rounds": 1}, 1)])
def test_a_run_of_rounds_without_orders_pauses_the_fight(table, settings, rounds):
    table.gm(Configure, settings={"deadline": 90, **settings})
    events = table.wait(WEEK)
    assert len(events.of(Locked)) == events.one(Paused).idle_rounds == rounds


def test_one_order_breaks_the_run(table):
    play_round(table)
    play_round(table)
    table.order(ANN, ATTACK)
    for _ in range(3):
        play_round(table)
    assert table.fight.status == "running"


@pytest.mark.parametrize("settings", [{}, {"deadline": 600}, {"idle_rounds": 10}])
def test_an_order_wakes_an_idle_fight_even_after_a_change_of_settings(table, settings):
    table.gm(Configure, settings={"deadline": 90})
    table.wait(WEEK)
    table.gm(Configure, settings=settings)
    assert table.order(ANN, ATTACK).of(Resumed)


def test_an_order_does_not_lift_the_gms_own_pause(table):
    play_round(table)
    table.gm(Configure, settings={"idle_rounds": 1})
    table.gm(Pause)
    table.order(ANN, ATTACK)
    assert table.fight.status == "paused"
