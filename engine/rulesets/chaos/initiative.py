"""Rolling initiative, afresh each round and only once the orders are locked."""

from dataclasses import dataclass
from itertools import groupby

from engine.core.creature import Creature
from engine.core.dice import Roll, d20
from engine.core.play import Play
from engine.rulesets.chaos.events import InitiativeRolled, Standing
from engine.rulesets.chaos.state import ChaosFight, Slot

# Scripted dice can tie for ever; after this many roll-offs the order of joining decides.
_ROLL_OFFS = 8


@dataclass
class _Entrant:
    leader: Creature
    seen: bool
    total: int
    roll: Roll | None
    roll_offs: list[int]

    @property
    def rank(self) -> tuple[int, int, list[int]]:
        return self.total, self.leader.initiative, self.roll_offs


def roll_initiative(play: Play[ChaosFight]) -> None:
    fight = play.fight
    entrants = []
    for unit, members in fight.units().items():
        if living := [member for member in members if not member.dead]:
            leader = living[0]
            total, roll = fight.typed.get(unit, leader.pinned), None
            if total is None:
                roll = d20(play.dice, leader.initiative, leader.advantage)
                total = roll.total
            entrants.append(_Entrant(leader, not all(member.hidden for member in living), total, roll, []))
    for _ in range(_ROLL_OFFS):
        entrants.sort(key=lambda entrant: entrant.rank, reverse=True)
        ties = [tied for tied in (list(g) for _, g in groupby(entrants, lambda e: e.rank)) if len(tied) > 1]
        for entrant in (entrant for tied in ties for entrant in tied):
            entrant.roll_offs = [*entrant.roll_offs, play.dice.face(20)]
        if not ties:
            break
    entrants.sort(key=lambda entrant: entrant.rank, reverse=True)
    fight.slots = [Slot(unit=entrant.leader.unit, total=entrant.total) for entrant in entrants]
    fight.typed = {}
    play.tell(InitiativeRolled(standings=_standings([entrant for entrant in entrants if entrant.seen])))
    if not all(entrant.seen for entrant in entrants):
        play.whisper("gm", InitiativeRolled(standings=_standings(entrants), hidden=True))


def _standings(entrants: list[_Entrant]) -> list[Standing]:
    """A tie is shown only as far as it is a tie among those shown."""
    standings = []
    for _, group in groupby(entrants, lambda entrant: entrant.total):
        tied = list(group)
        for entrant in tied:
            standing = Standing(name=entrant.leader.unit_name, total=entrant.total, roll=entrant.roll)
            rivals = [
                e for e in tied if e is not entrant and e.leader.initiative == entrant.leader.initiative
            ]
            if rivals:
                rolls = entrant.roll_offs
                same = max(
                    n for n in range(len(rolls) + 1) if any(r.roll_offs[:n] == rolls[:n] for r in rivals)
                )
                standing.tie, standing.roll_offs = "roll_off", rolls[: same + 1]
            elif len(tied) > 1:
                standing.tie = "modifier"
            standings.append(standing)
    return standings


def set_total(fight: ChaosFight, unit: int, total: int | None) -> None:
    """In mid-round only those still to act are reordered, so nobody gains or loses a turn."""
    coming = fight.slots[fight.turn :]
    slot = next((slot for slot in coming if slot.unit == unit), None)
    if total is None:
        fight.typed.pop(unit, None)
    elif slot:
        slot.total = total
        fight.slots[fight.turn :] = sorted(coming, key=lambda slot: slot.total, reverse=True)
        fight.precedence = {slot.unit: n for n, slot in enumerate(fight.slots)}
    else:
        fight.typed[unit] = total
