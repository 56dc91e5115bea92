"""Cutting an order into words and marks, each of which remembers where it was typed."""

import re
from dataclasses import dataclass
from typing import Literal

from engine.core.names import plain
from engine.orders.lexicon import DETERMINERS, PREPOSITIONS, SUBJECTS
from engine.orders.verbs import VERBS

TokenKind = Literal["word", "number", "ordinal", "square", "name", "spell", "weapon", "mark"]
STOPS = frozenset({".", "?", ";", "\n"})

_PIECE = re.compile(
    r"""(?![ ])(?:(?P<skip><a?:\w{2,32}:\d+>|(?<!\S):[a-z_]{2,32}:(?!\S)|\*{2,}|\|\||(?<!\S)[:;]-?[()DP](?!\S)
        |(?:(?<=my[ ])|(?<=his[ ])|(?<=her[ ]))[+][1-3]\b)
    |(?P<struck>~~[^~]+~~)
    |(?P<roll>\((?=[^()]{0,60}(?:\d*d\d+[ ]?[+]|\dd\d|to[ ]hit))
        (?:[\d\s,+;/d-]|to[ ]hit|damage|dmg|[a-z]{4,8}ing\b){1,60}\))
    |(?P<figures>(?=[(+\d]|d\d|hp|ac|ki|s[lp]|ini)(?P<open>\()?
        (?:[+]?\b\d{1,2}[ ]to[ ]hit|\b\d{1,2}d\d{1,3}(?:[ ]?[+-][ ]?\d{1,2})?\b
            |(?<!to[ ])\bd(?:4|6|8|10|12|20)[+-]\d{1,2}\b
            |\b(?:hp|ac|ki|(?:spell[ ])?slots|init(?:iative)?):?[ ]?\d{1,3}(?:/\d{1,3})?
            |\b\d{1,3}/\d{1,3}[ ]?hp)
        (?:(?:[ ,=+:]{0,3}(?:for[ ])?[\dd+]{1,9})?[ ](?:to[ ]hit|damage|dmg|slashing|piercing|bludgeoning)\b
            |[ ]?=[ ]?\d{1,3}){0,6}
        (?(open)\)))
    |(?P<name><@!?\d+>|\#\d+)
    |(?P<short>\b(?:b\.a\b\.?|w/o\b|w/|n/a\b|x[23]\b|[23]x\b))
    |(?P<square>\b[a-c]?[a-z]\d{1,3}\b|(?<=to[ ])[b-df-mo-r][ -]\d{1,2}\b)
    |(?P<ordinal>\d(?:st|nd|rd|th)\b)
    |(?P<number>\d+(?:\.\d+)?)
    |(?P<word>[^\W\d_][^\W_]*(?:'[^\W\d_]+)*)
    |(?P<mark>-+>|=>|→|[.!…]+|[?;\n,:()\[\]*/&+|=@'"-]))""",
    re.VERBOSE | re.IGNORECASE,
)
_MARKS = {"!": ".", "…": ".", "|": ";", "[": "(", "]": ")", "=": ":", "→": "->"}
_ENDINGS = {"ll": "will", "l": "will", "m": "am", "re": "are", "d": "would", "ve": "have", "s": "is"}
_CONTRACTED = SUBJECTS | {"that", "who", "there", "what", "one", "someone", "anyone", "nobody", "whoever"}
_PAIRS = {"im": ("i", "am"), "imma": ("i", "will"), "let's": ("we", "will"), "cannot": ("can", "not")}
_PAIRS |= {"can't": ("can", "not"), "cant": ("can", "not"), "isn't": ("is", "not"), "isnt": ("is", "not")}
_PAIRS |= {f"{stem}s": (stem, "is") for stem in ("he", "she", "that", "there", "who", "whoever")}
_PAIRS |= {"theyre": ("they", "are"), "ima": ("i", "will"), "ive": ("i", "have")}
_NOT = frozenset({"dont", "doesnt", "wont", "didnt", "arent"})


@dataclass(slots=True)
class Token:
    word: str  # in lower case, and in the lexicon's spelling
    start: int
    end: int
    kind: TokenKind = "word"
    capital: bool = False  # written like a name, where no sentence starts
    value: int = 0
    spell: str = ""


