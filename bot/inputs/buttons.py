"""The buttons that every ruleset has."""

from bot.board import private_view
from bot.inputs.forms import Box, show_form, who_answer, who_field
from bot.inputs.presses import Press, on
from bot.inputs.request import Request
from bot.pages import LOG_COLOUR
from bot.posts import carded
from bot.store import fights
from bot.wording.help import help_lines
from engine import commands as c


def require_gm(request: Request, to: str) -> None:
    request.table().require_gm(request.user, to)


@on("begin")
async def _begin(press: Press) -> None:
    await press.do(c.Begin)


@on("resume")
async def _resume(press: Press) -> None:
    await press.do(c.Resume)


@on("resolve")
async def _resolve(press: Press) -> None:
    require_gm(press, "lock the orders")  # before everyone's direct messages are looked through
    await press.step(c.Resolve)


@on("next")
async def _next(press: Press) -> None:
    await press.step(c.Next, all=press.detail == "all", instead=press.detail == "instead")


@on("answer")
async def _answer(press: Press) -> None:
    await press.step(c.Answer, choice=int(press.detail))


@on("end")
async def _end(press: Press) -> None:
    await press.run(c.End)
    await press.say(
        "The fight is over. Its recap and log are in the channel; `/fight export` gives its record."
    )


@on("dice")
async def _dice(press: Press) -> None:
    first, _, last = press.detail.partition("-")
    lines = fights.dice(press.keeper.store, press.fight, int(first), int(last))
    await press.reply(carded(lines or ["That fight is no longer stored."], LOG_COLOUR))


@on("help")
async def _help(press: Press) -> None:
    await press.say(*help_lines(press.table().fight, press.user))


@on("view")
async def _view(press: Press) -> None:
    await show_view(press)


async def show_view(request: Request) -> None:
    table = request.table()
    gm_log = (
        fights.last_gm_logs(request.keeper.store, table.id, 12) if request.user in table.fight.gms else []
    )
    await request.reply(private_view(table, request.user, "\n".join(gm_log).splitlines()[-15:]))


_OUTCOMES: dict[str, tuple[str, list[Box]]] = {
    "damage": ("Deal damage", [Box("amount", "Damage", "7, or 2d6+3", required=True)]),
    "heal": ("Heal", [Box("amount", "Healing", "7, or 1d8+3", required=True)]),
    "effect": (
        "Apply an effect",
        [
            Box("name", "Effect", "Prone", required=True, most=60),
            Box("rounds", "Rounds", "until it is ended"),
        ],
    ),
    "move": ("Move", [Box("to", "To", "D7", required=True)]),
    "reaction": ("Spend a reaction", []),
}


@on("apply")
async def _apply(press: Press) -> None:
    require_gm(press, "apply an outcome")
    table, (title, boxes) = press.present_table(), _OUTCOMES[press.detail]
    living = [creature for creature in table.fight.creatures.values() if not creature.dead]
    await show_form(press, table.control("applied", press.detail), title, [who_field(living), *boxes])


@on("applied")
async def _applied(press: Press) -> None:
    who = who_answer(press, press.table().fight)
    if press.detail == "effect":
        await press.step(
            c.AddEffect, who=who, name=press.text("name"), rounds=press.number("rounds", "Rounds")
        )
    elif press.detail == "move":
        await press.step(c.Put, who=who, at=press.text("to"))
    elif press.detail == "reaction":
        await press.step(c.MarkReaction, who=who)
    else:
        await press.step(c.ChangeHitPoints, who=who, change=press.detail, amount=press.text("amount"))
