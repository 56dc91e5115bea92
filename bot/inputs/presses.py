"""Buttons, menus and forms, routed by their ids so that they work after a restart."""

from collections.abc import Awaitable, Callable, Iterator
from typing import Any

from bot.faults import apology
from bot.inputs.request import Interaction, Request
from bot.table import AnyTable, Control, read_control
from engine.core.command import Command
from engine.core.refusals import Malformed, Stale


class Press(Request):
    def __init__(self, interaction: Interaction, control: Control) -> None:
        super().__init__(interaction)
        self.control, self.detail = control, control.detail
        data: dict[str, Any] = dict(interaction.data or {})
        self.chosen: list[str] = data.get("values", [])
        self._fields = dict(_fields(data.get("components", [])))

    @property
    def fight(self) -> int:
        return self.control.fight or super().fight

    def table(self) -> AnyTable:
        table = super().table()
        if table.fight.status == "ended":
            raise Stale("That fight has ended.")
        return table

    def present_table(self) -> AnyTable:
        """The table, if it is still at the step for which this was shown."""
        table = self.table()
        if table.fight.step != self.control.step:
            raise Stale("The fight has moved on since that button was shown, so nothing was done.")
        return table

    async def step(self, kind: type[Command], **fields: Any) -> None:
        """Carry out a command that is meant only for the step at which this was shown."""
        await self.do(kind, step=self.control.step, **fields)

    def text(self, field: str) -> str:
        return "".join(self.picks(field)).strip()

    def picks(self, field: str) -> list[str]:
        return self._fields.get(field, [])

    def number(self, field: str, label: str) -> int | None:
        text = self.text(field).replace("−", "-").replace("–", "-").replace(" ", "")
        try:
            return int(text) if text else None
        except ValueError:
            raise Malformed(f'{label} must be a whole number, not "{self.text(field)[:40]}".') from None


def _fields(components: list[dict[str, Any]]) -> Iterator[tuple[str, list[str]]]:
    for component in components:
        yield from _fields(component.get("components") or [*filter(None, [component.get("component")])])
        if "custom_id" in component:
            yield component["custom_id"], component.get("values") or [*filter(None, [component.get("value")])]


Handler = Callable[[Press], Awaitable[None]]
HANDLERS: dict[str, Handler] = {}


def on(action: str) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        if HANDLERS.setdefault(action, handler) is not handler:
            raise ValueError(f"Two handlers for the action {action}.")
        return handler

    return register


async def pressed(interaction: Interaction) -> None:
    control = read_control(interaction.custom_id or "")
    try:
        if control is None or control.action not in HANDLERS:
            raise Stale("That button no longer does anything.")
        await HANDLERS[control.action](Press(interaction, control))
    except Exception as error:
        await Request(interaction).say(apology(error))
