"""Keeping a hidden creature's name out of the orders of those who can be seen."""

import re

from engine.core.creature import Creature
from engine.core.fight import Fight
from engine.core.lookup import hidden_named, seen_by
from engine.core.play import AnyPlay
from engine.orders import Step
from engine.orders.binding import every_step, every_who

_VEIL = "(unseen)"


def hidden_in(fight: Fight, steps: list[Step]) -> dict[str, Creature]:
    """The hidden creatures that the steps name, by the words used for them."""
    found: dict[str, Creature] = {}
    for step in every_step(steps):
        found |= _still_hidden(fight, step.unseen)
        for who in every_who(step):
            meant = [fight.creatures[known] for known in who.ids if known in fight.creatures]
            # "The goblins" betrays nothing while one of them is in plain sight.
            if meant and all(creature.hidden for creature in meant):
                found |= dict.fromkeys(filter(None, (who.text, who.name)), meant[0])
    return found


def _still_hidden(fight: Fight, named: dict[str, int]) -> dict[str, Creature]:
    return {words: c for words, known in named.items() if (c := fight.creatures.get(known)) and c.hidden}


def veiled(fight: Fight, steps: list[Step], text: str, also: dict[str, int] | None = None) -> str:
    """The steps' words as the table may read them. `also` is what the order names outside its steps."""
    secret = sorted(hidden_in(fight, steps) | _still_hidden(fight, also or {}), key=len, reverse=True)
    if not secret:
        return text
    # One veil for a run of words, so that it does not show how long the name is.
    word = rf"(?<![^\W_])(?:{'|'.join(map(re.escape, secret))})(?![^\W\d_])"
    return re.sub(rf"{word}(?:[ -]{word})*(?: ?\d{{1,3}}(?=[,.;]|$))?", _VEIL, text, flags=re.IGNORECASE)


def for_the_table(play: AnyPlay, text: str) -> str:
    """Free text of the user's that everyone will read."""
    return veiled(play.fight, [], text, hidden_named(text, seen_by(play.fight, play.user)))
