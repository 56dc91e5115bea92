"""Splitting a sentence into clauses, each with its link to the one before and its condition."""

from dataclasses import dataclass, field
from typing import Literal

from engine.orders.conditions import condition_end, starts_condition
from engine.orders.lexicon import (
    DETERMINERS,
    NEGATIONS,
    OTHERWISE,
    OWNERS,
    PREPOSITIONS,
    PRONOUNS,
    RELATIVES,
    SLOT_WORDS,
    SUBJECTS,
)
from engine.orders.run_ons import runs_on
from engine.orders.subjects import find_verb, is_adverbial, is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import RIDERS, VERBS

Link = Literal["", ",", "and", "then", "after", "or", "or else", "otherwise"]
_LINKS: dict[str, Link] = {
    **dict.fromkeys((",", ":", "-", "(", ")", "/"), ","),
    **dict.fromkeys(("and", "but", "while", "as", "so"), "and"),
    **dict.fromkeys(("then", "->", "before"), "then"),
    **dict.fromkeys(OTHERWISE, "otherwise"),
    "after": "after",
    "or": "or",
    "or else": "or else",
    "else": "or else",
}
_STRENGTH: tuple[Link, ...] = ("", ",", "and", "then", "after", "or", "or else", "otherwise")
_ACTIONS = ("dodge", "dash", "disengage", "hide", "help", "attack")
_LIMITING = ("stay", "stays", "keep", "keeps", "stop", "stops", "remain", "remains")
_ALWAYS = OTHERWISE | {"then", "or else", "else"}


@dataclass(slots=True)
class Clause:
    link: Link
    start: int  # in the text, with its link
    tokens: list[Token] = field(default_factory=list)
    condition: list[Token] = field(default_factory=list)
    led: bool = False  # the condition came first

    @property
    def is_fallback(self) -> bool:
        return self.link in ("or", "or else", "otherwise")

    @property
    def whole(self) -> list[Token]:
        return self.condition + self.tokens if self.led else self.tokens + self.condition


def split_clauses(tokens: list[Token]) -> list[Clause]:
    pieces = [Clause("", tokens[0].start)]
    at = 0
    while at < len(tokens):
        token, current = tokens[at], pieces[-1]
        if starts_condition(tokens, at, not current.tokens):
            end = condition_end(tokens, at)
            if current.tokens:
                pieces.append(Clause("", token.start))
            pieces[-1].condition = tokens[at:end]
            pieces.append(Clause("", tokens[min(end, len(tokens) - 1)].start))
            at = end
            continue
        link = _LINKS.get(token.word)
        if (
            link
            and not current.tokens
            and (token.word not in ("as", "while", "after", "before") or _divides(tokens, at))
        ):
            current.link = max(current.link, link, key=_STRENGTH.index)
        elif link and _divides(tokens, at):
            pieces.append(Clause(link, token.start))
        elif current.tokens and runs_on(current.tokens, tokens[at : at + 3]):
            pieces.append(Clause(",", token.start, [token]))
        else:
            current.tokens.append(token)
        at += 1
    return _pair([piece for piece in pieces if piece.tokens or piece.condition])


def _divides(tokens: list[Token], at: int) -> bool:
    """Whether a link joins two clauses, and not two names or a phrase to its verb."""
    word = tokens[at].word
    if word == "before" and at and tokens[at - 1].word == "as":
        return False
    if word in _ALWAYS:
        return not at or tokens[at - 1].word not in ("someone", "anyone", "something", "everyone", "the")
    after = at + 1
    while after < min(len(tokens), at + 4) and _LINKS.get(tokens[after].word) in (",", "and", "or"):
        if tokens[after].word == "as":
            break
        after += 1
    if after >= len(tokens):
        return True
    following = tokens[after].word
    if word == "but" and following in _LIMITING and after + 1 < len(tokens):
        return tokens[after + 1].word in ("here", "where")  # else it limits the move: "but stay out of reach"
    if word == "so":
        purpose = any(token.word in ("can", "could") for token in tokens[after : after + 4])
        verb = VERBS.get(tokens[at - 1].word)  # "move so I am next to both"
        return not purpose and not (verb and verb.family == "move") and _starts_clause(tokens, after, word)
    if word in ("as", "while", "after", "before"):
        verb = VERBS.get(following)
        if following in SUBJECTS and after + 1 < len(tokens):
            # In "shoot the orc as he runs" he is the orc, but not in "sparks fly as he casts".
            own = following in ("i", "we") or not any(map(is_deed_word, tokens[max(at - 8, 0) : at]))
            return tokens[after + 1].word in VERBS and (own or word in ("after", "before"))
        return verb is not None and verb.form == "ing" and verb.family not in ("wait", "light")
    if following in _ALWAYS or starts_condition(tokens, after, True):
        return True
    if following in ("after", "before", "while"):
        return _divides(tokens, after)
    return _starts_clause(tokens, after, word)


