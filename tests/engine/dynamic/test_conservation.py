"""Whatever is done, no action tile is made or lost, and the GM can reach the next round."""

import random
from contextlib import suppress
from typing import get_args

import pytest

from engine import Entry, Refusal
from engine.commands import Edit, EndEffect, Remove
from engine.rulesets.dynamic.commands import Do, MoveTiles, Summon, Surprise
from engine.rulesets.dynamic.deeds import Kind
from tests.engine.dynamic.tiles import ARMED, USERS, Tiles
from tests.engine.table import ANN, GM

WORDS = ("attack", "dash 40 ft", "move to D4", "cast fire bolt at Troll", "ready an attack when Troll moves")


def any_step(t, rng, number):
    who, pick = rng.choice(t.names or ["Nobody"]), rng.choice
    presses = [lambda: t.gm(Do, who=who, deed=pick(get_args(Kind)), text=pick(("", *WORDS)))] * 6
    return pick(
        [
            *presses,
            lambda: t.gm(Do, who=who, deed=pick(get_args(Kind)), forced=True, cost=pick((None, 0, 3))),
            lambda: t.order(GM, f"{who}: {pick(WORDS)}"),
            lambda: t.done(pick(list(USERS))),
            t.next,
            t.next,
            t.undo,
            lambda: t.join(ANN, f"Hero{number}", hp=5),
            lambda: t.gm(Summon, entry=Entry(name=pick((who, f"Wolf{number}")))),
            lambda: t.gm(Remove, who=who),
            lambda: t.gm(Edit, who=who, side=pick(("party", "foes"))),
            lambda: t.effect(who, pick(("Slow", "Haste", "Stunned")), rounds=2),
            lambda: t.gm(EndEffect, who=who, name="Slow"),
            lambda: t.hp(who, "damage", 200),
            lambda: t.gm(MoveTiles, who=pick((who, None)), tiles=pick((0, 1, 2))),
            lambda: t.gm(Surprise, who="party", bands=1),
        ]
    )()


@pytest.mark.parametrize("seed", range(24))
def test_tiles_are_conserved_and_the_fight_is_never_stuck(seed):
    rng = random.Random(seed)
    numbers = ARMED if seed % 2 else {}
    t = Tiles(*(rng.randint(0, 22) for _ in USERS), hero=numbers, **numbers)
    t.history.clear()
    for number in range(70):
        with suppress(Refusal):
            any_step(t, rng, number)
        fight = t.fight
        piles = [fight.pool, fight.aside, *(n for h in fight.hands.values() for n in (h.tiles, h.rotated))]
        assert min(piles) >= 0 and sum(piles) == 2 * sum(player.character for player in fight.players())
    began = t.fight.round
    for _ in range(5):
        t.next(all=True)
    assert t.fight.round > began
