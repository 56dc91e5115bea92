"""An entry in the making, whatever it is read from."""

import re
from dataclasses import dataclass, field
from typing import Any

from engine.core.entry import Entry
from engine.core.stats import Attack, Spell
from engine.statblocks.prose import ABILITIES, KINDS, clip, one_line

MOST_ATTACKS, MOST_SPELLS, MOST_TRAITS = 20, 60, 30
_CONDITIONS = (
    "blinded|charmed|deafened|exhaustion|frightened|grappled|incapacitated|invisible|paralyzed|petrified"
    "|poisoned|prone|restrained|stunned|unconscious"
)
_DEFENCE = re.compile(rf"(?:and )?({KINDS}|{_CONDITIONS})(?: damage)?")
_PHYSICAL = re.compile(r"\b(?:bludgeoning|piercing|slashing)\b")


@dataclass
class Draft:
    keys: dict[str, Any]
    modifiers: dict[str, int] = field(default_factory=dict)
    saves: dict[str, int] = field(default_factory=dict)
    attacks: list[Attack] = field(default_factory=list)
    spells: list[Spell] = field(default_factory=list)
    traits: list[str] = field(default_factory=list)

    def keep(self, name: str, text: str) -> None:
        """As text for the GM. `unread` finds the name again by the colon."""
        self.traits.append(clip(f"{name.replace(':', '')}: {text}"))

    def defend(self, key: str, text: str) -> None:
        """Only what always holds is applied: the engine cannot tell a magical sword from a plain one."""
        doubtful = []
        for clause in one_line(text).lower().split(";"):
            items = [item.strip(" .") for item in re.split(r",| and ", clause) if item.strip(" .-")]
            plain = [found[1] for item in items if (found := _DEFENCE.fullmatch(item))]
            if len(plain) < len(items) and items != ["none"]:
                doubtful.append(clause.strip())
                # "Cold, piercing and slashing from ..." limits the weapons; "fire and cold while ..." both.
                if _PHYSICAL.search(clause):
                    plain = [item for item in plain if not _PHYSICAL.match(item)]
                elif "(" not in clause:
                    plain = []
            self.keys[key] = list(dict.fromkeys([*self.keys.get(key, []), *plain]))
        if doubtful:
            self.keep(f"Conditional {key}", "; ".join(doubtful))

    def move(self, speeds: dict[str, int]) -> None:
        """The map knows one speed: walking, or the best other for what barely walks."""
        others = {mode: feet for mode, feet in speeds.items() if mode != "walk" and feet}
        if speeds:
            walk = speeds.get("walk", 0)
            self.keys["speed"] = walk if walk > 5 else max([walk, *others.values()])
        if others:
            self.keep("Other speeds", ", ".join(f"{mode} {feet} ft." for mode, feet in speeds.items()))

    def entry(self) -> Entry:
        """Raises pydantic's error, which each reader places in its own way."""
        surplus: list[Attack | Spell] = [*self.attacks[MOST_ATTACKS:], *self.spells[MOST_SPELLS:]]
        for extra in surplus:
            self.keep(extra.name, extra.note or "there was no room for its numbers")
        traits = self.traits
        if len(traits) > MOST_TRAITS:
            names = ", ".join(trait.partition(":")[0] for trait in traits[MOST_TRAITS - 1 :])
            traits = [*traits[: MOST_TRAITS - 1], clip(f"More traits: {names}")]
        saves = self.modifiers | self.saves
        keys = {"initiative": self.modifiers.get("dex")} | {
            k: v for k, v in self.keys.items() if v is not None
        }
        keys |= {
            "saves": {ability: saves[ability] for ability in ABILITIES.values() if ability in saves},
            "attacks": self.attacks[:MOST_ATTACKS],
            "spells": self.spells[:MOST_SPELLS],
            "traits": traits,
        }
        return Entry.model_validate({k: v for k, v in keys.items() if v not in (None, [], {})})
