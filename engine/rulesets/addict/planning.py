"""Phase 7, and the plan for phase 8: from the declarations to the round's beats."""

from collections import Counter
from fractions import Fraction

from engine.core.creature import Creature
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import AIMED, SEGMENTS, Declaration
from engine.rulesets.addict.distances import INCH, between, charge_segments, in_melee
from engine.rulesets.addict.events import DiceRolled, Done, Entry, Sequenced
from engine.rulesets.addict.gear import own_attack
from engine.rulesets.addict.precedence import Deed, Verdict
from engine.rulesets.addict.sequence import put_in_order
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay, fighting
from engine.rulesets.addict.surprise import untargetable
from engine.rulesets.addict.understanding import read_back


def roll_initiative(play: AddictPlay) -> None:
    fight = play.fight
    fight.dice = {
        side: fight.typed.get(side) or fight.dice.get(side) or play.dice.face(6) for side in fight.sides()
    }
    for audience, shown in fight.audiences():
        dice = {side: die for side, die in fight.dice.items() if any(c.side == side for c in shown)}
        play.whisper(audience, DiceRolled(dice=dice, typed=[side for side in dice if side in fight.typed]))


def type_dice(play: AddictPlay, dice: dict[str, int | None]) -> None:
    """Until the first beat is played a typed die is this round's, and after that the next's."""
    fight = play.fight
    typed = (
        fight.later_typed
        if fight.phase == "resolving" and fight.under_way and not fight.segment
        else fight.typed
    )
    for side, die in dice.items():
        typed.pop(side, None)
        typed |= {side: die} if die else {}
    if fight.phase == "resolving" and not fight.under_way and not fight.segment:
        roll_initiative(play)
        fight.rulings, fight.planned = [ruling for ruling in fight.rulings if ruling.text], False


def routines(fight: AddictFight, creature: Creature, declared: Declaration) -> int:
    """At 3/2 the extra routine falls in odd rounds. A segment of surprise holds one."""
    if declared.kind not in ("strike", "missile") or declared.prepared:
        return 1
    if declared.sweeps:
        return declared.sweeps
    weapon = own_attack(creature, declared.name)
    rate = Fraction(
        weapon.rate if weapon and weapon.rate and declared.kind == "missile" else creature.routines
    )
    return 1 if fight.segment else max(1, int(rate) + (rate.denominator > 1 and fight.round % 2))


def _declarers(fight: AddictFight) -> list[tuple[Creature, Declaration]]:
    declared = fight.declarations
    return [
        (c, declared[c.id])
        for c in fight.creatures.values()
        if c.id in declared and fighting(c) and declared[c.id].text
    ]


def settle_targets(fight: AddictFight) -> None:
    """One target for each blow: the nearest, else one already fighting it, else spread evenly over the group."""
    load = Counter[int]()
    for creature, declared in _declarers(fight):
        enemies = [
            c for c in fight.enemies(creature) if not untargetable(fight, c) or declared.kind == "charge"
        ]
        if declared.kind in (*AIMED, "close") and not declared.sweeps and not declared.prepared:
            options = [fight.creatures[t] for t in declared.targets if t in fight.creatures] or enemies
            ranks = {other.id: _preference(fight, creature, other, load[other.id]) for other in options}
            declared.targets = sorted(ranks, key=ranks.__getitem__)[:1] + declared.targets
            declared.targets = list(dict.fromkeys(declared.targets))
            load.update(declared.targets[:1])
        elif not declared.targets and (
            declared.sweeps
            or declared.kind == "turn"
            or (declared.kind in ("spell", "device") and len(enemies) == 1)
        ):
            declared.targets = [enemy.id for enemy in enemies]


def _preference(
    fight: AddictFight, creature: Creature, other: Creature, load: int
) -> tuple[int, bool, bool, int]:
    theirs = fight.declarations.get(other.id)
    against = bool(theirs and theirs.targets[:1] == [creature.id])
    return (
        (between(fight, creature, other) or 0) if fight.map else 0,
        not in_melee(fight, creature, other),
        not against,
        load,
    )


def _chargers_near(fight: AddictFight, creature: Creature) -> list[Creature]:
    """Those whose charge ends within 1" of it. Without a map, any charge at its side might."""
    found = []
    for charger, declared in _declarers(fight):
        target = (
            fight.creatures.get(declared.targets[0])
            if declared.kind == "charge" and declared.targets and not declared.prepared
            else None
        )
        if (
            target
            and target.side == creature.side != charger.side
            and (target is creature or (between(fight, creature, target) or 0) <= INCH)
        ):
            found.append(charger)
    return found


def offer_retaliation(play: AddictPlay) -> None:
    """One who declared a blow at the charger retaliates unasked. Others with a routine to spare may choose to."""
    fight = play.fight
    if fight.segment or not any(declared.kind == "charge" for declared in fight.declarations.values()):
        return
    for creature in fight.creatures.values():
        declared = fight.declarations.get(creature.id)
        if declared and fighting(creature) and declared.kind in ("strike", "await") and not declared.prepared:
            chargers = [
                c
                for c in _chargers_near(fight, creature)
                if fight.map or fight.declarations[c.id].targets[0] == creature.id
            ]
            if chargers and not any(c.id in declared.targets[:1] or c.hidden for c in chargers):
                choices = [
                    Choice(label="Retaliates", token=f"retaliate {chargers[0].id}"),
                    Choice(label="No"),
                ]
                ask_gm(
                    play,
                    creature,
                    f"Spend a routine on {chargers[0].name}'s charge?",
                    "it may retaliate",
                    choices,
                )


