import pytest

from engine.core.refusals import Malformed
from engine.statblocks import read_open5e, unread
from tests.benchmarks.open5e import FOLDER, load, measure
from tests.engine.statblocks.blocks import REPLY


def test_a_reply_is_read_from_its_text():
    hound = read_open5e(REPLY)
    assert (hound.ac, hound.hp, hound.size, hound.speed, hound.initiative) == (13, 30, "large", 40, 4)
    assert hound.saves == {"str": 3, "dex": 4, "con": 1, "int": -3, "wis": 0, "cha": -2}
    assert (hound.resistances, hound.immunities) == (["fire"], ["charmed"])
    [fang], (cough, lope) = hound.attacks, hound.spells
    assert (fang.to_hit, fang.damage, fang.extra[0].damage, fang.note) == (5, "1d8+3", "1d4", "")
    assert (cough.time, cough.recharge, cough.range, cough.area.size) == ("bonus_action", 4, 60, 10)
    assert (lope.legendary, unread(hound)) == (2, ["Lope", "Conditional resistances", "Sooty"])


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ([], "JSON object"),
        ({"detail": "Not found."}, '"name" is missing'),
        ({"name": "Fireball"}, "no armor_class"),
        (REPLY | {"name": " "}, "name is empty"),
        (REPLY | {"hit_points": "many"}, "hit_points"),
        (REPLY | {"actions": [{"desc": 3}]}, "actions 1, desc"),
    ],
)
def test_odd_json_is_refused_with_its_cause(reply, cause):
    with pytest.raises(Malformed, match=cause):
        read_open5e(reply)


@pytest.mark.skipif(not FOLDER.is_dir(), reason="the Open5e replies in ../shared are absent")
def test_the_srd_creatures_meet_the_targets():
    shares = {title: 1 - len(failed) / cases for title, cases, failed in measure(load())}
    assert shares and min(shares.values()) >= 0.98, shares
