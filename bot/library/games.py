"""Which game a creature's numbers are written for, and a warning where a fight plays another."""

from bot.inputs.request import Request
from bot.library.characters import Game
from bot.panels import panel_for
from bot.wording.text import names
from engine import Entry

_WARNINGS: dict[tuple[Game | None, Game], str] = {
    ("adnd", "5e"): "AD&D, where a low armour class is good. Here a high one is",
    ("5e", "adnd"): "the fifth edition, where a high armour class is good. Here a low one is",
}


def written_for(entry: Entry) -> Game | None:
    """None where its numbers would suit either."""
    if entry.hit_dice or entry.thac0 is not None or "move" in entry.model_fields_set:
        return "adnd"
    # AD&D's worst armour class is 10, and the fifth edition's is 5.
    if entry.saves or (entry.ac or 0) > 10:
        return "5e"
    return "adnd" if entry.ac is not None and entry.ac < 5 else None


def game_here(request: Request, entry: Entry | None = None) -> Game:
    if entry and (entry.hit_dice or entry.thac0 is not None):
        return "adnd"
    return panel_for(request.table().fight).game if request.fight_here() else "5e"


def armour_warnings(game: Game, entries: list[Entry]) -> list[str]:
    return [
        f"⚠️ The numbers of {names(misfits)} seem to be for {warning}. `/creature edit` can change it."
        for (theirs, ours), warning in _WARNINGS.items()
        if ours == game
        and (misfits := [e.name for e in entries if e.ac is not None and written_for(e) == theirs])
    ]
