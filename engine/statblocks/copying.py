"""Undoing what copying does to a page: misread letters, stray lines and lost line breaks."""

import re

from engine.statblocks.prose import SIZES

_MISREAD = [
    (re.compile(pattern), meant)
    for pattern, meant in (
        (r"\b(fi) (?=re\b)|\b(fl) (?=y\b)", r"\1\2"),
        (r"(?<=\d)--+(?=\w)|(?<=foot)--+", "-"),
        (r"(?<=[a-z]) -$", "-"),
        (r"(Armou?r Class|Hit Points|^Speed)(?=\d)|([a-z)]\.)(?=Melee |Ranged |Hit:)", r"\1\2 "),
        (r"^\d\. (?=[A-Z][A-Za-z ]{1,30}[.:] )", " "),
        (r"(?:(?<=\()|(?<=: ))([l1I][O0]?|\d{1,2}) ?d ?([l1I][O0-2]|\d{1,2})\b", None),
        (r"(?<=[+-])(?:O|[lI])(?=\))", None),
    )
]
_DIGITS = str.maketrans("lIO", "110", " ")
# What a page or a site prints around a block.
_FURNITURE = re.compile(
    r"(?:Not for resale\..*|(?:\d{1,3} )?System Reference Document 5\.\d[\d. ]{0,8}|Sources?: .*"
    r"|[\w' ,()]{2,60} (?:pg?\.? ?|page )\d{1,3}|Legacy|This doesn't reflect the latest rules.*"
    r"|(?:\d{1,3} )?(?:CHAPTER|APPENDIX|PART) \w{1,2}\b[A-Z\d :'&-]{0,60})"
)
_LABEL = (
    r"(?:Armou?r Class|AC|Hit Points|HP|Speed|Challenge|CR):? \d|(?:Initiative|Proficiency Bonus):? [+-]"
    r"|(?:Saving Throws|Skills|Senses|Languages|Gear) "
    r"|(?:Damage |Condition |(?<!Damage )(?<!Condition ))(?:Resistances|Immunities|Vulnerabilities) "
)
_IN_HEAD = re.compile(rf" (?={_LABEL}|STR DEX |STR \d|(?<!SAVE )MOD SAVE )")
_OPENS_HEAD = re.compile(_LABEL)
_WHOLE_HEAD = re.compile(r"(?:Armou?r Class|AC):? \d.{0,80} (?:Hit Points|HP):? \d.{0,40} Speed:? \d")
_SIZE = re.compile(rf"(?<!\bor)(?<!\bof) (?=(?:{SIZES.title()}) (?!{SIZES.title()})[A-Za-z ()]{{3,60}},)")
_NAME_AND_SIZE = re.compile(
    rf"([^.:]{{1,60}}?)(?: \(|, | - )((?:{SIZES.title()}) [\w ()]{{3,40}}, [\w -]{{3,30}})\)?"
)
_END_OF_HEAD = re.compile(r"\b(?:Challenge|CR) [\d/]{1,4} \([^()]{1,60}\)(?: Proficiency Bonus \+\d)?")
_SECTION = re.compile(r"(?:^| )((?:(?:Bonus|Legendary|Lair) )?Actions|Reactions|Traits)(?= [A-Z])", re.I)
_NAME = r"(?:Variant: )?[A-Z][\w'-]{1,20}(?: (?:of |the )?[A-Z][\w'-]{1,20}){0,3}"
_ANY_FEATURE = re.compile(rf"(?<=\.) (?={_NAME}(?: \([^()]{{1,60}}\))?\. [A-Z])")
# A list of spells ends without a full stop.
_AFTER_SPELLS = re.compile(rf"((?:day|each|will\)?|slots?\)): [a-z][^A-Z.:]{{0,300}}) (?={_NAME}\. [A-Z])")
_SURE_FEATURE = re.compile(
    rf"(?<=\.) (?={_NAME}(?: \(Recharge[^()]{{1,40}}\)\. |(?: \([^()]{{1,60}}\))?\. (?:Melee|Ranged) ))"
)


def mended(text: str) -> str:
    """With `ld4` as 1d4, `(+O)` as (+0) and `fi re` as fire."""
    for pattern, meant in _MISREAD:
        text = pattern.sub(meant or (lambda found: found[0].translate(_DIGITS)), text)
    return text.strip()


def is_furniture(text: str) -> bool:
    return bool(_FURNITURE.fullmatch(text))


def whole_label(first: str, second: str) -> str | None:
    """The two as one, where a line ends within `Hit Points` or the small capitals of `Str`."""
    if (
        re.match(r"(?:Hit Points|Armou?r Class|Saving Throws)\b", both := f"{first} {second}")
        and " " not in first
    ):
        return both
    return both if re.match(r"(?:S tr|D ex|C on|I nt|W is|C ha)\b", both, re.I) and len(first) == 1 else None


def unfolded(text: str) -> list[str]:
    """The lines that were run together into this one."""
    if titled := _NAME_AND_SIZE.fullmatch(text):
        return [titled[1], titled[2]]
    if not (whole := _WHOLE_HEAD.search(text)) and not _OPENS_HEAD.match(text):
        return _SURE_FEATURE.split(text)
    start = whole.start() if whole else 0
    ending = _END_OF_HEAD.search(text, start)
    end = ending.end() if ending else found.start() if (found := _heading(text, start)) else len(text)
    lines = [*_SIZE.split(text[:start], maxsplit=1), *_IN_HEAD.split(text[start:end])]
    while found := _heading(text, end):
        lines += [*_features(text[end : found.start()]), found[1]]
        end = found.end()
    return [line.strip() for line in [*lines, *_features(text[end:])] if line.strip()]


def _features(text: str) -> list[str]:
    return _ANY_FEATURE.sub("\n", _AFTER_SPELLS.sub("\\1\n", text)).split("\n")


def _heading(text: str, start: int) -> re.Match[str] | None:
    return next((found for found in _SECTION.finditer(text, start) if found[1][0].isupper()), None)
