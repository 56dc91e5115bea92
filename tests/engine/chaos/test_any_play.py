"""Whatever a table does, the fight stays playable and keeps its secrets."""

import random
from contextlib import suppress

import pytest

from engine import Refusal, commands
from engine.rulesets.chaos.commands import Confirm, Repeat, Withdraw
from engine.rulesets.chaos.views import view_places
from tests.engine.chaos.rounds import ATTACK, ILLEGAL, actors, all_attack, play_round, skirmish
from tests.engine.table import ANN, BEN, GM


def do_something(table, pick):
    who = pick(["Ada", "Brom", "Ogre", "Guards", "Guard 1", "Lurker", "foes", "party"])
    caster, user, fight = pick(["Ada", "Ogre", "Lurker"]), pick([GM, ANN, BEN]), table.fight
    words = pick(["", "all: ", "rest: ", f"{who}: "]).replace("Lurker", "Ogre")
    words += pick([ATTACK, ATTACK, ILLEGAL, "same", "withdraw", "thanks!"])
    pick(
        [
            lambda: table.order(user, words, source=pick([None, 7, 8])),
            lambda: all_attack(table),
            lambda: table.send(user, Confirm, token=fight.last_held),
            lambda: table.send(user, pick([Repeat, Withdraw]), round=fight.open_round),
            lambda: table.gm(pick([commands.Resolve, commands.Next])),
            lambda: table.gm(pick([commands.Resolve, commands.Pause, commands.Resume])),
            lambda: table.gm(commands.Next, all=pick([True, False])),
            lambda: table.gm(commands.Answer, choice=pick([0, 1])),
            lambda: table.hp(who, pick(["damage", "damage", "heal", "set", "temp", "max"]), "2d12"),
            lambda: table.effect(who, "Hex", concentration=caster, save="wis 12", damage="1d4", rounds=2),
            lambda: table.gm(commands.SetInitiative, who=who, total=pick([None, 10])),
            lambda: table.gm(commands.Remove, who=pick(["Guard 1", "Guard 2", "Brom"])),
            lambda: table.gm(commands.HandOver, who="Guards", to=pick([None, ANN])),
            lambda: table.undo(pick([1, 2, 3])) if len(table.history) > 8 else None,
            lambda: table.wait(pick([15, 100])),
        ]
    )()


@pytest.mark.parametrize("seed", range(10))
def test_random_play_never_wedges_the_fight_or_names_the_hidden(seed):
    table, pick = skirmish(), random.Random(seed).choice
    table.add("Guard", count=3, formation=True, hp=9)
    table.add("Lurker", hp=30, hidden=True)
    table.gm(commands.Configure, settings={"deadline": 90})
    for _ in range(100):
        with suppress(Refusal):
            do_something(table, pick)
        fight = table.fight
        assert fight.phase == "orders" or fight.rulings or fight.status == "paused"
        assert table["Lurker"].unit not in view_places(fight, ANN)
    assert "Lurker" not in table.log.heard_by(ANN).text()
    while table.fight.phase != "orders":
        table.gm(commands.Next, all=True)
    round, acted = table.fight.round, actors(play_round(table))
    assert (table.fight.round, len(acted)) == (round + 1, len(set(acted)))
