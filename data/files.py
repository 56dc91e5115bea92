"""Reading a TOML or JSON file, however its editor chose to save it."""

import codecs
import json
import tomllib
from typing import Any

import charset_normalizer

from data.syntax import check_depth, repeated_key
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
CODE_PAGES = [WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "cp950"]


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
        raise Malformed(f"not text: byte {error.start + 1} cannot be read.") from None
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
        return _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    # Lines of plain ASCII say nothing about the code page, and would drown the few that do.
    telling = b"\n".join(line for line in content.splitlines() if not line.isascii())
    matches = charset_normalizer.from_bytes(telling, cp_isolation=CODE_PAGES)
    best = matches.best()
    if best is None:
        return WESTERN
    # A few accents fit many code pages equally well; the commonest is then the best bet.
    if any(WESTERN in match.could_be_from_charset and match.chaos <= best.chaos for match in matches):
        return WESTERN
    return best.encoding


def parse(text: str, *, is_json: bool) -> Any:
    if not text.strip():
        raise Malformed("the file is empty.")
    check_depth(text)
    try:
        return json.loads(text, object_pairs_hook=_once_each) if is_json else tomllib.loads(text)
    except _Repeated:
        raise Malformed(repeated_key(text)) from None
    except json.JSONDecodeError as error:
        raise Malformed(
            f"not valid JSON: {error.msg} (at line {error.lineno}, column {error.colno})."
        ) from None
    except tomllib.TOMLDecodeError as error:
        raise Malformed(f"not valid TOML: {error}.") from None
    except ValueError:
        raise Malformed("a number in it has too many digits.") from None


class _Repeated(Exception):
    """TOML refuses a repeated key, whereas JSON would silently keep the last."""


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = dict(pairs)
    if len(keys) < len(pairs):
        raise _Repeated
    return keys
