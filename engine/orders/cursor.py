"""A place in a run of tokens."""

from collections.abc import Container
from functools import cache

from engine.orders.tokens import Token
from engine.orders.verbs import VERBS, Verb

_END = Token("", 0, 0, "mark")


def typed(text: str, tokens: list[Token]) -> str:
    """The tokens as they were typed, less any marks at either end."""
    first, last = 0, len(tokens) - 1
    while first <= last and tokens[first].kind == "mark":
        first += 1
    bracketed = any(token.word == "(" for token in tokens[first:])
    while last >= first and tokens[last].kind == "mark" and not (bracketed and tokens[last].word == ")"):
        last -= 1
    return text[tokens[first].start : tokens[last].end] if first <= last else ""


@cache
def _choices(part: str) -> frozenset[str]:
    return frozenset(part.lstrip("?").split("|"))


class Cursor:
    __slots__ = ("at", "text", "tokens")

    def __init__(self, text: str, tokens: list[Token], at: int = 0) -> None:
        self.text = text
        self.tokens = tokens
        self.at = at

    @property
    def word(self) -> str:
        try:
            return self.tokens[self.at].word
        except IndexError:
            return ""

    @property
    def verb(self) -> Verb | None:
        return VERBS.get(self.word)

    @property
    def done(self) -> bool:
        return self.at >= len(self.tokens)

    def peek(self, ahead: int = 0) -> Token:
        at = self.at + ahead
        return self.tokens[at] if 0 <= at < len(self.tokens) else _END

    def next(self) -> Token:
        token = self.peek()
        self.at += 1
        return token

    def take(self, *words: str) -> bool:
        """Pass the next word if it is one of these."""
        if self.word in words:
            self.at += 1
            return True
        return False

    def skip(self, words: Container[str]) -> None:
        while self.word in words:
            self.at += 1

    def phrase(self, *parts: str) -> bool:
        """Pass a whole phrase or nothing. A part is words parted by `|`; a leading `?` makes it optional."""
        start = self.at
        word = self.word
        for part in parts:
            if word in _choices(part):
                self.at += 1
                word = self.word
            elif part[0] != "?":
                self.at = start
                return False
        return self.at > start

    def since(self, start: int) -> str:
        return typed(self.text, self.tokens[start : self.at])

    def rest(self) -> list[Token]:
        return self.tokens[self.at :]
