"""Whatever is done, nobody acts twice in a turn, nobody standing is skipped, and the fight goes on."""

import random
from contextlib import suppress

import pytest

from engine import Refusal
from engine.commands import Edit, Next, Pause, Remove, Resume, Reveal, SetInitiative, SetLife
from engine.core.rehearsal import Acted
from engine.rulesets.track import commands as c
from engine.rulesets.track.turns import choosers
from tests.engine.track.rooms import room


def meddle(table, rng):
    who = rng.choice(table.names or ["Nobody"])
    kind = rng.choice(["Skeleton", "Rat", "Bat", "Rat", "Orc Leader"])
    moves = [
        *[lambda: table.gm(Next)] * 9,
        lambda: table.gm(c.Go, who=who),
        lambda: table.add(kind, count=rng.randint(1, 2), hp=4, hidden=rng.random() < 0.2),
        lambda: table.add("Squire", side="party", hp=4, count=2, formation=rng.random() < 0.5),
        lambda: table.gm(Remove, who=who),
        lambda: table.hp(who, "damage", rng.randint(1, 5)),
        lambda: table.gm(SetLife, who=who, life=rng.choice(["up", "up", "dead"])),
        lambda: table.gm(SetInitiative, who=who, total=rng.randint(-1, 13)),
        lambda: table.gm(c.Group, who=who, name=kind),
        lambda: table.gm(c.Overrule, winner=rng.choice(["party", "foes"])),
        lambda: table.gm(c.CatchBySurprise, who=who, modifier=-4),
        lambda: table.gm(Reveal, who=who, hidden=rng.random() < 0.4),
        lambda: table.gm(Edit, who=who, side=rng.choice(["party", "foes"])),
        lambda: table.gm(rng.choice([Pause, Resume, Resume])),
    ]
    with suppress(Refusal):
        return rng.choice(moves)()
    return None


def standing(fight):
    return {creature.name for creature in fight.present() if creature.up}


def play(seed):
    """Kept apart from the engine's own books: who has acted, and who has stood since the turn began."""
    rng = random.Random(seed)
    table = room(rng.choice(["party", "foes"]), variable=seed % 2 == 0, hp=4)
    acted, owed, earlier = set(), standing(table.fight), []
    for _ in range(70):
        turn, depth = table.fight.round, len(table.history)
        if earlier and rng.random() < 0.07:
            table.undo()
            acted, owed = earlier.pop()
            continue
        events = meddle(table, rng)
        if events is None:
            continue
        if len(table.history) > depth:
            earlier.append((acted, owed))
        fight = table.fight
        for event in events.of(Acted):
            assert acted.isdisjoint(event.names), "acted twice"
            acted = acted | set(event.names)
        acted, owed = acted & set(table.names), owed & standing(fight)
        if fight.round != turn:
            assert fight.round == turn + 1 and owed <= acted, "skipped"
            acted, owed = set(), standing(fight)
        if fight.status == "running" and standing(fight):
            assert fight.rulings or fight.up_now() or choosers(fight), "stuck"
    return table


@pytest.mark.parametrize("seed", range(20))
def test_any_play(seed):
    table = play(seed)
    turn = table.fight.round
    for _ in range(2 * len(table.names) + 5):
        if table.fight.round == turn:
            table.gm(Next)
    assert table.fight.round > turn
