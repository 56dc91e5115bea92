"""One beat of phase 8. All that is in it resolves, whatever the rest of it does."""

from engine.core.creature import Creature
from engine.core.health import set_life
from engine.core.play import by_secrecy
from engine.core.rehearsal import Acted
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.attacking import attack
from engine.rulesets.addict.avoiding import avoid
from engine.rulesets.addict.charges import charging
from engine.rulesets.addict.distances import between, join_melee, stride, unit_of_length
from engine.rulesets.addict.events import Done, SpellLost
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, active, fighting, helpless
from engine.rulesets.addict.targeting import declarers

_HARMFUL = ("strike", "missile", "charge", "grapple", "spell", "device", "psionics")


def play_beat(play: AddictPlay, beat: list[Act]) -> list[Creature]:
    """Returns those who acted."""
    fight, able = play.fight, _able(play, beat)
    if not able:
        return []
    if names := [creature.name for act, creature in able if not act.sequel]:
        play.whisper("gm", Acted(names=names))
    # Taken now, so that nothing within the beat spoils a spell or takes away a target.
    hurt = set(fight.hurt)
    standing = {creature.id for creature in fight.creatures.values() if fighting(creature)}
    for_the_gm: list[tuple[Creature, str]] = []
    for act, creature in able:
        declared = fight.declarations[creature.id]
        if declared.kind == "spell" and creature.id in hurt:
            play.tell(SpellLost(actor=creature.name, spell=declared.name or "spell"), creature)
        elif declared.prepared and not act.sprung:
            fight.prepared.append(creature.id)
            _say(play, creature, f"is now prepared: {declared.text}")
        elif words := _carry_out(play, act, creature, declared, standing):
            for_the_gm.append((creature, words + _in_doubt(fight, creature, beat)))
    _leave_to_gm(play, for_the_gm)
    return [creature for _, creature in able]


def _able(play: AddictPlay, beat: list[Act]) -> list[tuple[Act, Creature]]:
    able = []
    for act in beat:
        creature = play.fight.creatures[act.creature]
        if active(creature) or (act.always and creature.id in play.fight.felled):
            able.append((act, creature))
        elif (state := helpless(creature) if creature.up else "down") and not (act.routine or act.sequel):
            _say(play, creature, f"is {state.lower()}, and does not act")
    return able


def _carry_out(
    play: AddictPlay, act: Act, creature: Creature, declared: Declaration, standing: set[int]
) -> str | None:
    """Returns what is left for the GM to settle."""
    fight, target = play.fight, play.fight.creatures.get(act.target or 0)
    match declared.kind:
        case "psionics" if act.exchanges:
            first, last = act.exchanges
            when = f"segment {first}" if first == last else f"each of segments {first} to {last}"
            return f"{declared.text} (an exchange at the top of {when})"
        case "avoid":
            avoid(play, creature, declared)
        case "await":
            _say(play, creature, "awaits the other party")
        case "bind" if target:
            _say(play, creature, f"binds the wounds of {target.name}", target)
            if target.life == "dying":
                set_life(play, target, "stable", "bound")
        case "close" if target and not fight.map:
            _close(play, creature, target)
        case "other" if fight.segment:
            pace = float(stride(fight, creature, charging=False))
            return f"{declared.text} (a segment's move is {pace:g} {unit_of_length(fight)})"
        case "set" if target is None or not charging(fight, target) or helpless(target):
            _say(play, creature, "sets a weapon, but no charge comes at it")
        case "strike" | "missile" | "charge" | "set":
            return attack(play, act, creature, declared, standing)
        case _:
            return declared.text
    return None


def _in_doubt(fight: AddictFight, caster: Creature, beat: list[Act]) -> str:
    """Where no hit points are kept, only the GM knows whether an earlier attack spoilt the spell."""
    if fight.declarations[caster.id].kind != "spell" or caster.hp is not None:
        return ""
    to_come = {
        act.creature for acts in (beat, *fight.beats) for act in acts if not (act.routine or act.sequel)
    }
    earlier = [
        other
        for other, theirs in declarers(fight)
        if other.side != caster.side and caster.id in theirs.targets and theirs.kind in _HARMFUL
        if not (other.hidden or theirs.prepared or other.id in to_come or other.id in fight.ongoing)
    ]
    return f" (lost if hurt by {_called(earlier)})" if earlier else ""


def _say(play: AddictPlay, creature: Creature, what: str, *about: Creature) -> None:
    play.tell(Done(actor=creature.name, what=what), creature, *about)


def _close(play: AddictPlay, creature: Creature, target: Creature) -> None:
    fight = play.fight
    gap = between(fight, creature, target) or 0
    pace = int(stride(fight, creature, charging=False) * fight.span())
    fight.closed[creature.id] = fight.closed.get(creature.id, 0) + min(pace, gap)
    if gap > pace:
        what = f"closes {pace} {unit_of_length(fight)} on {target.name}, with {gap - pace} to go"
    else:
        join_melee(fight, creature, target)
        what = f"closes with {target.name}, and strikes no blow"
    _say(play, creature, what, target)


def _leave_to_gm(play: AddictPlay, left: list[tuple[Creature, str]]) -> None:
    """One ruling for the beat, since it all happens at once."""
    for some in by_secrecy([creature for creature, _ in left]):
        alike: dict[str, list[Creature]] = {}
        for creature, words in left:
            if creature.hidden == some[0].hidden:
                alike.setdefault(words, []).append(creature)
        if len(alike) == 1:
            ask_gm(play, some[0], next(iter(alike)), "its turn", actor=_called(some))
        else:
            text = "; ".join(f"{_called(doers)}: {words}" for words, doers in alike.items())
            ask_gm(play, some[0], text, "all at once", actor="Together")


def _called(creatures: list[Creature]) -> str:
    group = creatures[0].group
    if group and len(creatures) > 1 and all(creature.group == group for creature in creatures):
        return f"{group} ×{len(creatures)}"
    return ", ".join(creature.name for creature in creatures)
