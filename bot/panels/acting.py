"""The parts of a form that asks who acts, at whom and with what."""

from bot.inputs.forms import Box, who_field
from bot.inputs.presses import Press
from bot.posts import Menu
from engine import Fight
from engine.core.creature import Creature
from engine.core.lookup import seen_by


def actor_fields(actors: list[Creature]) -> list[Box | Menu]:
    return [who_field(actors)] if len(actors) > 1 else []


def attack_fields(
    fight: Fight, user: int, actors: list[Creature], *, required: bool = True
) -> list[Box | Menu]:
    """Nothing where there are no numbers to roll."""
    weapons = {attack.name: attack.name for actor in actors for attack in actor.attacks}
    targets = [
        c for c in seen_by(fight, user) if not c.dead and any(c.side != actor.side for actor in actors)
    ]
    if not weapons or not targets:
        return []
    target = who_field(targets, "Attack whom", several=False)
    target.id, target.required = f"target_{target.id}", required
    return [target, *[Menu(id="weapon", label="With", options=weapons, required=False)] * (len(weapons) > 1)]


def attack_answer(press: Press, fight: Fight) -> dict[str, str | None]:
    picked = [
        fight.creatures[int(pick)].name for pick in press.picks("target_ids") if int(pick) in fight.creatures
    ]
    return {
        "target": next(iter(picked), press.text("target_who")) or None,
        "weapon": press.text("weapon") or None,
    }


def way_field(fight: Fight) -> Box:
    if fight.map:
        return Box("text", "Where", "to D7 · next to the troll · 15 ft north", required=True)
    return Box("text", "How many feet", "15", required=True)
