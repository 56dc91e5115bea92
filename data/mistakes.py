"""What a parser's complaint means to someone who does not know TOML or JSON."""

import json
import re
import tomllib

_CURLY = "use straight quotes, not the curly ones of a word processor"
# By what stands where the parser stopped.
_TOML = (
    (r"[“”‘’]", _CURLY),
    (r"(?i:true|false|yes|no)\b", "write true or false, in small letters"),
    (r"[^\W\d]", "text needs quotation marks"),
    (r"$", "a value is missing"),
)
_JSON = (
    (r"[“”‘’]", _CURLY),
    (r"'", "use double quotation marks"),
    (r"//|/\*|#", "JSON allows no comments"),
    (r"(?:True|False|None)\b", "write true, false or null, in small letters"),
    (r"[^\W\d]", "text needs quotation marks"),
)


def toml_mistake(text: str, error: tomllib.TOMLDecodeError) -> str:
    lines = text.rstrip().split("\n")
    message, _, where = str(error).rpartition(" (at ")
    row, column = map(int, re.findall(r"\d+", where) or (len(lines), len(lines[-1]) + 1))
    line = lines[min(row, len(lines)) - 1]
    return _told("TOML", row, column, _toml_cause(message, line, line[column - 1 :]) or message)


def _toml_cause(message: str, line: str, rest: str) -> str | None:
    key = line.partition("=")[0].strip()[:40]
    if message.startswith(("Cannot overwrite", "Cannot declare")):
        if key.startswith("["):
            return (
                f"{key.strip('[]')} is given twice. Each creature or round has double brackets: [[creature]]"
            )
        return f"{key} is given twice. Is a [[creature]] line missing above it?"
    if message.startswith("Expected '='"):
        return "a key with a space needs quotation marks" if "=" in rest else "write it as key = value"
    if message.startswith("Illegal character '\\n'"):
        return "a quotation mark is never closed"
    if message.startswith("Expected newline"):
        return "a value that is more than a number needs quotation marks, and each key its own line"
    if message.startswith("Unclosed"):
        return "a comma or a closing bracket is missing here or just above, or text lacks its quotation marks"
    return _first_fit(_TOML, rest) if message == "Invalid value" else None


def json_mistake(text: str, error: json.JSONDecodeError) -> str:
    before, rest = text[: error.pos].rstrip(), text[error.pos :]
    if before.endswith(",") and rest.startswith(("]", "}")):
        cause = "a comma stands before a closing bracket"
    else:
        cause = _first_fit(_JSON, rest) or error.msg.removesuffix(" at")
    return _told("JSON", error.lineno, error.colno, cause)


def _told(syntax: str, row: int, column: int, cause: str) -> str:
    return f"not valid {syntax} at line {row}, column {column}: {cause}{'' if cause.endswith('?') else '.'}"


def _first_fit(causes: tuple[tuple[str, str], ...], rest: str) -> str | None:
    return next((cause for pattern, cause in causes if re.match(pattern, rest)), None)
