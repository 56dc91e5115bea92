"""How each reader's time grows with its input. Run: python -m tests.fairness.growth

Each input is read at one size and at eight times that. A growth near 8 is linear; near 64 is quadratic.
"""

import time
from contextlib import suppress
from functools import partial

from data.reading import read_file
from engine import Refusal
from engine.core.dice import SeededDice, roll
from engine.orders import read_order
from engine.orders.addressing import split_message
from engine.rulesets.addict.reading import sort_words
from engine.statblocks.pasted import read_stat_blocks
from tests.engine.table import Table

_HEAD = "Ogre\nLarge Giant\nArmor Class 11\nHit Points 59 (7d10 + 21)\nSpeed 40 ft.\n"
_CLUB = (
    "Club. Melee Weapon Attack: +6 to hit, reach 5 ft., one target. Hit: 13 (2d8 + 4) bludgeoning damage.\n"
)


def readers():
    """By name: the reader, the larger size in characters, and inputs as a head and a piece to repeat."""
    table = Table()
    table.add("Goblin", count=8)
    own = list(table.fight.creatures.values())
    orders = ["attack the orc, ", "move 5 feet north then ", "if x, attack. ", "ready, attack or else "]
    orders += ["( ", "a", " ", "*", '"', "Goblin 1: dodge\n", "gob 1-8, ", "and "]
    plain = [("", piece) for piece in orders] + [("dodge", " "), ("Goblin ", "_")]
    blocks = [
        ("", f"{_HEAD}Actions\n{_CLUB}\n"),
        (f"{_HEAD}Actions\n", _CLUB),
        (_HEAD, "word "),
        (_HEAD, "("),
    ]
    blocks += [
        (_HEAD, "1"),
        (f"{_HEAD}Actions\nClub. Melee Weapon Attack: ", "+6 to hit, "),
        ("Orc: ", "AC 6; "),
        ("", "Two orcs (AC 6; HD 1; hp 5; D 1-8) wait.\nThey are bored of waiting here all day.\n"),
        ("Orc (AC 6; HD 1; ", "("),
        (_HEAD.replace("\n", " "), "Actions Keen Smell. It has "),
        (_HEAD, "Hit\n"),
        (_HEAD, "| AC | HP |\n"),
    ]
    creature = '[[creature]]\nname = "Orc"\nhp = 15\nac = 13\nspeed = 30\ninitiative = 1\nside = "foes"\n'
    return {
        "order": (read_order, 4000, plain),
        "addressing": (lambda text: split_message(text, own, own), 4000, plain),
        "declaration": (lambda text: sort_words(text, ["Goblin"], ["Sleep"]), 4000, plain),
        "dice": (
            lambda text: roll(SeededDice("", 0), text),
            4000,
            [("1", p) for p in ("+1d20", " ", "9", "+ ")],
        ),
        "stat block": (read_stat_blocks, 32_000, blocks),
        "encounter": (
            partial(_file, "x.toml"),
            32_000,
            [("", creature), ("", "# x\n"), ("a = ", "["), ("", "a.")],
        ),
        "roster": (
            partial(_file, "x.csv"),
            32_000,
            [("name,hp,side\n", f"{'Orc ' * 14},15,foes\n"), ("name", ",")],
        ),
    }


def _file(name, text):
    return read_file(text.encode(), name)


def seconds(read, head, piece, size):
    """Processor time, at best of five. The texts differ, so that no cache answers."""
    times = []
    for shorter in range(5):
        text = head + piece * ((size - len(head)) // len(piece)) + " " * shorter
        start = time.process_time()
        with suppress(Refusal):
            read(text)
        times.append(time.process_time() - start)
    return min(times)


def main():
    print(f"{'reader':12} {'characters':>10} {'slowest':>10} {'steepest growth':>16}  on")
    for name, (read, size, inputs) in readers().items():
        rows = [(seconds(read, *i, size - 8), seconds(read, *i, size // 8), i[1]) for i in inputs]
        growth, piece = max((large / small, piece) for large, small, piece in rows)
        print(f"{name:12} {size:10,} {max(rows)[0] * 1000:7.1f} ms {growth:16.1f}  {piece[:30]!r}")


if __name__ == "__main__":
    main()
