"""Finding creatures by name, among those that the asker can see."""

from engine.core.creature import Creature, UserId
from engine.core.fight import Fight
from engine.core.names import fold, matches, singulars
from engine.core.refusals import Ambiguous, Unknown


def seen_by(fight: Fight, user: UserId | None) -> list[Creature]:
    return [creature for creature in fight.creatures.values() if fight.sees(user, creature)]


def exactly(typed: str, creatures: list[Creature]) -> list[Creature]:
    """The creature with just this name, or else the group: "Goblin 2", "Goblin", "goblins"."""
    name = fold(typed)
    if named := [creature for creature in creatures if fold(creature.name) == name]:
        return named
    return [c for c in creatures if c.group and not singulars(name).isdisjoint(singulars(fold(c.group)))]


def loosely(typed: str, creatures: list[Creature], *, typos: bool = True) -> list[Creature]:
    """Every creature that the words fit equally well."""
    if found := exactly(typed, creatures):
        return found
    names = set(matches(typed, (creature.name for creature in creatures), typos=typos))
    return [creature for creature in creatures if creature.name in names]


def find(fight: Fight, user: UserId, typed: str) -> list[Creature]:
    """The creatures in a list such as "Oren, gob2, Archers". A side's name means all of it."""
    creatures = seen_by(fight, user)
    if found := exactly(typed, creatures):
        return found
    parts = [part.strip() for part in typed.split(",")]
    picked: dict[int, Creature] = {}
    while parts:
        # A name may hold a comma of its own: "Oren, the Bold".
        size = next((n for n in (3, 2) if len(parts) >= n and exactly(", ".join(parts[:n]), creatures)), 1)
        name, parts = ", ".join(parts[:size]), parts[size:]
        if name:
            picked.update((creature.id, creature) for creature in _one_name(name, creatures))
    if not picked:
        raise Unknown("Name a creature.")
    return list(picked.values())


def find_one(fight: Fight, user: UserId, typed: str) -> Creature:
    found = find(fight, user, typed)
    if len(found) > 1:
        raise Ambiguous(f'"{typed}" is {listed(found)}. Name just one.')
    return found[0]


def _one_name(name: str, creatures: list[Creature]) -> list[Creature]:
    if found := exactly(name, creatures) or [c for c in creatures if fold(c.side) == fold(name)]:
        return found
    found = loosely(name, creatures, typos=False)
    if len(found) > 1:
        raise Ambiguous(f'"{name}" could be {listed(found, "or")}.')
    if not found:
        near = loosely(name, creatures)
        hint = f" Did you mean {listed(near, 'or')}?" if near else ""
        raise Unknown(f'Nobody in this fight is called "{name[:80]}".{hint}')
    return found


def listed(creatures: list[Creature], joiner: str = "and") -> str:
    names = [creature.name for creature in creatures[:6]]
    if len(creatures) > 6:
        names.append(f"{len(creatures) - 6} more")
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} {joiner} {names[-1]}"