def _needs_more_time(play: AddictPlay, creature: Creature, declared: Declaration) -> bool:
    """What takes longer than this segment or round runs on into the next."""
    fight, span = play.fight, 1 if play.fight.segment else SEGMENTS
    if declared.kind == "charge" and declared.targets and declared.time is None:
        declared.time = charge_segments(fight, creature, fight.creatures[declared.targets[0]], declared)
    if declared.prepared or (declared.time or 0) <= span:
        return False
    left = (declared.time or 0) - span
    fight.ongoing[creature.id] = declared.model_copy(update={"time": left, "delay": 0})
    doing = (
        f"casting {declared.name}"
        if declared.kind == "spell"
        else "charging"
        if declared.kind == "charge"
        else "at it"
    )
    play.tell(
        Done(actor=creature.name, what=f"is still {doing}, with {left} more segment{'s' * (left > 1)} to go"),
        creature,
    )
    return True


def _deeds(play: AddictPlay) -> list[Deed]:
    fight, deeds = play.fight, []
    charging = any(declared.kind == "charge" for declared in fight.declarations.values())
    for creature, declared in _declarers(fight):
        if creature.id in fight.ongoing or _needs_more_time(play, creature, declared):
            continue
        count, single = routines(fight, creature, declared), declared.kind in (*AIMED, "close")
        near = (
            frozenset(c.id for c in _chargers_near(fight, creature))
            if charging and declared.kind in ("strike", "set")
            else frozenset()
        )
        for routine in range(count):
            targets = declared.targets
            if single and targets:
                targets = [targets[routine % len(targets) if declared.sweeps else 0]]
            deed = Deed(
                creature=creature.id,
                name=creature.name,
                side=creature.side,
                declared=declared,
                targets=frozenset(targets),
                die=fight.dice.get(creature.side, 0),
                reaction=0 if fight.segment else creature.reaction,
                routine=routine,
                of=count,
                charge=declared.time if declared.kind == "charge" else None,
                near=near
                if fight.map or declared.kind == "strike"
                else near & _aimed_at(fight, creature, declared),
            )
            deeds.append(deed)
    return deeds


def _aimed_at(fight: AddictFight, creature: Creature, declared: Declaration) -> set[int]:
    """Without a map, a set weapon meets a charge at its wielder, or by a charger that it names."""
    return {
        other for other, theirs in fight.declarations.items() if theirs.targets[:1] == [creature.id]
    } | set(declared.targets)


def plan(play: AddictPlay) -> None:
    fight = play.fight
    deeds = _deeds(play)
    sequence = put_in_order(deeds, fight.dice)
    tied = {side for side, die in fight.dice.items() if list(fight.dice.values()).count(die) > 1}

    def act(deed: Deed) -> Act:
        always = deed.kind == "strike" and deed.side in tied and deed.declared.speed_factor is None
        aimed = (
            deed.near
            if deed.kind == "set"
            else deed.targets
            if deed.declared.kind in (*AIMED, "close", "bind")
            else ()
        )
        return Act(
            creature=deed.creature,
            routine=deed.routine,
            of=deed.of,
            target=min(aimed, default=None),
            always=always,
        )

    fight.beats, fight.planned = [[act(deed) for deed in beat] for beat in sequence.beats], True
    show_sequence(play, sequence.exceptions, sequence.overruled)


def _told(verdict: Verdict) -> str:
    link = "together with" if verdict.together else "before"
    return (
        f"{verdict.first.name} {link} {verdict.second.name}: {verdict.why or 'initiative and letter order'}"
    )


def entries(fight: AddictFight, shown: set[int]) -> list[list[Entry]]:
    def entry(act: Act) -> Entry:
        reading = read_back(fight, fight.declarations[act.creature], [act.target] if act.target else None)
        return Entry(name=fight.creatures[act.creature].name, reading=reading, routine=act.routine, of=act.of)

    return [told for beat in fight.beats if (told := [entry(act) for act in beat if act.creature in shown])]


def show_sequence(play: AddictPlay, exceptions: list[Verdict], overruled: list[Verdict]) -> None:
    for audience, creatures in play.fight.audiences():
        shown = {creature.id for creature in creatures}
        reasons, contradictions = (
            list(
                {
                    (v.why, frozenset((v.first.creature, v.second.creature))): _told(v)
                    for v in reversed(verdicts)
                    if {v.first.creature, v.second.creature} <= shown
                }.values()
            )[::-1]
            for verdicts in (exceptions, overruled)
        )
        event = Sequenced(beats=entries(play.fight, shown), reasons=reasons, contradictions=contradictions)
        event.hidden = audience == "gm"
        play.whisper(audience, event)
