"""Who declares when, the clock, and what is asked for once."""

import pytest

from engine.commands import Configure, Next
from engine.core.refusals import Ambiguous, Illegal, NotAllowed, Stale, Unknown
from engine.rulesets.addict.commands import Explain, Skip, StopClock
from engine.rulesets.addict.events import CalledOn, Declared, KeptEarly, Puzzled
from tests.engine.table import ANN, BEN, CAT, GM, Table


def party(**settings):
    table = Table("addict")
    for user, name in ((ANN, "Ada"), (BEN, "Bo"), (CAT, "Cy")):
        table.join(user, name)
    table.add("Orc")
    table.gm(Configure, settings=settings)
    table.begin()
    table.gm(Skip, all=True)
    return table


def announced(events):
    return [event.names[0] for event in events.of(Declared) if event.to == "all"]


def delay(events):
    return events.of(Declared)[0].reading.delay


def test_the_gm_declares_in_private_and_then_a_die_picks_the_first_player():
    events = party().order(GM, "attack Ada with a spear", dice=[2])
    assert "spear" not in events.heard_by(ANN).text()
    assert events.one(CalledOn).users == [BEN]


def test_an_early_declaration_is_announced_only_in_its_turn():
    table = party()
    table.order(GM, "wait", dice=[2])
    assert announced(table.order(CAT, "flee")) == []
    events = table.order(BEN, "parley")
    assert announced(events) == ["Bo", "Cy"] and events.one(CalledOn).users == [ANN]


def test_all_at_once_calls_everyone_and_announces_nothing_until_the_last():
    table = party(all_at_once=True, clock=True)
    assert table.order(GM, "wait").one(CalledOn).users == [ANN, BEN, CAT]
    table.wait(600)
    first = table.order(ANN, "parley")
    assert delay(first) == 0 and announced(first) == announced(table.order(CAT, "parley")) == []
    assert announced(table.order(BEN, "parley")) == ["Ada", "Bo", "Cy"]


@pytest.mark.parametrize(("seconds", "segments"), [(5.9, 0), (6, 1), (17, 2), (600, 10)])
def test_each_full_six_seconds_is_a_segment(seconds, segments):
    table = party(clock=True)
    table.order(GM, "wait", dice=[1])
    table.wait(seconds)
    assert delay(table.order(ANN, "attack Orc")) == segments
    assert delay(table.order(BEN, "attack Orc")) == 0


def test_a_stopped_clock_does_not_count():
    table = party(clock=True)
    table.order(GM, "wait", dice=[1])
    table.wait(4)
    table.gm(StopClock, stopped=True)
    table.wait(100)
    table.gm(StopClock, stopped=False)
    table.wait(3)
    assert delay(table.order(ANN, "attack Orc")) == 1


def test_an_unknown_weapon_is_asked_for_once():
    table = party()
    assert table.order(ANN, "attack Orc with my bardiche").one(Puzzled).unknown == "bardiche"
    assert table.send(ANN, Explain, speed_factor=9, length=5).one(Declared).reading.speed_factor == 9
    assert table.order(BEN, "charge Orc with a bardiche").one(Declared).reading.length == 5
    with pytest.raises(Stale):
        table.send(ANN, Explain, speed_factor=1)


def test_an_unknown_spell_is_remembered_in_later_rounds():
    table = party()
    table.order(ANN, "cast wall of fog")
    table.send(ANN, Explain, casting_time=4)
    table.gm(Next, all=True)
    assert table.order(ANN, "cast wall of fog").one(Declared).reading.time == 4


@pytest.mark.parametrize(
    ("user", "text", "refusal"),
    [
        (ANN, "flee", Illegal),
        (BEN, "attack the troll", Unknown),
        (BEN, "Cy: flee", NotAllowed),
        (99, "flee", NotAllowed),
        (GM, "Orc: wait\nWolf: attack the troll", Unknown),
        (GM, "attack Ada", Ambiguous),
    ],
)
def test_bad_input_changes_nothing(user, text, refusal):
    table = party()
    table.add("Wolf")
    table.order(ANN, "attack Orc")
    before = table.stored
    with pytest.raises(refusal):
        table.order(user, text)
    assert table.stored == before


def test_words_sent_before_the_fight_begins_are_kept_for_round_one():
    table = Table("addict")
    table.join(ANN, "Ada")
    table.join(BEN, "Bo")
    table.add("Orc")
    table.order(ANN, "flee")
    assert table.order(ANN, "attack the orc with a dagger").one(KeptEarly).to == ANN
    table.order(BEN, "attack the dragon")
    table.begin()
    opened = table.gm(Skip, all=True)
    assert (opened.one(Declared).to, opened.one(Declared).reading.name) == (ANN, "dagger")
    assert opened.one(KeptEarly).to == BEN and "dragon" in opened.one(KeptEarly).refused
