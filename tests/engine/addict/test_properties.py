"""What must hold in any crowd."""

import random
from collections import Counter
from contextlib import suppress

import pytest

from data.tables import tables
from engine import Refusal, play_encounter, read_encounter
from engine.commands import Answer, ChangeHitPoints, GiveOrder, Next, Remove, SetInitiative
from engine.rulesets.addict.commands import Cancel, CheckMorale, Reorder
from tests.engine.table import GM, Table

NAMES = ["Aldo", "Brak", "Cyne", "Dorn", "Edda", "Fenn", "Gorm", "Hild", "Ivar"]
SIDES = ["party", "foes", "wolves"]
REPEATED = ["shoot {} with my bow", *(f"attack {{}} with my {w}" for w in ("dagger", "spear", "claws"))]
WORDS = [
    *REPEATED,
    *(f"cast {spell} on {{}}" for spell in ("sleep", "fireball", "flame strike")),
    *(f"charge {{}} with my {weapon}" for weapon in ("club", "lance")),
    "set my spear against a charge",
    "use my wand on {}",
    "psionic attack on {}",
    "close with {}",
    "grapple {}",
    "turn undead",
    "parley",
    "flee",
    "wait",
]


def crowd(rng):
    sides = SIDES[: rng.choice((2, 2, 3))]
    creatures = [
        {"name": name, "side": sides[n % len(sides)], "routines": rng.choice((1, 1, 2, 3))}
        | {"reaction": rng.randint(-2, 2)}
        for n, name in enumerate(NAMES[: rng.randint(3, 9)])
    ]
    return creatures, {side: rng.randint(2, 4) for side in sides}


def sequence_of(creatures, dice, orders):
    script = {"distance": 50, "initiative": dice, "orders": dict(orders)}
    encounter = read_encounter({"rules": "addict", "creature": creatures, "round": [script]})
    return play_encounter(encounter, 0, tables()).as_json()["rounds"][0]["sequence"]


@pytest.mark.parametrize("seed", range(60))
def test_each_acts_once_a_routine_in_whatever_order_they_declared(seed):
    rng = random.Random(seed)
    creatures, dice = crowd(rng)
    orders, routines = [], {}
    for own in creatures:
        words, enemy = rng.choice(WORDS), rng.choice([c for c in creatures if c["side"] != own["side"]])
        orders.append((own["name"], words.format(enemy["name"])))
        routines[own["name"]] = own["routines"] if words in REPEATED else 1
    sequence = sequence_of(creatures, dice, orders)
    assert Counter(name for beat in sequence for name in beat) == routines
    assert all(len(set(beat)) == len(beat) for beat in sequence)
    assert sequence_of(creatures, dice, rng.sample(orders, len(orders))) == sequence


def meddle(table, rng):
    who = rng.choice(table.names)
    kind, fields = rng.choice(
        [
            (Remove, {"who": who}),
            (Cancel, {"who": who}),
            (Reorder, {"who": who, "place": rng.randint(1, 4), "together": rng.random() < 0.5}),
            (CheckMorale, {"who": who}),
            (ChangeHitPoints, {"who": who, "change": rng.choice(("damage", "heal")), "amount": "9"}),
            (SetInitiative, {"who": who, "total": rng.randint(1, 6)}),
        ]
    )
    if len(table.names) > 2:
        table.gm(kind, **fields)


def step(table, rng):
    fight = table.fight
    waiting = [c for c in fight.creatures.values() if c.up and c.id not in fight.declarations]
    if fight.rulings and fight.rulings[0].choices:
        table.gm(Answer, choice=rng.randrange(len(fight.rulings[0].choices)))
    elif fight.phase == "declaring" and waiting and rng.random() < 0.9:
        words = rng.choice([*WORDS, "attack", "shoot {} if it moves"]).format(rng.choice(table.names))
        table.send(GM, GiveOrder, creature=rng.choice(waiting).name, text=words)
    else:
        table.gm(Next)


def run_fight(seed):
    rng, table = random.Random(seed), Table("addict", seed=str(seed))
    weapons = [{"name": name, "damage": "1d8"} for name in ("spear", "claws", "bow")]
    for own in crowd(rng)[0]:
        table.add(**own, hp=8, ac=rng.choice((9, None)), hit_dice=rng.choice(("1", None)), attacks=weapons)
    table.begin()
    for _ in range(70):
        with suppress(Refusal):
            (meddle if rng.random() < 0.2 else step)(table, rng)
    return table


@pytest.mark.parametrize("seed", range(12))
def test_a_fight_that_the_gm_meddles_in_can_always_go_on(seed):
    table = run_fight(seed)
    reached = table.fight.round
    for _ in range(12):
        if table.fight.round <= reached:
            table.gm(Next, all=True)
    assert table.fight.round > reached
