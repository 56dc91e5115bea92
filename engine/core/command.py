"""The base of every input to a fight."""

from typing import Any, ClassVar

from engine.core.creature import UserId
from engine.core.model import Model
from engine.core.play import AnyPlay
from engine.core.refusals import Malformed

_KINDS: dict[str, type["Command"]] = {}


class Command(Model):
    kind: ClassVar[str]
    undoable: ClassVar[bool] = True

    by: UserId
    now: float = 0  # seconds since 1970: the engine reads no clock
    step: int | None = None  # set by a button, which is stale once the fight has left that step

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if "kind" in vars(cls):
            _KINDS[cls.kind] = cls

    def run(self, play: AnyPlay) -> None:
        raise NotImplementedError

    def as_json(self) -> dict[str, Any]:
        return {"kind": self.kind, **self.model_dump(mode="json", exclude_defaults=True)}


def read_command(stored: dict[str, Any]) -> Command:
    fields = dict(stored)
    kind = fields.pop("kind", None)
    if kind not in _KINDS:
        raise Malformed(f"There is no command called {kind!r}.")
    return _KINDS[kind].model_validate(fields)
