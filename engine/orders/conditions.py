"""Spotting where a condition starts and ends, in any of its phrasings."""

import re
from itertools import pairwise

from engine.orders.lexicon import (
    ANYONE,
    AUXILIARIES,
    BE,
    CONDITION_WORDS,
    DAMAGE_TYPES,
    DETERMINERS,
    OTHERWISE,
    PREPOSITIONS,
    SIDES,
    SLOT_WORDS,
    SUBJECTS,
    listed,
)
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, RIDERS, VERBS

_ASKING = listed(
    "see sees check checks checking ask asks asking wonder wonders wondering know knows tell determine "
    "unsure sure sorry care cares damned"
)
_SAYING = listed("warn warns tell tells shout shouts yell yells threaten threatens")
_NOUN_STARTS = DETERMINERS | SUBJECTS | ANYONE | frozenset(SIDES) | {"there", "no one", "nobody", "things"}
_ENDS = OTHERWISE | {"then", "or else", "else", ":", "->", "-", ")"}
_COMMANDS = listed(
    "attack cast move shoot stab dodge dash disengage hide run use throw hit retreat flee charge help "
    "ready swing slash go make take fire loose strike drink"
)
_BEFORE_NOUN = DETERMINERS | SUBJECTS | AUXILIARIES | BE
_BEFORE_NOUN |= listed("to not get gets got melee ranged weapon spell casts with by from or and do does")
_CAUSING = listed("let lets make makes made see sees saw watch help helps want wants have has")
_STATES = listed("dies falls drops dead down alive leaves appears arrives comes gets has opens")
_HIT = re.compile(
    r"on a hit|(if|when|should|provided|assuming|as long as|once) "
    r"((i|we|he|she|it|they|that|this|either|any|one|(the|my|her|his|its|their|an|that|either|any) \w+) )?"
    r"(hits?|lands?|connects?|is a hit|successful)( (it|him|her|them|a hit|the hit|the attack))?"
)
_SOMETIMES = listed("on_a_hit should were had once after while until where providing given assume whoever")
_LASTING = listed("still alive lives stands remains stays")
# These are whole conditions by themselves.
_COMPLETE = listed("on_a_hit on_a_miss on_miss on_a_crit on_crit on_a_kill on_a_success on_a_failure")


def is_on_hit(condition: list[Token]) -> bool:
    return len(condition) < 8 and bool(_HIT.fullmatch(" ".join(token.word for token in condition)))


def has_predicate(tokens: list[Token]) -> bool:
    return any(
        (token.word in VERBS or token.word in BE or token.word in _STATES)
        and before.word not in DETERMINERS - {"that"}
        for before, token in pairwise(tokens)
    )


def starts_condition(tokens: list[Token], at: int, opening: bool) -> bool:
    """Whether a condition starts here. `opening` says that no words of a clause come just before."""
    token = tokens[at]
    word = token.word
    if word not in CONDITION_WORDS and word not in _SOMETIMES:
        return False
    before = tokens[at - 1].word if at else ""
    if before == "it" and at > 1 and (tokens[at - 2].word in VERBS or tokens[at - 2].word in PREPOSITIONS):
        before = "him"  # an object, and not the subject of "should" or "assuming"
    ahead = tokens[at + 1 : at + 9]
    ahead = ahead[
        : next((n for n, t in enumerate(ahead) if t.kind == "mark" or t.word in ("and", "then")), 8)
    ]
    words = [later.word for later in ahead]
    subject = bool(ahead) and (words[0] in _NOUN_STARTS or ahead[0].capital or ahead[0].kind == "name")
    if before in ("the", "a", "an") or (token.capital and not opening and not subject and " " not in word):
        return False
    if token.capital and not opening and _is_epithet(tokens[at + 1 : at + 4]):
        return False
    if word == "should":
        if words[:1] == ["i"] and not _COMMANDS.isdisjoint(words[1:2]) and words[1] not in ("hit", "take"):
            return False  # a question
        return bool(ahead) and before not in SUBJECTS and (subject or (opening and words[0] not in VERBS))
    if word in ("were", "had"):
        return (
            subject and (opening or "to" in words) and before not in SUBJECTS and (opening or word == "were")
        )
    if word == "while":
        return subject and not _LASTING.isdisjoint(words)
    if word == "where":
        return not {"possible", "impossible"}.isdisjoint(words) or (opening and subject and _is_finite(ahead))
    if word == "until":
        return _switches_target(tokens, at) and has_predicate(ahead)
    if word in ("providing", "given"):
        return subject and _is_finite(ahead)
    if word == "once":
        counts = not ahead or words[0] in ("with", "on", "at", "against", "each", "using")
        return not counts and (has_predicate(ahead) or opening)
    if word == "after":
        return subject and words[0] not in SUBJECTS - {"it"} and _is_finite(ahead)
    if word == "whichever":
        verb = VERBS.get(before)  # "shoot whichever is left" only describes a target
        aims = before in PREPOSITIONS or (verb is not None and verb.family in ("attack", "help", "charge"))
        return not (aims or (at > 0 and tokens[at - 1].kind == "spell") or before == "heal")
    if word == "whoever":  # "the orc or the goblin, whoever is closer"
        return before in (",", "(") and any(t.word == "or" for t in tokens[max(at - 6, 0) : at])
    if word == "assume":
        return opening and subject and _is_finite(ahead)
    if word in ("assuming", "provided", "suppose", "based on"):
        return before not in SUBJECTS and not {"stance", "form", "position", "by", "cover"} & set(words[:3])
    if word in ("if", "whether", "when"):
        asked = not _ASKING.isdisjoint(t.word for t in tokens[max(at - 2, 0) : at])
        asked = asked or (
            before == "that" and not _SAYING.isdisjoint(t.word for t in tokens[max(at - 5, 0) : at])
        )
        return not asked and words[:1] != ["only"] and words[:3] != ["looks", "could", "kill"]
    return True


