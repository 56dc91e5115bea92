"""Saying in one line what is wrong with some data, and where."""

from pydantic import ValidationError

from engine.core.refusals import Malformed

Path = tuple[str | int, ...]


class Fault(Malformed):
    """A refusal that keeps its place in the data, so that whoever has the file can find the line."""

    def __init__(self, cause: str, path: Path = (), key: str | None = None) -> None:
        """`key` is a last step that the cause names already."""
        place = "".join(f" {part + 1}" if isinstance(part, int) else f", {part[:60]}" for part in path)
        super().__init__(f"{place.lstrip(', ')}: {cause}" if place else cause)
        self.cause, self.path = cause, path if key is None else (*path, key)


def first_fault(error: ValidationError, within: Path = ()) -> Fault:
    # A misspelt key also shows as a missing one, and the misspelling is the cause.
    fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    path = (*within, *fault["loc"])
    if fault["type"] == "extra_forbidden":
        return Fault(f'unknown key "{str(path[-1])[:60]}"', path[:-1], str(path[-1]))
    if fault["type"] == "missing":
        return Fault(f'"{path[-1]}" is missing', path[:-1])
    if fault["type"] == "value_error":
        return Fault(fault["msg"].removeprefix("Value error, "), path)
    return Fault(f"{fault['msg'].replace('Input should', 'should')}, not {str(fault['input'])[:40]!r}", path)


def explain(error: ValidationError, within: Path = ()) -> str:
    return str(first_fault(error, within))
