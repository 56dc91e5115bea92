"""The picture's colours. Each repeats what a shape or a pattern already says."""

Colour = tuple[int, int, int]

FRAME = (35, 39, 47)
CHALK = (232, 234, 238)
FLOOR = (245, 240, 228)
WALL = (72, 77, 88)
HATCH = (184, 158, 112)
INK = (24, 26, 32)
WHITE = (255, 255, 255)
GREY = (112, 116, 124)
BLOOD = (214, 24, 40)
AMBER = (255, 196, 40)
HEALTHY = (84, 222, 120)

# All dark enough to carry a white label.
_SIDES = [
    (18, 98, 196),
    (184, 58, 18),
    (0, 120, 88),
    (128, 60, 168),
    (136, 100, 0),
    (184, 36, 116),
    (0, 108, 132),
]
_LANDMARKS = [(84, 150, 72), (56, 146, 184), (190, 140, 40), (146, 112, 180)]


def side_colour(side: int) -> Colour:
    return _SIDES[side % len(_SIDES)]


def landmark_colour(index: int) -> Colour:
    return _LANDMARKS[index % len(_LANDMARKS)]


def mix(base: Colour, other: Colour, share: float) -> Colour:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(base, other, strict=True))
    return red, green, blue
