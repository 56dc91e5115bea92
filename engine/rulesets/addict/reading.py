"""Sorting plain words into the action list."""

import re
from dataclasses import dataclass

from rapidfuzz import process
from rapidfuzz.distance import OSA

from engine.core.names import fold
from engine.rulesets.addict import vocabulary as v
from engine.rulesets.addict.actions import LETTERS, Kind
from engine.rulesets.addict.phrasing import NAME, any_form, either, forms, has, in_digits

_SPELL = "_spell"  # stands in for a spell's name
_KINDS: dict[str, Kind | None] = {
    **{form: None for verb in v.USES for form in forms(verb)},
    **{form: "close" for verb in v.MOVES for form in forms(verb)},
    **{form: kind for kind, verbs in v.VERBS.items() for verb in verbs for form in forms(verb)},
    _SPELL: "spell",
}
_LONGEST_VERB = max(len(verb.split()) for verb in _KINDS)
_LETTER = re.compile(r"\s*\(?([pa-h])(?:[:.),]\s*| - |\s*$)")
_BY_LETTER: dict[str, Kind] = {letter: kind for kind, letter in LETTERS.items() if letter != "D"}
_BY_LETTER["E"] = "other"
_QUOTED_NAME = re.compile(r'\b(cast\w*|with|my|attacks?|at|on) "([^"]+)"')
_CLAUSE = r"[^,;.]*?(?=[,;.]|\bi\b|\bthen\b|$)"
_CASE = re.compile(either(v.CASES) + _CLAUSE)
_WHOEVER = re.compile(
    rf"(?!first attack\b){either(v.WHOEVER)}(?: \w+)??(?: that| who| to)? "
    rf"{any_form(v.APPEARS).pattern}{_CLAUSE}"
)
_ASIDE = re.compile(rf"{either(v.ASIDES)}(?! {NAME}| one){_CLAUSE}")
_DENIED = re.compile(rf"{either(v.NEGATIONS)} \w+")
_LESSER: tuple[Kind | None, ...] = ("other", "await", "parley", None)
# The second of each pair is part of the first, and no action of its own.
_ONE_ACTION = {
    ("charge", "strike"),
    ("charge", "close"),
    ("set", "strike"),
    ("avoid", "close"),
    ("grapple", "strike"),
    ("device", "spell"),
    ("device", "missile"),
    ("psionics", "strike"),
}
# The first of each pair only leads up to the second.
_LEADS_TO = {("close", kind) for kind in ("charge", "bind", "avoid", "grapple")} | {("strike", "charge")}


@dataclass(slots=True)
class Sorting:
    kind: Kind | None
    also: Kind | None  # a second action in the same words
    prepared: bool
    words: str  # folded, with speech taken out
    own: str  # the part about what the creature itself does, with `NAME` for each name


def is_verb(word: str) -> bool:
    return word in _KINDS


def sort_words(text: str, creatures: list[str], spells: list[str]) -> Sorting:
    """Names are masked, so that Fire Beetle or Hold Person is no verb."""
    unquoted = _QUOTED_NAME.sub(r"\1 \2", fold(text))
    words = in_digits(fold(re.sub(r'"[^"]+"', " ", unquoted))) or f"say {unquoted}"
    letter = _LETTER.match(words)
    words = words[letter.end() :] if letter else words
    for short, name in v.SPELL_SHORTHAND.items():
        words = re.sub(rf"\b{short}\b", name, words)
    own, prepared = _own_part(_without_creatures(words, creatures, spells))
    kinds = _kinds(_without_spells(own, spells))
    if letter:
        wanted = letter[1].upper()
        fitting = (kind for kind in kinds if kind and LETTERS[kind] == wanted)
        kind, also = next(fitting, _BY_LETTER.get(wanted)), None
    else:
        kind, also = _principal(kinds)
    return Sorting(kind, also, prepared and kind not in ("await", "set"), words, own)


