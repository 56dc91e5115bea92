"""A busy fight on a map of any size, with every kind of mark in it."""

from engine.battlefield.chart import Chart, Shot, Token, Trail
from engine.core.squares import square_name

HEROES = ["Aria", "Borin", "Cass", "Dain", "Elowen"]
BANDS = ["unhurt", "hurt", "bloodied", "unhurt", "dead"]


def skirmish(width: int, height: int, foes: int = 14) -> Chart:
    """Five heroes, an ogre and the foes, spread over the whole map, which is at least 12 by 12."""

    def at(x, y):
        return x * (width - 1) // 11, y * (height - 1) // 11

    def block(x1, y1, x2, y2):
        return f"{square_name(at(x1, y1))}:{square_name(at(x2, y2))}"

    health = [(1.0, "unhurt"), (0.7, "hurt"), (0.2, "bloodied"), (0.0, "dying"), (0.0, "stable")]
    places = [at(5, 5), at(3, 7), at(1, 4), at(4, 9), at(1, 10)]
    tokens = [
        Token(name=name, label=name[:2], side=0, at=place, health=share, band=band)
        for name, place, (share, band) in zip(HEROES, places, health, strict=True)
    ]
    x, y = places[0]
    tokens.append(Token(name="Ogre", label="Og", side=1, at=(x + 1, y), span=2, band="bloodied"))
    for n in range(foes):
        kind, side = ("Goblin", 1) if n < 11 else ("Wolf", 2)
        place = at(8 + n % 4, 1 + n // 4 * 3 + n % 2)
        label, band = f"{kind[0]}{n + 1}", BANDS[n % 5]
        tokens.append(
            Token(name=f"{kind} {n + 1}", label=label, side=side, at=place, band=band, hidden=n == 3)
        )
    trails = [
        Trail(side=0, squares=[(x - 3, y - 2), (x - 2, y - 2), (x - 1, y - 1), (x, y)]),
        Trail(side=0, squares=[at(0, 1), places[2]], teleport=True),
        *(Trail(side=t.side, squares=[(t.at[0], t.at[1] - 1), t.at]) for t in tokens[6::2]),
    ]
    shots = [
        Shot(side=0, start=(x, y), end=(x + 1, y)),
        Shot(side=1, start=(x + 1, y), end=(x, y), hit=False),
        *(
            Shot(side=t.side, start=t.at, end=places[n % 4], hit=n % 2 == 0)
            for n, t in enumerate(tokens[6::3])
        ),
    ]
    return Chart(
        width=width,
        height=height,
        walls=[block(5, 0, 5, 2), block(5, 2, 6, 2), block(6, 9, 6, 11)],
        difficult=[block(2, 5, 3, 8)],
        landmarks={
            "Hill": [block(1, 0, 3, 2)],
            "Old well": [block(7, 8, 7, 8)],
            "Ford": [block(2, 10, 5, 11)],
        },
        sides=["Party", "Goblins", "Wolves"],
        tokens=tokens,
        trails=trails,
        shots=shots,
    )
