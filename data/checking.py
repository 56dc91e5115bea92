"""From keys as they were typed to an encounter that is sure to start."""

import re
import unicodedata
from typing import Any

from pydantic import ValidationError

from data.keys import squeezed, unknown
from data.starter import armed
from data.tidying import Tidier
from engine.core.creature import FOES, PARTY
from engine.core.entry import Entry
from engine.core.faults import Fault, first_fault
from engine.core.limits import MAX_CREATURES
from engine.core.names import clean_name
from engine.core.refusals import Refusal
from engine.core.rehearsal import GM
from engine.core.roster import side_name
from engine.core.squares import read_blocks
from engine.encounter import Encounter, read_encounter
from engine.fights import apply, new_fight
from engine.rulesets import RULESETS

# A row speaks of one creature, so its side is often in the singular.
_SIDES = {"player": PARTY, "pc": PARTY, "pcs": PARTY, "hero": PARTY, "monster": FOES, "hostile": FOES}
_RULES = {squeezed(word): name for name, rules in RULESETS.items() for word in (name, rules.title)}


def checked(given: dict[str, Any], rules: str, tidier: Tidier) -> Encounter:
    """A refusal is a Fault wherever its place is known."""
    keys = tidier.tidy(given, Encounter)
    typed = str(keys.get("rules", rules))
    if squeezed(typed) not in _RULES:
        raise Fault(f"{unknown('rules', typed, _RULES)} Choose from {', '.join(RULESETS)}.", key="rules")
    ruleset = RULESETS[_RULES[squeezed(typed)]]
    settings = ruleset.state.model_fields["settings"].annotation
    keys["rules"] = ruleset.name
    # The ruleset decides which keys these two have.
    keys["settings"] = tidier.tidy(keys.get("settings", {}), settings, ("settings",))
    scripts = enumerate(keys.get("round", []))
    keys["round"] = [tidier.tidy(script, ruleset.script, ("round", number)) for number, script in scripts]
    try:
        settings.model_validate(keys["settings"])
    except ValidationError as error:
        raise first_fault(error, ("settings",)) from None
    encounter = read_encounter(keys)
    total = 0
    for number, entry in enumerate(encounter.creature):
        if (total := total + entry.count) > MAX_CREATURES:
            raise Fault(f"a fight holds at most {MAX_CREATURES} creatures.", ("creature", number))
        try:
            _finish(entry)
        except Refusal as refusal:
            raise Fault(str(refusal), ("creature", number)) from None
    _try_out(encounter)
    return encounter


def _finish(entry: Entry) -> None:
    entry.name = clean_name(unicodedata.normalize("NFC", entry.name))
    entry.attacks = [armed(attack) for attack in entry.attacks]
    if entry.side:
        entry.side = _SIDES.get(side := side_name(entry.side.rstrip(".") or entry.side), side)
    if entry.at:
        squares = entry.at if isinstance(entry.at, list) else re.split("[,;]", entry.at)
        squares = [square.strip().upper() for square in squares if square.strip()]
        if len(squares) > entry.count or len(read_blocks(",".join(squares))) > entry.count:
            raise Fault(f"there are more squares than its count of {entry.count}.")
        entry.at = squares if squares[1:] else squares[0]


def _try_out(encounter: Encounter) -> None:
    """Only starting the fight shows a square that is taken, walled or off the map."""
    try:
        apply(new_fight(encounter.rules, gm=GM, seed="", name=encounter.name), encounter.set_up(GM))
    except Refusal as refusal:
        if found := re.fullmatch(r"creature (\d+): (.*)", str(refusal), re.DOTALL):
            raise Fault(found[2], ("creature", int(found[1]) - 1)) from None
        if found := re.fullmatch(r"map, (walls|difficult): (.*)", str(refusal), re.DOTALL):
            raise Fault(found[2], ("map", found[1])) from None
        raise Fault(str(refusal), key="map" if str(refusal).startswith("map") else None) from None
