"""From keys as they were typed to an encounter that is sure to start."""

import re
import unicodedata
from typing import Any

from pydantic import ValidationError

from data.keys import slip_for, squeezed, unknown
from data.starter import armed
from data.tidying import Tidier
from engine.core.creature import FOES, PARTY
from engine.core.entry import Entry
from engine.core.faults import Fault, Path, first_fault
from engine.core.limits import MAX_CREATURES
from engine.core.names import clean_name, matches
from engine.core.refusals import Malformed, Refusal
from engine.core.rehearsal import GM
from engine.core.roster import side_name
from engine.core.squares import read_blocks
from engine.encounter import Encounter, read_encounter
from engine.fights import apply, new_fight
from engine.rulesets import RULESETS
from engine.statblocks.prose import KINDS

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
            _check(entry, ruleset.negative_hit_points)
        except Fault as fault:
            raise Fault(fault.cause, ("creature", number, *fault.path)) from None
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
        try:
            if len(squares) > entry.count or len(read_blocks(",".join(squares))) > entry.count:
                raise Malformed(f"there are more squares than its count of {entry.count}.")
        except Refusal as refusal:
            raise Fault(str(refusal), ("at",)) from None
        entry.at = squares if squares[1:] else next(iter(squares), None)


def _check(entry: Entry, bleeds: bool) -> None:
    """For mistakes that would be taken at their word, and show only in play."""
    if entry.hp is not None and entry.hp > (entry.max_hp or entry.hp):
        raise Fault(f"{entry.hp} is more than its maximum of {entry.max_hp}.", ("hp",))
    if entry.hp is not None and not bleeds and entry.hp < (0 if entry.max_hp else 1):
        raise Fault(f"{entry.name} needs at least 1 hit point.", ("hp",))
    kinds = KINDS.split("|")
    words: list[tuple[Path, str, list[str]]] = [
        (("side",), entry.side or "", [PARTY, FOES, "enemies", "monsters"])
    ]
    words += [(("attacks", n, "damage_type"), one.damage_type, kinds) for n, one in enumerate(entry.attacks)]
    for key in ("resistances", "immunities", "vulnerabilities"):
        words += [((key,), word, kinds) for word in getattr(entry, key)]
    for path, word, usual in words:
        if meant := slip_for(word, usual):
            raise Fault(f'I do not know "{word}". Did you mean "{meant}"?', path)
    for name in entry.routine if entry.attacks else []:
        if not matches(name, [a.name for a in entry.attacks] + [spell.name for spell in entry.spells]):
            raise Fault(f'"{name}" is not one of its attacks.', ("routine",))


def _try_out(encounter: Encounter) -> None:
    """Only starting the fight shows a square that is taken, walled or off the map."""
    try:
        apply(new_fight(encounter.rules, gm=GM, seed="", name=encounter.name), encounter.set_up(GM))
    except Fault:
        raise
    except Refusal as refusal:
        if found := re.fullmatch(r"map, (.+?): (.*)", str(refusal), re.DOTALL):
            within = () if found[1] in ("walls", "difficult") else ("landmarks",)
            raise Fault(found[2], ("map", *within, found[1])) from None
        raise Fault(str(refusal), key="map" if str(refusal).startswith("map") else None) from None
