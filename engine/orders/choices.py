"""A bare "or" between targets, places or weapons means "or else": "attack the orc or the goblin"."""

from itertools import pairwise

from engine.orders.clauses import Clause
from engine.orders.colour import is_colour
from engine.orders.cursor import Cursor
from engine.orders.lexicon import DIRECTIONS, OWNERS, PICKS, PREPOSITIONS, RELATIVES, SIDES, SLOT_WORDS
from engine.orders.subjects import find_verb, is_deed_word
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_AIMS = ("at", "on", "against", "to", "toward", "adjacent")
# With one of these a description may cover both names: "the nearest orc or goblin".
_SHARED = {*PICKS, *SIDES, "a", "an", "any", "adjacent", "bloodied"}


def split_choices(clauses: list[Clause]) -> list[Clause]:
    """The clauses, with each second target as a fallback of its own."""
    for clause in clauses:
        if clause.link == "or else" and len(clause.tokens) == 1 and _is_noun(clause.tokens[0]):
            clause.tokens[0].kind = "name"  # "attack orc or else goblin"
    words = {token.word for clause in clauses for token in clause.tokens}
    if "or" not in words:
        return clauses
    if any(clause.condition for clause in clauses) or "reaction" in map(SLOT_WORDS.get, words):
        return clauses  # a trigger decides between the two, and not the order they are written in
    return [part for clause in clauses for part in _split(clause)]


def _is_noun(token: Token) -> bool:
    return (
        token.kind == "word"
        and not is_deed_word(token)
        and not is_colour([token])
        and token.word not in DIRECTIONS
    )


def _split(clause: Clause) -> list[Clause]:
    tokens = clause.tokens
    ors = [at for at, token in enumerate(tokens) if token.word == "or"]
    if not ors:
        return [clause]
    before = tokens[: ors[0]]
    others = [
        Clause("or", tokens[at].start, tokens[at + 1 : end]) for at, end in pairwise([*ors, len(tokens)])
    ]
    first = _target_of(before)
    if not first or not all(_is_choice(first, other.tokens) for other in others):
        return [clause]
    return [Clause(clause.link, clause.start, before), *others]


def _is_choice(first: list[Token], second: list[Token]) -> bool:
    if not second:
        return False
    if first[-1].kind == second[-1].kind == "weapon":  # "with my axe or my bow"
        return all(token.word in OWNERS or token.word in ("with", "a", "the") for token in second[:-1])
    if first[-1].kind == second[-1].kind == "square":
        return all(token.word in ("to", "at") for token in second[:-1])
    if not (_is_plain(first) and _is_plain(second)):
        return False
    named = second[0].kind == "name" or second[0].capital or second[-1].kind == "number"
    return second[0].word == "the" or (named and not any(token.word in _SHARED for token in first))


def _target_of(tokens: list[Token]) -> list[Token]:
    """What follows the verb of an attack, a spell or a move, or its "at"."""
    rest = tokens[find_verb(tokens)[1] :]
    verb = VERBS.get(rest[0].word) if rest else None
    if not rest or not (rest[0].kind == "spell" or (verb and verb.family in ("attack", "cast", "move"))):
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