def cut(text: str) -> tuple[list[Token], list[str]]:
    """The tokens of the text, and the speech that was taken out of it."""
    simple = plain(text).replace("„", '"').replace("«", '"').replace("»", '"')
    tokens: list[Token] = []
    speech: list[str] = []
    resume, item, star = 0, 1, -1
    for found in _PIECE.finditer(simple):
        start, end = found.span()
        kind, piece = found.lastgroup, found.group()
        if start < resume or kind == "skip":
            continue
        last = tokens[-1] if tokens else None
        opening = last is None or last.word in STOPS
        if kind == "word":
            fresh = opening or (last is not None and last.word in (":", "("))
            _add_word(tokens, piece, start, end, fresh)
        elif kind in ("roll", "figures", "struck"):
            speech.append(text[start:end])  # "(+5 to hit, 1d8+3)": the fight has its own figures
        elif kind == "number":
            if (
                piece == str(item)
                and simple[start - 1 : end + 2] == f"({item}) "
                and (item > 1 or start == 1)
            ):
                tokens[-1:] = [Token(";", start, end, "mark")]
                resume, item = end + 1, item + 1
            elif _numbers_a_list(simple, piece, end, opening, item):
                tokens.append(Token(";", start, end, "mark"))
                resume, item = end + 1, item + 1
            elif piece.isdecimal() and len(piece) <= 4:
                tokens.append(Token(piece, start, end, "number", value=int(piece)))
            else:
                tokens.append(Token(piece, start, end))
        elif kind == "ordinal":
            tokens.append(Token(piece.lower(), start, end, "ordinal", value=int(piece[0])))
        elif kind != "mark":
            kinds: dict[str | None, TokenKind] = {"square": "square", "name": "name"}
            word = piece.lower().replace(" ", "").replace("-", "").replace(".", "")
            tokens.append(Token(word, start, end, kinds.get(kind, "word")))
        elif piece == "'" and last and last.kind == "number" and last.end == start:
            tokens.append(Token("feet", start, end))
        elif piece in "'\"":
            close = _closing_quote(simple, start)
            if close and last and _expects_more(last) and close - start < 40:
                tokens.append(Token(simple[start + 1 : close - 1].lower(), start, close, "name"))
            elif close:
                speech.append(text[start:close])
                tokens.append(Token("." if simple[close - 2] in ".!?" else ",", start, close, "mark"))
            resume = close
        elif piece == "*":
            star = _add_star(tokens, simple, start, star)
        elif not _is_idle(text, piece, start, last, opening):
            mark = "->" if piece[-1] == ">" else _MARKS.get(piece[0], piece[0])
            tokens.append(Token(mark, start, end, "word" if mark in "&+@" else "mark"))
    return tokens, speech


def _add_word(tokens: list[Token], piece: str, start: int, end: int, fresh: bool) -> None:
    word = piece.lower()
    pair = _PAIRS.get(word)
    if pair is None and "'" in word:
        stem, _, ending = word.partition("'")
        if word.endswith("n't"):
            word = "not"
        elif stem in _CONTRACTED and ending in _ENDINGS:
            pair = stem, _ENDINGS[ending]
    if pair:
        tokens += [Token(pair[0], start, end), Token(pair[1], start, end)]
    else:
        capital = not fresh and piece[0].isupper() and not piece.isupper()
        tokens.append(Token("not" if word in _NOT else word, start, end, capital=capital))


def _numbers_a_list(text: str, number: str, end: int, opening: bool, item: int) -> bool:
    if opening and number == str(item) and text[end : end + 3].startswith((" - ", "- ", ": ")):
        return True
    if len(number) > 2 or text[end : end + 1] not in (".", ")"):
        return False
    if opening:
        return bool(text[end + 1 : end + 4].strip())
    # In "1. stab goblin 2. 2. dodge", only the last 2 numbers an item.
    mark, ahead = number + text[end], text[end + 1 : end + 200]
    return item > 1 and number == str(item) and ahead[:1] == " " and mark not in ahead and "\n" not in ahead


def _closing_quote(text: str, start: int) -> int:
    """Where the quotation that opens here ends, or 0 if none does."""
    if start and text[start - 1].isalnum():
        return 0
    if text[start] == '"':
        return text.find('"', start + 1) + 1
    found = re.compile(r"[^\s\d]'(?!\w)").search(text, start + 1, start + 200)
    return found.end() if found else 0


def _expects_more(token: Token) -> bool:
    verb = VERBS.get(token.word)
    if verb:
        return verb.family in ("attack", "cast", "help")
    return token.word != "her" and (token.word in DETERMINERS or token.word in PREPOSITIONS)


def _add_star(tokens: list[Token], text: str, at: int, opened: int) -> int:
    """Asterisks round a whole remark set it apart; round a word or two they are only stress."""
    if opened < 0:
        return -1 if text[at + 1 : at + 2].isspace() else len(tokens)
    inside, after = tokens[opened:], text[at + 1 : at + 4].strip(" ")[:1]
    if not inside or after == ":" or inside[-1].word == ":":
        return -1
    verb = VERBS.get(inside[0].word)
    if opened == 0 or tokens[opened - 1].word in STOPS:
        if len(inside) > 2 or not verb or verb.family == "colour" or verb.form == "s":
            tokens.append(Token(",", at, at + 1, "mark"))
    elif verb and verb.form == "s" and not _expects_more(tokens[opened - 1]) and after in ("", "\n"):
        tokens.insert(opened, Token(",", inside[0].start, inside[0].start, "mark"))
    return -1


def _is_idle(text: str, mark: str, at: int, last: Token | None, opening: bool) -> bool:
    """Whether a mark says nothing: a hyphen, a bullet, the stop in "ft."."""
    if mark == "-":
        joins = text[at] != "—" and text[at - 1 : at].isalnum() and text[at + 1 : at + 2].isalnum()
        return opening or joins
    if mark == "." and last and last.word in ("ft", "vs", "sq", "adj", "opp", "lvl", "mr", "dr", "st"):
        return last.word != "ft" or not text[at + 1 : at + 3].strip()[:1].isupper()
    return mark == "@" and text[at + 1 : at + 2].isalpha()
