"""The buttons of Dynamic Initiative. A form opens only for what a press cannot know."""

from bot.inputs.forms import show_form, who_answer
from bot.inputs.presses import Press, on
from bot.panels.acting import attack_answer
from bot.panels.dynamic.forms import TITLES, fields_for, only_target
from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal, NotAllowed, Stale
from engine.fifth.conditions import can_react, unable
from engine.rulesets.dynamic import commands as c
from engine.rulesets.dynamic.reactions import require_reaction
from engine.rulesets.dynamic.state import DynamicFight


def _actors(fight: DynamicFight, user: int, button: str) -> list[Creature]:
    """Those of the user's for whom this button can be meant."""
    own = [one for one in fight.creatures.values() if fight.commands(user, one)]
    able = [creature for creature in own if not unable(creature)]
    if not own:
        raise NotAllowed("You command nobody in this fight. Press Join to enter it.")
    if not able:
        raise Illegal(f"{own[0].name} is {unable(own[0])}, and cannot act.")
    if button == "reaction":
        if not any(map(can_react, able)):
            require_reaction(able[0])
        return list(filter(can_react, able))
    players = fight.phase == "players" and button != "legendary"
    if fitting := [creature for creature in able if (creature.side == PARTY) == players]:
        return fitting
    if button == "legendary":
        raise Illegal("Only enemies have legendary actions.")
    raise Illegal("The round is resetting." if fight.phase == "reset" else f"It is the {fight.phase}' turn.")


@on("dynamic.press")
async def _pressed(press: Press) -> None:
    table, button = press.table(), press.detail
    actors = _actors(table.fight, press.user, button)
    if button == "attack" and (target := only_target(table.fight, press.user, actors)):
        await press.do(c.Do, who=actors[0].name, deed=button, target=target.name)
    elif fields := fields_for(table.fight, press.user, button, actors):
        control = table.control("dynamic.filled", f"{button} {actors[0].id}")
        await show_form(press, control, TITLES[button], fields)
    else:
        await press.do(c.Do, who=actors[0].name, deed=button)


@on("dynamic.filled")
async def _filled(press: Press) -> None:
    fight, (button, first) = press.table().fight, press.detail.split()
    who = who_answer(press, fight)
    if not who and not press.picks("ids") and int(first) in fight.creatures:
        who = fight.creatures[int(first)].name
    if not who:
        raise Stale("That creature has left the fight, so nothing was done.")
    await press.do(
        c.Do,
        who=who,
        deed=press.text("deed") or button,
        spell=press.text("spell") or None,
        text=press.text("text"),
        cost=press.number("cost", "The cost"),
        fleeting=press.text("source") == "fleeting",
        surge=press.text("source") == "surge",
        **attack_answer(press, fight),
    )


@on("dynamic.done")
async def _done(press: Press) -> None:
    await press.do(c.Done, turn=int(press.detail))


@on("dynamic.surprise")
async def _surprise(press: Press) -> None:
    await press.do(c.Surprise, who=PARTY, bands=int(press.detail))
