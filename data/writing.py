"""An encounter as a file that reads back to the same creatures."""

import csv
import io
import json
from contextlib import suppress
from typing import Any, Literal

import tomli_w

from data.sheet import guarded
from data.tidying import Tidier
from engine.core.entry import Entry
from engine.core.refusals import Refusal
from engine.encounter import Encounter

_FIRST = ("name", "side", "count", "formation", "at", "hp", "max_hp", "temp_hp", "ac", "speed", "initiative")
_ORDER = list(dict.fromkeys((*_FIRST, *Entry.model_fields)))


def write_encounter(encounter: Encounter, format: Literal["toml", "json", "csv"]) -> str:
    """A CSV holds only the creatures."""
    creatures = [creature_keys(entry) for entry in encounter.creature]
    if format == "csv":
        return _roster(creatures)
    keys: dict[str, Any] = {"rules": encounter.rules} | encounter.model_dump(
        mode="json", exclude_defaults=True
    )
    if format == "json":
        return json.dumps(keys | {"creature": creatures}, indent=2, ensure_ascii=False) + "\n"
    # A table for each creature, however short, so that the file is easy to add to.
    keys.pop("creature", None)
    effects = [_table("effect", effect) for effect in keys.pop("effect", [])]
    keys["settings"] = {key: value for key, value in encounter.settings.items() if value is not None}
    head = tomli_w.dumps({key: value for key, value in keys.items() if value})
    return "\n".join([head, *(_table("creature", creature) for creature in creatures), *effects])


def creature_keys(entry: Entry, always: tuple[str, ...] = ()) -> dict[str, Any]:
    """The keys of its `[[creature]]`: those not at their defaults, and those of `always` that are known."""
    keys = entry.model_dump(mode="json", include=set(always), exclude_none=True)
    keys |= entry.model_dump(mode="json", exclude_defaults=True)
    return {key: keys[key] for key in _ORDER if key in keys}


def _table(header: str, keys: dict[str, Any]) -> str:
    lines = [f"[[{header}]]"]
    for key, value in keys.items():
        if isinstance(value, list) and key in ("attacks", "spells", "traits"):
            lines += [f"{key} = [", *(f"  {_inline(item)}," for item in value), "]"]
        else:
            lines.append(f"{key} = {_inline(value)}")
    return "\n".join(lines) + "\n"


def _inline(value: Any) -> str:
    """On one line, where tomli_w would spread a range over four. Our own keys need no quotes."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(held)}" for key, held in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")


def _roster(creatures: list[dict[str, Any]]) -> str:
    columns = [key for key in _ORDER if key == "name" or any(key in keys for keys in creatures)]
    sheet = io.StringIO()
    # Quoted, or a spreadsheet that splits at semicolons could find a formula inside a cell.
    writer = csv.writer(sheet, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(columns)
    writer.writerows([_cell(key, keys.get(key, "")) for key in columns] for keys in creatures)
    return sheet.getvalue()


def _cell(key: str, value: Any) -> str | int:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return value
    return guarded(
        value if isinstance(value, str) else _short(key, value) or json.dumps(value, ensure_ascii=False)
    )


def _short(key: str, value: list[Any] | dict[str, int]) -> str | None:
    """As a person would type it, provided that this loses nothing."""
    if isinstance(value, dict):
        text = ", ".join(f"{ability} {bonus:+}" for ability, bonus in value.items())
    else:
        words = (_in_words(item) if isinstance(item, dict) else str(item) for item in value)
        text = {"attacks": "; ", "traits": "\n"}.get(key, ", ").join(words)
    if key == "at":
        return text
    with suppress(Refusal, ValueError):
        typed = Entry.model_validate(Tidier().tidy({"name": "-", key: text}, Entry))
        if creature_keys(typed).get(key) == value and not text.startswith(("[", "{")):
            return text
    return None


def _in_words(keys: dict[str, Any]) -> str:
    parts = [
        keys.get("name"),
        f"{keys['to_hit']:+}" if "to_hit" in keys else "",
        keys.get("damage"),
        keys.get("damage_type"),
        *(f"plus {_in_words(extra)}" for extra in keys.get("extra", [])),
        f"reach {keys['reach']}" if "reach" in keys else "",
        "range {}/{}".format(*keys["range"]) if isinstance(keys.get("range"), list) else "",
    ]
    return " ".join(filter(None, parts))
