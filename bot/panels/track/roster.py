"""The numbered track on the board."""

from bot.wording.numbers import Terms
from bot.wording.roster import by_side, unit_line
from bot.wording.text import bold
from engine.core.views import CreatureView, view_roster
from engine.rulesets.track.state import TrackFight, ids_of

TERMS = Terms(armour="defence", round="turn", bands={"bloodied": "badly hurt", "stable": "knocked out"})


def _marks(fight: TrackFight) -> dict[int, str]:
    if fight.status == "ended":
        return {}
    standing = {creature.id for creature in fight.present() if creature.up}
    return (
        dict.fromkeys(standing & {*fight.turn.missed}, "⏳")
        | dict.fromkeys(standing & {*fight.turn.acted}, "✅")
        | dict.fromkeys(ids_of(fight.up_now()), "▶️")
    )


def _track(fight: TrackFight, views: dict[int, CreatureView]) -> list[str]:
    """Those who have no place, such as the dead, come last."""
    lines, marks = [""], _marks(fight)
    for number, place in enumerate(fight.track(), 1):
        own = [
            unit_line([views.pop(c.id)], marks.get(c.id, ""), alone=True, terms=TERMS) for c in place.members
        ]
        if len(own) == 1:
            lines.append(f"`{number}` {own[0].rstrip()} · 🎲{place.total}")
        else:
            lines.append(f"`{number}` {bold(place.name)} · 🎲{place.total}")
            lines += [f"└ {line}" for line in own]
    return [*lines, *(unit_line([view], alone=True, terms=TERMS) for view in views.values())]


def roster_lines(fight: TrackFight, reader: int | None) -> list[str]:
    views = {view.id: view for view in view_roster(fight, reader)}
    if fight.status in ("setup", "ended") or fight.commanded:
        marks = {views[known].unit: mark for known, mark in _marks(fight).items()}
        return by_side(list(views.values()), marks, TERMS)
    return _track(fight, views)
