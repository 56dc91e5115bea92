"""Bringing keys and values into the form that a model expects, guided by the model's own types."""

from collections.abc import Iterable
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from data import values
from data.keys import keys_of, squeezed, unknown
from engine.core.faults import Fault, Path
from engine.core.names import fold, plain
from engine.core.refusals import Malformed
from engine.core.stats import Attack, Spell

MAX_ITEMS = 2000
_LISTS_OF_WORDS = ("resistances", "immunities", "vulnerabilities", "routine")


@cache
def _kinds(annotation: Any) -> tuple[Any, ...]:
    """The plain types that an annotation allows."""
    if get_origin(annotation) is Annotated:
        return _kinds(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return tuple(kind for one in get_args(annotation) for kind in _kinds(one) if kind is not NoneType)
    return (annotation,)


def _is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


def _holds(kind: Any) -> type | None:
    return dict if _is_model(kind) else get_origin(kind)


class Tidier:
    """What it cannot make sense of is left as it is, for the model to refuse."""

    def __init__(self) -> None:
        self._written: dict[Path, str] = {}

    def as_written(self, path: Path) -> Path:
        """The path with each key as the file spells it."""
        return tuple(self._written.get(path[:depth], part) for depth, part in enumerate(path, 1))

    def tidy(self, value: Any, annotation: Any, path: Path = ()) -> Any:
        kinds = _kinds(annotation)
        kind = next((kind for kind in kinds if _holds(kind) is type(value)), kinds[0])
        try:
            return value if kind is Any else self._as(kind, value, path)
        except Fault:
            raise
        except Malformed as refusal:
            raise Fault(str(refusal), path) from None

    def _as(self, kind: Any, value: Any, path: Path) -> Any:
        origin, inner = get_origin(kind), get_args(kind)
        if _is_model(kind):
            return self._model(kind, value, path)
        if origin is list:
            items = _items(value, inner[0], path)
            return [self.tidy(item, inner[0], (*path, number)) for number, item in enumerate(items)]
        if origin is tuple:
            return self._range(value, path)
        if origin is dict:
            return self._table(value, inner[0], inner[1], path)
        if kind in (int, float) and isinstance(value, bool):
            raise Malformed(f"should be a number, not {str(value).lower()}.")
        if not isinstance(value, str):
            return value
        if origin is Literal:
            return values.choice(value) if isinstance(inner[0], str) else values.number(value)
        if kind is bool:
            return values.truth(value)
        if kind in (int, float):
            return values.number(value)
        if path[-1] == "damage_type":
            return fold(value).rstrip(".")
        return values.dice(value) if path[-1] == "damage" else value.strip()

    def _model(self, model: type[BaseModel], value: Any, path: Path) -> Any:
        if isinstance(value, str) and "name" in model.model_fields:
            value = values.attack(value) if model is Attack else {"name": value}
        if not isinstance(value, dict):
            raise Malformed(f"should be a table of keys, not {values.shown(value)}.")
        known, tidied = keys_of(model), {}
        for typed, given in value.items():
            key = known.get(squeezed(typed))
            if key is None:
                raise Fault(unknown("key", typed, known), path, typed)
            if (earlier := self._written.setdefault((*path, key), typed)) != typed:
                self._written[*path, key] = typed
                raise Fault(f'"{earlier[:60]}" and "{typed[:60]}" both give {key}. Keep one.', path, key)
            field = model.model_fields[key]
            if _blank(given, field.annotation):
                continue
            if get_origin(field.annotation) is list:
                # Counted now, so that a list that is too long is refused before its items are read.
                most = min(
                    (getattr(rule, "max_length", MAX_ITEMS) for rule in field.metadata), default=MAX_ITEMS
                )
                given = _items(given, get_args(field.annotation)[0], (*path, key), most)
            tidied[key] = self.tidy(given, field.annotation, (*path, key))
        return tidied

    def _range(self, value: Any, path: Path) -> list[Any]:
        ends = values.parts(value, "/,") if isinstance(value, str) else value
        ends = ends if isinstance(ends, list) else [ends]
        if len(ends) not in (1, 2):
            raise Malformed("should be the normal and the long range, such as 80/320.")
        near, far = (self.tidy(end, int, path) for end in (ends[0], ends[-1]))
        if isinstance(near, int) and isinstance(far, int) and far < near:
            raise Malformed(f"the normal range comes first: {far}/{near}, not {near}/{far}.")
        return [near, far]

    def _table(self, value: Any, keys: Any, held: Any, path: Path) -> Any:
        pairs: Iterable[tuple[str, Any]]
        if isinstance(value, dict) and held is not Any:
            pairs = value.items()
        elif isinstance(value, str) and get_origin(keys) is Literal:
            pairs = values.bonuses(value)
        else:
            return value
        tidied = {}
        for typed, given in pairs:
            key = self.tidy(typed, keys, path)
            if key in tidied:
                raise Fault(f"{values.shown(key)} is given twice.", path, typed)
            if get_origin(keys) is Literal and key not in get_args(keys):
                raise Fault(unknown("key", typed, {one: one for one in get_args(keys)}), path, typed)
            self._written[*path, str(key)] = typed
            tidied[key] = self.tidy(given, held, (*path, str(key)))
        return tidied


def _blank(value: Any, annotation: Any) -> bool:
    """Null, an empty text, or a dash where no text is wanted."""
    if not isinstance(value, str):
        return value is None
    typed = plain(value[:200]).strip().lower()
    return not value.strip() or (typed in values.BLANKS and _kinds(annotation) != (str,))


def _items(value: Any, annotation: Any, path: Path, most: int = MAX_ITEMS) -> list[Any]:
    if isinstance(value, str):
        value = values.parts(value, _separators(_kinds(annotation)[0], path[-1]))
    if isinstance(value, list) and len(value) > most:
        raise Fault(f"lists {len(value):,} things, and the most is {most:,}.", path)
    return value if isinstance(value, list) else [value]


def _separators(kind: Any, key: str | int) -> str:
    if kind is int:
        return ",;/\n"
    if kind is Spell or key in _LISTS_OF_WORDS:
        return ",;\n"
    # Commas belong to the wording of an attack, and a trait or an order is a sentence.
    return ";\n" if kind is Attack else "\n"
