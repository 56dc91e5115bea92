"""The registry of rulesets."""

from typing import Any

from engine.core.refusals import Unknown
from engine.core.ruleset import Ruleset
from engine.rulesets.addict import Addict
from engine.rulesets.chaos import Chaos
from engine.rulesets.dynamic import Dynamic
from engine.rulesets.track import InitiativeTrack

RULESETS: dict[str, Ruleset[Any]] = {
    rules.name: rules for rules in (Chaos(), Addict(), Dynamic(), InitiativeTrack())
}
DEFAULT = Chaos.name


def ruleset(name: str) -> Ruleset[Any]:
    if name not in RULESETS:
        raise Unknown(f'There are no rules called "{name[:40]}". Choose from {", ".join(RULESETS)}.')
    return RULESETS[name]
