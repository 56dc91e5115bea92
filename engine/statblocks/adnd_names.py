"""Who an AD&D line is about, and how many: `Orcs (3):`, or `In the room are three orcs`."""

import re

from engine.statblocks.lines import Line
from engine.statblocks.prose import capital

_WORDS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty"
)
_COUNTS = {word: n for n, word in enumerate(_WORDS.split(), 1)} | {"a": 1, "an": 1, "thirty": 30, "forty": 40}
_COUNT = re.compile(rf"(?<![\w(+'-])(?:(\d{{1,4}})(?: ?x)?|({'|'.join(_COUNTS)})) (?=[^\W\d])", re.I)
_ROLLED = re.compile(r"(?:^| |\()\d{1,3}[-d]\d{1,3}(?:\+\d)?(?:\)?$| [a-z ]+$)", re.I)
_PLURALS = (
    ("men", "man"),
    ("oxen", "ox"),
    ("mice", "mouse"),
    ("lves", "lf"),
    ("rves", "rf"),
    ("ieves", "ief"),
    *((f"{stem}ies", f"{stem}ie") for stem in ("zomb", "pix", "nix", "brown")),
    ("ies", "y"),
    *((f"{stem}es", stem) for stem in ("ch", "sh", "x", "ss")),
    *((end, end) for end in ("ss", "us")),
    ("s", ""),
)


def name_and_count(line: Line, title: str, in_sentence: bool) -> tuple[str, int | None]:
    # A room's number and the sentences before the last are no part of it.
    title = re.split(r"(?:\w{4}|\d)[.!?] |[:;] ", title.strip(" :;,.(-"))[-1].strip(" ,.")
    if rolled := _ROLLED.search(title):
        raise line.fault(f'"{rolled[0].strip(" ()")[:40]}" is a number to roll. Say how many there are.')
    counts = [found for found in _COUNT.finditer(title) if in_sentence or not found.start()]
    if after := re.fullmatch(r"(.+?) (?:\(|\(?x ?)(\d{1,4})\)?", title):
        name, count = after[1], int(after[2])
    # A capital after "One" or "A" makes it a proper name, such as One Eye.
    elif counts and not (counts[-1][2] == "One" and title[counts[-1].end()].isupper()):
        found = counts[-1]
        name, count = title[found.end() :], int(found[1] or _COUNTS[found[2].lower()])
    else:
        bare = re.sub(r"^(?:and |.*\b(?:is|are) )?(?:the )?", "", title) if in_sentence else title
        return capital(bare) or "Creature", None
    return capital(singular(name) if count > 1 else name), count


def singular(name: str) -> str:
    name = name.title() if name.isupper() else name
    # It is the first word that is plural in "men-at-arms" and "priests of Set".
    head, *rest = re.split(r"(-at-| of |,| \()", name, maxsplit=1, flags=re.I)
    head = next((head[: -len(end)] + stem for end, stem in _PLURALS if head.endswith(end)), head)
    return "".join([re.sub(r"\bMen$", "Man", head), *rest])
