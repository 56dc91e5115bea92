"""The words for what happens under Dynamic Initiative."""

from bot.wording.events import because, tell
from bot.wording.numbers import working
from bot.wording.text import bold, count, one_line, safe
from engine.core.dice import Roll
from engine.rulesets.dynamic import events as e
from engine.rulesets.dynamic.deeds import Kind
from engine.rulesets.dynamic.state import Hand

ACTION, ROTATED, FLEETING, POOL = "🟦", "🔹", "🟨", "🟥"
LEGEND = f"{ACTION} action · {ROTATED} rotated · {FLEETING} fleeting · ⚡\N{NO-BREAK SPACE}reaction"
DEEDS: dict[Kind, tuple[str, str]] = {
    "attack": ("Attack", "attacks"),
    "action": ("Another action", "takes an action"),
    "spell": ("Cast a levelled spell", "casts a spell"),
    "cantrip": ("Cast a cantrip or slotless spell", "casts"),
    "dash": ("Dash", "dashes"),
    "disengage": ("Disengage", "disengages"),
    "dodge": ("Dodge", "dodges"),
    "hide": ("Hide", "hides"),
    "help": ("Help", "helps"),
    "object": ("Use an object", "uses an object"),
    "move": ("Move", "moves"),
    "hold": ("Hold an action", "holds an action"),
    "bonus": ("Bonus action", "takes a bonus action"),
    "legendary": ("Legendary action", "takes a legendary action"),
    "reaction": ("Reaction", "reacts"),
    "release": ("Release the held action", "releases the held action"),
}
PRICES = "An action or Dash costs 2 tiles. A bonus, a common action or each attack of a multiattack costs 1."
NO_TILES = "Nobody has a tile. Move if you wish, then press **Done**."
NOBODY_ABLE = "No player can act.\n*GM:* **End turn** passes play on."
GIST = "Each player has two action tiles a round. The enemies act with the tiles that the players spend."
PLAYERS_HELP = (
    "**The players' turn.** Act in any order, then press **Done**. You can keep a tile for a later cycle.",
    "- **Attack**, **Cast** and **Action** send a tile to the pool. **Bonus** only rotates one.",
    "- **Move** counts over the whole round; **Dash** resets it.",
    "- Only your first Attack action of the round is a multiattack.",
    "- **Other…** has Dodge, Hide and the like, fleeting tiles and Action Surge.",
    "- `/order` takes words too: *move next to the troll and attack it*.",
)
ENEMIES_HELP = ("**The enemies' turn.** Players can use their **Reaction**.", f"- {PRICES}")
RESET_HELP = "The round resets when the players' turn comes and nobody has an action tile left."
GM_HELP = "**GM:** **End turn** passes play on, `/next all` resets the round, and `/dynamic` overrides."
_BANDS = ("no tile, no reaction, half movement", "no tile", "1 tile", "2 tiles", "2 tiles and a fleeting one")


def tiles(hand: Hand) -> str:
    return ACTION * hand.tiles + ROTATED * hand.rotated + FLEETING * sum(hand.fleeting.values())


def pool(number: int) -> str:
    return f"{POOL * number} {number}" if 0 < number <= 12 else str(number)


def _dice(roll: Roll | None) -> str:
    return f" ({working(roll)})" if roll else ""


def _quoted(text: str) -> str:
    return f": *{safe(one_line(text, 300))}*" if text.strip() else ""


def _share(share: e.Share) -> str:
    surprise = ""
    if share.surprise:
        way = "up" if share.surprise > 0 else "down"
        surprise = f", {count(abs(share.surprise), 'band')} {way} for surprise"
    return f"{bold(share.name)} {share.total}{_dice(share.roll)}{surprise}: {_BANDS[share.band]}"


@tell.register
def _dealt(event: e.Dealt) -> list[str]:
    return [
        f"🎲 **Initiative** against the enemies' {event.enemies}{_dice(event.roll)}",
        *map(_share, event.shares),
        f"The pool starts with {count(event.pool, 'tile')}.",
    ]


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
    why = because("; ".join(filter(None, [paid, event.why])))
    return [f"{mark} {bold(event.actor)} {does}{_quoted(event.text)}{why}"]


@tell.register
def _turn_passed(event: e.TurnPassed) -> list[str]:
    return [f"**Round {event.round}, cycle {event.cycle}: the {event.side}' turn**"]


@tell.register
def _noted(event: e.Noted) -> list[str]:
    who = f"{bold(event.actor)} " if event.actor else ""
    return [f"{who}{safe(event.what)}{_quoted(event.text) or '.'}"]
