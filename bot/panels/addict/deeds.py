"""A declaration, read back in a few words."""

from bot.wording.text import count, names, one_line, safe
from engine.rulesets.addict import events as e
from engine.rulesets.addict.actions import Kind

ACTIONS: dict[Kind, str] = {
    "strike": "strike",
    "missile": "shoot",
    "spell": "cast",
    "charge": "charge",
    "close": "close in",
    "avoid": "avoid",
    "parley": "parley",
    "await": "await",
    "device": "use a device",
    "turn": "turn undead",
    "set": "set a weapon",
    "grapple": "grapple",
    "bind": "bind wounds",
    "other": "move or other",
    "psionics": "psionics",
}
_IN_OWN_WORDS = ("other", "device", "parley", "psionics", "avoid")
_BEFORE_TARGET = {"close": "on ", "bind": "of ", "turn": "at "}


def action(reading: e.Reading, numbers: bool = True) -> str:
    """As in: `G` strike Orc 1 with long sword (speed factor 5)."""
    notes = _numbers(reading) if numbers else []
    if reading.delay:
        notes.append(f"delayed {count(reading.delay, 'segment')}")
    return f"`{reading.letter}` {_deed(reading)}" + (f" ({', '.join(notes)})" if notes else "")


def _deed(reading: e.Reading) -> str:
    verb, means = ACTIONS[reading.kind], safe(reading.name or "")
    aim = names(reading.targets).replace("**", "") if reading.targets else ""
    if reading.prepared or reading.kind in _IN_OWN_WORDS:
        return f"{'prepare' if reading.prepared else verb}: {safe(one_line(reading.text, 120))}"
    if reading.kind == "spell":
        words = [verb, means, aim and f"on {aim}"]
    elif reading.kind == "set":
        words = ["set", means or "a weapon", "against", aim or "a charge"]
    else:
        words = [verb, aim and _BEFORE_TARGET.get(reading.kind, "") + aim, means and f"with {means}"]
    return " ".join(filter(None, words))


def _numbers(reading: e.Reading) -> list[str]:
    """Those that decide its place in the sequence."""
    if reading.kind == "strike" and reading.speed_factor:
        return [f"speed factor {reading.speed_factor}"]
    if reading.kind in ("charge", "set") and reading.length:
        return [f"{reading.length:g} ft long"]
    return [count(reading.time, "segment")] if reading.time else []
