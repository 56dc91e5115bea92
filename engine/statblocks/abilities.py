"""The table of six abilities, which copying leaves in rows, in columns or one cell to a line."""

import re

from engine.statblocks.draft import Draft
from engine.statblocks.lines import Line
from engine.statblocks.prose import ABILITIES

# Small capitals come out of a PDF as "S tr".
_LABEL = "|".join([*ABILITIES, *(" ?".join(short) for short in ABILITIES.values())])
_CELL = re.compile(rf"\b(?:{_LABEL})(?![a-z])|(?:[+-] ?)?\d{{1,2}}(?!\d)", re.I)
_FILLER = re.compile(r"\b(?:mod|modifier|save|scores?|abilit(?:y|ies)|stats)\b|[ ():,;=/]", re.I)


def is_table(text: str) -> bool:
    return len(text) < 300 and not _FILLER.sub("", _CELL.sub("", text))


def read_table(draft: Draft, lines: list[Line]) -> None:
    runs: list[tuple[list[str], list[str]]] = []
    # A modifier in brackets may lack its plus.
    for cell in _CELL.findall(re.sub(r"\((?=\d)", "(+", " ; ".join(line.text for line in lines))):
        cell = cell.replace(" ", "").lower()
        if cell.isalpha() and (not runs or runs[-1][1]):
            runs.append(([], []))
        if not runs:
            raise lines[0].fault("these numbers have no label.")
        runs[-1][not cell.isalpha()].append(cell[:3])
    for labels, figures in runs:
        each, odd = divmod(len(figures), len(labels))
        if odd or not 1 <= each <= 3:
            raise lines[0].fault(
                f"the ability table has {len(figures)} numbers for {', '.join(labels).upper()}."
            )
        # Scores in one row and modifiers in the next, or each score beside its modifier.
        in_rows = all(figure.isdigit() for figure in figures[: len(labels)])
        for place, label in enumerate(labels):
            own = figures[place :: len(labels)] if in_rows else figures[place * each : (place + 1) * each]
            if label in draft.modifiers:
                raise lines[0].fault(f"the ability table gives {label.upper()} twice.")
            draft.modifiers[label] = (int(own[0]) - 10) // 2 if own[0].isdigit() else int(own[0])
            if each == 3:
                draft.saves[label] = int(own[2])
