"""Phases 2 and 5: who is surprised, for how long, and who can be attacked meanwhile."""

from engine.core.creature import Creature
from engine.rulesets.addict.events import SurpriseChecked
from engine.rulesets.addict.state import AddictFight, AddictPlay, Wariness, active, fighting


def check_surprise(play: AddictPlay) -> None:
    fight = play.fight
    sides = {side: fight.wariness.get(side, Wariness()) for side in fight.sides()}
    rolls = {side: None if own.aware else own.roll or play.dice.face(6) for side, own in sides.items()}
    lost = {side: roll if roll and roll <= sides[side].range else 0 for side, roll in rolls.items()}
    # Where all are surprised, only the difference counts.
    least = min(lost.values(), default=0)
    fight.surprised = {side: segments - least for side, segments in lost.items() if segments > least}
    for audience, shown in fight.audiences():
        seen = [side for side in sides if side in {creature.side for creature in shown}]
        event = SurpriseChecked(
            rolls={side: rolls[side] for side in seen},
            ranges={side: sides[side].range for side in seen},
            segments={side: fight.surprised[side] for side in seen if side in fight.surprised},
        )
        play.whisper(audience, event)


def _surprised_until(fight: AddictFight, creature: Creature) -> int:
    """A penalty lengthens one creature's surprise, but never creates it."""
    segments = fight.surprised.get(creature.side, 0)
    return segments and segments + max(0, -creature.reaction)


def surprise_segments(fight: AddictFight) -> int:
    return max((_surprised_until(fight, c) for c in fight.creatures.values() if fighting(c)), default=0)


def can_act(fight: AddictFight, creature: Creature) -> bool:
    if not fight.segment or not active(creature):
        return active(creature)
    lost = fight.surprised.get(creature.side, 0)
    return not lost or (_surprised_until(fight, creature) < fight.segment <= max(fight.surprised.values()))


def untargetable(fight: AddictFight, creature: Creature, later: int = 0) -> str | None:
    """Why it cannot be attacked in this segment of surprise, or so many segments later."""
    segment = fight.segment + later
    if not fight.segment or creature.side not in fight.surprised or segment > surprise_segments(fight):
        return None
    if creature.reaction >= segment:
        return f"its reaction bonus covers segment {segment}"
    if segment > max(_surprised_until(fight, creature), *fight.surprised.values()):
        return "its surprise is over"
    return None
