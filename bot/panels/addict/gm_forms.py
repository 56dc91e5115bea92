"""The forms in which the GM types a roll, or overrules the procedure."""

from typing import get_args

from bot.inputs.forms import Box, show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.posts import Menu
from engine.rulesets.addict import commands as c
from engine.rulesets.addict.state import AddictFight, Terrain


def _gm_fields(fight: AddictFight, form: str) -> tuple[str, list[Box | Menu]]:
    sides, everyone = fight.sides(), [c for c in fight.creatures.values() if not c.dead]
    side = Menu(id="side", label="Side", options={name: name for name in sides})
    roll, modifier = Box("roll", "Roll", "blank: I roll"), Box("modifier", "Modifier", "0")
    acting = {act.creature for beat in fight.beats for act in beat}
    monsters = [one for one in everyone if one.owner is None and not one.character]
    place = Box("place", "To place", "1", required=True, hint="1 is next. My view numbers what is to come.")
    distance = Box("distance", "Feet indoors, yards outdoors", "60", required=True)
    places = {name: name.title() for name in get_args(Terrain)}
    terrain = Menu(id="terrain", label="Where, if not indoors", options=places, required=False)
    forms: dict[str, tuple[str, list[Box | Menu]]] = {
        "reaction": ("Reaction", [roll, modifier, Box("notes", "Or from your notes", "hostile")]),
        "wariness": ("A side's surprise", [side, Box("range", "Surprised on 1 to", "2"), roll]),
        "distance": ("Distance", [distance, terrain]),
        "morale": ("Morale", [who_field(monsters), modifier, roll]),
        "dice": ("Initiative dice", [Box(f"die{n}", name, "1 to 6") for n, name in enumerate(sides[:5])]),
        "reorder": ("Reorder", [who_field([one for one in everyone if one.id in acting]), place]),
        "narrate": ("Recap", [Box("text", "What happened", required=True, most=4000)]),
    }
    return forms[form]


@on("addict.form")
async def _gm_form(press: Press) -> None:
    table = press.table() if press.detail == "narrate" else press.present_table()
    table.require_gm(press.user, "do that")
    await show_form(
        press, table.control("addict.filled", press.detail), *_gm_fields(table.fight, press.detail)
    )


@on("addict.filled")
async def _filled(press: Press) -> None:
    fight = press.table().fight
    roll, modifier = press.number("roll", "The roll"), press.number("modifier", "The modifier") or 0
    match press.detail:
        case "reaction":
            await press.step(c.CheckReaction, roll=roll, modifier=modifier, notes=press.text("notes"))
        case "wariness":
            await press.step(
                c.SetWariness, side=press.text("side"), range=press.number("range", "The range"), roll=roll
            )
        case "distance":
            distance = press.number("distance", "The distance")
            await press.step(c.CheckDistance, distance=distance, terrain=press.text("terrain") or None)
        case "morale":
            await press.step(c.CheckMorale, who=who_answer(press, fight), modifier=modifier, roll=roll)
        case "dice":
            dice = {side: press.number(f"die{n}", "A die") for n, side in enumerate(fight.sides()[:5])}
            await press.step(c.TypeDice, dice={side: die for side, die in dice.items() if die is not None})
        case "reorder":
            await press.step(
                c.Reorder, who=who_answer(press, fight), place=press.number("place", "The place")
            )
        case _:
            await press.do(c.Narrate, text=press.text("text"))
