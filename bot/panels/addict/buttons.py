"""The buttons and forms of the ADDICT procedure."""

from bot.inputs.forms import Box, show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.panels.addict.wording import ACTIONS
from bot.posts import Menu
from bot.table import Table
from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.refusals import Illegal
from engine.rulesets.addict import commands as c
from engine.rulesets.addict.actions import LETTERS
from engine.rulesets.addict.declaring import declarers, occasion
from engine.rulesets.addict.state import AddictFight
from engine.rulesets.addict.surprise import untargetable

KINDS = {kind: f"{label.capitalize()} ({LETTERS[kind]})" for kind, label in ACTIONS.items()}
_VERBS: dict[str, str] = {"spell": "cast", "strike": "attack", "missile": "shoot"}


def _optional(field: Box | Menu, id: str) -> Box | Menu:
    field.id, field.required = f"{id}_{field.id}", False
    return field


def _gm_fields(fight: AddictFight, form: str) -> tuple[str, list[Box | Menu]]:
    sides, everyone = fight.sides(), [c for c in fight.creatures.values() if not c.dead]
    side = Menu(id="side", label="Side", options={name: name for name in sides})
    roll, modifier = Box("roll", "Roll", "blank: I roll"), Box("modifier", "Modifier", "0")
    acting = {act.creature for beat in fight.beats for act in beat}
    forms: dict[str, tuple[str, list[Box | Menu]]] = {
        "reaction": ("Reaction", [roll, modifier, Box("notes", "Or from your notes", "hostile")]),
        "wariness": ("A side's surprise", [side, Box("range", "Surprised on 1 to", "2"), roll]),
        "distance": ("Distance", [Box("distance", "Feet indoors, yards outdoors", "60", required=True)]),
        "morale": (
            "Morale",
            [who_field([c for c in everyone if c.owner is None and not c.character]), modifier, roll],
        ),
        "dice": ("Initiative dice", [Box(f"die{n}", name, "1 to 6") for n, name in enumerate(sides[:5])]),
        "reorder": (
            "Reorder",
            [
                who_field([c for c in everyone if c.id in acting]),
                Box("place", "To place", "1", required=True),
            ],
        ),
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
    fight, roll, modifier = (
        press.table().fight,
        press.number("roll", "The roll"),
        press.number("modifier", "The modifier") or 0,
    )
    match press.detail:
        case "reaction":
            await press.step(c.CheckReaction, roll=roll, modifier=modifier, notes=press.text("notes"))
        case "wariness":
            await press.step(
                c.SetWariness, side=press.text("side"), range=press.number("range", "The range"), roll=roll
            )
        case "distance":
            await press.step(c.CheckDistance, distance=press.number("distance", "The distance"))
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


@on("addict.reaction")
async def _reaction(press: Press) -> None:
    await press.step(c.CheckReaction, private=True)


@on("addict.aware")
async def _aware(press: Press) -> None:
    fight = press.present_table().fight
    side = fight.sides()[int(press.detail)]
    await press.step(
        c.SetWariness, side=side, aware=not (side in fight.wariness and fight.wariness[side].aware)
    )


@on("addict.terrain")
async def _terrain(press: Press) -> None:
    await press.step(c.CheckDistance, terrain=press.detail)


@on("addict.skip")
async def _skip(press: Press) -> None:
    await press.step(c.Skip, all=press.detail == "all")


@on("addict.clock")
async def _clock(press: Press) -> None:
    await press.do(c.StopClock, stopped=press.detail == "stop")


def _own(table: Table[AddictFight], user: int, creatures: list[Creature]) -> list[Creature]:
    return [creature for creature in creatures if user in (creature.owner, *table.fight.gms)]


@on("addict.cancel")
async def _cancel(press: Press) -> None:
    table = press.table()
    coming = {act.creature for beat in table.fight.beats for act in beat} | {
        *table.fight.prepared,
        *table.fight.ongoing,
    }
    own = _own(
        table, press.user, [creature for creature in table.fight.creatures.values() if creature.id in coming]
    )
    if not own:
        raise Illegal("None of yours has anything left to cancel in this round.")
    await show_form(press, table.control("addict.cancelled"), "Cancel an action", [who_field(own)])


@on("addict.cancelled")
async def _cancelled(press: Press) -> None:
    await press.step(c.Cancel, who=who_answer(press, press.table().fight))


@on("addict.bind")
async def _bind(press: Press) -> None:
    table = press.table()
    bleeding = [creature for creature in seen_by(table.fight, press.user) if creature.life == "dying"]
    if not bleeding:
        raise Illegal("Nobody is bleeding.")
    await show_form(press, table.control("addict.bound"), "Bind wounds", [who_field(bleeding)])


@on("addict.bound")
async def _bound(press: Press) -> None:
    await press.do(c.Bind, who=who_answer(press, press.table().fight))


@on("addict.menus")
async def _menus(press: Press) -> None:
    table = press.table()
    fight = table.fight
    own = [creature for creature in declarers(fight, press.user) if creature.id not in fight.declarations]
    if not own:
        raise Illegal("You have declared. That cannot be changed, only cancelled during resolution.")
    others = [c for c in seen_by(fight, press.user) if not c.dead and not untargetable(fight, c)]
    fields = [
        *[who_field(own)] * (len(own) > 1),
        Menu(id="action", label="Action", options=dict(KINDS.items())),
        _optional(who_field(sorted(others, key=lambda other: other.side == own[0].side), "Target"), "target"),
        Box("with", "Weapon, spell or details", "long sword"),
        Box("case", "To prepare it: if what happens?", "the door opens"),
    ]
    await show_form(press, table.control("addict.declared", occasion(fight)), "Declare", fields)


@on("addict.declared")
async def _declared(press: Press) -> None:
    fight, kind, means = press.table().fight, press.text("action"), press.text("with")
    targets = [
        fight.creatures[int(pick)].name for pick in press.picks("target_ids") if int(pick) in fight.creatures
    ]
    aim = ", ".join(targets) or press.text("target_who")
    if kind == "spell":
        words = ["cast", means, aim and f"on {aim}"]
    elif kind in ("strike", "missile", "charge", "set"):
        words = [_VERBS.get(kind, kind), aim, means and f"with {means}"]
    else:
        words = [means or kind, aim]
    text = " ".join(
        filter(None, [*words, press.text("case") and f"if {press.text('case').removeprefix('if ')}"])
    )
    await press.do(
        c.Declare, who=who_answer(press, fight), action=kind, text=text, occasion=int(press.detail)
    )


@on("addict.sort")
async def _sort(press: Press) -> None:
    await press.do(c.Explain, action=press.chosen[0])


@on("addict.teach")
async def _teach(press: Press) -> None:
    spell = [Box("time", "Casting time in segments", "3", required=True)]
    weapon = [
        Box("speed", "Speed factor", "blank for claws or a bow"),
        Box("length", "Length in feet", "3.5"),
    ]
    await show_form(
        press,
        press.table().control("addict.taught"),
        "Its numbers",
        [*(spell if press.detail == "spell" else weapon)],
    )


@on("addict.taught")
async def _taught(press: Press) -> None:
    numbers = {
        "speed_factor": press.number("speed", "The speed factor"),
        "casting_time": press.number("time", "The time"),
    }
    await press.do(c.Explain, **numbers, length=press.text("length").replace(",", ".") or None)
