"""Reading a TOML or JSON file, however its editor chose to save it."""

import codecs
import json
import re
import tomllib
from typing import Any

import charset_normalizer

from data.mistakes import json_mistake, toml_mistake
from data.syntax import check_size, plainly_spaced, repeated_key
from engine.core.limits import MAX_FILE_BYTES
from engine.core.refusals import Malformed

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
WESTERN = "cp1252"
LATIN_PAGES = [WESTERN, "cp1250", "cp1254"]
OTHER_PAGES = ["cp1251", "cp1253", "cp932", "gbk", "cp949", "cp950"]
NOT_LATIN = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{4,}+(?![A-Za-z])")  # a word with no plain letter
LOOKALIKES = ("gbk", "cp949", "cp950")  # almost any pair of bytes is a letter in each
# Polish letters, which the Western page would show as signs within a word: W³adca, £ucznik.
POLISH = re.compile(rb"[A-Za-z][\xb3\xb9\xbf][a-z]|[\xa3\xa5\xaf][a-z]{2}")


def read_keys(content: bytes, filename: str) -> dict[str, Any]:
    """Parse a file's bytes. A refusal names the file, the cause and, where there is one, the line."""
    try:
        text = read_text(content)
        # No TOML document begins with a brace, so JSON is recognised under any name.
        keys = parse(text, is_json=filename.lower().endswith(".json") or text.lstrip().startswith("{"))
        if not isinstance(keys, dict):
            raise Malformed('the top level must be an object, such as {"creature": [...]}.')
        return keys
    except Malformed as refusal:
        raise Malformed(f"{filename}: {refusal}") from None


def read_text(content: bytes) -> str:
    """Decode bytes in any usual encoding, with plain newlines."""
    if len(content) > MAX_FILE_BYTES:
        raise Malformed(f"larger than the limit of {MAX_FILE_BYTES:,} bytes.")
    if content.startswith(WORKBOOKS):
        raise Malformed("not text, but a workbook or an archive. Save the sheet as CSV.")
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Malformed(f"line {line}: byte {error.start + 1} is not text. Save the file as UTF-8.") from None
    if encoding in LOOKALIKES and _in_doubt(content):
        line = next(number for number, typed in enumerate(content.splitlines(), 1) if not typed.isascii())
        raise Malformed(f"line {line}: I cannot tell which alphabet this is in. Save the file as UTF-8.")
    if "\0" in text:
        raise Malformed("not text. Save it as plain text, in UTF-8.")
    # A file that has been through two editors can carry two marks.
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(content: bytes) -> str:
    """The name of the codec that the bytes were most likely saved with."""
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    if b"\0" in content:
        # Unmarked UTF-16: the syntax is ASCII, so the zero bytes show the byte order.
        return "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # UTF-8 with a stray byte is refused at that byte, where a code page would garble all the rest.
        foreign = [letter for letter in content.decode("utf-8", "replace") if not letter.isascii()]
        if foreign.count("\ufffd") * 3 >= len(foreign):
            return _code_page(content)
    return "utf-8"


def _matches(content: bytes) -> charset_normalizer.CharsetMatches:
    # Lines of plain ASCII say nothing about the code page, and would drown the few that do.
    telling = b"\n".join(line for line in content.splitlines() if not line.isascii())
    pages = OTHER_PAGES if NOT_LATIN.search(telling) else LATIN_PAGES + OTHER_PAGES
    return charset_normalizer.from_bytes(telling, cp_isolation=pages)


def _in_doubt(content: bytes) -> bool:
    """Whether there are too few letters for their frequencies to show a language."""
    best = _matches(content).best()
    return best is None or best.coherence < 0.1


def _code_page(content: bytes) -> str:
    matches = _matches(content)
    best = matches.best()
    # A few accents fit many code pages equally well; the commonest is then the best bet.
    if best is None or any(
        WESTERN in one.could_be_from_charset and one.chaos <= best.chaos for one in matches
    ):
        return "cp1250" if POLISH.search(content) else WESTERN
    return best.encoding


def parse(text: str, *, is_json: bool) -> Any:
    if not text.strip():
        raise Malformed("the file is empty.")
    check_size(text)
    text = plainly_spaced(text)
    try:
        return json.loads(text, object_pairs_hook=_once_each) if is_json else tomllib.loads(text)
    except _Repeated:
        raise Malformed(repeated_key(text)) from None
    except json.JSONDecodeError as error:
        raise Malformed(json_mistake(text, error)) from None
    except tomllib.TOMLDecodeError as error:
        raise Malformed(toml_mistake(text, error)) from None


class _Repeated(Exception):
    """TOML refuses a repeated key, whereas JSON would silently keep the last."""


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = dict(pairs)
    if len(keys) < len(pairs):
        raise _Repeated
    return keys
