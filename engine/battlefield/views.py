"""Drawing up the chart for one reader. A reader of None is the whole channel."""

from itertools import chain, count

from engine.battlefield.chart import Chart, Shot, Token, Trail
from engine.core.creature import PARTY, Creature, UserId
from engine.core.fight import Fight
from engine.core.lookup import seen_by
from engine.core.names import words
from engine.core.views import view_creature


def labels(creatures: list[Creature]) -> dict[int, str]:
    """Or for Oren and G2 for Goblin 2. The hidden choose last, so that no seen label depends on them."""
    found: dict[int, str] = {}
    used: set[str] = set()
    for creature in sorted(creatures, key=lambda creature: creature.hidden):
        parts = [word for word in words(creature.name) if word.isascii()] or ["x"]
        first, number = parts[0], parts[-1] if parts[-1].isdigit() and len(parts) > 1 else ""
        initials = first[0].upper() + "".join(word[0].upper() for word in parts[1:2] if not word.isdigit())
        pairs = [initials] * (len(initials) > 1) + [first[0].upper() + letter for letter in first[1:]]
        wanted = [first[0].upper() + number, *(pair + number for pair in pairs), number] if number else pairs
        options = chain(wanted, [first[0].upper()], map(str, count(1)))
        found[creature.id] = next(label for label in options if len(label) <= 3 and label not in used)
        used.add(found[creature.id])
    return found


def view_chart(fight: Fight, reader: UserId | None) -> Chart | None:
    if fight.map is None:
        return None
    seen = {creature.id: creature for creature in seen_by(fight, reader)}
    sides, named = list(dict.fromkeys([PARTY, *(c.side for c in seen.values())])), labels([*seen.values()])
    chart = Chart(**dict(fight.map), sides=sides)
    for creature in seen.values():
        if creature.at:
            health = view_creature(fight, creature, reader).health
            token = Token(
                name=creature.name,
                label=named[creature.id],
                side=sides.index(creature.side),
                at=creature.at,
                span=creature.span,
                band=health.band,
                health=round(max(0, health.hp) / health.max_hp, 2)
                if health.hp is not None and health.max_hp
                else None,
                hidden=creature.hidden,
            )
            chart.tokens.append(token)
    for track in fight.tracks:
        if track.creature in seen and (not track.secret or reader in fight.gms):
            maker = seen[track.creature]
            side = sides.index(maker.side)
            if track.shot:
                chart.shots.append(
                    Shot(side=side, start=track.squares[0], end=track.squares[1], hit=not track.missed)
                )
            else:
                chart.trails.append(
                    Trail(side=side, span=maker.span, squares=track.squares, teleport=track.teleport)
                )
    return chart
