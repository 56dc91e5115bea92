"""One block of the fifth edition, or one character sheet: its head, then its sections."""

import re

from pydantic import ValidationError

from engine.core.entry import Entry
from engine.core.faults import explain
from engine.core.names import clean_name
from engine.core.refusals import Malformed
from engine.statblocks.abilities import is_table, read_table
from engine.statblocks.attacks import OPENING, read_jotted
from engine.statblocks.draft import Draft
from engine.statblocks.features import MOST_FEATURES, add_features
from engine.statblocks.fields import NUMBERS, add_field, field_of, misspelt, separated
from engine.statblocks.lines import Line, joined, whole_titles
from engine.statblocks.prose import SIZES, Feature, Section
from engine.statblocks.titles import Paragraph, ended, is_bare_title, title_of

SIZE_LINE = re.compile(rf"({SIZES})(?: or \w+)? [a-z][^.:]{{2,100}}$", re.I)
_CHALLENGE = re.compile(r"[ ,(-]{1,3}(?:CR|Challenge) [\d/]{1,4}\)?$", re.I)
_SECTIONS: dict[str, Section] = {
    "traits": "trait",
    "specialtraits": "trait",
    "features": "trait",
    "specialabilities": "trait",
    "description": "trait",
    "tactics": "trait",
    "about": "trait",
    "lore": "trait",
    "regionaleffects": "trait",
    "actions": "action",
    "bonusactions": "bonus_action",
    "reactions": "reaction",
    "legendaryactions": "legendary",
    "mythicactions": "legendary",
    "lairactions": "lair",
}


def section_of(line: Line) -> Section | None:
    return _SECTIONS.get(line.text.lower().replace(" ", "").rstrip(":"))


def read_block(lines: list[Line]) -> Entry:
    first, draft = lines[0], Draft({})
    if not field_of(first.text) and not is_table(first.text) and not nameless(first):
        draft.keys["name"], lines = _CHALLENGE.sub("", first.text).rstrip(":"), lines[1:]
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
                section = "action" if stray else paragraph.section if text else "trait"
                features.append(Feature(paragraph.label, text, section))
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


def nameless(line: Line) -> bool:
    """`Small humanoid, neutral` at the top is no name, but `Giant Rat` and `Large Dog` are."""
    return bool(SIZE_LINE.match(line.text)) and "," in line.text


def _paragraphs(lines: list[Line]) -> tuple[list[Paragraph], list[Line]]:
    found: list[Paragraph] = []
    table: list[Line] = []
    section: Section = "trait"
    last: Paragraph | None = None
    head = True
    for line in whole_titles(lines):
        awaited = last is not None and last.section is None and bool(last.label) and not any(last.parts)
        if heading := section_of(line):
            section, head, last = heading, False, None
        elif head and is_table(line.text) and not awaited and not _continues_field(last, line):
            table.append(line)
            last = None
        elif (field := field_of(line.text)) and (head or _sheet_line(line, field, last)):
            for part in separated(line):
                key, value = field_of(part.text) or ("", "")
                found.append(last := Paragraph(part, key, [value]))
        elif (head or last is None) and _is_jotted(line, last, head or section == "action"):
            found.append(last := Paragraph(line, "attacks", [line.text]))
        elif title := title_of(line, last):
            name, text = title
            if head and line.text[len(name) :].startswith(":") and (meant := misspelt(name)):
                raise line.fault(f'I do not know "{name}". Did you mean "{meant}"?')
            head = head and line.text[len(name) :].startswith(":")
            found.append(last := Paragraph(line, name, [text], section))
        elif is_bare_title(line, last, head):
            found.append(last := Paragraph(line, line.text, [""], section))
            head = False
        elif last and not _is_complete(last, line):
            last.parts.append(line.text)
        else:
            label = {"legendary": "Legendary actions", "lair": "Lair actions"}.get(section, "Other text")
            found.append(
                last := Paragraph(line, label, [line.text], "lair" if section == "lair" else "trait")
            )
        if len(found) > MOST_FEATURES:
            raise line.fault(f"a stat block has at most {MOST_FEATURES} entries.")
    return found, table


def _continues_field(last: Paragraph | None, line: Line) -> bool:
    """The broken end of `Saving Throws Dex +5, Con +9`, which looks like a row of the table."""
    if last is None or last.section is not None:
        return False
    return not line.text[0].isalpha() or (last.label == "saves" and last.parts[-1].endswith(","))


def _is_complete(last: Paragraph, line: Line) -> bool:
    """What is joined to a number would be lost, since only the number is read."""
    value = " ".join(last.parts[:5])
    whole = last.section is None and last.label in NUMBERS and value[-1:] in (*"0123456789)",)
    return whole and value.count("(") == value.count(")") and line.text[0].isupper()


def _sheet_line(line: Line, field: tuple[str, str], last: Paragraph | None) -> bool:
    """A `key: value` below the head. The wrapped end of `... the following spells: ...` is none."""
    colon = line.text.removesuffix(field[1]).strip().endswith(":")
    return colon and line.text[0].isupper() and field[0] != "multiattack" and ended(last)


def _is_jotted(line: Line, last: Paragraph | None, expected: bool) -> bool:
    listed = last is not None and last.label == "attacks"
    if OPENING.search(line.text[:200]) or not (listed or expected or ":" in line.text[:60]):
        return False
    try:
        attack = read_jotted(line.text[:300])
    except ValidationError:
        return True  # to be refused with its line
    return attack is not None and (listed or attack.damage is not None)
