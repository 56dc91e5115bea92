"""Sorting plain words into the action list, and finding whom they name."""

import re
from dataclasses import dataclass

from rapidfuzz import process
from rapidfuzz.distance import OSA

from engine.core.creature import Creature
from engine.core.lookup import exactly, loosely
from engine.core.names import fold, singulars
from engine.rulesets.addict.actions import LETTERS, Kind

_E = r"(?:s|es|d|ed|ing)?"
# Of several that fit, the one that starts earliest wins, and of those the first listed.
_VERBS: tuple[tuple[Kind, str], ...] = (
    ("psionics", r"psion\w*|mind (?:blast|thrust)|ego whip|id insinuation|psychic crush"),
    ("bind", rf"(?:bind|bandag|bandage|staunch|stanch){_E}|first aid"),
    (
        "set",
        rf"(?:set|sett|brac|brace|plant){_E}\b(?! (?:fire|off|out|down))(?=.*\b(?:charg\w*|spear|pike|halberd|lance|pole|trident|weapon))|braces?$",
    ),
    (
        "turn",
        rf"(?:turn|rebuk|rebuke){_E}(?! (?:a?round|and|to|tail|back|left|right|invisible|into))|holy symbol",
    ),
    (
        "avoid",
        rf"(?:flee|avoid|escap|escape|retreat|withdraw|disengag|disengage|evad|evade|surrender){_E}|fled|(?:run\w*|back\w*|get\w*) (?:away|off|for it)|runs?[.!]*$|falls? back|slams?(?: shut)? the \w*door|turns? tail",
    ),
    (
        "parley",
        rf"(?:parley|parlay|talk|negotiat|negotiate|bargain|plead|speak|hail|brib|bribe|threaten|demand|offer){_E}|calls? for",
    ),
    (
        "device",
        r"(?:us(?:e|es|ing)|activat\w+|point\w*|fir(?:e|es|ing)|read\w*(?<!y)|blow\w*|zap\w*|discharg\w+)\b.{0,40}?\b(?:wand|rod|scroll|ring|staff of|horn|amulet|device)s?|(?:drink|quaff)\w*|wand of",
    ),
    ("spell", rf"cast{_E}"),
    ("missile", rf"(?:shoot|fir|fire|loos|loose|throw|hurl|sling|toss|snip|snipe){_E}|shot"),
    ("charge", r"charg(?:e|es|ed|ing)"),
    (
        "grapple",
        rf"(?:grappl|grapple|wrestl|wrestle|tackl|tackle|overbear|grab|grabb|pin|pinn|restrain){_E}|holds?(?= (?!still|my|his|her|their|its|the line|position|fast|action|back|off|ground|fire|person)\w)",
    ),
    (
        "strike",
        rf"(?:attack|atk|strik|strike|hit|hitt|stab|stabb|slash|swing|smit|smite|bash|bit|bite|claw|punch|hack|cut|chop|thrust|melee|fight|kill|subdu|subdue|sweep|maul|gor|gore|smash|club){_E}",
    ),
    (
        "close",
        rf"(?:clos|close|advanc|advance|approach|engag|engage){_E}(?! the (?:door|gate|lid))|(?:mov|run|walk|go|step|rush)\w* (?:up |in |over )?(?:to|toward|towards|at|into melee)",
    ),
    (
        "await",
        rf"(?:wait|await|watch|observ|observe|pass|delay){_E}|holds?|stands? (?:still|by|ready|fast)|nothing",
    ),
    (
        "other",
        rf"(?:mov|move|walk|go|run|climb|reposition|switch|swap|chang|change|draw|sheath|sheathe|retriev|retrieve|ready|readie|get|fetch|dig|pull|tak|take|pick|open|shut|close|light|search|hid|hide|mount|dismount|pour|drop|manipulat|manipulate){_E}",
    ),
)
_PATTERNS = [(kind, re.compile(rf"\b(?:{pattern})(?!\w)")) for kind, pattern in _VERBS]
_SPELT = (
    "attack",
    "strike",
    "charge",
    "grapple",
    "parley",
    "shoot",
    "retreat",
    "advance",
    "throw",
    "psionics",
)
_LETTER = re.compile(r"\s*\(?([pa-h])(?:[:.)]\s*|\s*$)")
_DEFAULTS: dict[str, Kind] = {
    "P": "psionics",
    "A": "avoid",
    "B": "parley",
    "C": "await",
    "E": "other",
    "F": "set",
    "G": "strike",
    "H": "grapple",
}
_PREPARED = re.compile(
    r"\b(?:prepar\w+|if|when|whenever|as soon as|once|(?:any|what|who)\w* (?:that|who|comes)|the first \w+ (?:that|who|to)|read(?:y|ies) (?:an? \w+ )?to)\b"
)
_FILLER = frozenset(
    [
        "the",
        "a",
        "an",
        "my",
        "his",
        "her",
        "their",
        "its",
        "at",
        "on",
        "to",
        "with",
        "and",
        "of",
        "in",
        "for",
        "it",
        "i",
        "up",
        "from",
        "against",
    ]
)


