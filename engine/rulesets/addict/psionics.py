"""Psionic combat, which has an exchange at the top of every segment."""

from engine.rulesets.addict.actions import SEGMENTS
from engine.rulesets.addict.state import Act, AddictFight


def _segment_of(fight: AddictFight, beat: list[Act]) -> int:
    """Only a spell, a device or a measured charge has one. A hidden creature's would give it away."""
    declared = (fight.declarations[act.creature] for act in beat if not fight.creatures[act.creature].hidden)
    timed = [d for d in declared if d.kind in ("spell", "device", "charge") and not d.prepared]
    return max((d.time + d.delay for d in timed if d.time), default=0)


def with_exchanges(fight: AddictFight, beats: list[list[Act]]) -> list[list[Act]]:
    """The first exchange opens the round, and the others fall before whatever ends in their segments."""
    opening = [(act, fight.declarations[act.creature]) for beat in beats[:1] for act in beat]
    minds = [act for act, declared in opening if declared.kind == "psionics" and not declared.prepared]
    if not minds or fight.segment:
        return beats
    for act in minds:
        act.exchanges = (1, 1)
    woven, done = beats[:1], 1
    for beat in [*beats[1:], []]:
        due = _segment_of(fight, beat) if beat else SEGMENTS
        if due > done:
            woven.append([Act(creature=act.creature, exchanges=(done + 1, due)) for act in minds])
            done = due
        woven.append(beat)
    return woven[:-1]
