"""The picture in words."""

import re

from bot.picture import describe
from engine.battlefield.chart import Chart, Token
from tests.picture.charts import skirmish


def horde(count, name="Skeleton archer of the crypt"):
    tokens = [Token(name=name, label=str(n), side=0, at=(n % 20, n // 20)) for n in range(count)]
    return Chart(width=20, height=20, sides=["Undead"], tokens=tokens)


def test_an_empty_map_gives_its_size():
    assert describe(Chart(width=3, height=2)) == "Battle map, 3 by 2 squares."


def test_it_says_who_is_where_and_what_is_around_them():
    text = describe(skirmish(12, 12))
    assert "Party: Aria (Ar) at F6; Borin (Bo) at D8, hurt;" in text
    assert "Ogre (Og) at G6, 2 squares across, bloodied" in text
    assert "Hill at B1 to D3; Old well at H9;" in text
    assert text.endswith("Dead: Goblin 5 at I5; Goblin 10 at J9. This round: 9 moves; 4 hits; 3 misses.")


def test_it_says_when_the_picture_is_cropped():
    assert "showing A1 to N14." in describe(horde(1).model_copy(update={"width": 100, "height": 100}))


def test_names_give_way_before_any_creature_does():
    text = describe(horde(60))
    assert "Skeleton" not in text
    assert text.endswith("59 at T3.")


def test_a_cut_falls_between_entries_and_counts_the_rest():
    text = describe(horde(400))
    left_out = re.search(r" at [A-T]\d+\. And (\d+) more\.$", text)
    assert text.count(" at ") + int(left_out[1]) == 400
    assert len(text) <= 1024


def test_emoji_count_double():
    assert len(describe(horde(15, "🐉" * 40)).encode("utf-16-le")) <= 2048