def _without_creatures(words: str, creatures: list[str], spells: list[str]) -> str:
    longer = {fold(spell) for spell in spells if " " in spell}
    names = {form for name in map(fold, creatures) for form in (name, name + "s", name + "es")}

    def mask(found: re.Match[str]) -> str:
        following = words[found.end() :].split()[:1]
        # "Guard the door" is an action even with a Guard in the fight.
        acts = is_verb(found[0]) and bool(following) and following[0] in v.DETERMINERS
        return found[0] if acts or found[0] in longer else NAME

    return re.sub(either((*names, *longer, NAME)), mask, words)


def _without_spells(own: str, spells: list[str]) -> str:
    own = re.sub(r"\bputs? (?=.* to sleep\b)", f"{_SPELL} ", own)
    plain = tuple(name for name in map(fold, spells) if name not in v.EVERYDAY_SPELLS and not is_verb(name))
    own = re.sub(rf"(?:\b(?:an?|my) )?{either((*plain, _SPELL))}", _SPELL, own)
    # A word such as "sleep" is a spell only if it is aimed, or called one.
    aimed = rf"(?= spell|,? (?:on|at|cent[er]+d) | (?:the )?{NAME}(?!\w)|[.!]*$)"
    return re.sub(
        rf"(^|\bi |\buses? |\bwith (?=sleep|web)){either(v.EVERYDAY_SPELLS)}{aimed}", rf"\1{_SPELL}", own
    )


def _own_part(words: str) -> tuple[str, bool]:
    """The words less their conditions and asides, and whether the action is only prepared."""
    words = re.sub(either(v.NO_CASES), " ", re.sub(r"\b[a-z]{4,9}\b", _mended, words))
    words = _WHOEVER.sub("if anyone", re.sub(r"\bwait(?:s|ing)? for (?!\d)", "wait until ", words))
    cases = [case for case in _CASE.findall(words) if not _picks_a_target(case)]
    own = _CASE.sub(_action_within, re.sub(r"\bholds? \w+ (?=(?:attack|shot|fire) until)", "", words))
    own, preparing = any_form(v.PREPARING).subn(
        " ", re.sub(r"\bread(?:y|ies) an? (?=attack|shot|action)", "prepare ", own)
    )
    own = re.sub(rf"{either(v.INTENTIONS)}(?! (?:the|{NAME}))", " ", own)
    own = _DENIED.sub(" ", _ASIDE.sub(" ", own))
    return " ".join(own.split()), bool(cases or preparing)


def _picks_a_target(case: str) -> bool:
    moving = re.search(r"\b(?:falls?|drops?) (?:back|in|its|his|her|their|the)\b|\b(?:comes?|goes) ", case)
    return case.startswith(("if", "when", "once")) and has(case, v.STATES) and not moving


def _action_within(case: re.Match[str]) -> str:
    """In "if the orc moves shoot it" no comma ends the case, so the last bare verb does."""
    if case.start() or case.end() < len(case.string.rstrip(".!")):
        return " "
    parts = case[0].split()
    bare = [n for n, part in enumerate(parts) if n > 2 and any(part in verbs for verbs in v.VERBS.values())]
    return " ".join(parts[bare[-1] :]) if bare else " "


def _mended(word: re.Match[str]) -> str:
    if is_verb(word[0]) or word[0] in v.NO_TYPOS:
        return word[0]
    if len(word[0]) == len("cast"):
        return v.SHORT_TYPOS.get(word[0], word[0])
    found = process.extractOne(word[0].removesuffix("s"), v.TYPO_PRONE, scorer=OSA.distance, score_cutoff=1)
    return found[0] if found and found[0][0] == word[0][0] else word[0]


def _verbs(own: str) -> list[tuple[Kind | None, str]]:
    """The first verb of each clause, with the words from there to the next."""
    parts = re.findall(r"[\w'-]+|[,;.&+]", own)[:120]
    found: list[tuple[Kind | None, int]] = []
    expected, resume_at = True, 0
    for n, part in enumerate(parts):
        if n < resume_at:
            continue
        before = parts[n - 1] if n else ""
        verb = _verb_at(parts[n : n + 2 * _LONGEST_VERB]) if expected else None
        if part in v.JOINERS:
            expected = True
        elif part in v.PREPOSITIONS and found:
            expected = False
        elif verb and not _is_noun(verb, before, bool(found)) and not _is_purpose(before, found):
            found.append((_KINDS[verb], n))
            expected, resume_at = False, n + len(verb.split())
    ends = [start for _, start in found[1:]] + [len(parts)]
    return [(kind, " ".join(parts[start:end])) for (kind, start), end in zip(found, ends, strict=False)]


