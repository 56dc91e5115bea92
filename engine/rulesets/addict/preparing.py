"""Prepared actions: asking whether the case has come, and what follows if it has."""

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.names import fold
from engine.core.rulings import ask_gm
from engine.rulesets.addict.aiming import mentioned
from engine.rulesets.addict.charges import charging
from engine.rulesets.addict.deeds import aim_of, routines
from engine.rulesets.addict.events import Done
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, active

_CHOICES = [
    Choice(label="It happens", token="spring"),
    Choice(label="Not yet"),
    Choice(label="Not this round", token="lapse"),
]


def ask_about_cases(play: AddictPlay, watching: list[int], acted: list[Creature]) -> None:
    """After a beat. `watching` were prepared before it began."""
    fight = play.fight
    for creature in filter(active, (fight.creatures[known] for known in fight.prepared)):
        text = fight.declarations[creature.id].text
        named = {other.id for other in mentioned(fold(text), list(fight.creatures.values()))} - {creature.id}
        causes = [c for c in acted if creature.id in watching and (c.side != creature.side or c.id in named)]
        coming = _about_to_charge(fight, creature)
        if causes or coming:
            secret = all(other.hidden for other in causes + coming)
            warned = any(secret or not charger.hidden for charger in coming)
            why = "a charge begins; has its case come?" if warned else "has its case come?"
            ask_gm(play, creature, text, why, _CHOICES, secret=secret)


def _about_to_charge(fight: AddictFight, watcher: Creature) -> list[Creature]:
    """Missiles and turning beat a charge, so these are asked about before it lands."""
    if not fight.beats or fight.declarations[watcher.id].kind not in ("missile", "turn"):
        return []
    next_up = (fight.creatures[act.creature] for act in fight.beats[0])
    return [other for other in next_up if other.side != watcher.side and charging(fight, other)]


def spring(play: AddictPlay, creature: Creature) -> None:
    """Only the start of a spell is prepared, so it finishes after all else and can still be spoilt."""
    fight, declared = play.fight, play.fight.declarations[creature.id]
    count = routines(fight, creature, declared)
    beats = [
        [Act(creature=creature.id, routine=n, of=count, target=aim_of(declared, n), sprung=True)]
        for n in range(count)
    ]
    if declared.kind == "spell":
        play.tell(Done(actor=creature.name, what=f"begins to cast {declared.name}"), creature)
    fight.beats = fight.beats + beats if declared.kind == "spell" else beats + fight.beats


def lapse(play: AddictPlay) -> None:
    fight = play.fight
    for creature in filter(active, (fight.creatures[known] for known in fight.prepared)):
        play.tell(Done(actor=creature.name, what="was prepared, but its case never came"), creature)
    fight.prepared = []