def _starts_clause(tokens: list[Token], at: int, link: str) -> bool:
    words = [token.word for token in tokens[at : at + 5]]
    if words[:2] in (["both", "attacks"], ["all", "attacks"]) and len(words) == 2:
        return False
    if words[0] == "level" and words[1:2] and words[1].isdigit():
        return False
    if words[0] in OWNERS and len(words) > 2 and words[1] in SLOT_WORDS and words[2] in ("is", "will"):
        return True
    if words[0] in ("as", "with", "for") or words[0] in SLOT_WORDS:
        # "..., as a bonus action, cast" starts a clause; "cast hex (bonus action)" does not.
        slot = next((n for n, word in enumerate(words[:3]) if word in SLOT_WORDS), None)
        if slot is None:
            return False
        rest = [word for word in words[slot + 1 :] if word != ","]
        return link == "and" or (bool(rest) and rest[0] not in _LINKS)
    subject, verb_at = find_verb(tokens, at)
    if verb_at >= len(tokens):
        return False
    token = tokens[verb_at]
    if token.kind == "weapon" and (link == "so" or words[1:2] == [")"]):
        return link == "so"
    if not is_deed_word(token):
        pronoun = any(word in SUBJECTS for word in words[: verb_at - at])
        return pronoun or is_adverbial(tokens, verb_at) or _looks_like_verb(token, [*words, ""][1])
    verb = VERBS.get(token.word)
    after = tokens[verb_at + 1 : verb_at + 3]
    if subject or verb_at > at:
        return True
    if token.word in NEGATIONS:
        return bool(after) and after[0].word in VERBS
    if verb and verb.form == "ing" and verb.family in ("wait", "light", "stunt"):
        named = [later for later in after if later.word not in DETERMINERS][:1]
        return any(
            t.kind == "spell" or t.word in RIDERS or t.word in SLOT_WORDS or t.word in _ACTIONS for t in named
        )
    if token.word == "shield" and at and tokens[at - 2].kind == "weapon":
        return False
    # "bless Oren and Guard 2"
    numbered = verb is not None and verb.form == "base" and bool(after) and after[0].kind == "number"
    return not (verb and verb.family == "stunt" and (token.capital or numbered))


def _looks_like_verb(token: Token, after: str) -> bool:
    """Whether an unknown word is placed like a verb: "and juggle the apples", "and barrels into him"."""
    word = token.word
    if token.kind != "word" or token.capital or word in PREPOSITIONS or word in DETERMINERS or word in _LINKS:
        return False
    if word.endswith(("ing", "ly")) or word in RELATIVES or word in ("both", "all", "also", "even", "except"):
        return False
    return after in DETERMINERS - {"that"} or after in PRONOUNS or (word.endswith("s") and after == "into")


def _pair(pieces: list[Clause]) -> list[Clause]:
    """Give each condition to the clause that depends on it. One that has none stays by itself."""
    clauses: list[Clause] = []
    for at, piece in enumerate(pieces):
        before = clauses[-1] if clauses else None
        after = pieces[at + 1] if at + 1 < len(pieces) else None
        if piece.tokens and before and before.led and not before.tokens:
            before.tokens = piece.tokens
        elif before and before.condition and not before.led and _is_level(piece):
            before.tokens += piece.tokens  # "smite on a hit (level 2)"
        elif piece.tokens:
            clauses.append(piece)
        else:
            can_lead = after is not None and bool(after.tokens) and after.link in ("", ",", "then")
            can_trail = before is not None and not before.condition and piece.link in ("", ",", "and")
            adjoins = piece.link == "" and not (after and after.tokens and after.link == "")
            if before and can_trail and (adjoins or not can_lead or _announces(before)):
                before.condition = piece.condition
            else:
                piece.led = can_lead
                clauses.append(piece)
    return clauses


def _is_level(piece: Clause) -> bool:
    return len(piece.tokens) < 5 and any(token.word == "level" for token in piece.tokens)


def _announces(clause: Clause) -> bool:
    """Whether the clause says "ready ...", so that a condition after it is its trigger."""
    return any((verb := VERBS.get(token.word)) and verb.family == "ready" for token in clause.tokens)
