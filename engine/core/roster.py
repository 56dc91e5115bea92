"""Entering and leaving a fight."""

from collections.abc import Iterable, Iterator
from itertools import count, islice

from engine.core.creature import FOES, PARTY, Creature, Life, UserId
from engine.core.effects import break_concentration
from engine.core.entry import Entry
from engine.core.events import Joined, Left, Renamed
from engine.core.fight import Fight
from engine.core.limits import MAX_CREATURES
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Illegal, Malformed
from engine.core.stats import Stats

MOST_OF_ONES_OWN = 20  # anyone can join, and nobody may take all the room
_SIDES = {
    **dict.fromkeys(("players", "heroes", "allies", "ally"), PARTY),
    **dict.fromkeys(("foe", "enemy", "enemies", "monsters"), FOES),
}


def side_name(typed: str) -> str:
    side = fold(clean_name(typed, "side"))
    return _SIDES.get(side, side)


def _free_numbers(names: Iterable[str], name: str, start: int) -> Iterator[str]:
    taken = set(map(fold, names))
    return (f"{name} {n}" for n in count(start) if fold(f"{name} {n}") not in taken)


def _give_way(play: AnyPlay, names: list[str]) -> None:
    """Renumber the hidden creatures that have these names."""
    everyone, wanted = play.fight.creatures.values(), set(map(fold, names))
    holders = [creature for creature in everyone if creature.hidden and fold(creature.name) in wanted]
    if not holders:
        return
    taken, spare = [*names, *(creature.name for creature in everyone)], dict[str, Iterator[str]]()
    for holder in holders:
        old, stem = holder.name, holder.group or holder.name
        if fold(stem) not in spare:
            spare[fold(stem)] = _free_numbers(taken, stem, 2)
        holder.name = next(spare[fold(stem)])
        play.whisper("gm", Renamed(old=old, new=holder.name))


def claim_name(play: AnyPlay, name: str) -> None:
    """Make sure that nobody has the name. A hidden creature gives way, since a refusal would betray it."""
    for holder in [c for c in play.fight.creatures.values() if fold(c.name) == fold(name)]:
        if play.fight.sees(play.user, holder):
            raise Illegal(f"{holder.name} is already in the fight. Choose another name.")
    _give_way(play, [name])


def _name_newcomers(
    play: AnyPlay, entry: Entry, name: str, owner: UserId | None, kin: list[Creature]
) -> tuple[list[str], str | None]:
    """Their names and their group. The seen are numbered among the seen: a gap would betray the hidden."""
    known = {c.name for c in play.fight.creatures.values() if entry.hidden or not c.hidden}
    known_kin = [creature for creature in kin if creature.name in known]
    if entry.count == 1 and (owner is not None or not known_kin):
        if owner is None and fold(name) not in map(fold, known):
            _give_way(play, [name])
        else:
            claim_name(play, name)
        return [name], name if entry.formation else None
    lone = any(fold(creature.name) == fold(name) for creature in known_kin)
    names = list(islice(_free_numbers(known, name, 1 + lone), entry.count))
    for creature in kin:
        if creature.owner is None and not creature.group:
            creature.group = creature.name
    _give_way(play, names)
    return names, name


def _require_room_for(fight: Fight, player: UserId) -> None:
    if sum(c.owner == player and not c.dead for c in fight.creatures.values()) >= MOST_OF_ONES_OWN:
        raise Illegal(
            f"A player can bring in {MOST_OF_ONES_OWN} creatures. "
            "The GM can /add more, and hand them to you with /creature give."
        )


def enter(play: AnyPlay, entry: Entry, owner: UserId | None = None) -> list[Creature]:
    fight: Fight = play.fight
    if len(fight.creatures) + entry.count > MAX_CREATURES:
        raise Illegal(f"A fight holds at most {MAX_CREATURES} creatures.")
    if owner is not None and owner not in fight.gms:
        _require_room_for(fight, owner)
    name, side = clean_name(entry.name), side_name(entry.side or FOES)
    bleeds = play.rules.negative_hit_points and entry.hp is not None and entry.hp <= 0
    max_hp = entry.max_hp or (1 if bleeds else entry.hp)
    if entry.hp is not None and not bleeds and not (max_hp and 0 <= entry.hp <= max_hp):
        raise Malformed(f"{name} needs at least 1 hit point, and no more than its maximum.")
    kin = [c for c in fight.creatures.values() if fold(c.group or c.name) == fold(name)]
    names, group = _name_newcomers(play, entry, name, owner, kin)
    ranks = [c for c in kin if c.formation and entry.formation and (c.side, c.owner) == (side, owner)]
    unit = ranks[0].unit if ranks else fight.last_id + 1
    pinned = ranks[0].pinned if ranks and entry.pinned is None else entry.pinned
    character = entry.character if entry.character is not None else side == PARTY and group is None
    life: Life = "up" if entry.hp != 0 else play.rules.fallen if character else "dead"
    if bleeds:
        life = "dying" if entry.hp else "stable"
    creatures = []
    for member in names:
        fight.last_id += 1
        creature = Creature(
            **entry.model_dump(include=set(Stats.model_fields), exclude_defaults=True),
            id=fight.last_id,
            name=member,
            side=side,
            unit=unit if entry.formation else fight.last_id,
            group=group,
            formation=entry.formation,
            owner=owner,
            character=character,
            hidden=entry.hidden,
            hp=max_hp if entry.hp is None else entry.hp,
            max_hp=max_hp,
            life=life,
            pinned=pinned,
        )
        fight.creatures[creature.id] = creature
        creatures.append(creature)
    play.tell(Joined(names=names, owner=owner, formation=entry.formation), *creatures)
    play.rules.joined(play, creatures)
    return creatures


def leave(play: AnyPlay, creatures: list[Creature]) -> None:
    fight: Fight = play.fight
    for creature in creatures:
        break_concentration(play, creature, "left")
    for some in by_secrecy(creatures):
        play.tell(Left(names=[creature.name for creature in some]), *some)
    for creature in creatures:
        del fight.creatures[creature.id]
        # A ruling on a formation's order outlives the member that it was filed under.
        heir = next(iter(fight.members(creature.unit)), None)
        for ruling in [ruling for ruling in fight.rulings if ruling.creature == creature.id]:
            if heir is None or ruling.choices:
                fight.rulings.remove(ruling)
            else:
                ruling.creature = heir.id
    play.rules.left(play, creatures)
