"""Sealing, refusing, replacing, withdrawing and repeating orders."""

import pytest

from engine.commands import HandOver, Next
from engine.core.refusals import Illegal, Malformed, NotAllowed, Stale
from engine.rulesets.chaos.commands import Confirm, Repeat, Withdraw
from engine.rulesets.chaos.events import OrderHeld, OrderRevealed, OrderSealed
from tests.engine.chaos.rounds import ATTACK, ILLEGAL, SHOOT, all_attack, lock, play_round, sealed, skirmish
from tests.engine.table import ANN, BEN, CAT, GM


@pytest.fixture
def table():
    return skirmish()


def test_the_writer_is_shown_how_the_order_was_read(table):
    receipt = table.order(ANN, "move 10 feet north and attack the ogre").one(OrderSealed)
    assert (receipt.to, [step.slot for step in receipt.order.steps]) == (ANN, ["movement", "action"])


def test_a_later_order_replaces_the_earlier(table):
    table.order(ANN, ATTACK)
    assert table.order(ANN, SHOOT).one(OrderSealed).replaced
    assert sealed(table) == {"Ada": SHOOT}


def test_an_illegal_order_is_refused_and_the_earlier_one_stands(table):
    table.order(ANN, ATTACK)
    held = table.order(ANN, ILLEGAL).one(OrderHeld)
    assert (held.doubt, held.earlier_stands, sealed(table)) == ("illegal", True, {"Ada": ATTACK})


def test_an_order_sealed_anyway_is_flagged_when_revealed(table):
    table.send(ANN, Confirm, token=table.order(ANN, ILLEGAL).one(OrderHeld).token)
    assert lock(table, Ada=30).one(OrderRevealed).problems
    assert table.fight.rulings[0].actor == "Ada"


def test_a_stray_remark_is_an_order_only_once_confirmed(table):
    held = table.order(ANN, "thanks!").one(OrderHeld)
    assert (held.doubt, sealed(table)) == ("unsure", {})
    table.send(ANN, Confirm, token=held.token)
    assert sealed(table) == {"Ada": "thanks!"}


def test_held_words_are_confirmed_once_and_only_by_their_writer(table):
    token = table.order(ANN, "thanks!").one(OrderHeld).token
    with pytest.raises(Stale):
        table.send(BEN, Confirm, token=token)
    table.send(ANN, Confirm, token=token)
    with pytest.raises(Stale):
        table.send(ANN, Confirm, token=token)


def test_held_words_lapse_at_the_lock(table):
    token = table.order(ANN, ILLEGAL).one(OrderHeld).token
    play_round(table)
    with pytest.raises(Stale):
        table.send(ANN, Confirm, token=token)


def test_held_words_cannot_order_a_creature_that_has_changed_hands(table):
    table.join(ANN, "Owl")
    token = table.order(ANN, f"Owl: {ILLEGAL}").one(OrderHeld).token
    table.gm(HandOver, who="Owl", to=BEN)
    with pytest.raises(Stale):
        table.send(ANN, Confirm, token=token)


def test_an_order_after_the_lock_is_offered_for_the_next_round(table):
    all_attack(table)
    lock(table)
    held = table.order(ANN, SHOOT).one(OrderHeld)
    assert table.send(ANN, Confirm, token=held.token).one(OrderSealed).early
    assert (held.doubt, sealed(table, 1)["Ada"]) == ("late", ATTACK)
    table.gm(Next, all=True)
    assert sealed(table) == {"Ada": SHOOT}


def test_an_order_written_for_a_past_round_is_not_slipped_into_this_one(table):
    play_round(table)
    assert table.order(ANN, ATTACK, round=1).one(OrderHeld).doubt == "late"
    assert sealed(table) == {}


def test_a_withdrawal_written_for_a_past_round_leaves_this_rounds_order(table):
    play_round(table)
    table.order(ANN, ATTACK)
    with pytest.raises(Stale):
        table.order(ANN, "withdraw", round=1)
    assert sealed(table) == {"Ada": ATTACK}


@pytest.mark.parametrize("text", ["", " \n", "attack " * 600])
def test_an_empty_or_overlong_order_is_refused(table, text):
    with pytest.raises(Malformed):
        table.order(ANN, text)


def test_onlookers_and_the_dead_give_no_orders(table):
    with pytest.raises(NotAllowed):
        table.order(CAT, ATTACK)
    table.hp("Ada", "damage", 99)
    with pytest.raises(Illegal):
        table.order(ANN, ATTACK)


def test_an_order_is_withdrawn_by_word_or_by_button(table):
    all_attack(table)
    table.order(ANN, "Withdraw.")
    table.send(BEN, Withdraw, round=1)
    assert sealed(table) == {"Ogre": ATTACK}


def test_a_locked_order_cannot_be_withdrawn(table):
    all_attack(table)
    lock(table)
    with pytest.raises(Stale):
        table.send(ANN, Withdraw, round=1)
    with pytest.raises(Illegal, match="locked"):
        table.order(ANN, "withdraw")


def test_last_rounds_order_is_repeated_by_word_or_by_button(table):
    table.order(ANN, ATTACK)
    table.order(BEN, SHOOT)
    play_round(table)
    table.send(ANN, Repeat, round=2)
    table.order(BEN, "Same as last round")
    assert sealed(table) == {"Ada": ATTACK, "Brom": SHOOT}


def test_there_is_nothing_to_repeat_in_the_first_round(table):
    with pytest.raises(Illegal):
        table.send(ANN, Repeat, round=1)


def test_the_repeat_button_fills_only_the_gaps(table):
    table.add("Wolf")
    all_attack(table)
    play_round(table)
    table.order(GM, f"Wolf: {SHOOT}")
    table.send(GM, Repeat, round=2)
    assert sealed(table) == {"Ogre": ATTACK, "Wolf": SHOOT}


def test_editing_a_message_withdraws_what_it_no_longer_orders(table):
    table.add("Wolf")
    table.order(GM, f"Ogre: {ATTACK}\nWolf: {ATTACK}", source=7)
    table.order(GM, f"Wolf: {SHOOT}", source=7)
    assert sealed(table) == {"Wolf": SHOOT}


def test_editing_a_message_into_an_illegal_order_leaves_the_earlier_one(table):
    table.order(ANN, ATTACK, source=7)
    table.order(ANN, ILLEGAL, source=7)
    assert sealed(table) == {"Ada": ATTACK}


def test_editing_a_refused_message_retires_its_old_words(table):
    token = table.order(ANN, ILLEGAL, source=7).one(OrderHeld).token
    table.order(ANN, ATTACK, source=7)
    with pytest.raises(Stale):
        table.send(ANN, Confirm, token=token)


@pytest.mark.parametrize("how", ["delete", "edit"])
def test_taking_back_a_message_withdraws_only_its_own_orders(table, how):
    table.add("Wolf")
    table.order(GM, f"Ogre: {ATTACK}", source=7)
    table.order(GM, f"Wolf: {SHOOT}", source=8)
    if how == "delete":
        table.send(GM, Withdraw, round=1, source=7)
    else:
        table.order(GM, "withdraw", source=7)
    assert sealed(table) == {"Wolf": SHOOT}


def test_deleting_a_message_that_said_same_withdraws_the_repeat(table):
    all_attack(table)
    play_round(table)
    table.order(ANN, "same", source=7)
    table.send(ANN, Withdraw, round=2, source=7)
    assert sealed(table) == {}
