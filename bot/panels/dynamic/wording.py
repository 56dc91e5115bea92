"""The words for what happens under Dynamic Initiative."""

from bot.wording.events import because, tell
from bot.wording.numbers import working
from bot.wording.text import bold, count, one_line, safe
from engine.rulesets.dynamic import events as e
from engine.rulesets.dynamic.deeds import Kind
from engine.rulesets.dynamic.state import Hand

ACTION, ROTATED, FLEETING, POOL = "🟦", "🔹", "🟨", "🟥"
LEGEND = f"{ACTION} action · {ROTATED} rotated · {FLEETING} fleeting · ⚡ reaction"
DEEDS: dict[Kind, tuple[str, str]] = {
    "attack": ("Attack", "attacks"),
    "action": ("Another action", "takes an action"),
    "spell": ("Cast a levelled spell", "casts a spell"),
    "cantrip": ("Cast a cantrip or slotless spell", "casts a cantrip or slotless spell"),
    "dash": ("Dash", "dashes"),
    "disengage": ("Disengage", "disengages"),
    "dodge": ("Dodge", "dodges"),
    "hide": ("Hide", "hides"),
    "help": ("Help", "helps"),
    "object": ("Use an object", "uses an object"),
    "hold": ("Hold an action", "holds an action"),
    "bonus": ("Bonus action", "takes a bonus action"),
    "legendary": ("Legendary action", "takes a legendary action"),
    "reaction": ("Reaction", "reacts"),
    "release": ("Release the held action", "releases the held action"),
}
_BANDS = ("no tile, no reaction, half movement", "no tile", "1 tile", "2 tiles", "2 tiles and a fleeting one")


def tiles(hand: Hand) -> str:
    return ACTION * hand.tiles + ROTATED * hand.rotated + FLEETING * sum(hand.fleeting.values())


def pool(number: int) -> str:
    return f"{POOL * number} {number}" if 0 < number <= 12 else str(number)


@tell.register
def _dealt(event: e.Dealt) -> list[str]:
    lines = [
        f"🎲 **Initiative.** Enemies **{event.enemies}**"
        + (f" ({working(event.roll)})" if event.roll else "")
    ]
    for share in event.shares:
        dice = f" ({working(share.roll)})" if share.roll else ""
        surprise = (
            f", {count(abs(share.surprise), 'band')} {'up' if share.surprise > 0 else 'down'} for surprise"
            if share.surprise
            else ""
        )
        lines.append(f"{bold(share.name)} **{share.total}**{dice}{surprise}: {_BANDS[share.band]}")
    return [*lines, f"The pool starts with {count(event.pool, 'tile')}."]


@tell.register
def _spent(event: e.Spent) -> list[str]:
    mark, paid = {
        "sent": (ACTION, f"pool {event.pool}"),
        "rotated": (ROTATED, "a tile rotates"),
        "fleeting": (FLEETING, "fleeting"),
        "pool": (POOL, f"{count(event.cost, 'tile')}, {event.pool} left"),
        "reaction": ("⚡", ""),
        "free": ("▫️", "free, on the GM's word"),
    }[event.paid]
    does = next(verb for kind, (_, verb) in DEEDS.items() if kind == event.what)
    said = f": *{safe(one_line(event.text, 300))}*" if event.text.strip() else ""
    return [f"{mark} {bold(event.actor)} {does}{said}{because('; '.join(filter(None, [paid, event.why])))}"]


@tell.register
def _turn_passed(event: e.TurnPassed) -> list[str]:
    return [f"**Round {event.round}, cycle {event.cycle}: the {event.side}' turn**"]


@tell.register
def _noted(event: e.Noted) -> list[str]:
    return [f"{bold(event.actor)} {safe(event.what)}." if event.actor else f"{safe(event.what)}."]
