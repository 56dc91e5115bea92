"""One beat of phase 8. All that is in it resolves, whatever the rest of it does."""

from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.core.fight import Choice
from engine.core.health import set_life
from engine.core.play import by_secrecy
from engine.core.rehearsal import Acted
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import SEGMENTS, Declaration
from engine.rulesets.addict.blows import routine_of, strike
from engine.rulesets.addict.distances import between, in_melee, join_melee, stride, unit_of_length
from engine.rulesets.addict.events import Done, SpellLost
from engine.rulesets.addict.state import Act, AddictPlay, fighting

CHARGING, FLEEING = 2, 4  # to hit


def play_beat(play: AddictPlay, beat: list[Act]) -> list[Creature]:
    """Returns those who acted."""
    fight = play.fight
    acts = [(act, fight.creatures[act.creature]) for act in beat if act.creature in fight.creatures]
    able = [(act, c) for act, c in acts if fighting(c) or (act.always and c.id in fight.felled)]
    for act, creature in acts:
        if not act.routine and not creature.up and all(creature is not other for _, other in able):
            play.tell(Done(actor=creature.name, what="is down, and does not act"), creature)
    if not able:
        return []
    play.whisper("gm", Acted(names=[creature.name for _, creature in able]))
    if all(fight.declarations[creature.id].kind != "strike" for _, creature in able):
        fight.felled = []
    hurt, standing = set(fight.hurt), {c.id for c in fight.creatures.values() if fighting(c)}
    left: list[tuple[Creature, str]] = []
    for act, creature in able:
        declared = fight.declarations[creature.id]
        if declared.kind == "spell" and creature.id in hurt:
            play.tell(SpellLost(actor=creature.name, spell=declared.name or "spell"), creature)
        elif declared.prepared and not act.sprung:
            fight.prepared.append(creature.id)
            play.tell(Done(actor=creature.name, what=f"is now prepared: {declared.text}"), creature)
        elif words := _carry_out(play, act, creature, declared, standing):
            left.append((creature, words))
    if all(fight.declarations[creature.id].kind != "strike" for _, creature in able):
        fight.felled = []
    _leave_to_gm(play, left)
    return [creature for _, creature in able]


def _leave_to_gm(play: AddictPlay, left: list[tuple[Creature, str]]) -> None:
    """One ruling for the beat, since it all happens at once."""
    for some in by_secrecy([creature for creature, _ in left]):
        alike: dict[str, list[Creature]] = {}
        for creature, words in left:
            if creature in some:
                alike.setdefault(words, []).append(creature)
        who = [
            c[0].name
            if len(c) == 1
            else f"{c[0].group} ×{len(c)}"
            if c[0].group
            else ", ".join(o.name for o in c)
            for c in alike.values()
        ]
        if len(alike) == 1:
            ask_gm(play, some[0], next(iter(alike)), "its turn", actor=who[0])
        else:
            ask_gm(
                play,
                some[0],
                "; ".join(f"{name}: {words}" for name, words in zip(who, alike, strict=True)),
                "all at once",
                actor="Together",
            )


def _carry_out(
    play: AddictPlay, act: Act, creature: Creature, declared: Declaration, standing: set[int]
) -> str | None:
    """Returns what is left for the GM to settle."""
    fight, target = play.fight, play.fight.creatures.get(act.target or 0)
    match declared.kind:
        case "psionics":
            return declared.text + (
                "" if fight.segment else f" ({SEGMENTS} exchanges, one at the top of each segment)"
            )
        case "await":
            _say(play, creature, "awaits the other party")
        case "avoid":
            _avoid(play, creature, declared)
        case "bind" if target:
            _say(play, creature, f"binds the wounds of {target.name}", target)
            set_life(play, target, "stable" if target.life == "dying" else target.life, "bound")
        case "close" if target and not fight.map:
            _close(play, creature, target)
        case "set" if target is None:
            _say(play, creature, "sets a weapon, but no charge comes at it")
        case "strike" | "missile" | "charge" | "set":
            return _attack(play, act, creature, declared, standing)
        case "other" if fight.segment:
            return f"{declared.text} (a segment's move is {float(stride(fight, creature, False)):g} {unit_of_length(fight)})"
        case _:
            return declared.text
    return None


def _say(play: AddictPlay, creature: Creature, what: str, *about: Creature) -> None:
    play.tell(Done(actor=creature.name, what=what), creature, *about)


