"""The optional rule: initiative falls with a hit taken and rises with a kill, each once a turn."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.fifth.state import MOST_CHOICES
from engine.rulesets.track.events import Noted
from engine.rulesets.track.state import TrackFight, TrackPlay


def _count(play: TrackPlay, creature: Creature, counted: list[int], what: str) -> bool:
    fight = play.fight
    if not fight.settings.variable_initiative or creature.id in counted:
        return False
    if creature.dead or creature.id not in fight.scores or creature.pinned is not None:
        return False
    counted.append(creature.id)
    play.tell(Noted(actor=creature.name, what=f"{what} from the next turn"), creature)
    return True


def was_hit(play: TrackPlay, creature: Creature) -> bool:
    return _count(play, creature, play.fight.turn.hit, "was hit: initiative -1")


def made_a_kill(play: TrackPlay, creature: Creature) -> bool:
    return _count(play, creature, play.fight.turn.killers, "felled an enemy: initiative +1")


def credit_fall(play: TrackPlay, fallen: Creature) -> None:
    """To its attacker, or else to the one enemy that is activating. For a group, the GM is asked."""
    fight = play.fight
    if not fight.settings.variable_initiative:
        return
    if fight.striking:
        suspects = [fight.creatures[fight.striking]]
    else:
        suspects = [creature for creature in fight.up_now() if creature.side != fallen.side]
    if len(suspects) == 1:
        made_a_kill(play, suspects[0])
    elif suspects:
        choices = [Choice(label=c.name, token=f"kill {c.id}") for c in suspects[:MOST_CHOICES]]
        choices.append(Choice(label="None of them"))
        ask_gm(
            play,
            fallen,
            "Who felled it?",
            "a kill raises initiative",
            choices,
            secret=any(c.hidden for c in suspects),
        )


def reorder(fight: TrackFight) -> None:
    """At a turn's end. Turning the rule off puts everyone back."""
    for known, score in fight.scores.items():
        score.shift += (known in fight.turn.killers) - (known in fight.turn.hit)
        if not fight.settings.variable_initiative:
            score.shift = 0