@dataclass(slots=True)
class Sorting:
    kind: Kind | None
    also: Kind | None  # a second action in the same words
    prepared: bool
    words: str  # folded, with speech taken out


def _mended(word: re.Match[str]) -> str:
    found = process.extractOne(word[0], _SPELT, scorer=OSA.distance, score_cutoff=1)
    return (
        found[0]
        if found and found[0][0] == word[0][0] and word[0] not in ("short", "shout", "change")
        else word[0]
    )


def sort_words(text: str, names: list[str]) -> Sorting:
    """`names` are masked, so that Fire Beetle or Hold Person is no verb."""
    words = fold(re.sub(r'"[^"]*"|“[^”]*”', " ", text)) or fold(text)
    letter = _LETTER.match(words)
    words = masked = words[letter.end() :] if letter else words
    for name in sorted(map(fold, names), key=len, reverse=True):
        if not any(pattern.fullmatch(name) for _, pattern in _PATTERNS):
            masked = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "_" * len(name), masked)
    masked = re.sub(r"\b[a-z]{5,9}\b", _mended, masked)
    case = _PREPARED.search(masked)
    # The verbs in "if the orc charges" are the orc's.
    own = re.sub(
        r"\b(?:if|when|whenever|once|as soon as|that|who)\b[^,;]*?(?=[,;]|\bi\b|\bthen\b|$)", " ", masked
    )
    own = re.sub(r"\b(?:don't|do not|won't|not|without) \w+|\bread(?:y|ies) (?:an? \w+ )?to\b", " ", own)
    found = sorted((m.start(), n, kind) for n, (kind, p) in enumerate(_PATTERNS) if (m := p.search(own)))
    firsts = {start: kind for start, _, kind in reversed(found)}
    kinds = [kind for _, kind in sorted(firsts.items())]
    if letter:
        wanted = letter[1].upper()
        kind = next((kind for kind in kinds if LETTERS[kind] == wanted), _DEFAULTS.get(wanted))
        return Sorting(kind, None, bool(case), words)
    kind, also = _principal(kinds)
    return Sorting(kind, also, bool(case) and kind not in ("await", "set", "parley"), words)


def _principal(kinds: list[Kind]) -> tuple[Kind | None, Kind | None]:
    """ "Draw my sword and attack" is a strike, and "charge and attack" a charge."""
    weighty = [kind for kind in kinds if kind not in ("other", "await")] or kinds
    if not weighty:
        return None, None
    for whole in ("set", "charge", "device", "bind"):
        if weighty[0] == whole or (
            whole == "charge" and whole in weighty and set(weighty) <= {"charge", "close", "strike"}
        ):
            return whole, None
    # Many words for a blow or a shot are nouns too, so only a later spell, flight or move counts as a second.
    seconds = (
        ("strike", "missile", "spell", "avoid") if weighty[0] in ("close", "avoid") else ("spell", "avoid")
    )
    return weighty[0], next((kind for kind in weighty[1:] if kind in seconds and kind != weighty[0]), None)


def phrases(words: str, longest: int = 5) -> list[tuple[int, int, str]]:
    """Every short run of words, longest first, with where it starts and ends."""
    parts = re.findall(r"[\w'#-]+", words)[:80]
    return [
        (start, start + size, " ".join(parts[start : start + size]))
        for size in range(longest, 0, -1)
        for start in range(len(parts) - size + 1)
        if parts[start + size - 1] not in _FILLER and parts[start] not in _FILLER
    ]


def mentioned(words: str, creatures: list[Creature]) -> list[Creature]:
    """Those named, in the order written. Loose spellings count only where nothing is named exactly."""
    runs = phrases(words.replace("'s ", " "))

    def whole(phrase: str) -> list[Creature]:
        return exactly(phrase, creatures) or [
            c for c in creatures if c.side in singulars(phrase) | {phrase + "s"}
        ]

    def loose(phrase: str) -> list[Creature]:
        verb = any(pattern.fullmatch(phrase) for _, pattern in _PATTERNS)
        return [] if verb or phrase.isdigit() else loosely(phrase, creatures)

    for look in (whole, loose):
        found: dict[int, list[Creature]] = {}
        taken: set[int] = set()
        for start, end, phrase in runs:
            if taken.isdisjoint(range(start, end)) and (named := look(phrase)):
                found[start] = named
                taken.update(range(start, end))
        if found:
            return list({c.id: c for _, named in sorted(found.items()) for c in named}.values())
    return []


def number_before(words: str, unit: str) -> int | None:
    found = re.search(rf"(?<![\d.])(\d{{1,4}}) ?(?:{unit})(?![a-z])", words)
    return int(found[1]) if found else None


def number_after(words: str, label: str) -> int | None:
    found = re.search(rf"\b(?:{label})[ :=]{{0,3}}(\d{{1,3}})\b", words)
    return int(found[1]) if found else None
