"""Taking steps back."""

import pytest

from engine.commands import ChangeGms, Configure, Next, Pause, Remove
from engine.core.events import RoundEnded, Undone
from engine.core.refusals import Illegal, NotAllowed, Stale
from engine.rulesets.chaos.commands import Withdraw
from engine.rulesets.chaos.events import Locked
from tests.engine.chaos.rounds import ATTACK, SHOOT, all_attack, lock, play_round, sealed, skirmish, standings
from tests.engine.table import ANN, BEN, CAT, Table


@pytest.fixture
def table():
    return skirmish()


def test_an_undo_is_announced_and_goes_many_steps_deep(table):
    for amount in (1, 2, 3):
        table.hp("Ada", "damage", amount)
    assert table.undo(2).one(Undone).to == "all"
    assert table["Ada"].hp == 19


def test_only_the_gm_undoes_and_only_what_has_happened(table):
    with pytest.raises(NotAllowed):
        table.undo(by=ANN)
    with pytest.raises(Illegal):
        Table().undo()


def test_an_undo_keeps_orders_withdrawals_gms_and_settings(table):
    table.order(BEN, ATTACK)
    table.hp("Ada", "damage", 1)
    table.order(ANN, SHOOT)
    table.send(BEN, Withdraw, round=1)
    table.gm(ChangeGms, how="add", user=CAT)
    table.gm(Configure, settings={"lock_delay": 5})
    table.undo()
    assert (table["Ada"].hp, sealed(table)) == (20, {"Ada": SHOOT})
    assert CAT in table.fight.gms and table.fight.settings.lock_delay == 5


def test_a_removed_creature_comes_back_with_its_order(table):
    table.order(ANN, ATTACK)
    table.gm(Remove, who="Ada")
    table.undo()
    assert sealed(table) == {"Ada": ATTACK}


def test_an_undo_crosses_a_rounds_end_and_keeps_both_rounds_orders(table):
    all_attack(table)
    lock(table, Ada=3, Brom=2, Ogre=1)
    table.hp("Ogre", "damage", 4)
    summary = table.gm(Next, all=True).one(RoundEnded)
    table.order(ANN, SHOOT)
    table.undo()
    assert (table.fight.round, table.fight.rulings[0].actor, sealed(table, 1)["Ada"]) == (1, "Ada", ATTACK)
    assert table.gm(Next, all=True).one(RoundEnded) == summary
    assert sealed(table) == {"Ada": SHOOT}


def test_an_undone_lock_stays_open_until_an_order_changes(table):
    all_attack(table)
    table.wait(15)
    table.undo()
    assert not table.wait(3600)
    table.order(ANN, SHOOT)
    assert table.wait(15).of(Locked)


def test_an_undone_deadline_gives_its_full_time_again(table):
    table.gm(Configure, settings={"deadline": 600})
    table.wait(600)
    table.undo()
    assert not table.wait(599).of(Locked)
    assert table.wait(1).one(Locked).round == 1


def test_an_undo_reveals_no_future_roll(table):
    table.add("Rat", count=6)
    first = standings(play_round(table))
    table.undo()
    assert standings(play_round(table)) != first


def test_a_button_from_before_an_undo_is_stale(table):
    all_attack(table)
    lock(table)
    step = table.fight.step
    table.gm(Next)
    table.undo()
    with pytest.raises(Stale):
        table.gm(Next, step=step)


def test_an_undone_creatures_order_does_not_pass_to_the_next_to_join(table):
    table.join(CAT, "Cy")
    table.order(CAT, ATTACK)
    table.undo()
    table.add("Wolf")
    assert sealed(table) == {}


def test_the_beginning_can_be_undone(table):
    table.order(ANN, ATTACK)
    table.undo()
    assert table.fight.status == "setup"
    table.begin()
    assert (table.fight.round, sealed(table)) == (1, {"Ada": ATTACK})


def test_undoing_the_end_of_a_pause_between_turns_pauses_again(table):
    all_attack(table)
    lock(table, Ada=3, Brom=2, Ogre=1)
    table.gm(Pause)
    table.gm(Remove, who="Ada")
    table.gm(Next)
    table.undo()
    assert table.fight.status == "paused"
    table.gm(Next)
    assert table.fight.rulings[0].actor == "Brom"
