"""A fight as one reader may see it. A reader of None is the whole channel."""

from dataclasses import dataclass

from engine.core.creature import PARTY, Creature, UserId
from engine.core.events import Health
from engine.core.fight import Fight, Ruling
from engine.core.squares import Square


@dataclass(slots=True)
class EffectView:
    name: str
    rounds: int | None
    concentration: bool
    save_ends: bool


@dataclass(slots=True)
class CreatureView:
    id: int
    name: str
    unit: int
    unit_name: str
    formation: bool
    side: str
    owner: UserId | None
    hidden: bool
    health: Health
    ac: int | None
    death_saves: tuple[int, int]
    effects: list[EffectView]
    reacted: bool
    at: Square | None
    slots: list[int]


def public_health(creature: Creature) -> Health:
    return _health(creature, creature.side == PARTY)


def _health(creature: Creature, numbers: bool) -> Health:
    if not numbers:
        return Health(band=creature.band)
    return Health(
        band=creature.band,
        hp=creature.hp,
        max_hp=creature.max_hp,
        temp_hp=creature.temp_hp,
        wounds=creature.wounds,
    )


def view_creature(fight: Fight, creature: Creature, reader: UserId | None) -> CreatureView:
    own = reader is not None and (reader in fight.gms or creature.owner == reader)
    return CreatureView(
        id=creature.id,
        name=creature.name,
        unit=creature.unit,
        unit_name=creature.unit_name,
        formation=creature.formation,
        side=creature.side,
        owner=creature.owner,
        hidden=creature.hidden,
        health=_health(creature, own or creature.side == PARTY),
        ac=creature.ac if own else None,
        death_saves=(creature.successes, creature.failures),
        effects=[
            EffectView(e.name, e.rounds, e.concentrator is not None, e.save is not None)
            for e in creature.effects
        ],
        reacted=creature.reacted,
        at=creature.at if fight.map else None,
        slots=creature.slots if own else [],
    )


def view_roster(fight: Fight, reader: UserId | None) -> list[CreatureView]:
    return [view_creature(fight, c, reader) for c in fight.creatures.values() if fight.sees(reader, c)]


def view_ruling(fight: Fight, reader: UserId | None) -> Ruling | None:
    """The ruling that the round waits on. Of a secret one, others learn only that the GM is busy."""
    if not fight.rulings:
        return None
    ruling = fight.rulings[0]
    if ruling.secret and reader not in fight.gms:
        return Ruling(creature=None, actor="", text="", secret=True)
    return ruling
