"""From the lock to the summary: reactions, rulings and Next."""

import pytest

from engine.commands import Answer, End, MarkReaction, Next, Resolve
from engine.core.events import FightEnded, RoundEnded, RoundOpened
from engine.core.fight import Tally
from engine.core.refusals import Illegal, Stale
from engine.rulesets.chaos.events import OrderRevealed, ReactionsNoted, TurnLost
from engine.rulesets.chaos.views import view_places
from tests.engine.chaos.rounds import ATTACK, actors, all_attack, lock, play_round, skirmish
from tests.engine.table import ANN, BEN


@pytest.fixture
def table():
    """Locked, and waiting on Ada's order. Brom and the Ogre follow."""
    table = skirmish()
    all_attack(table)
    lock(table, Ada=3, Brom=2, Ogre=1)
    return table


def test_orders_are_revealed_one_at_a_time_and_wait_for_the_gm(table):
    assert (actors(table.log), table.fight.rulings[0].text) == (["Ada"], ATTACK)
    assert actors(table.gm(Next)) == ["Brom"]
    assert [place.state for place in view_places(table.fight, None).values()] == ["done", "acting", "coming"]


def test_the_rest_can_be_revealed_at_once_and_the_next_round_opens(table):
    events = table.gm(Next, all=True)
    assert actors(events) == ["Brom", "Ogre"]
    assert (events.one(RoundEnded).round, events.one(RoundOpened).round) == (1, 2)


def test_a_double_press_of_next_moves_one_step(table):
    step = table.fight.step
    table.hp("Ogre", "damage", 3)
    table.gm(Next, step=step)
    with pytest.raises(Stale):
        table.gm(Next, step=step)


def test_orders_lock_once_and_next_does_not_lock_them(table):
    with pytest.raises(Illegal):
        table.gm(Resolve)
    with pytest.raises(Illegal):
        skirmish().gm(Next)


def test_a_creature_that_is_down_by_its_turn_does_not_act_or_show_its_order(table):
    table.hp("Brom", "damage", 20)
    events = table.gm(Next)
    assert (events.one(TurnLost).actor, actors(events)) == ("Brom", ["Ogre"])


def test_a_creature_healed_before_its_turn_acts(table):
    table.hp("Brom", "damage", 20)
    table.hp("Brom", "heal", 1)
    assert actors(table.gm(Next)) == ["Brom"]


def test_a_newcomer_in_mid_round_acts_from_the_next(table):
    table.add("Wolf")
    assert "Wolf" not in actors(table.gm(Next, all=True))
    assert "Wolf" in actors(play_round(table))


def test_a_question_is_answered_before_the_turn_that_raised_it_is_left(table):
    table.effect("Ogre", "Hex", concentration="Brom")
    table.hp("Brom", "damage", 2)
    assert actors(table.gm(Answer, choice=0)) == []
    assert table.fight.rulings[0].actor == "Ada"
    with pytest.raises(Stale):
        table.gm(Answer, choice=0)


def test_a_creature_without_an_order_dodges_until_the_rounds_end_and_holds_nothing_up():
    table = skirmish()
    table.order(BEN, ATTACK)
    revealed = lock(table, Ada=3, Brom=2, Ogre=1).of(OrderRevealed)
    assert [(event.actor, event.text) for event in revealed] == [("Ada", None), ("Brom", ATTACK)]
    assert table["Ada"].has("dodging")
    assert table.gm(Next).one(RoundEnded).outcomes == []
    assert not table["Ada"].has("dodging")


def test_the_gm_gets_every_reaction_before_the_first_step():
    table = skirmish()
    table.order(ANN, f"{ATTACK}. Reaction: cast Shield if I am hit")
    table.order(BEN, "ready an attack for when an enemy comes adjacent")
    events = lock(table)
    noted = events.one(ReactionsNoted)
    assert (noted.to, sorted(noted.declared), noted.opportunists) == ("gm", ["Ada", "Brom"], ["Ogre"])
    assert "if I am hit" in noted.declared["Ada"][0]
    assert events.index(noted) < events.index(events.of(OrderRevealed)[0])


def test_the_gm_is_told_what_is_readied_as_well_as_its_trigger():
    table = skirmish()
    table.order(ANN, "ready an action: when an enemy comes within 50 feet, shoot it")
    (noted,) = lock(table).one(ReactionsNoted).declared["Ada"]
    assert "within 50 feet" in noted and noted.count("shoot it") == 1


def test_an_action_readied_as_a_fallback_is_noted_and_keeps_the_opportunity_attack():
    table = skirmish()
    table.order(ANN, "attack an adjacent enemy or else ready an attack for when an enemy comes adjacent")
    noted = lock(table).one(ReactionsNoted)
    assert "Ada" in noted.declared and "Ada" in noted.opportunists


def test_a_reaction_is_spent_once_a_round(table):
    table.send(ANN, MarkReaction, who="Ada")
    with pytest.raises(Illegal):
        table.send(ANN, MarkReaction, who="Ada")
    table.gm(Next, all=True)
    assert not table["Ada"].reacted


def test_the_summary_has_damage_healing_falls_and_effects_of_this_round_only(table):
    table.hp("Ada", "damage", 6)
    table.hp("Ada", "heal", 2)
    table.effect("Brom", "Prone", rounds=1)
    table.hp("Ogre", "damage", 30)
    summary = table.gm(Next, all=True).one(RoundEnded)
    assert {outcome.name: outcome.tally for outcome in summary.outcomes} == {
        "Ada": Tally(damage=6, healing=2),
        "Brom": Tally(gained=["Prone"], ended=["Prone"]),
        "Ogre": Tally(damage=30, fell=True),
    }
    assert summary.last_side == "party"
    assert play_round(table).one(RoundEnded).outcomes == []


def test_the_recap_adds_up_every_round_and_the_unfinished_one(table):
    table.hp("Ada", "damage", 6)
    table.gm(Next, all=True)
    table.hp("Ada", "damage", 3)
    assert table.gm(End).one(FightEnded).outcomes[0].tally.damage == 9
