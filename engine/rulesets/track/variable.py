"""The optional rule: initiative falls with a hit taken and rises with a kill, each once a turn."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import TrackPlay


def _shift(play: TrackPlay, creature: Creature, counted: list[int], by: int, why: str) -> bool:
    fight = play.fight
    if (
        not fight.settings.variable_initiative
        or fight.status == "setup"
        or creature.id in counted
        or creature.dead
    ):
        return False
    counted.append(creature.id)
    fight.shifts[creature.id] = fight.shifts.get(creature.id, 0) + by
    play.tell(Noted(actor=creature.name, what=f"{why}: initiative {by:+} from the next turn"), creature)
    return True


def was_hit(play: TrackPlay, creature: Creature) -> bool:
    return _shift(play, creature, play.fight.hit, -1, "was hit")


def made_a_kill(play: TrackPlay, creature: Creature) -> bool:
    return _shift(play, creature, play.fight.killers, 1, "felled an enemy")


def credit_fall(play: TrackPlay, fallen: Creature) -> None:
    """To whoever is attacking it, or else to the one enemy that is activating. In a group, the GM is asked."""
    fight = play.fight
    enemies = [creature for creature in fight.up_now() if creature.side != fallen.side]
    attackers = [c for c in enemies if c.id == fight.striking] or enemies
    if len(attackers) == 1:
        made_a_kill(play, attackers[0])
    elif attackers and fight.settings.variable_initiative:
        choices = [Choice(label=creature.name, token=f"kill {creature.id}") for creature in attackers[:15]]
        ask_gm(
            play,
            fallen,
            "Who felled it?",
            "a kill raises initiative",
            [*choices, Choice(label="None of them")],
        )
