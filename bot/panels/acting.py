"""The parts of a form that asks who acts, at whom and with what."""

from bot.inputs.forms import Box, who_field
from bot.inputs.presses import Press
from bot.posts import Menu
from engine import Fight
from engine.core.creature import Creature
from engine.core.lookup import seen_by
from engine.core.refusals import Stale

MOST_OPTIONS = 25  # in one of Discord's menus


def actor_fields(actors: list[Creature]) -> list[Box | Menu]:
    return [who_field(actors)] if len(actors) > 1 else []


def opponents(fight: Fight, user: int, actors: list[Creature]) -> list[Creature]:
    sides = {actor.side for actor in actors}
    return [creature for creature in seen_by(fight, user) if not creature.dead and sides - {creature.side}]


def target_field(targets: list[Creature], label: str, *, required: bool, several: bool = False) -> Box | Menu:
    field = who_field(targets, label, several)
    field.id, field.required = f"target_{field.id}", required
    return field


def attack_fields(
    fight: Fight, user: int, actors: list[Creature], *, required: bool = True
) -> list[Box | Menu]:
    """Nothing where there are no numbers to roll."""
    weapons = list(dict.fromkeys(attack.name for actor in actors for attack in actor.attacks))
    targets = opponents(fight, user, actors)
    if not weapons or not targets:
        return []
    fields = [
        target_field(targets, "Attack whom" if required else "Attack whom (optional)", required=required)
    ]
    if len(weapons) > MOST_OPTIONS:
        fields.append(Box("weapon", "With (optional)", weapons[0]))
    elif len(weapons) > 1:
        options = {name: name for name in weapons}
        fields.append(Menu(id="weapon", label="With (optional)", options=options, required=False))
    return fields


def attack_answer(press: Press, fight: Fight) -> dict[str, str | None]:
    target = press.text("target_who")
    for pick in press.picks("target_ids"):
        if int(pick) not in fight.creatures:
            raise Stale("That target has left the fight, so nothing was done.")
        target = fight.creatures[int(pick)].name
    return {"target": target or None, "weapon": press.text("weapon") or None}


def way_field(fight: Fight) -> Box:
    if fight.map:
        return Box("text", "Where", "to D7 · next to the troll · 15 ft north", required=True)
    return Box("text", "How many feet", "15", required=True)
