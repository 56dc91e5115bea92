"""The buttons and forms of Dynamic Initiative. A form opens only for what a press cannot know."""

from bot.inputs.forms import Box, show_form, who_answer
from bot.inputs.presses import Press, on
from bot.panels.acting import actor_fields, attack_answer, attack_fields, way_field
from bot.panels.dynamic.wording import DEEDS
from bot.posts import Menu
from engine.core.creature import PARTY, Creature
from engine.core.refusals import Illegal, NotAllowed
from engine.fifth.conditions import unable
from engine.fifth.warnings import automated
from engine.rulesets.dynamic import commands as c
from engine.rulesets.dynamic.state import DynamicFight

_OTHERS = ("action", "spell", "cantrip", "dash", "disengage", "dodge", "hide", "help", "object")
_TITLES = {"move": "Move", "more": "Take an action", "fleeting": "Fleeting action"}


def _actors(fight: DynamicFight, user: int, press: str) -> list[Creature]:
    """Those of the user's for whom this button can be meant."""
    own = [
        creature
        for creature in fight.creatures.values()
        if fight.commands(user, creature) and not unable(creature)
    ]
    if not own:
        raise NotAllowed("You command nobody who can act. Press Join to enter the fight.")
    if press == "reaction":
        return own
    players = fight.phase == "players" and press != "legendary"
    fitting = [creature for creature in own if (creature.side == PARTY) == players]
    if not fitting:
        raise Illegal(
            "Only enemies have legendary actions."
            if press == "legendary"
            else f"It is the {fight.phase}' turn."
        )
    return fitting


def _fields(fight: DynamicFight, user: int, press: str, actors: list[Creature]) -> list[Box | Menu]:
    who, words = actor_fields(actors), Box("text", "What, in words (optional)", "cast fire bolt at the troll")
    maybe_attack = attack_fields(fight, user, actors, required=False)
    kinds = {kind: label for kind, (label, _) in DEEDS.items() if kind in _OTHERS}
    match press:
        case "attack":
            return who + attack_fields(fight, user, actors)
        case "move":
            return [*who, way_field(fight)]
        case "more":
            return [*who, Menu(id="deed", label="Action", options=dict(kinds.items())), words]
        case "fleeting":
            sources = {"tile": "A fleeting tile that I have", "surge": "Action Surge"}
            action = Menu(id="deed", label="Action", options={"attack": "Attack", **kinds})
            return [*who, Menu(id="source", label="With", options=sources), action, *maybe_attack[:1], words]
        case "legendary":
            return [*who, Box("cost", "Its cost", "1"), *maybe_attack[:1], words]
        case "hold":
            return [*who, Box("text", "What, and when (optional)", "shoot when the troll comes in range")]
        case "reaction":
            holding = any(fight.hands[a.id].held is not None for a in actors if a.id in fight.hands)
            which = Menu(
                id="deed", label="Which", options={kind: DEEDS[kind][0] for kind in ("release", "reaction")}
            )
            return [*who, *[which] * holding, *maybe_attack[:1], *[words] * automated(fight)]
        case "bonus":
            return [*who, *[words] * automated(fight)]
    return who


@on("dynamic.press")
async def _pressed(press: Press) -> None:
    table = press.table()
    actors = _actors(table.fight, press.user, press.detail)
    if fields := _fields(table.fight, press.user, press.detail, actors):
        title = _TITLES.get(press.detail) or next(
            label for kind, (label, _) in DEEDS.items() if kind == press.detail
        )
        await show_form(
            press, table.control("dynamic.filled", f"{press.detail} {actors[0].id}"), title, fields
        )
    else:
        await press.do(c.Do, who=actors[0].name, deed=press.detail)


@on("dynamic.filled")
async def _filled(press: Press) -> None:
    fight, (button, actor) = press.table().fight, press.detail.split()
    only = fight.creatures.get(int(actor))
    await press.do(
        c.Do,
        who=who_answer(press, fight) or (only.name if only else ""),
        deed=press.text("deed") or button,
        text=press.text("text"),
        cost=press.number("cost", "The cost"),
        fleeting=button == "fleeting",
        surge=press.text("source") == "surge",
        **attack_answer(press, fight),
    )


@on("dynamic.done")
async def _done(press: Press) -> None:
    await press.do(c.Done, turn=int(press.detail))


@on("dynamic.surprise")
async def _surprise(press: Press) -> None:
    await press.do(c.Surprise, who=PARTY, bands=int(press.detail))
