"""One result of Open5e's v2 creatures endpoint. Its structured attack rows are unreliable and not used."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, Field, ValidationError, model_validator

from engine.core.entry import Entry
from engine.core.faults import Fault, first_fault
from engine.core.names import clean_name
from engine.core.refusals import Malformed
from engine.statblocks.draft import Draft
from engine.statblocks.features import MOST_FEATURES, add_features
from engine.statblocks.prose import ABILITIES, MAX_READ, SIZES, Feature, Section, normal, short_name

_SECTIONS: dict[str, Section] = {
    "BONUS_ACTION": "bonus_action",
    "REACTION": "reaction",
    "LEGENDARY_ACTION": "legendary",
    "MYTHIC_ACTION": "legendary",
    "LAIR_ACTION": "lair",
}
_DEFENCES = {
    "damage_resistances": "resistances",
    "damage_immunities": "immunities",
    "condition_immunities": "immunities",
    "damage_vulnerabilities": "vulnerabilities",
}
_Figure = Annotated[int, Field(ge=-1_000_000, le=1_000_000)]


class _Reply(BaseModel):
    """Unknown keys are passed over, and a null is a key left out."""

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, given: Any) -> Any:
        return {k: v for k, v in given.items() if v is not None} if isinstance(given, dict) else given


class _Named(_Reply):
    name: str = ""
    key: str = ""


class _Usage(_Reply):
    type: str = ""
    param: _Figure | None = None


class _Paragraph(_Reply):
    name: str = ""
    desc: str = ""
    action_type: str = "ACTION"
    order_in_statblock: _Figure = 0
    legendary_action_cost: _Figure = 1
    limited_to_form: str = ""
    usage_limits: _Usage = _Usage()


class _Creature(_Reply):
    name: str
    size: _Named | str = ""
    armor_class: _Figure | None = None
    hit_points: Annotated[int, Field(ge=0, le=1_000_000)] | None = None
    initiative_bonus: _Figure | None = None
    speed: dict[str, _Figure | Annotated[float, Field(ge=0, le=10_000)] | str | None] = {}
    ability_scores: dict[str, _Figure | None] = {}
    saving_throws: dict[str, _Figure | None] = {}
    resistances_and_immunities: dict[str, str | list[_Named] | bool | None] = {}
    actions: Annotated[list[_Paragraph], Field(max_length=MOST_FEATURES)] = []
    traits: Annotated[list[_Paragraph], Field(max_length=MOST_FEATURES)] = []


def read_open5e(creature: dict[str, Any]) -> Entry:
    if not isinstance(creature, dict):
        raise Malformed("That is no Open5e creature: it should be a JSON object.")
    if "ability_scores" not in creature and {"slug", "dexterity"} <= creature.keys():
        raise Malformed("That is from version 1 of Open5e's API. Fetch it from /v2/creatures/.")
    try:
        return _read(_Creature.model_validate(creature))
    except ValidationError as error:
        fault = first_fault(error)
        cause = re.sub(r"a valid dictionary or instance of \w+", "an object", fault.cause)
        raise Fault(f"{cause}, so I cannot read that Open5e creature.", fault.path) from None


def _read(creature: _Creature) -> Entry:
    if creature.armor_class is None and creature.hit_points is None and not creature.actions:
        raise Malformed("That is no Open5e creature: it has no armor_class, hit_points or actions.")
    size = creature.size if isinstance(creature.size, str) else creature.size.key or creature.size.name
    known = re.search(SIZES, size.lower().replace("titanic", "gargantuan"))
    draft = Draft(
        {
            "name": clean_name(short_name(normal(creature.name))),
            "ac": creature.armor_class,
            "hp": creature.hit_points or None,
            "size": known and known[0],
            "initiative": creature.initiative_bonus,
        }
    )
    for ability, short in ABILITIES.items():
        if (score := creature.ability_scores.get(ability)) is not None:
            draft.modifiers[short] = (score - 10) // 2
        if (save := creature.saving_throws.get(ability)) is not None:
            draft.saves[short] = save
    modes = ("walk", "fly", "swim", "climb", "burrow")
    draft.move(
        {mode: int(feet) for mode in modes if isinstance(feet := creature.speed.get(mode), int | float)}
    )
    for theirs, ours in _DEFENCES.items():
        # Only the displayed text says "from nonmagical attacks".
        shown = creature.resistances_and_immunities.get(f"{theirs}_display")
        listed = creature.resistances_and_immunities.get(theirs)
        if isinstance(shown, str) and shown.strip():
            draft.defend(ours, normal(shown[:MAX_READ]))
        elif isinstance(listed, list):
            draft.defend(ours, normal("; ".join(item.key or item.name for item in listed)[:MAX_READ]))
    actions = sorted(creature.actions, key=lambda action: action.order_in_statblock)
    features = [Feature(normal(trait.name), normal(trait.desc)) for trait in creature.traits]
    add_features(draft, features + [_action(action) for action in actions])
    return draft.entry()


def _action(action: _Paragraph) -> Feature:
    usage, section = action.usage_limits, _SECTIONS.get(action.action_type, "action")
    feature = Feature(normal(action.name), normal(action.desc), section, limit=normal(action.limited_to_form))
    feature.cost = action.legendary_action_cost or 1
    if usage.type in ("RECHARGE", "RECHARGE_ON_ROLL"):
        feature.recharge = usage.param or 6
    elif usage.type:
        feature.uses = usage.param or 1
    return feature