def _is_epithet(ahead: list[Token]) -> bool:
    """Whether these words end a name such as "If the Bold"."""
    ends = len(ahead) == 2 or (len(ahead) == 3 and ahead[2].word in (",", "with", "and", "or else", "then"))
    return ends and ahead[0].word == "the" and ahead[1].capital


def _switches_target(tokens: list[Token], at: int) -> bool:
    """Whether an "until" picks between two deeds: "shoot the troll until it drops, then the shaman"."""
    families = {verb.family for token in tokens[max(at - 12, 0) : at] if (verb := VERBS.get(token.word))}
    attacks = "attack" in families and families.isdisjoint(("ready", "wait", "move"))
    return attacks and any(token.word in ("then", "->") for token in tokens[at : at + 10])


def _is_finite(tokens: list[Token]) -> bool:
    for before, token in pairwise(tokens):
        verb = VERBS.get(token.word)
        if before.word in DETERMINERS or before.word in ("who", "which"):
            continue
        if token.word in _STATES or token.word in BE or (verb and verb.form == "s"):
            return True
    return False


def condition_end(tokens: list[Token], start: int) -> int:
    if tokens[start].word in _COMPLETE:
        return start + 1
    stated = False  # it has had its verb, so another verb starts what depends on it
    for at in range(start + 1, len(tokens)):
        token, before = tokens[at], tokens[at - 1].word
        word, after = token.word, tokens[at + 1].word if at + 1 < len(tokens) else ""
        if word in _ENDS:
            return at
        if word == ",":
            listing = before in DAMAGE_TYPES and (after in DAMAGE_TYPES or after == "or")
            if not listing and after != "other than":
                return at
        elif word in ("and", "or", "but", "/"):
            if after in CONDITION_WORDS or after in _ENDS or (stated and _is_command(tokens, at + 1)):
                return at
        elif stated and before not in _BEFORE_NOUN and _is_command(tokens, at):
            return at
        stated = stated or word in VERBS or word in BE or word in _STATES
        stated = stated or word in ("attacked", "damaged", "possible", "needed", "adjacent", "so")
    return len(tokens)


def next_command(tokens: list[Token]) -> int:
    """Where a statement gives way to the writer's deed with no mark between: "since I'm hurt dodge"."""
    stated = False
    for at, (before, token) in enumerate(pairwise(tokens), 1):
        if token.word in _CAUSING:  # "because I let the orc attack Ada"
            break
        free = before.word not in _BEFORE_NOUN and before.word not in PREPOSITIONS
        if stated and free and token.kind != "spell" and (_is_command(tokens, at) or token.word in RIDERS):
            return at
        stated = stated or token.word in VERBS or token.word in BE
    return len(tokens)


def _is_command(tokens: list[Token], at: int) -> bool:
    """Whether the writer's own deed starts here."""
    words = [token.word for token in tokens[at : at + 3]] + ["", "", ""]
    if words[0] in ("i", "we"):
        return (
            words[1] in _COMMANDS
            or words[1] in ("will", "am")
            or (bool(words[1]) and tokens[at + 1].kind == "spell")
        )
    if words[0] in ("fire", "hit") and words[1] not in ("at", "it", "him", "her", "them", "the", "my"):
        return False
    if words[0] in _COMMANDS or words[0] in FEATURES or words[0] in SLOT_WORDS:
        return True
    return words[0] == "opportunity attack" or (bool(words[0]) and tokens[at].kind == "spell")
