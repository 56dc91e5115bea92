"""Saving throws."""

import re
from typing import get_args

from engine.core.creature import Creature
from engine.core.dice import d20
from engine.core.events import SavingThrow
from engine.core.fight import Choice
from engine.core.play import AnyPlay
from engine.core.refusals import Malformed
from engine.core.rulings import ask_gm
from engine.core.stats import Ability, Save

ABILITIES: tuple[Ability, ...] = get_args(Ability)
_HELPLESS = ("paralyzed", "stunned", "unconscious", "petrified")
INCAPACITATING = frozenset({"incapacitated", *_HELPLESS})


def read_save(text: str) -> Save:
    """Read "con 13", "DC 15 Wisdom" and the like."""
    ability = next((a for a in ABILITIES if re.search(rf"\b{a}", text.lower())), None)
    dc = re.search(r"(?<!\d)\d{1,2}(?!\d)", text)
    if ability is None or dc is None:
        raise Malformed(f'I cannot read the save "{text[:40]}". Give an ability and a DC, such as con 13.')
    return Save(ability=ability, dc=int(dc[0]))


def rolls_own_saves(creature: Creature) -> bool:
    """A hero whose bonuses are unknown is asked; a monster's count as +0."""
    return creature.character and not creature.saves


def ask_for_save(
    play: AnyPlay,
    creature: Creature,
    save: Save,
    against: str,
    *,
    saved: Choice | None = None,
    failed: Choice | None = None,
) -> None:
    choices = [
        choice.model_copy(update={"label": label}) if choice else Choice(label=label)
        for label, choice in (("Saved", saved), ("Failed", failed))
    ]
    text = f"{save.ability.title()} save, DC {save.dc}, for {against}"
    ask_gm(play, creature, text, "its save bonuses are not known", choices)


def save_dice(creature: Creature) -> str:
    """The dice that spells add to every save."""
    return "+1d4" * creature.has("bless") + "-1d4" * creature.has("bane")


def saving_throw(play: AnyPlay, creature: Creature, save: Save, against: str) -> bool:
    ability = save.ability
    roll = None
    if ability not in ("str", "dex") or (creature.up and not any(map(creature.has, _HELPLESS))):
        edge = creature.has("dodging") - creature.has("restrained") if ability == "dex" else 0
        roll = d20(play.dice, creature.saves.get(ability, 0), edge, save_dice(creature))
    success = roll is not None and roll.total >= save.dc
    event = SavingThrow(target=creature.name, ability=ability, against=against, roll=roll, success=success)
    play.tell(event, creature)
    return success
