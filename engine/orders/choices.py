"""A bare "or" between two targets, which means "or else": "attack the orc or the goblin"."""

from engine.orders.clauses import Clause
from engine.orders.cursor import Cursor
from engine.orders.lexicon import PICKS, PREPOSITIONS, RELATIVES, SIDES, SLOT_WORDS
from engine.orders.subjects import find_verb
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_AIMS = ("at", "on", "against")
# With one of these a description may cover both names: "the nearest orc or goblin".
_SHARED = {*PICKS, *SIDES, "a", "an", "any", "adjacent", "bloodied"}


def split_choices(clauses: list[Clause]) -> list[Clause]:
    """The clauses, with each second target as a fallback of its own."""
    words = (token.word for clause in clauses for token in clause.tokens)
    if any(clause.condition for clause in clauses) or "reaction" in map(SLOT_WORDS.get, words):
        return clauses  # a trigger decides between the two, and not the order they are written in
    return [part for clause in clauses for part in _split(clause)]


def _split(clause: Clause) -> list[Clause]:
    ors = [at for at, token in enumerate(clause.tokens) if token.word == "or"]
    if len(ors) != 1:
        return [clause]
    before, second = clause.tokens[: ors[0]], clause.tokens[ors[0] + 1 :]
    first = _target_of(before)
    if not (_is_plain(first) and _is_plain(second)):
        return [clause]
    if second[0].word != "the":
        named = second[0].kind == "name" or second[0].capital or second[-1].kind == "number"
        if not named or any(token.word in _SHARED for token in first):
            return [clause]
    return [Clause(clause.link, clause.start, before), Clause("or", clause.tokens[ors[0]].start, second)]


def _target_of(tokens: list[Token]) -> list[Token]:
    """What follows the verb of an attack or a spell, or its "at"."""
    rest = tokens[find_verb(tokens)[1] :]
    verb = VERBS.get(rest[0].word) if rest else None
    if not rest or not (rest[0].kind == "spell" or (verb and verb.family in ("attack", "cast"))):
        return []
    if any(token.word in RELATIVES for token in rest):
        return []
    aim = next((at for at, token in enumerate(rest) if token.word in _AIMS), 0)
    return rest[aim + 1 :]


def _is_plain(tokens: list[Token]) -> bool:
    """Whether the words name a creature and no more. "With my bow" after two names could go with both."""
    if not tokens or tokens[0].kind == "number":
        return False
    if any(t.word in PREPOSITIONS or t.word in RELATIVES or t.kind in ("weapon", "spell") for t in tokens):
        return False
    cursor = Cursor("", tokens)
    who = read_who(cursor)
    return who is not None and who.formation is None and cursor.done
