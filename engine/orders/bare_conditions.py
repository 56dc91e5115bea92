"""Conditions that have no "if": "orc dead -> dodge", "he moves, I shoot".

The same words can tell how things stand ("the orc is dead, so I dodge"), so each needs a further sign.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from engine.orders.labels import Sentence
from engine.orders.lexicon import ANYONE, BE, CONDITION_WORDS, DETERMINERS, OWNERS, PREPOSITIONS, listed
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, VERBS

_LONGEST = 9
_JOINS = listed("and but or then")
_MARKERS = CONDITION_WORDS | listed("should once until after before while since because trigger")
_NEAR = (
    r"(close|closer|near|nearby|adjacent|(with)?in(to)? (my )?(range|reach|melee|sight|\d+ feet))( (to )?me)?"
)
_HEAD = re.compile(
    r"(?P<subject>(\S+ ){0,3}?)("
    r"(?P<fate>(dies|drops|falls|goes down)( dead| first)?|survives|lives|surrenders|fails|misses( me)?"
    r"|(does )?not (die|drop|fall|work|hit)"
    r"|(attacks|hits|charges|touches|approaches|targets|reaches|casts at|gets to) me( first)?"
    r"|(?<![a-z] )(i )?(miss|crit)|i (kill|drop) (it|him|her)|i get (hit|hurt|attacked))"
    rf"|(?P<deed>(flees?|runs?|moves?|stays?|leaves?|charges?)( away| off| back| put)?|casts( a spell)?"
    rf"|(comes?|gets|moves|steps) (any |too )?({_NEAR}|up|back|out|through))"
    rf"|(?P<lack>(with )?(no \w+|nobody|nothing|none)( is| are)? ({_NEAR}|left|around|there)|no targets?"
    r"|(i )?can not( (reach|see|get to)( \S+){0,2})?)"
    r"|(is |are |am )?((not|still|already) )*(?P<state>alive|dead|down|up|standing|gone|there|blocked|locked"
    rf"|(hp )?(under|below|over|above) (\d+|half)( hp)?"
    rf"|taken|bloodied|hurt|low( hp)?|out of (range|reach)|(too )?far( away)?|{_NEAR}))"
)
_UNNAMED = ANYONE | {"he", "she", "it", "they", "that"}
_PLACES = listed("up down there close closer near nearby adjacent standing in into within")


class _Head(NamedTuple):
    """Words that could be a condition, with something to do after them."""

    tokens: list[Token]  # of the sentence
    start: int
    end: int
    sort: str
    subject: tuple[str, ...]
    follows_deed: bool


def mark_bare_conditions(sentences: list[Sentence]) -> None:
    """Give each such condition its "if", so that it is read like any other."""
    heads = list(_heads(sentences))
    cases = Counter(head.subject for head in heads)
    for head in reversed(heads):
        if _is_condition(head, cases[head.subject] > 1):
            tokens, first = head.tokens, head.tokens[head.start]
            if head.end < len(tokens) and tokens[head.end].kind != "mark":
                link = tokens[head.end]
                tokens[head.end : head.end + (link.word == "and")] = [
                    Token(",", link.start, link.start, "mark")
                ]
            tokens.insert(head.start, Token("if", first.start, first.end))


def _heads(sentences: list[Sentence]) -> Iterator[_Head]:
    acted = False
    for sentence in sentences:
        tokens, start = sentence.tokens, 0
        for end in range(len(tokens) + 1):
            token = tokens[end] if end < len(tokens) else None
            if (
                token
                and token.kind != "mark"
                and token.word not in _JOINS
                and (token.word != "i" or end == start)
            ):
                continue
            run = tokens[start:end]
            asked = sentence.question and start > 0 and sentence is not sentences[-1]
            found = _read_head(run) if _starts_deed(tokens, end) or (token is None and asked) else None
            opens = not start or tokens[start - 1].kind == "mark" or tokens[start - 1].word in _JOINS
            if (
                found
                and opens
                and not any(t.word in _MARKERS for t in tokens[max(start - _LONGEST, 0) : end])
            ):
                yield _Head(tokens, start, end, *found, acted)
            elif not acted:
                acted = any(_is_deed(one) for one in run)
            start = end + (token is None or token.word != "i")


def _read_head(run: list[Token]) -> tuple[str, tuple[str, ...]] | None:
    if (
        not 0 < len(run) <= _LONGEST or run[-1].capital or run[-1].kind == "spell"
    ):  # "Restless Dead:" is a name
        return None
    found = _HEAD.fullmatch(" ".join(token.word for token in run))
    if found is None:
        return None
    subject = [word for word in found["subject"].split() if word not in ("the", "a", "an")]
    if any(word in PREPOSITIONS or word in OWNERS or _is_deed(Token(word, 0, 0)) for word in subject):
        return None
    sort = next(name for name in ("fate", "deed", "lack", "state") if found[name])
    if sort == "deed" and ("i" in subject or not (subject or run[0].word == "come")):
        return None
    if sort == "state" and not subject and run[0].word in _PLACES:
        return None
    if found["state"] in ("up", "down") and len(run) > 2 and run[-2].kind == "word" and subject[1:]:
        return None  # "the wolves split up"
    return sort, tuple(subject)


def _is_deed(token: Token) -> bool:
    verb = VERBS.get(token.word)
    return (
        token.kind == "spell"
        or token.word in FEATURES
        or bool(verb and verb.family not in ("colour", "stunt"))
    )


def _starts_deed(tokens: list[Token], at: int) -> bool:
    """Whether the writer's own deed, or its target, comes next: not "he drops, then crawls away"."""
    token = next((t for t in tokens[at : at + 4] if t.kind != "mark" and t.word not in _JOINS), None)
    if token is None or token.word in ("so", "he", "she", "they", "it"):
        return False
    if verb := VERBS.get(token.word):
        return verb.form == "base"
    named = (
        token.word in DETERMINERS
        or token.kind in ("name", "square")
        or tokens[at].word in ("->", ":", "then")
    )
    return token.word in ("i", "we") or token.kind == "weapon" or _is_deed(token) or named


def _is_condition(head: _Head, one_of_several: bool) -> bool:
    after = [token.word for token in head.tokens[head.end : head.end + 3]]
    unnamed = not head.subject or not _UNNAMED.isdisjoint(head.subject)
    pointed = not after or after[0] in ("->", ":")
    if head.sort == "deed":  # by itself it could be an order in the third person
        return ("i" in after or "we" in after) and (unnamed or "and" not in after)
    if head.sort == "fate":
        return pointed or unnamed or head.follows_deed or "and" not in after
    verbless = all(token.word not in BE for token in head.tokens[head.start : head.end])
    sudden = head.follows_deed and (not head.subject or "then" in after[:2] or verbless)
    return pointed or one_of_several or sudden
