"""What holds in any fight. FIGHTS=2000 in the environment tries more of them."""

import os
from collections import Counter
from itertools import combinations
from random import Random

import pytest

from data.tables import tables
from engine.battlefield.grid import distance, grid_of
from engine.commands import Answer, Begin, GiveOrder, Next, Resolve, Start
from engine.core.refusals import Illegal
from engine.core.transition import transition
from engine.fifth.events import Did, Moved, Reacted
from engine.fights import dump_fight, load_fight, new_fight
from engine.rulesets import ruleset
from tests.engine.fifth.fights import RandomFight
from tests.engine.table import GM, Events

SEEDS = range(int(os.environ.get("FIGHTS", 16)))
ROUNDS = 4
MOST_RULINGS = 200  # in one round; more means that it will never end


class Game:
    def __init__(self, seed, *, backwards=False, reloading=False):
        plan = RandomFight(seed)
        self.fight = new_fight("chaos", gm=GM, seed=str(seed))
        self.reloading, self.answers, self.rounds = reloading, Random(seed), []
        try:
            self.do(Start, rules="chaos", map=plan.map, entries=plan.entries)
        except Illegal as refusal:
            pytest.skip(str(refusal))
        self.do(Begin)
        for _ in range(ROUNDS):
            if self.fight.status == "running":
                self.play_round(sorted(plan.orders().items(), reverse=backwards))

    def do(self, kind, **fields):
        if self.reloading:
            self.fight = load_fight(dump_fight(self.fight))
        events = transition(ruleset("chaos"), self.fight, kind(by=GM, **fields), tables=tables()).events
        everyone_has_room(self.fight)
        return events

    def play_round(self, orders):
        living = {creature.unit_name for creature in self.fight.creatures.values() if creature.up}
        for name, text in orders:
            if name in living:
                self.do(GiveOrder, creature=name, text=text)
        events = Events(self.do(Resolve))
        for _ in range(MOST_RULINGS):
            if not self.fight.rulings:
                break
            choices = self.fight.rulings[0].choices
            if choices:
                events += self.do(Answer, choice=self.answers.randrange(len(choices)))
            else:
                events += self.do(Next, instead=self.answers.random() < 0.5)
        assert self.fight.phase == "orders", "the round never ended"
        self.rounds.append(events)

    def record(self):
        return [events.text() for events in self.rounds], self.fight.creatures


def everyone_has_room(fight):
    grid, living = grid_of(fight.map), [c for c in fight.creatures.values() if not c.dead]
    for creature in living:
        assert grid.bit(creature.at) & grid.standing(creature.span), f"{creature.name} is in a wall"
    # A ruling can catch a creature in mid-move as it passes an ally; it has not ended there.
    passing = {task.actors[0] for task in fight.agenda if task.kind == "walk" and task.resumed}
    for one, other in combinations([c for c in living if c.id not in passing], 2):
        assert distance(one, other), f"{one.name} and {other.name} share a square"


@pytest.fixture(scope="module", params=SEEDS)
def played(request):
    return request.param, Game(request.param)


def test_the_order_of_submission_changes_nothing(played):
    seed, game = played
    assert Game(seed, backwards=True).record() == game.record()


def test_a_fight_reloaded_before_every_command_equals_its_twin(played):
    seed, game = played
    twin = Game(seed, reloading=True)
    assert twin.record() == game.record()
    assert twin.fight.model_dump() == game.fight.model_dump()


def test_nobody_exceeds_their_speed(played):
    _, game = played
    for events in game.rounds:
        for creature in game.fight.creatures.values():
            deeds = [did.kind for did in events.of(Did) if did.actor == creature.name]
            walked = sum(
                move.feet for move in events.of(Moved) if move.actor == creature.name and not move.how
            )
            standing = deeds.count("stand") * (creature.speed // 2)
            assert walked + standing <= creature.speed * (1 + deeds.count("dash")), creature.name


def test_nobody_reacts_twice(played):
    _, game = played
    for events in game.rounds:
        reactions = Counter(event.actor for event in events.of(Reacted) if event.to in ("all", "gm"))
        assert max(reactions.values(), default=0) <= 1, reactions
