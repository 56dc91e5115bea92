"""`/dynamic`."""

from discord import app_commands
from discord.app_commands import Choice, autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.panels.dynamic.wording import DEEDS
from bot.slash import completion
from bot.slash.creatures import NUMBERS, WHO, given_options
from bot.wording.settings import settings_lines
from engine import Entry
from engine.commands import Configure, Edit
from engine.rulesets.dynamic import commands as c
from engine.rulesets.dynamic.state import require_dynamic

group = app_commands.Group(name="dynamic", description="Dynamic Initiative", guild_only=True)


@group.command(description="Take an action. The GM can set its cost, or allow it out of turn")
@describe(
    who=WHO,
    deed="What kind",
    text="What it is, in words",
    fleeting="Pay with a fleeting tile",
    surge="Use Action Surge",
    cost="GM: the tiles that an enemy pays; 0 makes anything free",
    forced="GM: even out of turn",
)
@app_commands.choices(deed=[Choice(name=label, value=kind) for kind, (label, _) in DEEDS.items()])
@autocomplete(who=completion.controlled)
@refusing
async def do(
    interaction: Interaction,
    who: str,
    deed: str,
    text: str = "",
    fleeting: bool = False,
    surge: bool = False,
    cost: int | None = None,
    forced: bool = False,
) -> None:
    await Request(interaction).do(c.Do, **vars(interaction.namespace))


@group.command(description="Bring in a summon or an ally, which acts with a fleeting tile of its own")
@describe(
    name="A new name, or a creature of yours", **{key: NUMBERS[key] for key in ("hp", "ac", "at", "attacks")}
)
@refusing
async def summon(
    interaction: Interaction,
    name: str,
    hp: int | None = None,
    ac: int | None = None,
    at: str | None = None,
    attacks: str | None = None,
) -> None:
    await Request(interaction).do(c.Summon, entry=Entry.model_validate(given_options(interaction)))


@group.command(description="GM: before anyone acts, move opening rolls up or down for surprise")
@describe(
    bands="1 if the players surprise, -1 if they are surprised", who="Players; all of them unless you say"
)
@autocomplete(who=completion.controlled)
@refusing
async def surprise(interaction: Interaction, bands: int, who: str = "party") -> None:
    await Request(interaction).do(c.Surprise, who=who, bands=bands)


@group.command(description="GM: set how many action tiles a player or the pool has")
@describe(tiles="How many", who="Players; leave it out for the pool")
@autocomplete(who=completion.controlled)
@refusing
async def tiles(interaction: Interaction, tiles: int, who: str | None = None) -> None:
    await Request(interaction).do(c.MoveTiles, who=who, tiles=tiles)


@group.command(description="GM: be asked for a creature's lair action at each reset")
@describe(who=WHO, has_one="False stops the asking")
@autocomplete(who=completion.controlled)
@refusing
async def lair(interaction: Interaction, who: str, has_one: bool = True) -> None:
    request = Request(interaction)
    table = request.table()
    require_dynamic(table.fight)
    table.require_gm(request.user, "give lair actions")
    await request.do(Edit, who=who, stats={"lair": has_one})


@group.command(description="GM: give an enemy an ability that recharges, or make one ready again")
@describe(who=WHO, ability="Its name, such as Fire Breath", on="The least that recharges it on a d6 (5)")
@autocomplete(who=completion.controlled)
@refusing
async def recharge(interaction: Interaction, who: str, ability: str, on: int = 5) -> None:
    await Request(interaction).do(c.Recharges, who=who, ability=ability, on=on)


@group.command(description="GM: this system's own settings")
@describe(opportunity_attacks="On a map, those who hold no action take the first one by themselves")
@refusing
async def settings(interaction: Interaction, opportunity_attacks: bool | None = None) -> None:
    request = Request(interaction)
    require_dynamic(request.table().fight)
    done = await request.run(Configure, settings=vars(interaction.namespace))
    await request.say(*settings_lines(done.settings))


COMMANDS = [group]
