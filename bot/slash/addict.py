"""`/addict`."""

from discord import app_commands
from discord.app_commands import Range, autocomplete, describe

from bot.inputs.request import Interaction, Request, refusing
from bot.slash import completion
from bot.slash.creatures import WHO
from bot.wording.settings import settings_lines
from engine.commands import Configure, Edit
from engine.rulesets.addict import commands as c
from engine.rulesets.addict.state import Terrain

group = app_commands.Group(name="addict", description="The ADDICT procedure for AD&D", guild_only=True)
_ROLL = "A roll of your own dice"


@group.command(description="GM: check the other party's reaction")
@describe(
    modifier="Such as for Charisma",
    private="Only you see it",
    roll=_ROLL,
    notes="The reaction, from your notes",
)
@refusing
async def reaction(
    interaction: Interaction,
    modifier: int = 0,
    private: bool = False,
    roll: int | None = None,
    notes: str = "",
) -> None:
    await Request(interaction).do(c.CheckReaction, **vars(interaction.namespace))


@group.command(description="GM: before the surprise check, set one side's chances")
@describe(
    side="The side", range="It is surprised on 1 to this", aware="It has detected the other", roll=_ROLL
)
@autocomplete(side=completion.sides)
@refusing
async def surprise(
    interaction: Interaction,
    side: str,
    range: int | None = None,
    aware: bool | None = None,
    roll: int | None = None,
) -> None:
    await Request(interaction).do(c.SetWariness, **vars(interaction.namespace))


@group.command(description="GM: roll or set the distance between the parties")
@describe(terrain="Where they are", distance="Feet indoors, yards outdoors. Leave it out to roll")
@refusing
async def distance(
    interaction: Interaction, terrain: Terrain | None = None, distance: int | None = None
) -> None:
    await Request(interaction).do(c.CheckDistance, terrain=terrain, distance=distance)


@group.command(description="GM: call for a morale check")
@describe(who=WHO, modifier="Added to the roll, such as 20 when outclassed three to one", roll=_ROLL)
@autocomplete(who=completion.controlled)
@refusing
async def morale(interaction: Interaction, who: str, modifier: int = 0, roll: int | None = None) -> None:
    await Request(interaction).do(c.CheckMorale, who=who, modifier=modifier, roll=roll)


@group.command(description="GM: skip this opening phase")
@describe(all="Skip the rest of the opening too")
@refusing
async def skip(interaction: Interaction, all: bool = False) -> None:
    await Request(interaction).do(c.Skip, all=all)


@group.command(description="Cancel an action during resolution")
@describe(who=WHO)
@autocomplete(who=completion.controlled)
@refusing
async def cancel(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Cancel, who=who)


@group.command(description="GM: move a creature's next action to another place in the sequence")
@describe(
    who=WHO,
    place="1 is next; My view numbers what is still to come",
    together="With what is there, not before it",
)
@autocomplete(who=completion.controlled)
@refusing
async def reorder(interaction: Interaction, who: str, place: int, together: bool = False) -> None:
    await Request(interaction).do(c.Reorder, who=who, place=place, together=together)


@group.command(description="Bind wounds: the GM at any time, anyone in the recovery turn")
@describe(who=WHO)
@autocomplete(who=completion.anyone)
@refusing
async def bind(interaction: Interaction, who: str) -> None:
    await Request(interaction).do(c.Bind, who=who)


@group.command(description="GM: add narration to the recap")
@describe(text="What happened")
@refusing
async def narrate(interaction: Interaction, text: Range[str, 1, 4000]) -> None:
    await Request(interaction).do(c.Narrate, text=text)


@group.command(description="GM: call the combat resolved, and pass the recovery turn")
@refusing
async def recover(interaction: Interaction) -> None:
    await Request(interaction).do(c.Recover)


@group.command(description="Give a creature its AD&D numbers")
@describe(
    who=WHO,
    reaction="Its reaction modifier, from Dexterity",
    routines="Attack routines a round, such as 2 or 3/2",
    thac0="What it needs to hit armour class 0",
    hit_dice="Such as 3+1",
    move="Movement in inches",
    morale="Its morale in percent, in place of what its Hit Dice give",
    leader="Its fall shakes its side",
    dexterity_bonus="Its Dexterity bonus to armour class, lost in a charge",
)
@autocomplete(who=completion.controlled)
@refusing
async def numbers(
    interaction: Interaction,
    who: str,
    reaction: int | None = None,
    routines: str | None = None,
    thac0: int | None = None,
    hit_dice: str | None = None,
    move: int | None = None,
    morale: int | None = None,
    leader: bool | None = None,
    dexterity_bonus: int | None = None,
) -> None:
    await Request(interaction).do(Edit, who=who, stats={k: v for k, v in interaction.namespace if k != "who"})


@group.command(description="GM: the procedure's own settings")
@describe(
    all_at_once="Players declare together, for play by post",
    clock="Each full 6 seconds before a declaration is a segment of delay",
    monsters_bleed="Monsters too live on to -10; otherwise they die at 0",
    terrain_dice="Scrub, forest and marsh shorten the distance",
)
@refusing
async def settings(
    interaction: Interaction,
    all_at_once: bool | None = None,
    clock: bool | None = None,
    monsters_bleed: bool | None = None,
    terrain_dice: bool | None = None,
) -> None:
    request = Request(interaction)
    c.require_addict(request.table().fight)
    done = await request.run(Configure, settings=vars(interaction.namespace))
    await request.say(*settings_lines(done.settings))


COMMANDS = [group]
