"""The buttons of the opening, the clock, cancelling and binding wounds."""

from bot.inputs.forms import show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.panels.addict.controls import is_aware, open_sides
from engine.core.lookup import seen_by
from engine.core.refusals import Illegal
from engine.rulesets.addict import commands as c


@on("addict.reaction")
async def _reaction(press: Press) -> None:
    await press.step(c.CheckReaction, private=True)


@on("addict.aware")
async def _aware(press: Press) -> None:
    fight = press.present_table().fight
    side = open_sides(fight)[int(press.detail)]
    await press.step(c.SetWariness, side=side, aware=not is_aware(fight, side))


@on("addict.terrain")
async def _terrain(press: Press) -> None:
    await press.step(c.CheckDistance, terrain=press.detail)


@on("addict.skip")
async def _skip(press: Press) -> None:
    await press.step(c.Skip, all=press.detail == "all")


@on("addict.clock")
async def _clock(press: Press) -> None:
    await press.do(c.StopClock, stopped=press.detail == "stop")


@on("addict.cancel")
async def _cancel(press: Press) -> None:
    table = press.table()
    fight, coming = table.fight, c.still_to_act(table.fight)
    own = [
        one for one in fight.creatures.values() if one.id in coming and press.user in (one.owner, *fight.gms)
    ]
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
