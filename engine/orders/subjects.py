"""Finding where a clause's verb is, past its subject and its "will", "try to" or "quickly"."""

from engine.orders.attacks import is_adverb
from engine.orders.colour import MANNERS, take_manner
from engine.orders.cursor import Cursor
from engine.orders.lexicon import (
    AUXILIARIES,
    CONDITION_WORDS,
    DETERMINERS,
    MYSELF,
    NEGATIONS,
    PREPOSITIONS,
    PRONOUNS,
    RELATIVES,
    SLOT_WORDS,
    SUBJECTS,
    listed,
)
from engine.orders.means import ATTACK_NOUNS
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, RIDERS, VERBS

_MODALS = AUXILIARIES | listed("should might must")
LEAD_INS = (
    _MODALS
    | MANNERS
    | listed("ok okay so alright well be yeah yep um uh hm hmm oh ugh hey yo ooh fine sorry gm dm welp")
)
_NOT_IN_SUBJECT = (PREPOSITIONS - {"of"}) | MYSELF | PRONOUNS | RELATIVES | CONDITION_WORDS | SUBJECTS
_NOT_IN_SUBJECT |= {"and", "or", "then", "but", "feet", "squares"}


def is_deed_word(token: Token) -> bool:
    word = token.word
    if word in VERBS or word in FEATURES or word in RIDERS or word in SLOT_WORDS or word in NEGATIONS:
        return True
    return token.kind == "spell" or word in ("opportunity attack", "offhand", "quicken", "quickened")


def is_adverbial(tokens: list[Token], at: int) -> bool:
    """Whether an adverb that may matter stands here, before its verb: "recklessly attack"."""
    return at + 1 < len(tokens) and is_adverb(tokens[at]) and tokens[at + 1].word in VERBS


def _past_lead_ins(tokens: list[Token], at: int) -> int:
    while at < len(tokens) and tokens[at].word in LEAD_INS:
        at += 1
    return at


def acts_as_i(tokens: list[Token]) -> bool:
    """Whether "I" does the fighting. A GM's "I think the orc runs" does not count."""
    after = (_past_lead_ins(tokens, at + 1) for at, token in enumerate(tokens) if token.word == "i")
    verbs = (VERBS.get(tokens[at].word) for at in after if at < len(tokens))
    return any(
        verb and verb.family not in ("colour", "stunt", "wait") and verb.form != "past" for verb in verbs
    )


def find_verb(tokens: list[Token], at: int = 0) -> tuple[list[Token], int]:
    """The subject, if it is a name, and where the rest of the clause starts."""
    at = _past_lead_ins(tokens, at)
    if at + 2 < len(tokens) and tokens[at].word in ("i", "with", "in", "without"):
        cursor = Cursor("", tokens, at)
        if cursor.phrase("i", "guess|think|reckon|suppose") or take_manner(cursor):
            at = _past_lead_ins(tokens, cursor.at)
    words = [token.word for token in tokens[at : at + 3]] + ["", "", ""]
    if words[0] in SUBJECTS or (words[0] == "me" and words[1] in VERBS):
        return [], _past_lead_ins(tokens, at + 1)
    if words[0] == "have" and words[2] in VERBS and words[1] not in DETERMINERS | {"to"}:  # "have Kara move"
        return [] if words[1] in PRONOUNS else [tokens[at + 1]], at + 2
    if (
        at >= len(tokens)
        or is_adverbial(tokens, at)
        or (is_deed_word(tokens[at]) and not _starts_name(tokens, at))
    ):
        return [], at
    determined = tokens[at].word in DETERMINERS
    weaker = None
    for end in range(at + determined, min(at + 8, len(tokens) - 1)):
        last = tokens[end]
        if last.word == "," and end > at and (end == 1 or tokens[end - 1].kind == "name"):
            # "Tamsin, attack": only a name in play can be told from "Sidestepping, attack".
            return (tokens[at:end], end + 1) if tokens[at].kind == "name" else ([], at)
        if last.kind == "mark" or last.word in _NOT_IN_SUBJECT:
            break
        if (
            end > at
            and last.word in DETERMINERS
            and not (tokens[end - 1].word == "of" or tokens[end + 1].capital)
        ):
            break
        verb_at = _past_lead_ins(tokens, end + 1)
        if is_adverbial(tokens, verb_at) and _agrees(tokens, at, end, verb_at + 1) == "surely":
            return tokens[at : end + 1], verb_at
        if verb_at >= len(tokens) or not is_deed_word(tokens[verb_at]) or last.word in ("of", "the"):
            continue
        fit = _agrees(tokens, at, end, verb_at)
        if fit == "surely":
            return tokens[at : end + 1], verb_at
        if fit == "perhaps" and weaker is None:
            weaker = tokens[at : end + 1], verb_at
    return weaker or ([], at)


def _starts_name(tokens: list[Token], at: int) -> bool:
    """Whether a verb is really the start of the subject: "Guard 2 attacks", "Fire Giant moves"."""
    if tokens[at].word in SLOT_WORDS or tokens[at].word in NEGATIONS:
        return False
    verb = VERBS.get(tokens[at].word)
    for token in tokens[at + 1 : at + 3]:
        later = VERBS.get(token.word)
        if later:
            plain = " " not in tokens[at].word and not (verb and verb.family in ("light", "ready", "cast"))
            named = token is not tokens[at + 1] or (
                plain and (later.form == "s" or verb is None or verb.family == "stunt")
            )
            agrees = later.form == "s" or tokens[at].word.endswith("s")
            weapon = (
                verb is not None and verb.family == "attack" and token is tokens[at + 1]
            )  # "claw attacks"
            return named and agrees and later.family != "stunt" and not weapon
        if not token.capital and not (token.kind == "number" and verb and verb.family == "stunt"):
            break
    return False


def _agrees(tokens: list[Token], start: int, end: int, verb_at: int) -> str:
    """Whether the words from `start` to `end` can be the subject of the verb."""
    last, word = tokens[end], tokens[verb_at].word
    verb = VERBS.get(word)
    after = VERBS.get(tokens[verb_at + 1].word) if verb_at + 1 < len(tokens) else None
    counted = tokens[start].kind in ("weapon", "number") and last.kind in ("weapon", "number")
    if word in ATTACK_NOUNS and (counted or last.word in ("melee", "ranged")):
        return "no"  # "two claw attacks"
    if last.kind == "name" or any(t.word in _MODALS for t in tokens[end + 1 : verb_at]):
        return "surely"
    determined = tokens[start].word in DETERMINERS
    if tokens[verb_at].capital or word in NEGATIONS or word in SLOT_WORDS:
        return "perhaps" if word in NEGATIONS else "no"
    if verb is None:
        return "surely" if word.split()[0].endswith("s") and tokens[verb_at].word != "bless" else "no"
    if verb.form == "s":
        return "perhaps" if verb.family == "stunt" and after else "surely"
    if verb.form == "ing":
        return "no"
    plural = last.word.endswith(("s", "men")) and not last.word.endswith(("'s", "ss"))
    if verb.form == "base" and (plural or (last.kind == "number" and end > start)):
        return "surely"
    named = end == start and last.kind == "word" and verb.form == "past" and start == 0
    return "perhaps" if named or (determined and verb.family not in ("stunt", "colour", "interact")) else "no"
