"""Morale: noticing when a check is due, making it, and what a failure does."""

from typing import Literal

from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.core.fight import Choice
from engine.core.play import by_secrecy
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.blows import hit_dice
from engine.rulesets.addict.events import MoraleChecked
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, fighting

Result = Literal["holds", "falls back", "disengages", "flees", "surrenders"]
_RESULTS: tuple[tuple[int, Result], ...] = (
    (0, "holds"),
    (15, "falls back"),
    (30, "disengages"),
    (50, "flees"),
)
TRIGGERS = {
    "the leader is slain or fled": 30,
    "half are lost": 15,
    "half its hit points are lost": 15,
    "the leader is unconscious": 10,
    "a quarter are lost": 5,
    "a quarter of its hit points are lost": 5,
}


def group_name(creature: Creature) -> str:
    return creature.group or creature.name


def groups(fight: AddictFight, side: str) -> dict[str, list[Creature]]:
    """Those who check together. Characters and players' creatures never do."""
    found: dict[str, list[Creature]] = {}
    for creature in fight.creatures.values():
        if creature.side == side and creature.owner is None and not creature.character:
            found.setdefault(group_name(creature), []).append(creature)
    return found


def _triggers(fight: AddictFight, members: list[Creature]) -> list[str]:
    """Worst first."""
    first, found = members[0], set()
    if len(members) > 1:
        share, half, quarter = (
            sum(not fighting(c) for c in members) / len(members),
            "half are lost",
            "a quarter are lost",
        )
    else:
        share = 1 - first.hp / first.max_hp if first.hp is not None and first.max_hp else 0
        half, quarter = "half its hit points are lost", "a quarter of its hit points are lost"
    found |= {name for name, least in ((half, 0.5), (quarter, 0.25)) if share >= least}
    for leader in (
        c for c in fight.creatures.values() if c.leader and c.side == first.side and not fighting(c)
    ):
        found.add("the leader is slain or fled" if leader.dead or leader.up else "the leader is unconscious")
    return [name for name in TRIGGERS if name in found]


def fortunes(fight: AddictFight, side: str) -> int:
    """What the course of the fight adds to the roll. Anyone down counts as slain."""
    lost = [c for c in fight.creatures.values() if not fighting(c) and not c.hidden]
    friends, enemies = [c for c in lost if c.side == side], [c for c in lost if c.side != side]
    total = sum(15 if c.up else 10 for c in friends) - sum(5 if c.up else 10 for c in enemies)
    return total + (10 if friends and not enemies else -20 if enemies and not friends else 0)


def base_morale(creature: Creature) -> int:
    if creature.morale is not None:
        return creature.morale
    dice, bonus = hit_dice(creature)
    return 50 + 5 * max(0, dice - 1) + max(0, bonus)


def check(
    play: AddictPlay, members: list[Creature], why: str, modifier: int, typed: int | None = None
) -> None:
    fight, standing = play.fight, [member for member in members if fighting(member)]
    if not standing:
        return
    first = by_secrecy(standing)[0][0]
    face, target, modifier = (
        typed or play.dice.face(100),
        base_morale(first),
        modifier + fortunes(fight, first.side),
    )
    result = next((result for most, result in _RESULTS if face + modifier - target <= most), "surrenders")
    play.tell(
        MoraleChecked(
            group=group_name(first), why=why, target=target, roll=face, modifier=modifier, result=result
        ),
        first,
    )
    if result == "holds":
        return
    # The group's own actions give way to the avoiding that the roll dictates.
    ids = {member.id for member in standing}
    fight.beats = [kept for beat in fight.beats if (kept := [act for act in beat if act.creature not in ids])]
    fight.prepared = [other for other in fight.prepared if other not in ids]
    for member in standing:
        fight.ongoing.pop(member.id, None)
        avoiding = Declaration(kind="avoid", text=result, name=result)
        if fight.phase in ("declaring", "resolving"):
            fight.declarations[member.id] = avoiding
        elif result in ("falls back", "disengages"):
            fight.ongoing[member.id] = avoiding
    if fight.phase == "resolving" and fight.planned:
        fight.beats.insert(0, [Act(creature=member.id) for member in standing])
    elif result in ("flees", "surrenders") and fight.phase != "resolving":
        add_effect(play, standing, Effect(name="Fled" if result == "flees" else "Surrendered"))


def at_sides_turn(play: AddictPlay, side: str) -> None:
    fight = play.fight
    for name, members in groups(fight, side).items():
        seen = fight.morale_seen.get(name, [])
        fresh = [trigger for trigger in _triggers(fight, members) if trigger not in seen]
        if fresh:
            fight.morale_seen[name] = seen + fresh
        if name in fight.morale_called:
            check(play, members, "the GM calls for it", *fight.morale_called.pop(name))
        elif fresh and (members[0].hit_dice or members[0].morale is not None):
            check(play, members, fresh[0], TRIGGERS[fresh[0]])
        elif fresh and (standing := [member for member in members if fighting(member)]):
            choices = [Choice(label="Check at 50%", token=f"morale {fresh[0]}"), Choice(label="No check")]
            ask_gm(
                play, standing[0], f"Morale: {fresh[0]}", "its Hit Dice are not known", choices, actor=name
            )
