"""Triggers that have no "if" or "when": "until it moves", "the first enemy that comes near"."""

from engine.orders.clauses import Clause
from engine.orders.conditions import has_predicate
from engine.orders.lexicon import ANYONE, ARTICLES, PICKS, RELATIVES
from engine.orders.spells import SPELL_SLOTS
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, VERBS

_TIMES = ("for", "upon", "before", "after", "while")
_HARMS = ("attack", "attacks", "damage", "hit", "hits", "spell", "spells")


def expects_trigger(clause: Clause) -> bool:
    for token in clause.tokens[:8]:
        verb = VERBS.get(token.word)
        if verb and verb.family in ("ready", "wait"):
            return True
        if verb and verb.family in ("attack", "move"):
            break
        if token.word == "opportunity attack" or "reaction" in (
            SPELL_SLOTS.get(token.spell),
            FEATURES.get(token.word),
        ):
            return True
    return False


def find_loose_trigger(clause: Clause) -> None:
    """Move such a trigger from the clause's words to its condition."""
    tokens = clause.tokens
    for at in range(1, len(tokens) - 1):
        word, ahead = tokens[at].word, tokens[at : at + 10]
        if word == "until" or (word == "on" and ahead[1].word in ("being", "taking")):
            clause.tokens, clause.condition = tokens[:at], tokens[at:]
            return
        if word in _TIMES and ahead[1].word not in VERBS and has_predicate(ahead):
            clause.tokens, clause.condition = tokens[:at], tokens[at:]
            return
        if word in ("against", "on") and _names_harm(ahead[1:]):
            clause.tokens, clause.condition = tokens[:at], tokens[at:]
            return
        if _picks_out_culprit(ahead):
            end = at - (at > 1 and tokens[at - 1].word in ("at", "on", "against", "for"))
            # The "when" is not in the text, so it has no width.
            clause.tokens, clause.condition = tokens[:end], [Token("when", ahead[0].start, 0), *tokens[at:]]
            return


def _names_harm(tokens: list[Token]) -> bool:
    """Whether the words name what a reaction answers: "fire damage", "the ogre's attack"."""
    return len(tokens) < 4 and tokens[-1].word in _HARMS and tokens[0].word != "any"


def _picks_out_culprit(ahead: list[Token]) -> bool:
    word = ahead[0].word
    if word == "the" and ahead[1].word in ("first", "next"):
        return True
    if any(token.word in PICKS for token in ahead[:4]):
        return False
    if word == "any" or word in ANYONE:
        harms = ("spell", "attack", "damages", "hurts", "targets", "leaves", "casts", "hit")
        return has_predicate(ahead) or any(token.word in harms or token.spell for token in ahead[:4])
    return word in ARTICLES and any(t.word in RELATIVES for t in ahead[2:4]) and has_predicate(ahead)
