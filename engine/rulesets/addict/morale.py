"""Morale: noticing when a check is due, making it, and what a failure does."""

from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.core.fight import Choice
from engine.core.play import by_secrecy
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.avoiding import LEAVES_THE_FIGHT
from engine.rulesets.addict.blows import hit_dice
from engine.rulesets.addict.events import MoraleChecked, Result
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, active, fighting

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
    first = members[0]
    # One who belongs to no group counts the losses of its whole side.
    side = [c for c in fight.creatures.values() if c.side == first.side and (c is first or not c.hidden)]
    band = members if len(members) > 1 else side
    share = sum(not fighting(member) for member in band) / len(band)
    met = {"half are lost": share >= 0.5, "a quarter are lost": share >= 0.25}
    if len(members) == 1:
        share = 1 - first.hp / first.max_hp if first.hp is not None and first.max_hp else 0
        met |= {
            "half its hit points are lost": share >= 0.5,
            "a quarter of its hit points are lost": share >= 0.25,
        }
    for leader in fight.creatures.values():
        if leader.leader and leader.side == first.side and not fighting(leader):
            gone = leader.dead or leader.up
            met["the leader is slain or fled" if gone else "the leader is unconscious"] = True
    return [name for name in TRIGGERS if met.get(name)]


def fortunes(fight: AddictFight, side: str) -> int:
    """What the course of the fight adds to the roll. Anyone down counts as slain."""
    lost = [c for c in fight.creatures.values() if not fighting(c) and not c.hidden]
    friends, enemies = [c for c in lost if c.side == side], [c for c in lost if c.side != side]
    total = sum(15 if c.up else 10 for c in friends) - sum(5 if c.up else 10 for c in enemies)
    if friends and not enemies:
        return total + 10
    if enemies and not friends:
        return total - 20
    return total


def base_morale(creature: Creature) -> int:
    if creature.morale is not None:
        return creature.morale
    dice, bonus = hit_dice(creature)
    return 50 + 5 * max(0, dice - 1) + max(0, bonus)


def check(
    play: AddictPlay, members: list[Creature], why: str, modifier: int, typed: int | None = None
) -> None:
    fight, standing = play.fight, list(filter(active, members))
    if not standing:
        return
    first = by_secrecy(standing)[0][0]
    face, target = typed or play.dice.face(100), base_morale(first)
    losses = fortunes(fight, first.side)
    modifier += losses
    failed_by = face + modifier - target
    result: Result = next((result for most, result in _RESULTS if failed_by <= most), "surrenders")
    group = group_name(first)
    event = MoraleChecked(
        group=group, why=why, target=target, roll=face, modifier=modifier, fortunes=losses, result=result
    )
    play.tell(event, first)
    if result != "holds":
        _break(play, standing, result)


def _break(play: AddictPlay, members: list[Creature], result: Result) -> None:
    """The group's own actions give way to the avoiding that the roll dictates."""
    fight = play.fight
    fight.drop_actions({member.id for member in members})
    avoiding = {member.id: Declaration(kind="avoid", text=result, name=result) for member in members}
    if fight.phase == "resolving":
        fight.declarations |= avoiding
        if fight.planned:
            fight.beats.insert(0, [Act(creature=member.id) for member in members])
    elif result in LEAVES_THE_FIGHT:
        add_effect(play, members, Effect(name=LEAVES_THE_FIGHT[result]))
    elif fight.phase == "declaring":
        fight.declarations |= avoiding
    else:
        fight.ongoing |= avoiding


def at_sides_turn(play: AddictPlay, side: str) -> None:
    """Each trigger brings one check in a fight. Of several at once, the worst counts."""
    fight = play.fight
    for name, members in groups(fight, side).items():
        seen = fight.morale_seen.get(name, [])
        fresh = [trigger for trigger in _triggers(fight, members) if trigger not in seen]
        if fresh:
            fight.morale_seen[name] = seen + fresh
        if name in fight.morale_called:
            check(play, members, "the GM calls for it", *fight.morale_called.pop(name))
        elif fresh and any(map(active, members)):
            _check_or_ask(play, members, fresh[0])


def _check_or_ask(play: AddictPlay, members: list[Creature], trigger: str) -> None:
    first = by_secrecy(list(filter(active, members)))[0][0]
    if first.hit_dice or first.morale is not None:
        check(play, members, trigger, TRIGGERS[trigger])
        return
    choices = [Choice(label="Check at 50%", token=f"morale {trigger}"), Choice(label="No check")]
    ask_gm(play, first, f"Morale: {trigger}", "its Hit Dice are not known", choices, actor=group_name(first))
