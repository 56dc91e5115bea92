"""The buttons and forms of the initiative track."""

from bot.inputs.forms import Box, show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.panels.acting import actor_fields, attack_answer, attack_fields, way_field
from bot.posts import Menu
from engine.commands import GiveOrder
from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal, NotAllowed
from engine.rulesets.track import commands as c
from engine.rulesets.track.state import TrackFight
from engine.rulesets.track.turns import choosers


def _own(fight: TrackFight, user: int, creatures: list[Creature]) -> list[Creature]:
    return [creature for creature in creatures if user in (creature.owner, *fight.gms)]


@on("track.go")
async def _go(press: Press) -> None:
    table = press.table()
    own = _own(table.fight, press.user, choosers(table.fight))
    if len(own) > 1 and not table.fight.up_now():
        await show_form(
            press, table.control("track.filled", "go"), "Who goes next", [who_field(own, several=False)]
        )
    else:
        await press.do(c.Go, who=own[0].name if own else "")


@on("track.act")
async def _act(press: Press) -> None:
    table = press.present_table()
    fight = table.fight
    actors = _own(fight, press.user, fight.up_now())
    if not actors:
        raise NotAllowed("It is not your activation.")
    fields: list[Box | Menu] = [way_field(fight)]
    if press.detail == "attack":
        actors = [actor for actor in actors if actor.attacks]
        fields = attack_fields(fight, press.user, actors)
    if not fields:
        raise Illegal(
            "No attack of theirs is known, or nobody is left to attack. Roll at the table, and use Damage."
        )
    await show_form(
        press,
        table.control("track.filled", press.detail),
        press.detail.title(),
        [*actor_fields(actors), *fields],
    )


@on("track.reveal")
async def _revealed(press: Press) -> None:
    table = press.table()
    own = _own(table.fight, press.user, [c for c in table.fight.creatures.values() if c.side == PARTY])
    if not own:
        raise NotAllowed("Join with a character first.")
    ran = Menu(id="ran", label="Did they run?", options={"no": "No", "yes": "Yes (-2)"})
    await show_form(
        press,
        table.control("track.filled", "reveal"),
        "Who revealed the room",
        [who_field(own, several=False), ran],
    )


@on("track.form")
async def _gm_form(press: Press) -> None:
    table = press.table()
    table.require_gm(press.user, "do that")
    living = [creature for creature in table.fight.creatures.values() if not creature.dead]
    if not living:
        raise Illegal("Add the creatures first.")
    forms: dict[str, tuple[str, list[Box | Menu]]] = {
        "group": (
            "Group creatures",
            [
                who_field([c for c in living if c.side != PARTY]),
                Box("name", "Group", "Skeleton archers", required=True, most=60),
            ],
        ),
        "surprise": (
            "Caught by surprise",
            [
                who_field(living),
                Box("modifier", "Initiative modifier", str(table.fight.settings.surprise_modifier)),
            ],
        ),
        "mark": (
            "Variable initiative",
            [
                who_field(living),
                Menu(id="what", label="It", options={"hit": "was hit", "kill": "made a kill"}),
            ],
        ),
    }
    await show_form(press, table.control("track.filled", press.detail), *forms[press.detail])


@on("track.effect")
async def _effect(press: Press) -> None:
    """The shared form's example is a fifth-edition condition."""
    press.table().require_gm(press.user, "apply an effect")
    table = press.present_table()
    living = [creature for creature in table.fight.creatures.values() if not creature.dead]
    fields = [
        who_field(living),
        Box("name", "Effect", "On fire", required=True, most=60),
        Box("rounds", "Turns", "until it is ended"),
    ]
    await show_form(press, table.control("applied", "effect"), "Apply an effect", fields)


@on("track.filled")
async def _filled(press: Press) -> None:
    fight = press.table().fight
    who = who_answer(press, fight)
    if not who and press.detail in ("attack", "move"):
        # The form did not ask, because only one could be meant.
        up = _own(fight, press.user, fight.up_now())
        who = ", ".join(actor.name for actor in up if actor.attacks or press.detail == "move")
    match press.detail:
        case "go":
            await press.do(c.Go, who=who)
        case "attack":
            await press.step(c.Strike, who=who, **attack_answer(press, fight))
        case "move":
            await press.step(GiveOrder, creature=who, text=f"move {press.text('text').removeprefix('move ')}")
        case "reveal":
            await press.do(c.Reveals, who=who, ran=press.text("ran") == "yes")
        case "group":
            await press.do(c.Group, who=who, name=press.text("name"))
        case "surprise":
            await press.do(c.CatchBySurprise, who=who, modifier=press.number("modifier", "The modifier"))
        case _:
            await press.do(c.Mark, who=who, what=press.text("what"))
