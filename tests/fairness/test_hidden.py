"""Ways in which a hidden creature, or a player's claim, once got through."""

import pytest

from engine.commands import Next, Resolve
from engine.rulesets.chaos.commands import Confirm
from engine.rulesets.chaos.events import OrderHeld
from tests.engine.table import ANN, GM, Table


def test_the_seen_are_numbered_as_if_none_were_hidden():
    plain, ambush = Table(), Table()
    for count in (1, 1, 3):
        ambush.add("Goblin", count=count, hidden=True)
        assert ambush.add("Goblin", count=count).heard_by(ANN) == plain.add("Goblin", count=count)
    assert len(set(ambush.names)) == 10


def test_a_player_who_guesses_a_hidden_name_learns_nothing():
    table = Table()
    table.join(ANN, "Ada")
    table.add("Lurker", hidden=True)
    table.begin()
    table.order(ANN, "attack the Lurker")
    heard = table.gm(Resolve).heard_by(ANN).text()
    assert "attack the Lurker" in heard and "unseen" not in heard


@pytest.mark.parametrize("numbers", [{}, {"hp": 9, "ac": 10, "attacks": [{"name": "club"}]}])
@pytest.mark.parametrize(
    "order",
    [
        "help the Shadow Lurker",
        "move to the lurker",
        "move to the lurkr",
        "signal to the lurkers and dodge",
        'dodge, shouting "now, Lurker!"',
        "dodge (the Lurker’s cue)",
        "throw the key to the shadow lurker",
        "if the Lurker moves, attack Ada",
        "ready an attack on Ada for when the Lurker strikes",
    ],
)
def test_a_visible_creatures_order_does_not_name_a_hidden_one(order, numbers):
    table = Table()
    table.join(ANN, "Ada", **numbers)
    table.add("Ogre", **numbers)
    table.add("Shadow Lurker", hidden=True)
    table.begin()
    for held in table.order(GM, order, creature="Ogre").of(OrderHeld):
        table.gm(Confirm, token=held.token)
    table.gm(Resolve)
    while table.fight.rulings:
        table.gm(Next)
    heard = table.log.heard_by(ANN).text().lower()
    assert "(unseen)" in heard
    assert "lurk" not in heard and "shadow" not in heard


def test_a_saved_character_cannot_bring_in_a_leader_or_a_lair():
    table = Table("track")
    table.join(ANN, "Ada", leader=True, lair=True)
    assert (table["Ada"].leader, table["Ada"].lair) == (False, False)
