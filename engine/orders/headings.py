"""A name that heads part of an order: "Archers: shoot", "[Kara] dodges"."""

from engine.orders.lexicon import CONDITION_WORDS, NEGATIONS, OTHERWISE, PREPOSITIONS, SUBJECTS, listed
from engine.orders.subjects import LEAD_INS, find_verb, is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_LONGEST = 4
_NO_NAME = CONDITION_WORDS | OTHERWISE | PREPOSITIONS | SUBJECTS | NEGATIONS | LEAD_INS
_NO_NAME |= listed("then else or or_else and but after before is are")


def heading_size(tokens: list[Token]) -> int:
    """How many tokens the heading takes, marks and all; 0 if there is none."""
    end = next((at for at, token in enumerate(tokens[: _LONGEST + 1]) if token.kind == "mark"), 0)
    if not end or tokens[end].word not in (":", "-", ")") or not all(map(_is_name, tokens[:end])):
        return 0
    if tokens[0].kind == "number" or end + 1 == len(tokens):
        return 0
    at = find_verb(tokens, end + 1)[1]
    # Before a spell or a weapon, the name could as well be its target.
    return end + 1 if at < len(tokens) and (tokens[at].word in VERBS or end + 2 < len(tokens)) else 0


def _is_name(token: Token) -> bool:
    verb = VERBS.get(token.word)
    acts = is_deed_word(token) and not (verb and verb.lemma in ("guard", "swarm", "turn"))
    return token.kind in ("word", "name", "number") and not acts and token.word not in _NO_NAME
