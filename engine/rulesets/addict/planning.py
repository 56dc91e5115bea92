"""Phase 7, and the plan for phase 8: the dice, the round's beats, and telling the table."""

from engine.rulesets.addict.deeds import gather_deeds
from engine.rulesets.addict.events import DiceRolled, Entry, Sequenced
from engine.rulesets.addict.precedence import Deed, Verdict
from engine.rulesets.addict.psionics import with_exchanges
from engine.rulesets.addict.sequence import put_in_order
from engine.rulesets.addict.state import Act, AddictFight, AddictPlay
from engine.rulesets.addict.targeting import ONE_TARGET
from engine.rulesets.addict.understanding import read_back


def roll_initiative(play: AddictPlay) -> None:
    fight = play.fight
    known = fight.dice | fight.typed
    fight.dice = {side: known.get(side) or play.dice.face(6) for side in fight.sides()}
    for audience, shown in fight.audiences():
        dice = {side: die for side, die in fight.dice.items() if any(c.side == side for c in shown)}
        play.whisper(audience, DiceRolled(dice=dice, typed=[side for side in dice if side in fight.typed]))


def type_dice(play: AddictPlay, dice: dict[str, int | None]) -> None:
    """Until the first beat is played a typed die is this round's, and after that the next's."""
    fight = play.fight
    rolled = fight.phase == "resolving" and not fight.segment
    typed = fight.later_typed if rolled and fight.under_way else fight.typed
    for side, die in dice.items():
        if die:
            typed[side] = die
        else:
            typed.pop(side, None)
    if rolled and not fight.under_way:
        roll_initiative(play)
        fight.rulings = [ruling for ruling in fight.rulings if ruling.text]
        fight.planned = False


def plan(play: AddictPlay) -> None:
    fight = play.fight
    sequence = put_in_order(gather_deeds(play), fight.dice)
    fight.beats = with_exchanges(
        fight, [[_act(deed, fight.dice) for deed in beat] for beat in sequence.beats]
    )
    fight.planned = True
    show_sequence(play, sequence.exceptions, sequence.overruled)


def _act(deed: Deed, dice: dict[str, int]) -> Act:
    act = Act(creature=deed.creature, routine=deed.routine, of=deed.of)
    if deed.kind == "set":
        act.target = min(deed.near & deed.targets or deed.near, default=None)
    elif deed.declared.kind in (*ONE_TARGET, "bind"):
        act.target = min(deed.targets, default=None)
    tied = any(die == deed.die for side, die in dice.items() if side != deed.side)
    act.always = tied and deed.kind == "strike" and deed.declared.speed_factor is None
    return act


def entries(fight: AddictFight, shown: set[int]) -> list[list[Entry]]:
    """The beats still to come, as one who sees only `shown` may know them."""

    def entry(act: Act) -> Entry:
        reading = read_back(fight, fight.declarations[act.creature], [act.target] if act.target else None)
        name = fight.creatures[act.creature].name
        return Entry(name=name, reading=reading, routine=act.routine, of=act.of, exchanges=act.exchanges)

    return [told for beat in fight.beats if (told := [entry(act) for act in beat if act.creature in shown])]


def _told(verdicts: list[Verdict], shown: set[int]) -> list[str]:
    """One line for each pair and reason, however many routines it holds for."""
    lines: dict[tuple[str, frozenset[int]], str] = {}
    for verdict in verdicts:
        pair = frozenset((verdict.first.creature, verdict.second.creature))
        link = "together with" if verdict.together else "before"
        why = verdict.why or "initiative and letter order"
        if pair <= shown:
            lines.setdefault((why, pair), f"{verdict.first.name} {link} {verdict.second.name}: {why}")
    return list(lines.values())


def show_sequence(play: AddictPlay, exceptions: list[Verdict], overruled: list[Verdict]) -> None:
    for audience, creatures in play.fight.audiences():
        shown = {creature.id for creature in creatures}
        event = Sequenced(
            beats=entries(play.fight, shown),
            reasons=_told(exceptions, shown),
            contradictions=_told(overruled, shown),
            hidden=audience == "gm",
        )
        play.whisper(audience, event)
