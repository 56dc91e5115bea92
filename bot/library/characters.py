"""Saved characters, and what they carry from one fight to the next."""

import re
import tomllib
from typing import Any, Literal

import tomli_w

from bot.store import shelves
from bot.store.database import Store
from bot.store.shelves import Item
from data.starter import armed
from data.tidying import Tidier
from engine import Entry, Fight
from engine.core.model import Model
from engine.core.names import clean_name, plain
from engine.core.refusals import Malformed, Unknown
from engine.core.stats import Attack
from engine.fifth.notation import read_attacks

Game = Literal["5e", "adnd", "dun"]
_IN_BOXES = {"name", "hp", "ac"}
_PLACING = {"side", "count", "formation", "hidden", "character", "pinned", "at", "max_hp", "temp_hp"}


class Character(Model):
    entry: Entry
    game: Game = "5e"
    carry: bool = False
    hp: int | None = None  # as the last fight left them; none after a rest
    slots: list[int] | None = None

    def item(self) -> Item:
        return Item(self.entry.name, self.model_dump_json(exclude_defaults=True))

    def arriving(self) -> Entry:
        """As it enters a fight."""
        entry = self.entry.model_copy()
        if self.carry and self.hp is not None and entry.hp:
            entry.hp, entry.max_hp = min(self.hp, entry.hp), entry.hp
        if self.carry and self.slots is not None and len(self.slots) == len(entry.slots):
            entry.slots = list(map(min, self.slots, entry.slots))
        return entry


def as_character(entry: Entry, game: Game) -> Character:
    keys = entry.model_dump(exclude=_PLACING, exclude_defaults=True) | {"hp": entry.max_hp or entry.hp}
    return Character(entry=Entry.model_validate(keys), game=game)


def characters(store: Store, user: int) -> list[Character]:
    return [Character.model_validate_json(item.payload) for item in shelves.items(store, user, "character")]


def character(store: Store, user: int, name: str) -> Character:
    payload = shelves.get(store, user, "character", name)
    if payload is None:
        raise Unknown(f'You have no saved character called "{name[:60]}". /character new makes one.')
    return Character.model_validate_json(payload)


def carried(store: Store, fight: Fight) -> list[tuple[int, Item]]:
    """At a fight's end, by owner. One who was down starts the next with 1 hit point."""
    found = []
    for creature in fight.creatures.values():
        if creature.owner and (payload := shelves.get(store, creature.owner, "character", creature.name)):
            saved = Character.model_validate_json(payload)
            if saved.carry:
                saved.hp, saved.slots = None if creature.hp is None else max(1, creature.hp), creature.slots
                found.append((creature.owner, saved.item()))
    return found


def _line(attack: Attack) -> str:
    reach = f" reach {attack.reach}" if attack.reach is not None else ""
    far = " range {}/{}".format(*attack.range) if attack.range else ""
    return f"{attack.name} {attack.to_hit or 0:+} {attack.damage} {attack.damage_type}".rstrip() + reach + far


def to_boxes(entry: Entry) -> dict[str, str]:
    """For the form. What has no box of its own, or would not survive a line, goes under More as TOML."""
    lines = "\n".join(map(_line, entry.attacks))
    try:
        simple = read_attacks(lines) == entry.attacks
    except Malformed:
        simple = False
    rest = entry.model_dump(
        mode="json", exclude=_IN_BOXES | ({"attacks"} if simple else set()), exclude_defaults=True
    )
    rest["spells"] = [spell["name"] if len(spell) == 1 else spell for spell in rest.get("spells", [])]
    more = tomli_w.dumps({key: value for key, value in rest.items() if value != []}, indent=1)
    numbers = {key: "" if (value := getattr(entry, key)) is None else str(value) for key in ("hp", "ac")}
    return {"name": entry.name, **numbers, "attacks": lines if simple else "", "more": more}


def from_boxes(name: str, hp: int | None, ac: int | None, attacks: str, more: str) -> Entry:
    """As tolerant of spelling as a file is."""
    keys = Tidier().tidy(_more(plain(more)), Entry)
    keys["attacks"] = [*_attacks(attacks), *keys.get("attacks", [])]
    boxes = {key: number for key, number in (("hp", hp), ("ac", ac)) if number is not None}
    return Entry.model_validate(keys | boxes | {"name": clean_name(name)})


def _attacks(text: str) -> list[Attack]:
    try:
        return read_attacks(text)
    except Malformed:
        typed = Entry.model_validate(Tidier().tidy({"name": "-", "attacks": text}, Entry)).attacks
        if all(attack.to_hit is not None for attack in typed):
            return list(map(armed, typed))
        raise


def _more(text: str) -> dict[str, Any]:
    """TOML, as the form hands it back, or plain lines such as `Initiative: +2`."""
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError):
        keys: dict[str, Any] = {}
    for line in filter(str.strip, text.splitlines()):
        found = re.fullmatch(r"([\w ]++)[:=](.+)", line)
        if not found or found[1].strip() in keys:
            raise Malformed(f'Under More, write each key once, as in speed = 25. I stopped at "{line[:40]}".')
        try:
            value = tomllib.loads(f"value = {found[2]}")["value"]
        except (tomllib.TOMLDecodeError, RecursionError):
            if found[2].lstrip().startswith(("[", "{", '"')):
                raise Malformed(f'Under More, a bracket or a quote is amiss in "{line[:40]}".') from None
            value = found[2]
        keys[found[1].strip()] = value
    return keys
