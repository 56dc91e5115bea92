"""Entering and leaving a fight."""

import re
from collections import Counter
from collections.abc import Iterator

from engine.core.creature import FOES, PARTY, Creature, Life, UserId
from engine.core.effects import break_concentration
from engine.core.entry import Entry
from engine.core.events import Joined, Left
from engine.core.fight import Fight
from engine.core.limits import MAX_CREATURES
from engine.core.names import clean_name, fold
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Illegal, Malformed
from engine.core.register import Register
from engine.core.stats import Stats

MOST_OF_ONES_OWN = 20  # anyone can join, and nobody may take all the room
_SIDES = {
    **dict.fromkeys(("players", "heroes", "allies", "ally"), PARTY),
    **dict.fromkeys(("foe", "enemy", "enemies", "monsters"), FOES),
}
_PARTY_WORDS = {PARTY, *(word for word, side in _SIDES.items() if side == PARTY)}


def side_name(typed: str) -> str:
    side = fold(clean_name(typed, "side"))
    return _SIDES.get(side, side)


def _name_newcomers(
    register: Register, entry: Entry, name: str, owner: UserId | None, group: str | None
) -> tuple[list[str], str | None]:
    """Their names and their group."""
    taken = register.holder(name, entry.hidden)
    if group and not taken:
        register.gather(group)
        register.give_way([name])
        return [name], group
    if group or entry.count > 1 or (owner is None and register.has_kin(name, entry.hidden)):
        return register.number(group or name, entry.count, entry.hidden), group or name
    if owner is None and not taken:
        register.give_way([name])
    else:
        register.claim(name)
    return [name], name if entry.formation else None


def _stem(entry: Entry) -> str | None:
    """Of a name with its own number. Heroes are nobody's group, even as Player 1 and Player 2."""
    found = re.fullmatch(r"(\w.{0,58}) \d+", entry.name.strip())
    hero = fold(entry.side or "") in _PARTY_WORDS and not entry.formation and entry.character is not False
    return clean_name(found[1]) if found and entry.count == 1 and not hero else None


def enter_all(play: AnyPlay, entries: list[Entry]) -> Iterator[list[Creature]]:
    """Entry by entry. Goblin 2 and Goblin 5, given together, are one group and keep their numbers."""
    register, stems = Register(play), list(map(_stem, entries))
    kin = Counter(fold(stem or entry.name) for stem, entry in zip(stems, entries, strict=True))
    for stem, entry in zip(stems, entries, strict=True):
        yield _enter(play, register, entry, None, stem if stem and kin[fold(stem)] > 1 else None)


def _require_room_for(fight: Fight, player: UserId) -> None:
    if sum(c.owner == player and not c.dead for c in fight.creatures.values()) >= MOST_OF_ONES_OWN:
        raise Illegal(
            f"A player can bring in {MOST_OF_ONES_OWN} creatures. "
            "The GM can /add more, and hand them to you with /creature give."
        )


def enter(play: AnyPlay, entry: Entry, owner: UserId | None = None) -> list[Creature]:
    return _enter(play, Register(play), entry, owner, None)


def _enter(
    play: AnyPlay, register: Register, entry: Entry, owner: UserId | None, group: str | None
) -> list[Creature]:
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
    names, group = _name_newcomers(register, entry, name, owner, group)
    first = register.first_in_formation(group or name, side, owner) if entry.formation else None
    unit = first.unit if first else fight.last_id + 1
    pinned = first.pinned if first and entry.pinned is None else entry.pinned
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
            temp_hp=entry.temp_hp,
            life=life,
            pinned=pinned,
        )
        fight.creatures[creature.id] = creature
        register.add(creature)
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