def _close(play: AddictPlay, creature: Creature, target: Creature) -> None:
    fight = play.fight
    gap, pace = (
        between(fight, creature, target),
        int(stride(fight, creature, False) * (1 if fight.segment else SEGMENTS)),
    )
    fight.closed[creature.id] = fight.closed.get(creature.id, 0) + min(pace, gap or 0)
    if gap is not None and gap > pace:
        _say(
            play,
            creature,
            f"closes {pace} {unit_of_length(fight)} on {target.name}, with {gap - pace} to go",
            target,
        )
    else:
        join_melee(fight, creature, target)
        _say(play, creature, f"closes with {target.name}, and strikes no blow", target)


def _attack(
    play: AddictPlay, act: Act, creature: Creature, declared: Declaration, standing: set[int]
) -> str | None:
    fight, kind = play.fight, declared.kind
    named = [t for t in (act.target, *declared.targets) if t in standing]
    # With its target down, a blow goes to another of those it named or that it is in melee with.
    engaged = [e.id for e in fight.enemies(creature) if kind == "strike" and in_melee(fight, creature, e)]
    helpless = [
        t
        for t in declared.targets[:1]
        if t in fight.creatures
        and not fight.creatures[t].up
        and t not in fight.felled
        and fight.creatures[t].life != "dead"
        and not act.routine
        and t not in fight.hurt
    ]
    target = fight.creatures.get(next(iter([*helpless, *named, *engaged]), 0))
    if act.sprung and target is None:
        return declared.text
    if target is None:
        _say(play, creature, "has no target left")
        return None
    if kind != "missile":
        join_melee(fight, creature, target)
        if declared.name:
            fight.wielded[creature.id] = declared.name
    if kind == "charge":
        fight.charged[creature.id] = max(1, fight.round)
        fight.closed[creature.id] = fight.closed.get(creature.id, 0) + max(
            0, (fight.distance or 0) - fight.closed.get(creature.id, 0) - fight.closed.get(target.id, 0)
        )
    why = {"charge": f"charging, +{CHARGING} to hit", "set": "set against the charge, double damage"}.get(
        kind, ""
    )
    attacks = routine_of(creature, declared)
    for attack in attacks:
        strike(
            play,
            creature,
            target,
            attack,
            bonus=CHARGING * (kind == "charge"),
            doubled=kind == "set",
            why=why,
            free=act.sprung,
        )
    if attacks:
        return None
    verb = "shoots at" if kind == "missile" else "strikes at"
    return (
        f"{verb} {'its target' if target.hidden else target.name}"
        + (f" with {declared.name}" if declared.name else "")
        + (f" ({why})" if why else "")
    )


def _avoid(play: AddictPlay, creature: Creature, declared: Declaration) -> None:
    """`declared.name` is set where morale has dictated the way."""
    fight, way = play.fight, declared.name
    if fight.segment and fight.terrain != "indoors":
        fight.evaded = True
        _say(play, creature, "slips away while the other party is surprised")
        return
    _say(play, creature, way or f"tries to get away: {declared.text}")
    if way in (None, "flees") and not fight.segment:
        for enemy in [e for e in fight.enemies(creature) if in_melee(fight, creature, e)]:
            _parting_blow(play, enemy, creature)
    if way != "falls back":
        fight.melees = [pair for pair in fight.melees if creature.id not in pair]
    if way in ("flees", "surrenders") and creature.up:
        add_effect(play, [creature], Effect(name="Fled" if way == "flees" else "Surrendered"))
    elif (
        way is None and creature.up and not any(r.text == declared.text and r.choices for r in fight.rulings)
    ):
        choices = [Choice(label="Gets away", token="away"), Choice(label="Stays in the fight")]
        ask_gm(
            play, creature, declared.text, "check for pursuit", choices, actor=creature.group or creature.name
        )


def _parting_blow(play: AddictPlay, enemy: Creature, fugitive: Creature) -> None:
    why, name = f"a free attack on one who flees, +{FLEEING} to hit", play.fight.wielded.get(enemy.id)
    held = Declaration(
        kind="strike", text="", name=name or next((a.name for a in enemy.attacks if a.melee_reach), None)
    )
    attacks = routine_of(enemy, held)
    for attack in attacks:
        strike(play, enemy, fugitive, attack, bonus=FLEEING, why=why, free=True)
    if not attacks:
        ask_gm(play, enemy, f"strikes at {fugitive.name}", why, secret=fugitive.hidden)
