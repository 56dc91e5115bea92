"""Where a new deed starts though nothing marks it: "stab the goblin back off 15 ft"."""

from engine.orders.lexicon import (
    AUXILIARIES,
    BE,
    DETERMINERS,
    DIRECTIONS,
    NEGATIONS,
    PICKS,
    PREPOSITIONS,
    PRONOUNS,
    RELATIVES,
    SLOT_WORDS,
    SUBJECTS,
    listed,
)
from engine.orders.spells import EVERYDAY, SPELL_SLOTS
from engine.orders.subjects import is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, VERBS

# Verbs that are seldom the last word of a name.
_WHOLE = listed("retreat flee back_off back_away back_up fall_back stand_up disengage")
_STARTING = _WHOLE | listed("run go walk step charge rush throw hit swing slash fire open draw help ready")
_STARTING |= listed("heal grapple shove drink")
_AFTER_REFUSAL = listed("attack shoot stab cast dodge dash move throw hide disengage")
_COMPLEMENTS = DETERMINERS | PRONOUNS | listed("to toward at away back behind adjacent door")
_COMPLEMENTS |= {*DIRECTIONS, *PICKS}
# After one of these the phrase is not over.
_UNFINISHED = DETERMINERS | AUXILIARIES | BE | NEGATIONS | RELATIVES | (PREPOSITIONS - {"away", "up", "off"})
_UNFINISHED |= (SUBJECTS - {"it"}) | {*PICKS} | listed("and or but as so melee ranged level quickened extra")
_OPENING = listed("move charge attack cast dash dodge disengage interact stand")


def runs_on(clause: list[Token], ahead: list[Token]) -> bool:
    """Whether the words ahead start a deed, and the clause so far is a whole one."""
    token, last = ahead[0], clause[-1]
    if (token.word in _AFTER_REFUSAL or token.word == "just") and _refuses(clause):
        return token.word != "just" or (len(ahead) > 1 and ahead[1].word in VERBS)
    if token.capital or not _starts_deed(ahead):
        return False
    if last.kind == "mark" or last.word in _UNFINISHED or last.word in SLOT_WORDS:
        return False
    lead = next((one for one in clause[:6] if is_deed_word(one) and one.word not in SLOT_WORDS), None)
    if lead is None or any(one.word in RELATIVES for one in clause[-4:]):
        return False
    verb = VERBS.get(lead.word)
    if lead.word in NEGATIONS:
        return token.word == "i"
    if verb is None:
        return token.word in SLOT_WORDS or (lead.word in FEATURES if lead is last else lead.kind == "spell")
    if token.word in SLOT_WORDS or verb.family not in _OPENING:
        return token.word in SLOT_WORDS and verb.family not in ("light", "ready")
    if token.kind == "spell":  # in "hit the orc fire bolt" the spell is the means
        own = verb.family != "attack" or SPELL_SLOTS.get(token.spell) != "action"
        return own and last.word not in VERBS and not token.spell.endswith("Smite") and verb.family != "cast"
    return lead is not last or token.word == "i" or verb.family in ("dodge", "disengage", "stand")


def _refuses(clause: list[Token]) -> bool:
    """Whether the clause is a whole refusal, which must not swallow what follows: "don't move"."""
    words = [token.word for token in clause[:8]]
    if (
        len(clause) > 8
        or NEGATIONS.isdisjoint(words[:3])
        or words[-1] in _UNFINISHED
        or clause[-1].kind == "mark"
    ):
        return False
    refused = next((word for word in words if word in SLOT_WORDS or (word in VERBS and word != "do")), None)
    return refused is not None and {"let", "make", "help", "see"}.isdisjoint(words)


def _starts_deed(ahead: list[Token]) -> bool:
    token = ahead[0]
    if token.kind == "spell":
        return token.word not in EVERYDAY
    if token.word in _WHOLE:
        return True
    if len(ahead) < 2:
        return False
    if token.word in SLOT_WORDS:
        moves = ahead[1].word == "move" and token.word == "bonus action"  # "disengage BA move 20 north"
        return is_deed_word(ahead[1]) and ahead[1].word not in SLOT_WORDS and not moves
    if token.word == "i":  # but not "the goblin I hit last round"
        verb = VERBS.get(ahead[1].word)
        acts = verb is not None and verb.form == "base" and verb.family in _OPENING
        return acts and (ahead[1].word in ("dodge", *_WHOLE) or (len(ahead) > 2 and _follows_verb(ahead[2])))
    return token.word in _STARTING and _follows_verb(ahead[1])


def _follows_verb(token: Token) -> bool:
    return token.word in _COMPLEMENTS or token.kind in ("number", "weapon", "name", "spell")
