"""Who may give these commands, and in which fights."""

from engine.core.fight import Fight
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal
from engine.rulesets.addict.state import AddictFight, AddictPlay


def require_addict(fight: Fight) -> None:
    if not isinstance(fight, AddictFight):
        raise Illegal("That belongs to the ADDICT procedure, and this fight uses other rules.")


def under_addict(play: AnyPlay, gm_to: str | None = None) -> AddictPlay:
    require_addict(play.fight)
    if gm_to:
        play.require_gm(gm_to)
    return play
