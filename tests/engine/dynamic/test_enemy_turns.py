import pytest

from engine import Refusal
from engine.fifth.events import Recharged
from engine.rulesets.dynamic.events import Spent
from tests.engine.dynamic.tiles import Tiles, enemies_with_six
from tests.engine.table import ANN, GM

DRAGON = {
    "routine": ["rend"] * 3,
    "attacks": [{"name": name, "to_hit": 5, "damage": "1"} for name in ("rend", "tail")],
    "spells": [{"name": "Fire Breath", "recharge": 5, "damage": "1", "range": 30}, "Magic Missile"],
}


@pytest.mark.parametrize("slow", [0, 1])
@pytest.mark.parametrize(
    ("deed", "cost"),
    [("action", 2), ("attack", 2), ("bonus", 1), ("dash", 2), ("legendary", 1)]
    + [(common, 1) for common in ("disengage", "dodge", "hide")],
)
def test_prices(deed, cost, slow):
    t = enemies_with_six()
    if slow:
        t.effect("Troll", "Slow")
    t.do("Troll", deed)
    assert (t.fight.pool, t.fight.aside) == (6 - cost - slow, cost + slow)


@pytest.mark.parametrize(
    ("words", "costs"),
    [
        ("attack Ada", [1, 1, 1]),
        ("attack Ada with its tail", [2]),
        ("use Fire Breath on Ada", [2]),
        ("cast magic missile at Ada", [2]),
        ("legendary 3: attack Ada with its tail", [3]),
    ],
)
def test_the_dragon(words, costs):
    events = enemies_with_six(**DRAGON).order(GM, f"Troll: {words}")
    assert [spent.cost for spent in events.of(Spent)] == costs


def test_multiattack_and_movement_return_each_cycle_and_unspent_tiles_stay():
    t = Tiles(10, 9, 9, multiattack=2)
    for _ in range(2):
        t.next()
        t.do("Troll", "move", feet=30)
        assert [t.do("Troll", "attack").one(Spent).cost for _ in range(2)] == [1, 1]
        t.next()
    assert (t.fight.pool, t.when) == (1, (1, 3, "players"))


def test_an_enemys_dash_adds_its_speed():
    t = enemies_with_six()
    t.do("Troll", "dash")
    assert t.feet("Troll") == 60


def test_one_levelled_spell_a_round_and_an_empty_pool_ends_the_turn():
    t = enemies_with_six(spells=[{"name": "Web", "level": 2, "innate": True}])
    t.do("Troll", "spell")
    with pytest.raises(Refusal, match="one levelled spell"):
        t.do("Troll", "spell")
    t.do("Troll", "cantrip")
    t.do("Troll", "spell", spell="Web", target="Ada")
    while t.fight.rulings:
        t.next()
    assert t.when == (2, 1, "players")


def test_recharge_is_rolled_at_each_enemy_turn():
    t = Tiles(10, 9, **DRAGON)
    t.next()
    t.order(GM, "Troll: use Fire Breath on Ada")
    for face in (4, 5):
        t.next()
        assert t.next(dice=[face]).one(Recharged).ready == (face == 5)


def test_a_legendary_action_in_the_players_turn_takes_tiles_and_the_reaction():
    t = Tiles(9, 9)
    t.do("Troll", "legendary", cost=2)
    assert t.fight.pool == 2
    for deed in ("legendary", "reaction"):
        with pytest.raises(Refusal, match="no reaction"):
            t.do("Troll", deed)


def test_a_lair_action_is_asked_for_at_the_reset():
    t = Tiles(9, lair=True)
    t.next(all=True)
    assert "lair" in t.fight.rulings[0].text


def test_a_hidden_creature_is_not_named_to_players():
    t = enemies_with_six()
    t.add("Lurker", hidden=True)
    t.order(GM, "Lurker: hide")
    t.order(GM, "Troll: move 10 ft toward Lurker and help Lurker")
    assert t.fight.pool == 4 and "Lurker" not in t.log.heard_by(ANN).text()


def test_a_refusal_names_the_one_for_whom_the_pool_ran_out():
    t = Tiles(9)
    t.add("Orc", count=2)
    t.next()
    with pytest.raises(Refusal, match="Orc 2 needs 2 tiles"):
        t.do("Orc", "attack")
