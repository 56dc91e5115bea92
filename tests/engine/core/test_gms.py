"""Who runs the fight, its settings, and how it is stored."""

import json

import pytest

from engine import apply, load_fight, new_fight
from engine.commands import Begin, ChangeGms, Configure, End
from engine.core.command import read_command
from engine.core.durations import read_deadline
from engine.core.refusals import Illegal, Malformed, NotAllowed, Stale, Unknown
from tests.engine.table import ANN, BEN, GM, Table


@pytest.mark.parametrize(("how", "gms"), [("add", [GM, ANN]), ("hand_over", [ANN])])
def test_the_gm_can_share_the_fight_or_hand_it_over(how, gms):
    table = Table()
    table.gm(ChangeGms, how=how, user=ANN)
    table.send(ANN, Configure, settings={"lock_delay": 5})
    assert (table.fight.gms, table.fight.settings.lock_delay) == (gms, 5)


def test_a_takeover_is_announced_and_replaces_every_gm():
    table = Table()
    table.gm(ChangeGms, how="add", user=ANN)
    (event,) = table.send(BEN, ChangeGms, how="take_over", user=BEN)
    assert (event.to, table.fight.gms) == ("all", [BEN])


def test_a_player_cannot_make_themselves_a_gm():
    with pytest.raises(NotAllowed):
        Table().send(ANN, ChangeGms, how="add", user=ANN)


def test_the_last_gm_cannot_be_removed():
    with pytest.raises(Illegal):
        Table().gm(ChangeGms, how="remove", user=GM)


@pytest.mark.parametrize(
    "settings", [{"lock_delay": -1}, {"idle_rounds": 0}, {"deadline": -5}, {"deadline": 10**9}, {"pace": 1}]
)
def test_a_senseless_setting_is_refused(settings):
    with pytest.raises(Malformed):
        Table().gm(Configure, settings=settings)


@pytest.mark.parametrize(
    ("text", "seconds"), [("90s", 90), ("1h 30m", 5400), ("2 Days", 172_800), ("7d", 604_800), ("none", None)]
)
def test_a_deadline_is_read_as_people_write_it(text, seconds):
    assert read_deadline(text) == seconds


@pytest.mark.parametrize("text", ["89s", "8d", "soon", "", "10"])
def test_a_deadline_outside_ninety_seconds_to_seven_days_is_refused(text):
    with pytest.raises(Malformed):
        read_deadline(text)


def test_a_fight_cannot_begin_empty_or_twice():
    table = Table()
    with pytest.raises(Illegal):
        table.begin()
    table.add("Ogre")
    table.begin()
    with pytest.raises(Illegal):
        table.begin()


def test_an_ended_fight_takes_no_command_and_no_undo():
    table = Table()
    table.add("Ogre")
    table.gm(End)
    with pytest.raises(Stale):
        table.add("Wolf")
    with pytest.raises(Stale):
        table.undo()


def test_applying_a_command_leaves_the_old_fight_alone():
    table = Table()
    table.add("Ogre")
    before = table.fight
    assert (apply(before, Begin(by=GM)).fight.round, before.round) == (1, 0)


def test_a_command_survives_being_stored():
    command = ChangeGms(by=GM, now=5, how="add", user=ANN)
    assert read_command(json.loads(json.dumps(command.as_json()))) == command


def test_a_fight_from_a_newer_version_is_refused():
    with pytest.raises(Malformed, match="newer"):
        load_fight(json.dumps(json.loads(Table().stored) | {"format": 99}))


def test_unknown_rules_are_refused_with_the_known_ones():
    with pytest.raises(Unknown, match="chaos"):
        new_fight("chess", gm=GM, seed="seed")
