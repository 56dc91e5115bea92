"""`/mydata`."""

import asyncio
import json
from functools import partial

from discord import app_commands

from bot.inputs.presses import Press, on
from bot.inputs.request import Interaction, Request, refusing
from bot.pages import Desk
from bot.posts import Button, Post, TextFile, said
from bot.store import fights, people
from bot.table import unseated
from bot.wording.text import safe
from engine.commands import Depart
from engine.core.refusals import Illegal

group = app_commands.Group(name="mydata", description="What this bot stores about you")
_WARNING = (
    "This deletes your characters, bestiary, encounters and direct messages, and my record of each ended "
    "fight that you were in. In a fight that is still running your creatures go to its GM, and what you did "
    "stays in its record under no name. It cannot be undone."
)


@group.command(description="All that is stored about you, as a file")
@refusing
async def export(interaction: Interaction) -> None:
    request = Request(interaction)
    stored = await request.patiently(asyncio.to_thread(people.export, request.keeper.store, request.user))
    await request.reply(
        [Post(files=[TextFile(name="my-data.json", text=json.dumps(stored, ensure_ascii=False))])]
    )


@group.command(description="Delete all that is stored about you")
@refusing
async def delete(interaction: Interaction) -> None:
    confirm = Button(id=unseated("forget"), label="Delete my data", style="danger")
    await Request(interaction).reply(said([_WARNING], [[confirm]]))


@on("forget")
async def _forget(press: Press) -> None:
    await press.patiently(_erase(press))
    await press.say("Deleted. Messages that are already in Discord are not touched.")


async def _erase(request: Request) -> None:
    keeper, user = request.keeper, request.user
    found = await asyncio.to_thread(people.fights_with, keeper.store, user)
    running = [keeper.table(fight) for fight, ended in found.items() if not ended]
    if alone := next((table for table in running if table.fight.gms == [user]), None):
        raise Illegal(
            f"You are the only GM of {alone.fight.name}. End it or hand it over first; nothing was deleted."
        )
    for table in running:
        await keeper.run(table.id, Depart(by=user))
        async with keeper.lock(table.id):
            record = fights.by_id(keeper.store, table.id)
            name = Desk.model_validate_json(record.desk).people.get(user) if record else None
            await keeper.store.write(
                partial(people.disown, fight=table.id, user=user, shown_as=name and safe(name))
            )
    await keeper.store.write(
        partial(people.erase, user=user, ended=[fight for fight, ended in found.items() if ended])
    )


COMMANDS = [group]
