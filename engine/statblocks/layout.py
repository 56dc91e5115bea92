"""One block of the fifth edition, or one character sheet: its head, then its sections."""

import re
from dataclasses import dataclass

from pydantic import ValidationError

from engine.core.entry import Entry
from engine.core.faults import explain
from engine.core.names import clean_name
from engine.core.refusals import Malformed
from engine.statblocks.abilities import is_table, read_table
from engine.statblocks.attacks import OPENING, read_jotted
from engine.statblocks.casting import HEADING
from engine.statblocks.draft import Draft
from engine.statblocks.features import MOST_FEATURES, add_features
from engine.statblocks.fields import add_field, field_of, misspelt, separated
from engine.statblocks.lines import Line, joined
from engine.statblocks.prose import SIZES, Feature, Section

SIZE_LINE = re.compile(rf"({SIZES})(?: or \w+)? [a-z][^.:]{{2,100}}$", re.I)
_SECTIONS: dict[str, Section] = {
    "traits": "trait",
    "specialtraits": "trait",
    "features": "trait",
    "regionaleffects": "trait",
    "actions": "action",
    "bonusactions": "bonus_action",
    "reactions": "reaction",
    "legendaryactions": "legendary",
    "mythicactions": "legendary",
    "lairactions": "lair",
}
_TITLE = re.compile(r"([A-Z][\w' ,/+-]{1,60}?(?: ?\([^()]{1,80}\))?)([.:!])(?: |$)")
_SMALL = {"of", "the", "and", "or", "in", "to", "a", "an", "from", "with", "on", "for", "by", "at"}
# Labels within a feature, which a line break can bring to the front.
_INNER = re.compile(
    r"(?:Hit|Miss|(?:First |Second )?Failure|Success|Trigger|Response|Melee|Ranged)(?: or \w+)?$"
    r"|DC |.*(?:Saving Throw|Attack Roll|Weapon Attack|Spell Attack|Action Uses)$"
)


@dataclass
class _Paragraph:
    line: Line
    label: str  # a field's key, or a feature's name
    parts: list[str]
    section: Section | None = None  # none for a field


def section_of(line: Line) -> Section | None:
    return _SECTIONS.get(line.text.lower().replace(" ", "").rstrip(":"))


def read_block(lines: list[Line]) -> Entry:
    first, draft = lines[0], Draft({})
    if not field_of(first.text) and not is_table(first.text) and not _nameless(lines):
        draft.keys["name"], lines = first.text.rstrip(":"), lines[1:]
    if lines and (size := SIZE_LINE.match(lines[0].text)):
        draft.keys["size"], lines = size[1].lower(), lines[1:]
    paragraphs, table = _paragraphs(lines)
    features, at = [], first
    try:
        read_table(draft, table)
        for paragraph in paragraphs:
            at, text = paragraph.line, joined(paragraph.parts)
            if paragraph.section is None:
                add_field(draft, at, paragraph.label, text)
            else:
                # Some blocks have lost their headings, and an attack is an action wherever it stands.
                stray = paragraph.section == "trait" and (
                    OPENING.match(text) or paragraph.label == "Multiattack"
                )
                features.append(Feature(paragraph.label, text, "action" if stray else paragraph.section))
        at = first
        draft.keys.setdefault("hp", draft.keys.get("max_hp"))
        if draft.keys.get("ac") is None and draft.keys["hp"] is None:
            raise first.fault("this is no stat block: I found neither an Armor Class nor Hit Points.")
        draft.keys["name"] = name_at(first, draft.keys.get("name", "Creature"))
        add_features(draft, features)
        return draft.entry()
    except ValidationError as error:
        key = next(iter(error.errors()[0]["loc"]), None)
        raise next((p.line for p in paragraphs if p.label == key), at).fault(f"{explain(error)}.") from None


def name_at(line: Line, name: str) -> str:
    try:
        return clean_name(name.title() if name.isupper() and len(name) > 3 else name)
    except Malformed as refusal:
        raise line.fault(str(refusal)) from None


def _nameless(lines: list[Line]) -> bool:
    """`Small humanoid, neutral` at the top is no name, but `Giant Rat` and `Large Dog` are."""
    return bool(SIZE_LINE.match(lines[0].text)) and "," in lines[0].text


