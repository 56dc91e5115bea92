import pytest

from engine import Entry, Refusal
from engine.commands import Remove
from engine.fifth.events import Attacked
from engine.rulesets.dynamic.commands import Do, Summon, Surprise
from tests.engine.dynamic.tiles import ARMED, Tiles
from tests.engine.table import ANN, BEN


@pytest.mark.parametrize(
    ("total", "tiles", "feet"),
    [(-3, 0, 15), (0, 0, 15), (5, 0, 15), (6, 0, 30), (9, 0, 30), (10, 1, 30), (14, 1, 30), (15, 2, 30)],
)
def test_the_opening_holds_for_round_one_only(total, tiles, feet):
    t = Tiles(total)
    assert (t.hand("Ada").tiles, t.fight.pool, t.feet("Ada")) == (tiles, 2 - tiles, feet)
    assert t.when == (1, 1, "players") and t["Ada"].reacted == (feet == 15)
    t.next(all=True)
    assert (t.hand("Ada").tiles, t.fight.pool, t.feet("Ada"), t["Ada"].reacted) == (2, 0, 30, False)


def test_the_opening_tile_is_restricted_and_lasts_one_round():
    t = Tiles(20)
    for deed, text in (("spell", ""), ("dodge", ""), ("cantrip", "fireball")):
        with pytest.raises(Refusal, match="allows only"):
            t.do("Ada", deed, text=text, fleeting=True)
    t.do("Ada", "cantrip", fleeting=True)
    assert (t.hand("Ada").tiles, t.fight.pool) == (2, 0)
    t.next(all=True)
    assert not t.hand("Ada").fleeting


def test_a_latecomer_rolls_until_someone_has_acted_and_then_gets_both_tiles():
    t = Tiles(15)
    t.join(BEN, "Bo", initiative=-50)
    t.do("Ada", "dodge")
    t.join(BEN, "Cy", initiative=-50)
    assert (t.hand("Bo").tiles, t.hand("Cy").tiles, t.fight.pool) == (0, 2, 3)
    with pytest.raises(Refusal, match="opening is past"):
        t.gm(Surprise, who="party", bands=1)


def test_an_action_feeds_the_pool_and_a_bonus_action_does_not():
    t = Tiles(15)
    t.do("Ada", "bonus")
    t.do("Ada", "action")
    assert (t.hand("Ada").tiles, t.hand("Ada").rotated, t.fight.pool) == (0, 1, 1)
    with pytest.raises(Refusal, match="no action tile"):
        t.do("Ada", "action")


def test_movement_counts_over_the_round_and_dash_resets_it():
    t = Tiles(15)
    t.order(ANN, "move 20 ft")
    t.done("Ada")
    assert t.when == (1, 2, "players")
    with pytest.raises(Refusal, match="10 ft"):
        t.do("Ada", "move", text="15")
    t.do("Ada", "dash")
    assert t.feet("Ada") == 30


def test_a_held_action_outlasts_cycles_and_takes_the_reaction():
    t = Tiles(15, hero=ARMED | {"multiattack": 2}, **ARMED)
    t.do("Ada", "hold", text="attack the troll")
    t.next()
    t.next()
    assert t.do("Ada", "release").one(Attacked).reaction
    with pytest.raises(Refusal, match="no reaction"):
        t.do("Ada", "reaction")


def test_a_held_action_is_lost_at_the_reset():
    t = Tiles(15)
    t.do("Ada", "hold")
    t.next(all=True)
    with pytest.raises(Refusal, match="holds no action"):
        t.do("Ada", "release")


def test_a_summon_acts_once_a_round_and_feeds_nobody():
    t = Tiles(15)
    t.send(ANN, Summon, entry=Entry(name="Wolf"))
    t.order(ANN, "Wolf: attack the troll")
    with pytest.raises(Refusal, match="no fleeting tile"):
        t.order(ANN, "Wolf: dodge")
    assert t.fight.pool == 0
    t.next(all=True)
    assert t.hand("Wolf").fleeting == {"summon": True}


def test_haste_gives_one_attack_a_round_while_it_lasts():
    t = Tiles(15, hero=ARMED | {"multiattack": 2}, **ARMED)
    t.effect("Ada", "Haste", rounds=2)
    for _ in range(2):
        assert len(t.do("Ada", "attack", target="Troll", fleeting=True).of(Attacked)) == 1
        assert (t.fight.pool, t.feet("Ada")) == (0, 60)
        t.next(all=True)
    assert not t.hand("Ada").fleeting


def test_slow_rotates_a_tile_at_once_and_withholds_one_each_round():
    t = Tiles(15, hero=ARMED | {"multiattack": 2}, **ARMED)
    t.effect("Ada", "Slow")
    for _ in range(2):
        assert (t.hand("Ada").tiles, t.feet("Ada")) == (1, 15)
        assert len(t.do("Ada", "attack", target="Troll").of(Attacked)) == 1
        t.next(all=True)


def test_the_turn_passes_when_all_are_done_or_the_last_has_left():
    t = Tiles(15, 9)
    t.done("Ada")
    t.do("Ada", "dodge")
    t.done("Bo")
    assert t.when == (1, 1, "players")
    t.gm(Remove, who="Ada")
    assert t.when == (1, 1, "enemies")


def test_the_reset_ends_effects_and_rolls_death_saves_whatever_tiles_the_fallen_hold():
    t = Tiles(15, 9)
    t.hp("Ada", "damage", 20)
    t.effect("Bo", "Blessed", rounds=1, edge="start")
    t.effect("Troll", "Poisoned", rounds=1)
    t.next()
    t.next(dice=[12])
    assert t.when == (2, 1, "players") and t["Ada"].successes == 1
    assert t.effects("Bo") == t.effects("Troll") == {} and t.fight.pool == 0
    t.undo()
    assert t.effects("Troll") == {"Poisoned": 1} and t.when == (1, 1, "enemies")


def test_the_gm_can_grant_a_move_that_is_not_counted():
    t = Tiles(15)
    t.do("Ada", "move", feet=25)
    t.gm(Do, who="Ada", deed="move", text="20", cost=0)
    assert t.feet("Ada") == 5


def test_a_player_who_holds_an_action_can_take_another():
    t = Tiles(15)
    t.do("Ada", "hold")
    t.do("Ada", "attack")
    t.do("Ada", "release")
    assert (t.fight.pool, t["Ada"].reacted) == (2, True)
