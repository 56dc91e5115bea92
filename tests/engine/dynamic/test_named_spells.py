"""Haste and Slow cast by name, abilities that recharge, and what a form's menus add to its words."""

import pytest

from engine import Refusal
from engine.commands import Answer
from engine.fifth.events import Recharged
from engine.rulesets.dynamic.commands import Recharges
from engine.rulesets.dynamic.events import Spent
from tests.engine.dynamic.tiles import ARMED, Tiles, enemies_with_six
from tests.engine.table import ANN, BEN, GM


@pytest.mark.parametrize("troll", [{}, ARMED])
def test_haste_by_name_gives_the_tile_while_its_caster_concentrates(troll):
    t = Tiles(15, 15, **troll)
    t.order(ANN, "cast haste on Bo")
    assert (t.hand("Bo").fleeting, t.effects("Bo"), t.fight.pool) == ({"haste": True}, {"Haste": 10}, 1)
    t.hp("Ada", "damage", 20)
    assert not t.hand("Bo").fleeting


def test_slow_by_name_asks_for_a_save_that_it_cannot_roll():
    t = Tiles(15)
    with pytest.raises(Refusal, match="Name up to six"):
        t.order(ANN, "cast slow")
    t.do("Ada", "spell", text="slow on the troll")
    t.gm(Answer, choice=1)  # Failed
    t.do("Ada", "action")
    t.next()
    assert t.do("Troll", "dodge").one(Spent).cost == 2


def test_an_enemys_slow_takes_a_slot_and_is_saved_against_at_the_reset():
    t = Tiles(15, 9, hero={"saves": {"wis": 0}}, spells=["Slow"], spell_dc=15, slots=[0, 0, 1])
    t.next()
    t.do("Troll", "spell", spell="Slow", target="Ada", dice=[2])
    assert (t.hand("Ada").tiles, t.hand("Ada").rotated, t["Troll"].slots) == (1, 1, [0, 0, 0])
    t.next(all=True, dice=[19])
    assert t.hand("Ada").tiles == 2


@pytest.mark.parametrize("troll", [{}, ARMED])
@pytest.mark.parametrize("words", ["use Sticky Net on Ada", "cast sticky net at Ada"])
def test_an_ability_with_only_a_name_is_spent_and_recharges(troll, words):
    t = enemies_with_six(**troll)
    t.gm(Recharges, who="Troll", ability="Sticky Net", on=4)
    assert t.order(GM, f"Troll: {words}").one(Spent).cost == 2
    while t.fight.rulings:
        t.next()
    with pytest.raises(Refusal, match="not recharged"):
        t.do("Troll", "spell", spell="Sticky Net")
    t.next()
    assert t.next(dice=[4]).one(Recharged).ready


def test_a_target_from_the_menu_reaches_the_gm_and_the_log():
    t = Tiles(15, 15, hero=ARMED, **ARMED)
    assert t.do("Ada", "action", text="shove", target="Troll").one(Spent).text == "shove → Troll"
    assert "Troll" in t.do("Ada", "action", target="Troll").one(Spent).text
    t.do("Bo", "spell", spell="Fly", target="Ada")
    assert t.fight.rulings[0].text == "cast Fly → Ada"


def test_a_hidden_target_from_the_menu_stays_hidden():
    t = enemies_with_six(**ARMED)
    t.add("Lurker", hidden=True)
    t.do("Troll", "action", target="Lurker")
    t.do("Troll", "spell", spell="Fly", target="Lurker")
    assert "Lurker" not in t.log.heard_by(BEN).text()


@pytest.mark.parametrize(
    ("deed", "text"), [("move", "15 ft and attack Troll"), ("attack", "Troll then dodge")]
)
def test_a_press_does_not_drop_a_second_deed(deed, text):
    with pytest.raises(Refusal, match="several"):
        Tiles(15, hero=ARMED, **ARMED).do("Ada", deed, text=text)
