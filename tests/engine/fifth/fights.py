"""Seeded random fights: a map, creatures, and orders for them."""

from random import Random

from engine.core.entry import Entry
from engine.core.map import Map
from engine.core.squares import square_name

NAMES = ("Ada", "Orc", "Guard", "Wolf", "Brom", "Ogre", "Imp")
WEAPONS = (
    {"name": "sword", "to_hit": 5, "damage": "1d8+3"},
    {"name": "pike", "to_hit": 4, "damage": "1d10", "reach": 10},
    {"name": "javelin", "to_hit": 4, "damage": "1d6+2", "reach": 5, "range": (30, 120)},
    {"name": "bow", "to_hit": 4, "damage": "1d6+2", "range": (20, 40)},
)
# Each slot in braces is filled from the list of that name.
PHRASES = {
    "who": (
        "the nearest enemy|the farthest enemy|an adjacent enemy|the closest bloodied enemy (or formation)"
        "|the closest enemy within my movement|the nearest ally|the nearest enemy formation"
        "|the weakest enemy|the closest enemy within range|the troll|{name}|{name}"
    ),
    "where": "{who}|{who}|{who}|the hill|the farthest hill|the 4 southernmost squares of the hill|{square}",
    "feet": "5 feet|10 feet|25 feet|60 feet",
    "way": "north|south|east|west|northeast|southwest",
    "move": (
        "move to {where}|move adjacent to {where}|move {feet} toward {where}|move away from {where}"
        "|move behind {where}|surround {where}|move {feet} {way}|move into range of {who}"
    ),
    "movement": "{move}|{move}|{move} or else {move}",
    "strike": "attack {who}|attack {who}|shoot {who}|cast {spell} at {who}|help {name}",
    "spell": "Thunderwave|Fireball|Burning Hands|Fire Bolt|Hold Person|Cure Wounds|Sleep",
    "trigger": "when an enemy comes adjacent|when an enemy comes within range|when an enemy moves",
    "action": (
        "{strike}|{strike}|{strike} or else {strike}|{strike} or else dodge|dash|disengage|drop prone"
        "|ready an attack for {trigger}|ready an action, {trigger}, {move} and attack the nearest enemy"
    ),
    "extra": (
        "|||. Reaction: Shield if I am hit|. Bonus action: misty step to {square}"
        "|. Reaction: Hellish Rebuke when I take damage"
    ),
    "order": "{movement} and {action}{extra}|{action}, then {movement}|{movement}, {action}, then {move}",
}


class RandomFight:
    def __init__(self, seed):
        self.random = random = Random(seed)
        self.width, self.height = random.randint(10, 16), random.randint(10, 16)
        self.map = Map(
            width=self.width,
            height=self.height,
            walls=[self._block() for _ in range(random.randint(0, 4))],
            difficult=[self._block() for _ in range(random.randint(0, 4))],
            landmarks={"hill": [self._block(), self._block()]},
        )
        self.names = NAMES[: random.randint(3, len(NAMES))]
        self.entries = [self._entry(number, name) for number, name in enumerate(self.names)]

    def _block(self):
        x, y = self.random.randrange(self.width - 2), self.random.randrange(self.height - 2)
        corner = x + self.random.randrange(3), y + self.random.randrange(3)
        return f"{square_name((x, y))}:{square_name(corner)}"

    def _entry(self, number, name):
        random = self.random
        count = random.choice((1, 1, 3, 5))
        return Entry(
            name=name,
            side=random.choice(("party", "foes", "beasts")) if number > 3 else ("party", "foes")[number % 2],
            count=count,
            formation=count > 1,
            size="large" if count < 5 and random.random() < 0.15 else "medium",
            hidden=random.random() < 0.1,
            hp=random.randint(3, 30),
            ac=12,
            speed=random.choice((0, 25, 30, 30, 30, 40)),
            multiattack=random.choice((1, 1, 2)),
            attacks=random.sample(WEAPONS, 2),
            spell_attack=5,
            spell_dc=13,
        )

    def __getitem__(self, slot):
        random = self.random
        if slot == "name":
            return random.choice(self.names)
        if slot == "square":
            return square_name((random.randrange(self.width + 1), random.randrange(self.height)))
        return random.choice(PHRASES[slot].split("|")).format_map(self)

    def orders(self):
        return dict.fromkeys(self.names, self["order"])
