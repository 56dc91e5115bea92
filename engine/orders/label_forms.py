"""The many ways to write a label, brought to the one that the reader knows: a word and a colon."""

from engine.orders.lexicon import CONDITION_WORDS, SLOT_WORDS
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

FALLBACKS = ("fallback", "backup")
_INITIALS = {"m": "move", "a": "action", "b": "bonus action", "r": "reaction", "o": "object"}
_FATES = ("alive", "dies", "survives", "lives", "dead")
_SLOTS = {*SLOT_WORDS, "move"}


def plain_labels(tokens: list[Token]) -> list[Token]:
    _expand(tokens)
    # Otherwise "(bonus action)" belongs to the words before it.
    bracketed = _is_bracketed(tokens, 0)
    plain: list[Token] = []
    at = 0
    while at < len(tokens):
        token, words = tokens[at], [ahead.word for ahead in tokens[at : at + 7]]
        opening = not plain or plain[-1].kind == "mark"
        if bracketed and _is_bracketed(tokens, at):
            plain += [_mark(";", token), tokens[at + 1], _mark(":", tokens[at + 2])]
            at += 3
        elif opening and words[0] in _SLOTS and words[1:2] == ["("] and (close := _note_end(words)):
            # "Action (Attack): the captain" reads on as one clause.
            plain += [token, _mark(":", tokens[at + 1]), *tokens[at + 2 : at + close]]
            at += close + 2
        elif opening and words[0] == "my" and words[2:3] == [":"] and words[1] in ("order", "orders", "turn"):
            at += 1
        else:
            if opening and _is_bare_condition(tokens[at : at + 6]):
                plain.append(Token("if", token.start, token.end))
            plain.append(token)
            at += 1
    return plain


def _is_bare_condition(ahead: list[Token]) -> bool:
    """Whether a state heads what depends on it: "orc dead -> dodge"."""
    end = next((at for at, token in enumerate(ahead) if token.kind == "mark"), 0)
    if end < 2 or ahead[end].word not in ("->", ":") or ahead[end - 1].word not in _FATES:
        return False
    if ahead[end].word == ":" and ahead[end - 1].word == "dead":  # "Restless Dead:" names a creature
        return False
    return not any(token.word in VERBS or token.word in CONDITION_WORDS for token in ahead[: end - 1])


def _mark(word: str, at: Token) -> Token:
    return Token(word, at.start, at.end, "mark")


def _is_bracketed(tokens: list[Token], at: int) -> bool:
    words = [token.word for token in tokens[at : at + 3]]
    return len(words) == 3 and words[0] == "(" and words[1] in _SLOTS and words[2] == ")"


def _note_end(words: list[str]) -> int:
    return next((at for at in range(3, len(words)) if words[at : at + 2] == [")", ":"]), 0)


def _expand(tokens: list[Token]) -> None:
    """Turn "M:" and "A:" into labels, "Fallback:" into "or else", and the "/" before a label into a stop."""
    for at, token in enumerate(tokens[:-1]):
        after = tokens[at + 1].word
        opening = not at or tokens[at - 1].kind == "mark"
        if after == ":" and token.word in FALLBACKS:
            token.word = "or else"
        elif after in (":", "->") and opening and token.word in ("miss", "crit"):
            token.word = f"on a {token.word}"
        elif after == ":" and token.word in _INITIALS:
            # In "attack guard B: ..." the letter is the guard's, unless the order began with an initial.
            first = tokens[0]
            if opening or first.end - first.start == 1 == tokens[1].start:
                token.word = _INITIALS[token.word]
        elif token.word in ("/", ",") and after in _SLOTS:
            dashed = [later.word for later in tokens[at + 2 : at + 3]] in (["-"], ["->"])
            token.word = ";" if dashed else token.word
