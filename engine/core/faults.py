"""Saying in one line what is wrong with some data, and where."""

from pydantic import ValidationError


def explain(error: ValidationError, within: tuple[str | int, ...] = ()) -> str:
    # A misspelt key also shows as a missing one, and the misspelling is the cause.
    fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    path = [*within, *fault["loc"]]
    if fault["type"] == "extra_forbidden":
        cause = f'unknown key "{path.pop()}"'
    elif fault["type"] == "missing":
        cause = f'"{path.pop()}" is missing'
    elif fault["type"] == "value_error":
        cause = fault["msg"].removeprefix("Value error, ")
    else:
        cause = f"{fault['msg'].replace('Input should', 'should')}, not {str(fault['input'])[:40]!r}"
    place = ""
    for part in path:
        place += f" {part + 1}" if isinstance(part, int) else f", {part}"
    return f"{place.lstrip(', ')}: {cause}" if place else cause
