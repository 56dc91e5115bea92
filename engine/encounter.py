"""The encounter file: reading one, making one of a fight, and playing its scripted rounds."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import count, groupby
from typing import Any

from pydantic import ValidationError

from engine.commands.start import StandingEffect, Start
from engine.core.creature import PARTY, Creature
from engine.core.entry import Entry
from engine.core.events import Event
from engine.core.faults import Fault, first_fault
from engine.core.fight import Fight
from engine.core.map import Map
from engine.core.model import Model
from engine.core.names import MAX_NAME, matches
from engine.core.refusals import Refusal
from engine.core.rehearsal import GM, Acted, Rehearsal, Script
from engine.core.squares import MAX_SIDE, read_blocks, square_name
from engine.core.stats import Stats
from engine.core.tables import NO_TABLES, Tables
from engine.fights import new_fight
from engine.rulesets import DEFAULT, ruleset


class Encounter(Model):
    rules: str = DEFAULT
    name: str | None = None
    settings: dict[str, Any] = {}
    map: Map | None = None
    creature: list[Entry] = []
    effect: list[StandingEffect] = []
    round: list[dict[str, Any]] = []
    # For the casebook; play ignores them.
    reason: str = ""
    expect: dict[str, Any] = {}

    def scripts(self) -> list[Script]:
        scripts = []
        for number, keys in enumerate(self.round):
            try:
                scripts.append(ruleset(self.rules).script.model_validate(keys))
            except ValidationError as error:
                raise first_fault(error, ("round", number)) from None
        return scripts

    def set_up(self, by: int) -> Start:
        return Start(
            by=by,
            rules=self.rules,
            name=self.name,
            settings=dict(self.settings),
            map=self.field(),
            entries=self.creature,
            effects=self.effect,
        )

    def field(self) -> Map | None:
        """Squares given with no [map] are on open ground, with room to run."""
        given = [entry.at for entry in self.creature if entry.at]
        if self.map or not given:
            return self.map
        corners = [corner for at in given for _, corner in read_blocks(at)]
        width, height = (min(MAX_SIDE, max(corner[n] for corner in corners) + 13) for n in (0, 1))
        return Map(width=width, height=height)


def read_encounter(keys: dict[str, Any]) -> Encounter:
    """Check the parsed contents of an encounter file."""
    try:
        encounter = Encounter.model_validate(keys)
    except ValidationError as error:
        raise first_fault(error) from None
    ruleset(encounter.rules)
    encounter.scripts()
    return encounter


def setup_of(fight: Fight, creatures: list[Creature]) -> Encounter:
    """The fight as it stands, with only these creatures."""
    sizes, names = Counter(creature.group for creature in creatures), _exported_names(creatures)
    entries, begun = [], set()
    for entry, alike in groupby(creatures, key=lambda creature: _entry_of(creature, sizes[creature.group])):
        members = list(alike)
        counted = [f"{entry.name} {n}" for n in range(1, len(members) + 1)]
        # A count stands for the numbers from 1. Any other member is written out under its own.
        if members[1:] and entry.name not in begun and [names[member.id] for member in members] == counted:
            entries.append(entry.model_copy(update={"count": len(members), "at": _squares(members)}))
        else:
            entries += [entry.model_copy(update={"name": names[m.id], "at": _squares([m])}) for m in members]
        begun.add(entry.name)
    return Encounter(
        rules=fight.rules,
        name=fight.name,
        settings=fight.settings.model_dump(exclude_defaults=True),
        map=fight.map.model_copy(deep=True) if fight.map else None,
        creature=entries,
        effect=[
            StandingEffect(
                **effect.model_dump(exclude={"concentrator", "quiet"}, exclude_defaults=True),
                on=names[creature.id],
                concentration=names.get(effect.concentrator or 0),
            )
            for creature in creatures
            for effect in creature.effects
            if not effect.quiet and (effect.concentrator is None or effect.concentrator in names)
        ],
    )


def _numbered(creature: Creature) -> bool:
    return re.sub(r" \d+$", "", creature.name) == creature.group


def _exported_names(creatures: list[Creature]) -> dict[int, str]:
    """Only its name ties a member to its formation, so one that was renamed gets a number again."""
    names = {creature.id: creature.name for creature in creatures}
    for creature in creatures:
        if creature.formation and creature.group and not _numbered(creature):
            spare = (f"{creature.group} {n}" for n in count(1))
            names[creature.id] = next(name for name in spare if name not in names.values())
    # The number may have taken a name past the longest that can be read.
    return {id: name if len(name) <= MAX_NAME else _shortened(name) for id, name in names.items()}


def _shortened(name: str) -> str:
    stem, _, number = name.rpartition(" ")
    return f"{stem[: MAX_NAME - 4].rstrip()} {number}"


def _squares(members: list[Creature]) -> str | list[str] | None:
    squares = [square_name(member.at) for member in members if member.at]
    return None if len(squares) < len(members) else squares if squares[1:] else squares[0]


def _entry_of(creature: Creature, kin: int) -> Entry:
    """All but its square and its number, so that members of a group who are alike compare equal."""
    group = creature.group if (kin > 1 and _numbered(creature)) or creature.formation else None
    hp, max_hp = (0, creature.max_hp or 1) if creature.dead else (creature.hp, creature.max_hp)
    # Whether a member of the party is a hero would otherwise hang on how its group is written.
    plain = creature.side != PARTY or group is None
    # A routine outlives an edit of the attacks, and a file that had it would be refused.
    own = [attack.name for attack in creature.attacks] + [spell.name for spell in creature.spells]
    stale = creature.attacks and not all(matches(name, own) for name in creature.routine)
    keys = set(Stats.model_fields) - ({"routine"} if stale else set())
    return Entry(
        **creature.model_dump(include=keys, exclude_defaults=True),
        name=group or creature.name,
        side=creature.side,
        formation=creature.formation,
        hidden=creature.hidden,
        character=None if plain and creature.character == (creature.side == PARTY) else creature.character,
        hp=hp,
        max_hp=None if max_hp == hp else max_hp,
        temp_hp=creature.temp_hp,
        pinned=creature.pinned,
    )


@dataclass
class Report:
    fight: Fight
    rounds: list[list[Event]]

    def as_json(self) -> dict[str, Any]:
        rounds = [
            {
                "sequence": [event.names for event in events if isinstance(event, Acted)],
                "events": [event.as_json() for event in events],
            }
            for events in self.rounds
        ]
        creatures = {
            c.name: {"at": square_name(c.at) if c.at else None, "hp": c.hp, "life": c.life}
            for c in self.fight.creatures.values()
        }
        played = {"rounds": rounds, "creatures": creatures}
        ruleset(self.fight.rules).report(self.fight, played)
        return played


def play_encounter(encounter: Encounter, seed: int = 0, tables: Tables = NO_TABLES) -> Report:
    """Play the scripted rounds. A ruling is recorded and passed over."""
    rules = ruleset(encounter.rules)
    rehearsal = Rehearsal(
        rules, new_fight(encounter.rules, gm=GM, seed=str(seed), name=encounter.name), tables
    )
    rehearsal.do(encounter.set_up(GM))
    rounds = []
    for number, script in enumerate(encounter.scripts()):
        try:
            rehearsal.events, rehearsal.faces, rehearsal.answers = [], script.faces(), script.answers
            rules.rehearse(rehearsal, script)
        except Refusal as refusal:
            raise Fault(str(refusal), ("round", number)) from None
        rounds.append(rehearsal.events)
    return Report(rehearsal.fight, rounds)
