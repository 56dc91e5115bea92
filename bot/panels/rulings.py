"""The GM's buttons while the round waits on a ruling."""

from bot.pages import Prompt
from bot.posts import Button, Rows, in_rows
from bot.table import AnyTable
from bot.wording.events import because
from bot.wording.text import bold, one_line, safe
from engine.core.fight import Ruling
from engine.core.views import view_ruling
from engine.rulesets import ruleset


def onward(table: AnyTable, rest: str | None) -> Rows:
    """`rest` labels the button that runs to the round's end, in a ruleset where that is usual."""
    all_of_it = [table.button(rest, "next", "all")] if rest else []
    return [[table.button("Next", "next", style="primary"), *all_of_it]]


def outcomes(table: AnyTable) -> list[Button]:
    labels = ["Damage", "Heal", "Effect", *["Move"] * bool(table.fight.map)]
    labels += ["Reaction"] * ruleset(table.fight.rules).saving_throws
    return [table.button(label, "apply", label.lower()) for label in labels]


def _controls(table: AnyTable, ruling: Ruling, rest: str | None = None) -> Rows:
    if ruling.choices:
        choices = [
            table.button(choice.label, "answer", n, "primary") for n, choice in enumerate(ruling.choices)
        ]
        return in_rows(choices[:20])
    instead = [table.button("Use the “or else”", "next", "instead")] if ruling.instead else []
    return [*onward(table, rest), instead, outcomes(table)]


def ruling_text(ruling: Ruling) -> str:
    if not ruling.text:
        return "⚖️ Waiting for the GM."
    ask = "choose" if ruling.choices else "apply what happens, then press **Next**"
    return f"⚖️ {bold(ruling.actor)}: {safe(one_line(ruling.text, 240))}{because(ruling.why)}\n*GM:* {ask}."


def ruling_prompt(table: AnyTable, rest: str | None = None) -> Prompt | None:
    ruling = view_ruling(table.fight, None)
    if ruling is None:
        return None
    if ruling.secret:
        return Prompt(ruling_text(ruling), [[table.button("GM: see it", "view", style="primary")]])
    return Prompt(ruling_text(ruling), _controls(table, ruling, rest))


def secret_ruling(table: AnyTable, reader: int) -> Rows:
    """The buttons that the channel cannot be shown."""
    ruling = view_ruling(table.fight, reader)
    return _controls(table, ruling) if ruling and ruling.secret and reader in table.fight.gms else []
