"""The creatures in a fight, a line each."""

from collections import Counter

from bot.wording.numbers import USUAL, Terms, health
from bot.wording.text import bold, safe
from engine.core.creature import PARTY
from engine.core.squares import square_name
from engine.core.views import CreatureView, EffectView


def _effect(effect: EffectView, terms: Terms) -> str:
    notes = [
        f"{effect.rounds}{terms.round[0]}" if effect.rounds else "",
        "conc." * effect.concentration,
        "save" * effect.save_ends,
    ]
    return safe(effect.name) + (f" ({', '.join(filter(None, notes))})" if any(notes) else "")


def _state(creature: CreatureView, terms: Terms) -> str:
    if creature.health.band == "dead":
        return "dead"
    parts = [
        health(creature.health, terms),
        "{}✓ {}✗".format(*creature.death_saves) if any(creature.death_saves) else "",
        square_name(creature.at) if creature.at and not creature.formation else "",
        f"slots {'/'.join(map(str, creature.slots))}" if creature.slots else "",
        f"{terms.armour} {creature.ac}" if creature.ac is not None else "",
        ", ".join(_effect(effect, terms) for effect in creature.effects),
        "⚡spent" * creature.reacted,
        "*hidden*" * creature.hidden,
    ]
    return " · ".join(filter(None, parts))


def unit_line(
    members: list[CreatureView], mark: str = "", *, alone: bool = False, terms: Terms = USUAL
) -> str:
    """A creature, or a formation with those in the same state counted together."""
    first = members[0]
    bands = {member.health.band for member in members}
    mark = "💀" if bands == {"dead"} else mark or {"dying": "🩸", "stable": "💤"}.get(first.health.band, "▫️")
    if alone or not first.formation:
        return f"{mark} {bold(first.name)} {_state(first, terms)}"
    states = Counter(_state(member, terms) for member in members)
    told = "; ".join(
        state if len(states) == 1 else f"{number} at {state}" if state[0].isdigit() else f"{number} {state}"
        for state, number in states.items()
    )
    return f"{mark} {bold(first.unit_name)} ×{len(members)} {'· ' if len(states) > 1 else ''}{told}"


def by_unit(creatures: list[CreatureView]) -> dict[int, list[CreatureView]]:
    units: dict[int, list[CreatureView]] = {}
    for creature in creatures:
        units.setdefault(creature.unit, []).append(creature)
    return units


def by_side(creatures: list[CreatureView], marks: dict[int, str], terms: Terms = USUAL) -> list[str]:
    """The party first, then each other side. `marks` are by unit."""
    sides: dict[str, list[str]] = {PARTY: []}
    for unit, members in by_unit(creatures).items():
        sides.setdefault(members[0].side, []).append(unit_line(members, marks.get(unit, ""), terms=terms))
    return [line for side, lines in sides.items() if lines for line in ("", bold(side.upper()), *lines)]
