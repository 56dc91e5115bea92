"""Pausing for the GM."""

from engine.core.creature import Creature
from engine.core.events import RulingAsked
from engine.core.fight import Choice, Ruling
from engine.core.play import AnyPlay


def ask_gm(
    play: AnyPlay,
    creature: Creature,
    text: str,
    why: str = "",
    choices: list[Choice] | None = None,
    *,
    actor: str | None = None,
    secret: bool = False,
) -> None:
    """Stop the round until the GM has dealt with `text`."""
    actor, secret = actor or creature.name, secret or creature.hidden
    ruling = Ruling(
        creature=creature.id, actor=actor, text=text, why=why, secret=secret, choices=choices or []
    )
    waiting = play.fight.rulings
    # A question arises from the step being ruled on, so it is answered before that step is left.
    place = sum(bool(other.choices) for other in waiting) if choices else len(waiting)
    waiting.insert(place, ruling)
    play.whisper("gm" if secret else "all", RulingAsked(actor=actor, text=text, why=why))


def pause(play: AnyPlay) -> None:
    """Wait for Next with nothing to decide, as between steps taken one at a time."""
    play.fight.rulings.append(Ruling(creature=None, actor="", text=""))
