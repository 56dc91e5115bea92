"""Finding creatures by name, among those that the asker can see."""

import re

from engine.core.creature import Creature, UserId
from engine.core.fight import Fight
from engine.core.names import fold, matches, plain, singulars, words
from engine.core.refusals import Ambiguous, Unknown

_WORD = re.compile(r"([^\W\d_]+(?:'(?!s\b)[^\W\d_]+)*)(?: ?(\d{1,3})\b)?")
_JOINERS = frozenset(("the", "and", "with", "from"))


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


def hidden_named(text: str, creatures: list[Creature]) -> dict[str, int]:
    """The words of free text, as typed, that fit a hidden creature and none that is seen; with its id."""
    seen = {one for c in creatures if not c.hidden for word in words(c.name) for one in singulars(word)}
    telling: dict[str, int] = {}
    numbered: dict[tuple[str, ...], int] = {}  # "Goblin 3", beside a Goblin 1 who is seen
    for creature in (creature for creature in creatures if creature.hidden):
        own = words(creature.name)
        numbered[own[-2:]] = creature.id
        for word in own:
            if word not in _JOINERS and (len(word) > 2 or word == own[0]):
                telling |= dict.fromkeys(singulars(word) - seen, creature.id)
    for creature in (creature for creature in creatures if not creature.hidden):
        numbered.pop(words(creature.name)[-2:], None)
    found = {}
    for match in _WORD.finditer(plain(text)):
        word = "".join(words(match[1]))
        if match[2] and (word, match[2]) in numbered:
            found[text[match.start() : match.end()]] = numbered[word, match[2]]
        elif fitting := sorted(singulars(word) & telling.keys()):
            found[text[match.start() : match.end(1)]] = telling[fitting[0]]
    return found


def listed(creatures: list[Creature], joiner: str = "and") -> str:
    names = [creature.name for creature in creatures[:6]]
    if len(creatures) > 6:
        names.append(f"{len(creatures) - 6} more")
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} {joiner} {names[-1]}"
