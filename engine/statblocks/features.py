"""Sorting a block's named paragraphs into attacks, special actions and text."""

import re
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from engine.core.entry import Entry
from engine.core.names import fold
from engine.core.stats import Attack, Spell
from engine.statblocks.attacks import read_attack
from engine.statblocks.casting import casting_numbers, read_casting
from engine.statblocks.draft import MOST_ATTACKS, Draft
from engine.statblocks.prose import MAX_READ, Feature, capital, clip, number, one_line, short_name
from engine.statblocks.routines import Routine, count_heads, read_multiattack
from engine.statblocks.saves import read_save

MOST_FEATURES = 200
_BREATH = re.compile(r"(?<=[.:] )(?:- )?((?:[A-Z][a-z]{1,20} ){1,2}Breath)\. ")


def unread(entry: Entry) -> list[str]:
    """The names of what was kept only as text."""
    names = [attack.name for attack in entry.attacks if attack.note and not attack.damage]
    names += [spell.name for spell in entry.spells if spell.note and not spell.damage]
    names += [short_name(trait.partition(":")[0]) for trait in entry.traits]
    return list(dict.fromkeys(names))


def add_features(draft: Draft, features: list[Feature]) -> None:
    tidy = [part for feature in features for part in _breaths(_with_limits(feature))]
    routines = [f for f in tidy if f.section == "action" and f.name.lower().startswith("multiattack")]
    # Legendary actions come last, as they refer to the attacks.
    for feature in sorted(tidy, key=lambda feature: feature.section == "legendary"):
        if feature not in routines:
            try:
                _add(draft, feature)
            except ValidationError:
                # A figure beyond the engine's limits spoils one action, and not the creature.
                draft.keep(feature.name, feature.text)
    for feature in routines:
        _add_multiattack(draft, feature)


def _with_limits(feature: Feature) -> Feature:
    """`Web (Recharge 5-6)` is Web."""
    name, _, aside = one_line(feature.name).partition("(")
    aside = aside.rstrip(").")
    text = one_line(feature.text)[:MAX_READ]
    if feature.section in ("trait", "lair") or not name.strip():
        return replace(feature, name=short_name(feature.name) or "Unnamed", text=text)
    recharge = feature.recharge or number(r"recharges? ([2-6])", aside)
    rests = 1 if re.search(r"recharges? after", aside, re.I) else None
    uses = feature.uses or number(r"\b(\d{1,2}) ?/ ?day", aside) or rests
    cost = number(r"\b([1-9]) actions", aside) or feature.cost
    limit = feature.limit or ("" if re.search(r"recharge|/ ?day|actions", aside, re.I) else aside)
    return Feature(short_name(name) or "Unnamed", text, feature.section, recharge, uses, cost, limit)


def _breaths(feature: Feature) -> list[Feature]:
    """A metallic dragon of 2014 has two breaths in one action."""
    _, *parts = _BREATH.split(feature.text)
    if len(parts) < 4 or feature.section != "action":
        return [feature]
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return [replace(feature, name=name, text=text.strip()) for name, text in pairs]


def _add(draft: Draft, feature: Feature) -> None:
    if feature.section == "lair" or feature.name.lower().startswith("lair action"):
        draft.keys["lair"] = True
        draft.keep(feature.name, feature.text)
    elif _add_casting(draft, feature):
        return
    elif feature.section == "trait":
        draft.keep(feature.name, feature.text)
    elif (attack := read_attack(feature.name, feature.text)) and feature.section == "action":
        # An attack has no recharge of its own, so the GM is reminded of it.
        recharge = f"Recharge {feature.recharge}+. " if feature.recharge else ""
        uses = f"{feature.uses}/day. " if feature.uses else ""
        attack.note = clip(f"{recharge}{uses}{attack.note}".strip())
        if feature.limit:
            draft.keep(f"{feature.name} ({short_name(feature.limit)})", "this limit is not enforced")
        draft.attacks.append(attack)
    else:
        draft.spells.append(_special(draft, feature, attack or _attack_meant(draft, feature.text)))


def _add_casting(draft: Draft, feature: Feature) -> bool:
    casting = read_casting(feature)
    for key, value in (casting.numbers if casting else casting_numbers(feature.text)).items():
        if value not in (None, []) and feature.section != "legendary":
            draft.keys.setdefault(key, value)
    if casting is None:
        return False
    known = {fold(spell.name) for spell in draft.spells}
    for spell in casting.spells:
        if casting.numbers["spell_dc"] != draft.keys.get("spell_dc"):
            spell.dc = casting.numbers["spell_dc"]
        if fold(spell.name) not in known:
            draft.spells.append(spell)
    if casting.ability in draft.modifiers:
        draft.keys.setdefault("spell_modifier", draft.modifiers[casting.ability])
    if not casting.whole:
        draft.keep(f"{feature.name} (details)", feature.text[max(0, feature.text.find(":") + 1) :].strip())
    return True


def _attack_meant(draft: Draft, text: str) -> Attack | None:
    """`The dragon makes a tail attack.`, and nothing more."""
    found = re.fullmatch(
        r"The [\w -]{1,40} makes (?:an?|one) (?:([\w ]{1,40}) attack|attack with its (.*))\.", text
    )
    name = fold(found[1] or found[2]) if found else None
    return next((attack for attack in draft.attacks if fold(attack.name) == name), None)


def _special(draft: Draft, feature: Feature, attack: Attack | None) -> Spell:
    keys: dict[str, Any]
    if attack and attack.damage:
        more = [f"Plus {part.damage} {part.damage_type} damage." for part in attack.extra]
        keys = attack.model_dump(include={"to_hit", "damage", "damage_type"}) | {
            "attack": "ranged" if attack.melee_reach is None else "melee",
            "range": attack.melee_reach or (attack.range or (5, 5))[0],
            "note": " ".join([*more, attack.note]).strip(),
        }
    else:
        keys = (None if attack else read_save(feature.text)) or {"note": feature.text or feature.name}
    if feature.limit:
        keys["note"] = f"{capital(feature.limit)}. {keys['note']}".strip()
    if feature.section == "reaction" and keys.get("damage"):
        keys["note"] = feature.text  # its trigger is for the GM to judge
    if feature.section in ("bonus_action", "reaction"):
        keys["time"] = feature.section
    name = feature.name
    if feature.section == "legendary":
        keys["legendary"] = feature.cost
        if any(fold(spell.name) == fold(name) for spell in draft.spells):
            name = f"{clip(name, 48)} (legendary)"
    keys |= {"name": name, "recharge": feature.recharge, "uses": feature.uses, "note": clip(keys["note"])}
    return Spell.model_validate({key: value for key, value in keys.items() if value not in (None, "")})


def _add_multiattack(draft: Draft, feature: Feature) -> None:
    routine = read_multiattack(feature.text, [attack.name for attack in draft.attacks[:MOST_ATTACKS]])
    if routine is None and "heads" in feature.text and (heads := count_heads(draft.traits)):
        routine = Routine(heads, [], whole=False)
    first = "multiattack" not in draft.keys
    if routine and first:
        draft.keys |= {"multiattack": routine.number, "routine": routine.names}
    if not (routine and first and routine.whole and not feature.limit):
        draft.keep("Multiattack (details)" if routine else "Multiattack", feature.text)