def _paragraphs(lines: list[Line]) -> tuple[list[_Paragraph], list[Line]]:
    found: list[_Paragraph] = []
    table: list[Line] = []
    section: Section = "trait"
    last: _Paragraph | None = None
    head = True
    for line in lines:
        awaited = last is not None and last.section is None and bool(last.label) and not any(last.parts)
        if heading := section_of(line):
            section, head, last = heading, False, None
        elif head and is_table(line.text) and not awaited and not _continues_field(last, line):
            table.append(line)
            last = None
        elif (field := field_of(line.text)) and (head or _sheet_line(line, field, last)):
            for part in separated(line):
                key, value = field_of(part.text) or ("", "")
                found.append(last := _Paragraph(part, key, [value]))
        elif (head or last is None) and _is_jotted(line, last, section):
            found.append(last := _Paragraph(line, "attacks", [line.text]))
        elif title := _title(line, last):
            name, text = title
            if head and line.text[len(name) :].startswith(":") and (meant := misspelt(name)):
                raise line.fault(f'I do not know "{name}". Did you mean "{meant}"?')
            head = head and line.text[len(name) :].startswith(":")
            found.append(last := _Paragraph(line, name, [text], section))
        elif last:
            last.parts.append(line.text)
        else:
            label = {"legendary": "Legendary actions", "lair": "Lair actions"}.get(section, "Other text")
            found.append(
                last := _Paragraph(line, label, [line.text], "lair" if section == "lair" else "trait")
            )
        if len(found) > MOST_FEATURES:
            raise line.fault(f"a stat block has at most {MOST_FEATURES} entries.")
    return found, table


def _continues_field(last: _Paragraph | None, line: Line) -> bool:
    """The broken end of `Saving Throws Dex +5, Con +9`, which looks like a row of the table."""
    if last is None or last.section is not None:
        return False
    return not line.text[0].isalpha() or (last.label == "saves" and last.parts[-1].endswith(","))


def _sheet_line(line: Line, field: tuple[str, str], last: _Paragraph | None) -> bool:
    """A `key: value` below the head. The wrapped end of `... the following spells: ...` is none."""
    colon = line.text.removesuffix(field[1]).strip().endswith(":")
    return colon and line.text[0].isupper() and field[0] != "multiattack" and _ended(last)


def _is_jotted(line: Line, last: _Paragraph | None, section: Section) -> bool:
    listed = last is not None and last.label == "attacks"
    if OPENING.search(line.text[:200]) or not (listed or section == "action" or ":" in line.text[:60]):
        return False
    try:
        attack = read_jotted(line.text[:300])
    except ValidationError:
        return True  # to be refused with its line
    return attack is not None and (listed or attack.damage is not None)


def _ended(last: _Paragraph | None) -> bool:
    if last is None or last.section is None or last.parts[-1].endswith((".", "!", '."', ".)")):
        return True
    # Lists of spells end without a full stop.
    return not last.parts[-1].endswith(",") and any(HEADING.search(part[:80]) for part in last.parts[-3:])


def _title(line: Line, last: _Paragraph | None) -> tuple[str, str] | None:
    """The name and the text, if a feature starts on this line."""
    text = line.text
    if HEADING.match(text):
        return None
    if line.bold and text.startswith(line.bold):
        name, rest = line.bold.rstrip(".:"), text[len(line.bold) :].lstrip(".: ")
        if aside := re.match(r"(\([^()]{1,80}\))[.:] ?", rest):
            name, rest = f"{name} {aside[1]}", rest[aside.end() :]
    elif found := _TITLE.match(text):
        name, rest = found[1], text[found.end() :]
        words = name.partition("(")[0].split()
        titled = len(words) <= 6 and all(word in _SMALL or not word[0].islower() for word in words)
        sheet = found[2] == ":" and (last is None or last.section is None or ":" in last.line.text[:62])
        attack = OPENING.match(rest) and (titled or _ended(last))
        if not (attack or (titled and _ended(last)) or (sheet and len(words) < 3 and _ended(last))):
            return None
    elif re.fullmatch(r"[a-z][a-z ]{1,20}: .+", text) and (last is None or last.section is None):
        name, _, rest = text.partition(": ")
    else:
        return None
    within_breaths = last is not None and last.label.startswith("Breath Weapons") and name.endswith(" Breath")
    return None if _INNER.match(name) or within_breaths else (name, rest)
