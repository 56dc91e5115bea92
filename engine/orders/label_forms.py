"""The many ways to write a label, brought to the one that the reader knows: a word and a colon."""

from engine.orders.lexicon import SLOT_WORDS
from engine.orders.tokens import Token

FALLBACKS = ("fallback", "backup")
_INITIALS = {"m": "move", "a": "action", "b": "bonus action", "r": "reaction", "o": "object"}
_READIED = ("ready", "readied", "ready action", "readied action", "held action", "hold action")
_SLOTS = {*SLOT_WORDS, "move"}


def plain_labels(tokens: list[Token]) -> list[Token]:
    _expand(tokens)
    # Otherwise "(bonus action)" belongs to the words before it.
    bracketed = _is_bracketed(tokens, 0)
    plain: list[Token] = []
    at = 0
    while at < len(tokens):
        token, opening = tokens[at], not plain or plain[-1].kind == "mark"
        words = [ahead.word for ahead in tokens[at : at + 7]] if opening else []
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
            plain.append(token)
            at += 1
    return plain


def lead_with_ready(tokens: list[Token]) -> None:
    """Turn "shoot it if it moves (readied action)" into "ready shoot it if it moves"."""
    tail = [token.word for token in tokens[-4:]]
    size = int(tail[-1:] == ["as a readied action"])
    if tail[-1:] == [")"] and "(" in tail:
        size = len(tail) - tail.index("(")
        size *= " ".join(tail[1 - size : -1]) in _READIED
    if size and len(tokens) > size:
        tokens[:] = [Token("ready", tokens[0].start, tokens[0].end), *tokens[:-size]]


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
