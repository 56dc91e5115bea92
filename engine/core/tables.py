"""The games' tables. The engine reads no file, so whoever runs it hands them in."""

from dataclasses import dataclass, field

from engine.core.stats import Attack, Spell


@dataclass(frozen=True)
class Tables:
    """Each is keyed by the folded name, and by any other name that the thing goes by."""

    spells: dict[str, Spell] = field(default_factory=dict)
    # AD&D
    weapons: dict[str, Attack] = field(default_factory=dict)
    casting_times: dict[str, int] = field(default_factory=dict)


NO_TABLES = Tables()
