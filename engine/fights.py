"""Making, storing and changing a fight under whichever ruleset it names."""

import json
import re

from engine.core.command import Command
from engine.core.creature import UserId
from engine.core.fight import FORMAT, Fight
from engine.core.names import clean_name
from engine.core.refusals import Malformed
from engine.core.tables import NO_TABLES, Tables
from engine.core.transition import Result, Undo, rewind, transition
from engine.rulesets import DEFAULT, ruleset

_HEAD = re.compile(r'\{"format":(\d+),"rules":"(\w+)"')


def new_fight(rules: str = DEFAULT, *, gm: UserId, seed: str, name: str | None = None) -> Fight:
    """A fight with nobody in it. Whoever knows `seed` can foresee every roll."""
    chosen = ruleset(rules)
    name = clean_name(name) if name else chosen.title
    fight: Fight = chosen.state(format=FORMAT, rules=rules, name=name, seed=seed, gms=[gm])
    return fight


def dump_fight(fight: Fight) -> str:
    return fight.model_dump_json(exclude_defaults=True)


def load_fight(stored: str) -> Fight:
    # Our own dumps begin with these two keys, which saves parsing the whole twice.
    if head := _HEAD.match(stored):
        version, rules = int(head[1]), head[2]
    else:
        keys = json.loads(stored)
        version, rules = keys["format"], keys["rules"]
    if version > FORMAT:
        raise Malformed(
            f"This fight was saved by a newer Roundkeeper (format {version}). Upgrade to open it."
        )
    fight: Fight = ruleset(rules).state.model_validate_json(stored)
    return fight


def apply(fight: Fight, command: Command, tables: Tables = NO_TABLES) -> Result[Fight]:
    """The fight after the command, and what happened; or a Refusal. `fight` itself is left as it was."""
    return transition(ruleset(fight.rules), load_fight(dump_fight(fight)), command, tables=tables)


def undo(stored: str, command: Undo, earlier: list[str], tables: Tables = NO_TABLES) -> Result[Fight]:
    """Go back through the `earlier` states, newest first."""
    fight = load_fight(stored)
    return rewind(ruleset(fight.rules), fight, command, [load_fight(state) for state in earlier], tables)


def wakes_at(fight: Fight) -> float | None:
    """When the fight is next due a Wake command."""
    return ruleset(fight.rules).wakes_at(fight) if fight.status == "running" else None
