"""A Dynamic Initiative fight with its opening typed in against the enemies' 10."""

from engine.commands import Next, SetInitiative
from engine.fifth.routes import feet_left
from engine.rulesets.dynamic.commands import Do, Done
from tests.engine.table import ANN, BEN, CAT, GM, Table

USERS = {"Ada": ANN, "Bo": BEN, "Cy": CAT}
ARMED = {"hp": 200, "ac": 1, "attacks": [{"name": "sword", "to_hit": 5, "damage": "1"}]}


class Tiles(Table):
    def __init__(self, *totals, hero=None, **troll):
        super().__init__("dynamic")
        self.add("Troll", **troll)
        self.gm(SetInitiative, who="Troll", total=10)
        for name, total in zip(USERS, totals, strict=False):
            self.join(USERS[name], name, **(hero or {"hp": 20}))
            self.gm(SetInitiative, who=name, total=total)
        self.begin()

    def do(self, who, deed, **fields):
        return self.send(USERS.get(who, GM), Do, who=who, deed=deed, **fields)

    def done(self, who):
        return self.send(USERS[who], Done, turn=self.fight.turns)

    def next(self, **fields):
        return self.gm(Next, **fields)

    def hand(self, who):
        return self.fight.hands[self[who].id]

    def feet(self, who):
        return feet_left(self.fight, self[who])

    @property
    def when(self):
        fight = self.fight
        return fight.round, fight.cycle, fight.phase


def enemies_with_six(**troll):
    table = Tiles(9, 9, 9, **troll)
    table.next()
    return table