def _is_noun(verb: str, before: str, later: bool) -> bool:
    """As in "wand of fire" and "the fleeing orc"; but "make an attack" has no other verb."""
    if before in v.DETERMINERS:
        return later or verb == "turn" or (verb.endswith("ing") and " " not in verb)
    if later and verb == "avoiding":
        return True
    return before in ("of", "with") or (before.isdigit() and verb in ("turn", "turns"))


def _is_purpose(before: str, earlier: list[tuple[Kind | None, int]]) -> bool:
    """As in "tell them to flee" and "cast web to hold them": what is hoped for, and not done."""
    hopes = ("parley", "spell", "missile", "strike", "device")
    return before == "to" and bool(earlier) and earlier[-1][0] in hopes


def _verb_at(parts: list[str]) -> str | None:
    bare = [parts[0], *(part for part in parts[1:] if part not in v.DETERMINERS)]
    runs = (" ".join(bare[:size]) for size in range(_LONGEST_VERB, 0, -1))
    return next(filter(is_verb, runs), None)


def _kinds(own: str) -> list[Kind | None]:
    if has(own, ("to escape", "to flee", "to get away")) and has(own, v.DEVICES):
        return ["avoid"]
    if has(own, ("turn undead", "turn the undead")) and not has(own, v.VERBS["strike"]):
        own = own[own.index("turn") :]
    return [_in_context(kind, clause) for kind, clause in _verbs(own) or [(None, own)]]


def _in_context(kind: Kind | None, clause: str) -> Kind | None:
    """What is used can matter more than the verb: one fires a wand, and throws a fireball."""
    verb, _, rest = clause.partition(" ")
    if kind in (None, "strike", "missile", "spell"):
        # "The orc with the wand" describes the orc.
        if has(re.sub(rf"{NAME} with the \w+", NAME, clause), v.DEVICES):
            return "device"
        if has(clause, v.VERBS["psionics"]):
            return "psionics"
        if _SPELL in clause:
            return "spell"
    if kind == "other" and _SPELL in clause and not has(clause, v.DEVICES):
        return "spell"
    if kind == "parley" and has(clause, ("command word",)):
        return "device"
    if kind in (None, "other") and has(clause, v.HOLY_SYMBOLS) and not has(clause, v.STOWED):
        return "turn"
    if kind == "turn" and (rest.startswith(("to", "and")) or has(rest, v.SCENERY)):
        return "other"
    idle = re.match(r"(?:and|up|on(?! to)|here|now|tight|my|his|their)\b|\W*$", rest)
    if verb.startswith("hold") and idle and not has(rest, (*v.SCENERY, *v.DEVICES)):
        return "await"
    if verb.startswith("rush") and re.match(rf"the |{NAME}|him|her|them", rest) and not has(rest, v.SCENERY):
        return "charge"
    if verb.startswith("get") and rest.strip(".") == "out":
        return "avoid"
    if kind == "close" and not rest.strip(".") and verb.startswith("run"):
        return "avoid"
    if kind == "close" and has(rest, ("away",)):
        return "avoid"
    if kind == "bind" and has(rest, ("rope", "hand")):
        return "other"
    if (
        kind == "set"
        and has(rest, (*v.SCENERY, "trap", "fire", "alight"))
        and not has(rest, ("charge", "spear"))
    ):
        return "other"
    return kind


def _principal(kinds: list[Kind | None]) -> tuple[Kind | None, Kind | None]:
    """The action, and any second one. To draw a sword and attack is one strike."""
    weighty = list(dict.fromkeys(kind for kind in kinds if kind not in _LESSER))
    if "parley" in kinds and weighty in ([], ["close"]):
        return "parley", None
    if not weighty:
        return next(filter(None, kinds), None), None
    if tuple(weighty[:2]) in _LEADS_TO:
        del weighty[0]
    first, *others = weighty
    return first, next((kind for kind in others if (first, kind) not in _ONE_ACTION), None)
