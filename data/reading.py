"""Any file that holds creatures, told apart by its content as well as its name."""

import re
from typing import Any

from data.checking import checked
from data.files import parse, read_text
from data.keys import keys_of, squeezed
from data.roster import read_roster
from data.sheet import Header, find_header, no_header
from data.syntax import line_of
from data.tidying import Tidier
from engine.core.entry import Entry
from engine.core.faults import Fault, Path
from engine.core.limits import MAX_CREATURES
from engine.core.refusals import Malformed, Refusal
from engine.encounter import Encounter
from engine.rulesets import DEFAULT
from engine.statblocks import read_open5e, read_stat_blocks

_FENCE = re.compile(r"^```\w*+ *+$", re.MULTILINE)  # around text that was copied from a chat
_JSON = re.compile(r'\s*+(?:\{\s*+["}]|\[\s*+[{\]])')
# The first line that is no comment is a [header] or a key. Excel's "sep=;" is neither.
_TOML = re.compile(r"(?:\s*+#.*+)*+\s*+(?:\[\[|\[[\w. ]++\][ \t]*+(?:\n|#)|(?!sep=)[\w\"'. \xa0-]++=)")
_TOML_TABLE = re.compile(r"^\[\[\w++\]\]", re.MULTILINE)
_STAT_BLOCK = re.compile(r"\b(?:AC|Armou?r\s++Class)(?:[\s:*]|</\w++>){0,8}[-–−]?\d", re.IGNORECASE)
_OPEN5E_KEYS = {"key", "slug", "document", "actions", "ability_scores", "challenge_rating"}
_OWN_KEYS = {"hp", "ac", "side", "attacks", "creature", "rules"}


def read_file(content: bytes, filename: str, rules: str | None = None) -> Encounter:
    """An encounter, a roster, Open5e JSON or stat blocks. `rules` holds where the file names none.

    A refusal is one line: the file, the line in it where that can be found, and the cause.
    """
    try:
        return _read(
            _FENCE.sub("", read_text(content)), filename.lower().rpartition(".")[2], rules or DEFAULT
        )
    except Refusal as refusal:
        # JSON can spell half a character, which no message could carry.
        told = f"{filename}: {refusal}".encode(errors="replace").decode()
        raise Malformed(" ".join(told.splitlines())) from None


def _read(text: str, suffix: str, rules: str) -> Encounter:
    if not text.strip():
        raise Malformed("the file is empty.")
    if _JSON.match(text):
        return _document(text, rules, is_json=True)
    header = find_header(text)
    if (_TOML.match(text) or _TOML_TABLE.search(text)) and not (header and suffix in ("csv", "tsv")):
        return _document(text, rules, is_json=False)
    has_figures = _STAT_BLOCK.search(text)
    # A line of a stat block, or of broken JSON, can pass for a header with one known column.
    doubtful = has_figures or (text.lstrip().startswith(("{", "[")) and suffix not in ("csv", "tsv"))
    # A stat block may set its own figures out as a table, below its name.
    if header and header.figures_only and suffix not in ("csv", "tsv"):
        return _of_entries(read_stat_blocks(text), rules)
    above = header and (not has_figures or header.line <= text.count("\n", 0, has_figures.start()) + 1)
    if header and ((above and header.names_and_more) or not doubtful):
        return _roster(text, header, rules)
    if not has_figures:
        if suffix in ("json", "toml") or text.lstrip().startswith("{"):
            return _document(text, rules, is_json=suffix != "toml")
        if suffix in ("csv", "tsv"):
            raise Malformed(no_header(text))
    return _of_entries(read_stat_blocks(text), rules)


def _of_entries(entries: list[Entry], rules: str) -> Encounter:
    if not entries:
        raise Malformed("there is no creature in it.")
    _check_count(sum(entry.count for entry in entries))
    return Encounter(rules=rules, creature=entries)


def _check_count(count: int) -> None:
    if count > MAX_CREATURES:
        raise Malformed(f"it has {count:,} creatures, and a fight holds at most {MAX_CREATURES}.")


def _roster(text: str, header: Header, rules: str) -> Encounter:
    creatures = read_roster(text, header)
    try:
        return checked({"creature": list(creatures.values())}, rules, Tidier())
    except Fault as fault:
        match fault.path:
            case ("creature", int(row), *within):
                cause = Fault(fault.cause, tuple(within))
                raise Malformed(f"line {list(creatures)[row]}: {cause}") from None
        raise


def _document(text: str, rules: str, *, is_json: bool) -> Encounter:
    given, tidier = parse(text, is_json=is_json), Tidier()
    if not isinstance(given, dict | list):
        raise Malformed('line 1: the top level must be an object, such as {"creature": [...]}.')
    # A bare list of creatures, or one creature, lacks the first steps of an encounter's paths.
    implied = 1 if isinstance(given, list) else 2 if _is_creature(given) else 0
    try:
        if found := _open5e(given):
            implied = 0
            _check_count(len(found))
            return _of_entries([_published(path, keys) for path, keys in found.items()], rules)
        return checked(
            given if isinstance(given, dict) and not implied else {"creature": given}, rules, tidier
        )
    except Fault as fault:
        line = line_of(text, tidier.as_written(fault.path)[implied:], is_json=is_json)
        raise Malformed(f"line {line or 1}: {fault}") from None


def _is_creature(keys: dict[str, Any]) -> bool:
    typed = set(map(squeezed, keys))
    of_encounter = {keys_of(Encounter).get(key) for key in typed}
    return of_encounter <= {"name", None} and bool(typed & keys_of(Entry).keys() - keys_of(Encounter).keys())


def _open5e(given: dict[str, Any] | list[Any]) -> dict[Path, Any]:
    """The creatures of a page, a list or a single reply, by their paths. Empty for any other document."""
    if isinstance(given, list):
        theirs = any(map(_is_theirs, given))
        return {(number,): keys for number, keys in enumerate(given) if theirs}
    if isinstance(given.get("results"), list):
        if not given["results"]:
            raise Malformed("there is no creature in it.")
        return {("results", number): keys for number, keys in enumerate(given["results"])}
    return {(): given} if _is_theirs(given) else {}


def _is_theirs(keys: Any) -> bool:
    """Beside a key of ours, one of Open5e's is a mistake to be named."""
    return isinstance(keys, dict) and bool(keys.keys() & _OPEN5E_KEYS) and keys.keys().isdisjoint(_OWN_KEYS)


def _published(path: Path, keys: Any) -> Entry:
    if not isinstance(keys, dict):
        raise Fault("should be a creature.", path)
    try:
        return read_open5e(keys)
    except Fault as fault:
        raise Fault(fault.cause, (*path, *fault.path)) from None
    except Refusal as refusal:
        raise Fault(str(refusal), path) from None
