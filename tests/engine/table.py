"""A table to play at in tests, under any ruleset: people, loaded dice, a clock and an undo history."""

import json

from data.tables import tables
from engine.commands import Add, AddEffect, Begin, ChangeHitPoints, GiveOrder, Join, Wake
from engine.core.entry import Entry
from engine.core.transition import Undo, transition
from engine.fights import dump_fight, load_fight, new_fight, undo, wakes_at
from engine.rulesets import DEFAULT, ruleset

GM, ANN, BEN, CAT = 1, 2, 3, 4


class Events(list):
    def of(self, kind):
        return [event for event in self if isinstance(event, kind)]

    def one(self, kind):
        (event,) = self.of(kind)
        return event

    def heard_by(self, user):
        """What reaches this user, taking GM as the only game master."""
        return Events(e for e in self if e.to in ("all", user) or (e.to == "gm" and user == GM))

    def text(self):
        return json.dumps([event.as_json() for event in self], ensure_ascii=False)


class _ScriptedDice:
    def __init__(self, faces, dice):
        self.faces, self.dice = faces, dice

    def face(self, sides):
        seeded = self.dice.face(sides)
        face = self.faces.pop(0) if self.faces else seeded
        assert 1 <= face <= sides, f"a d{sides} cannot show {face}"
        return face


class Table:
    """The fight is stored and loaded around every command, so each test also tests a restart."""

    def __init__(self, rules=DEFAULT, seed="seed"):
        self.stored = dump_fight(new_fight(rules, gm=GM, seed=seed))
        self.now = 1_000_000.0
        self.log = Events()
        self.history = []

    @property
    def fight(self):
        return load_fight(self.stored)

    def __getitem__(self, name):
        (creature,) = (c for c in self.fight.creatures.values() if c.name == name)
        return creature

    @property
    def names(self):
        return [creature.name for creature in self.fight.creatures.values()]

    def send(self, user, kind, /, *, dice=(), **fields):
        """Carry out a command. Its first dice show the faces in `dice`, which must all be used."""
        fight, faces = self.fight, list(dice)
        command = kind(by=user, now=self.now, **fields)
        result = transition(
            ruleset(fight.rules), fight, command, lambda real: _ScriptedDice(faces, real), tables=tables()
        )
        assert not faces, f"{faces} were never rolled"
        if result.undo_step:
            self.history.append(self.stored)
        return self._keep(result)

    def gm(self, kind, **fields):
        return self.send(GM, kind, **fields)

    def undo(self, steps=1, by=GM):
        earlier = self.history[::-1][:steps]
        result = undo(self.stored, Undo(by=by, now=self.now, labels=["step"] * len(earlier)), earlier)
        del self.history[-steps:]
        return self._keep(result)

    def wait(self, seconds):
        """Let time pass, waking the fight whenever it asks."""
        end, events = self.now + seconds, Events()
        while (due := wakes_at(self.fight)) is not None and due <= end:
            self.now = max(self.now, due)
            events += self.send(0, Wake)
            assert len(events) < 10_000 and wakes_at(self.fight) != due, "the clock is stuck"
        self.now = end
        return events

    def _keep(self, result):
        self.stored = dump_fight(result.fight)
        assert self.fight.model_dump() == result.fight.model_dump(), "a restart would change the fight"
        self.log += result.events
        return Events(result.events)

    def add(self, name, **entry):
        return self.gm(Add, entries=[Entry(name=name, **entry)])

    def join(self, user, name, **entry):
        return self.send(user, Join, entry=Entry(name=name, **entry))

    def begin(self, **fields):
        return self.gm(Begin, **fields)

    def order(self, user, text, **fields):
        return self.send(user, GiveOrder, text=text, **fields)

    def hp(self, who, change, amount, **fields):
        return self.gm(ChangeHitPoints, who=who, change=change, amount=str(amount), **fields)

    def effect(self, who, name, **fields):
        return self.gm(AddEffect, who=who, name=name, **fields)

    def effects(self, who):
        return {effect.name: effect.rounds for effect in self[who].effects}
