"""Keeping a hidden creature's name out of the orders of those who can be seen."""

import re

from engine.core.creature import Creature
from engine.fifth.state import FifthFight
from engine.orders import Step
from engine.orders.binding import every_step, every_who


def hidden_in(fight: FifthFight, steps: list[Step]) -> dict[str, Creature]:
    """The hidden creatures that the steps name, by the words used for them."""
    return {
        who.name or who.text: creature
        for step in every_step(steps)
        for who in every_who(step)
        for known in who.ids
        if (creature := fight.creatures.get(known)) and creature.hidden
    }


def veiled(fight: FifthFight, steps: list[Step], text: str) -> str:
    """The steps' words as the table may read them."""
    for words in hidden_in(fight, steps):
        text = re.sub(rf"(?<!\w){re.escape(words)}(?!\w)", "(unseen)", text, flags=re.IGNORECASE)
    return text
