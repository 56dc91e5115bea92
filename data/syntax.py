"""What the TOML and JSON parsers do not tell: how deep a text nests, and the line that a key is on."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from engine.core.faults import Path
from engine.core.refusals import Malformed

MAX_DEPTH = 16
_LONGEST_NUMBER = 100

# A string's closing quote is optional, so that a text that lacks one is still scanned only once.
_TOKEN = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+(?:"{3,5})?'
    r"|'''(?:[^']++|'(?!''))*+(?:'{3,5})?"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+"
    r"|[^\s\[\]{}=:,.\"'#]++"
    r"|[\[\]{}=:,.\n]",
    re.DOTALL,
)
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_TOKEN_OR_SPACE = re.compile(f"{_TOKEN.pattern}|{_ODD_SPACE.pattern}", re.DOTALL)


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if token[0] != "#":
            yield token, line
            line += token.count("\n")


def check_size(text: str) -> None:
    """Before parsing, since the parsers recurse on brackets and take quadratic time on dotted keys."""
    brackets = dots = 0
    for token, line in _tokens(text):
        if len(token) > _LONGEST_NUMBER and token.lstrip("+-")[:1].isdigit():
            raise Malformed(f"line {line}: a number has too many digits.")
        if token == ".":
            dots += 1
        elif token in "[]{}=:,\n":
            brackets, dots = max(0, brackets + (token in "[{") - (token in "]}")), 0
        if brackets + dots > MAX_DEPTH:
            raise Malformed(f"line {line}: nested more than {MAX_DEPTH} deep.")


def plainly_spaced(text: str) -> str:
    """A web page or a phone leaves spaces between keys and values that neither parser takes for spaces."""
    if not _ODD_SPACE.search(text):
        return text
    return _TOKEN_OR_SPACE.sub(lambda found: " " if _ODD_SPACE.fullmatch(found[0]) else found[0], text)


def _unquoted(token: str) -> str:
    with suppress(ValueError):
        return str(json.loads(token)) if token[0] == '"' else token.strip("'")
    return token.strip('"')


def _places(text: str, is_json: bool) -> Iterator[tuple[Path, int]]:
    """The path and the line of every table, key and list item in a text that parses."""
    tables: Counter[Path] = Counter()  # how many each [[header]] has made
    holder: Path = ()  # the table or the list that is being filled
    item: int | None = None  # in a list, the number of the present item
    outer: list[tuple[Path, int | None]] = []
    key: list[str] = []
    in_value, header = is_json, 0
    for token, line in _tokens(text):
        if token == "\n":
            if not outer and not is_json:
                key, in_value = [], False
        elif token == "[" and not in_value:
            header += 1
        elif token == "]" and not in_value:
            if header:
                holder = ()
                for number, part in enumerate(key, 1):
                    holder += (part,)
                    tables[holder] += header == 2 and number == len(key)
                    holder += (tables[holder] - 1,) if tables[holder] else ()
                yield holder, line
            header = 0
        elif token in "[{":
            inner = (*holder, *key) if item is None else (*holder, item)
            if item is not None:
                yield inner, line
            outer.append((holder, item))
            holder, item, key, in_value = inner, 0 if token == "[" else None, [], token == "["
        elif token in "]}":
            (holder, item), in_value = outer.pop() if outer else ((), None), True
        elif token == ",":
            item, key, in_value = (None, [], False) if item is None else (item + 1, [], True)
        elif item is not None:
            yield (*holder, item), line
        elif not in_value and token in "=:":
            in_value = True
            yield (*holder, *key), line
        elif not in_value and token != ".":
            key.append(_unquoted(token))


def line_of(text: str, path: Path, *, is_json: bool) -> int | None:
    """The line of the value at the path, or else that of the nearest thing that holds it."""
    best, found = 0, None
    for place, line in _places(text, is_json):
        shared = min(len(place), len(path))
        if shared > best and place[:shared] == path[:shared]:
            best, found = shared, line
    return found


def repeated_key(text: str) -> str:
    """What to say of JSON that repeats a key."""
    seen = set()
    for place, line in _places(text, is_json=True):
        if place in seen and isinstance(place[-1], str):
            return f"line {line}: the key {json.dumps(place[-1][:50])} is given twice."
        seen.add(place)
    return "a key is given twice."
