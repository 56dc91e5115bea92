"""Phase 6: the GM declares in private, and then the players one after another."""

from zlib import crc32

from engine.commands import GiveOrder
from engine.commands.flow import resume
from engine.core.creature import Creature
from engine.core.lookup import find, listed, seen_by
from engine.core.refusals import Ambiguous, Illegal, Malformed, NotAllowed
from engine.core.rounds import open_round
from engine.orders import MAX_ORDER
from engine.orders.addressing import Passage, split_message
from engine.rulesets.addict.actions import SEGMENTS, Declaration, Kind
from engine.rulesets.addict.distances import INCH, between, unit_of_length
from engine.rulesets.addict.events import CalledOn, Declared, Puzzled, SegmentOpened
from engine.rulesets.addict.gear import Unlisted
from engine.rulesets.addict.state import AddictFight, AddictPlay, Pending
from engine.rulesets.addict.surprise import can_act, surprise_segments, untargetable
from engine.rulesets.addict.understanding import Unsorted, read_back, understand

SECONDS_A_SEGMENT = 6
_MEANWHILE = {
    "resolving": "One can be cancelled, but not changed.",
    "recovery": "In the recovery turn, press Bind wounds, or tell the GM what you do.",
}


def open_declarations(play: AddictPlay) -> None:
    fight = play.fight
    fight.phase, fight.gm_done, fight.queue, fight.pending, fight.dice = "declaring", False, [], {}, {}
    fight.declarations, fight.ongoing = fight.ongoing, {}
    if fight.segment:
        fight.step += 1
        safe = [c.name for c in seen_by(fight, None) if c.up and untargetable(fight, c)]
        play.tell(SegmentOpened(segment=fight.segment, of=surprise_segments(fight), untargetable=safe))
    else:
        open_round(play)
        fight.hurt = []
        fight.bleeding = [c.id for c in fight.creatures.values() if c.life == "dying"]
    restart_deadline(play)
    if owing(fight, gms=True):
        play.tell(CalledOn(users=fight.gms, names=[], gm=True))


def restart_deadline(play: AddictPlay) -> None:
    fight, deadline = play.fight, play.fight.settings.deadline
    fight.deadline_at = play.now + deadline if deadline and fight.phase == "declaring" else None


def owing(fight: AddictFight, *, gms: bool) -> list[Creature]:
    """Those who can act and have not declared: the GM's, or the players'."""
    waiting = (c for c in fight.creatures.values() if c.id not in fight.declarations and can_act(fight, c))
    return [creature for creature in waiting if (creature.owner is None) == gms]


def hear_next(play: AddictPlay) -> bool:
    """Announce declarations as their turn comes, and call on the next. True once all are heard."""
    fight, called = play.fight, False
    if not fight.gm_done:
        if owing(fight, gms=True):
            return False
        fight.gm_done, called = True, True
        fight.step += 1
        units = [
            unit
            for unit, members in fight.units().items()
            if members[0].owner and any(can_act(fight, c) for c in members)
        ]
        first = play.dice.face(len(units)) - 1 if len(units) > 1 and not fight.settings.all_at_once else 0
        fight.queue = units[first:] + units[:first]
    waiting = owing(fight, gms=False)
    fight.queue += [
        unit
        for unit in dict.fromkeys(c.unit for c in waiting)
        if unit not in fight.queue and not _passed(fight, unit)
    ]
    while fight.queue and not any(c.unit == fight.queue[0] or fight.settings.all_at_once for c in waiting):
        announce(play, fight.queue.pop(0))
        called = True
    if called and fight.queue:
        up = [c for c in waiting if (fight.settings.all_at_once or c.unit == fight.queue[0]) and not c.hidden]
        fight.asked_at = fight.clock_stopped_at or play.now
        fight.step += 1
        users = list(dict.fromkeys(c.owner for c in up if c.owner))
        play.tell(CalledOn(users=users, names=list(dict.fromkeys(c.unit_name for c in up))))
    return not fight.queue


def _passed(fight: AddictFight, unit: int) -> bool:
    return any(member.id in fight.declarations for member in fight.members(unit))


def announce(play: AddictPlay, unit: int) -> None:
    members = [c for c in play.fight.members(unit) if c.id in play.fight.declarations]
    if members:
        reading = read_back(play.fight, play.fight.declarations[members[0].id])
        play.tell(Declared(names=[members[0].unit_name], reading=reading), members[0])


def pass_over(play: AddictPlay, creatures: list[Creature]) -> None:
    """One who declares nothing awaits the other party."""
    for creature in creatures:
        play.fight.declarations[creature.id] = Declaration(kind="await", text="")


def take_message(play: AddictPlay, given: GiveOrder) -> None:
    fight = play.fight
    if not 0 < len(given.text.strip()) <= MAX_ORDER:
        raise Malformed(
            f"A declaration has 1 to {MAX_ORDER:,} characters, such as: attack the orc with my mace."
        )
    own = declarers(fight, play.user)
    if given.round is not None and given.round != occasion(fight):
        raise Illegal("That was for declarations that have closed, and a declaration cannot be changed.")
    passages = (
        [Passage(find(fight, play.user, given.creature), given.text.strip())]
        if given.creature
        else split_message(given.text, own, seen_by(fight, play.user))
    )
    undeclared = [creature for creature in own if creature.id not in fight.declarations]
    taken: set[int] = set()
    # A creature's own line beats its group's.
    for passage in sorted(passages, key=lambda passage: len(passage.creatures) or len(own) + 1):
        creatures = passage.creatures or undeclared
        if not passage.creatures and (passage.address or len({c.group or c.id for c in creatures}) > 1):
            raise Ambiguous(
                f"Say whose declaration that is, as in: {own[0].group or own[0].name}: {passage.text[:60]}"
            )
        if fresh := [creature for creature in creatures or own if creature.id not in taken]:
            declare(play, fresh, passage.text)
        taken.update(creature.id for creature in creatures)


def fingerprint(text: str) -> str:
    """Ties an answer to the words that were asked about, since only the latest are kept."""
    return f"{crc32(text.encode(errors='replace')):x}"


def occasion(fight: AddictFight) -> int:
    """Which declarations these are: a round's number, or a surprise segment's with a minus sign."""
    return -fight.segment or fight.round


def declarers(fight: AddictFight, user: int) -> list[Creature]:
    if fight.status == "setup" or fight.phase != "declaring":
        raise Illegal(f"Declarations are not open. {_MEANWHILE.get(fight.phase, 'I will call for them.')}")
    own = [creature for creature in fight.creatures.values() if fight.commands(user, creature)]
    if not own:
        raise NotAllowed("You command nobody in this fight. Press Join on the board, or use /join.")
    if able := [creature for creature in own if can_act(fight, creature)]:
        return able
    raise Illegal(f"{listed(own)} cannot act" + (" in this segment of surprise." if fight.segment else "."))


def declare(play: AddictPlay, creatures: list[Creature], text: str, kind: Kind | None = None) -> None:
    fight = play.fight
    for creature in creatures:
        if not fight.commands(play.user, creature):
            raise NotAllowed(f"{creature.name} is not yours to declare for.")
    able = [creature for creature in creatures if can_act(fight, creature)]
    fresh = [creature for creature in able if creature.id not in fight.declarations]
    if not able:
        raise Illegal(f"{listed(creatures)} cannot act now.")
    if not fresh and fight.declarations[able[0].id].begun:
        raise Illegal(f"{listed(able)} is still busy with an earlier action. Cancel it to declare another.")
    if not fresh:
        raise Illegal(
            f"{listed(able)} has declared. That cannot be changed, only cancelled during resolution."
        )
    try:
        made = _understand_each(play, fresh, text, kind)
    except (Unsorted, Unlisted) as puzzle:
        kind, unknown = (puzzle.kind, puzzle.name) if isinstance(puzzle, Unlisted) else (None, "")
        fight.pending[play.user] = Pending(
            creatures=[c.id for c in fresh], text=text, kind=kind, unknown=unknown
        )
        play.whisper(play.user, Puzzled(text=text, kind=kind, unknown=unknown))
        return
    for creature, declared in zip(fresh, made, strict=True):
        declared.delay = min(SEGMENTS, declared.delay + _hesitation(play, creature))
        fight.declarations[creature.id] = declared
    # Damage that is entered before a spell is even declared was dealt in the round before.
    fight.hurt = [known for known in fight.hurt if known not in {creature.id for creature in fresh}]
    if (kept := fight.pending.get(play.user)) and set(kept.creatures) <= set(fight.declarations):
        del fight.pending[play.user]
    if fight.idle_rounds >= fight.settings.idle_rounds:
        resume(play)
    fight.idle_rounds = 0
    # A declaration cannot be changed, so each is a step that the GM can undo.
    fight.step += 1
    receipt = Declared(names=[c.name for c in fresh], reading=read_back(fight, made[0]), receipt=True)
    receipt.notes = _notes(fight, fresh[0], made[0])
    play.whisper(play.user, receipt)


def _understand_each(
    play: AddictPlay, creatures: list[Creature], text: str, kind: Kind | None
) -> list[Declaration]:
    """The members of a group are alike, so the words are read once for each group."""
    read: dict[object, Declaration] = {}
    for creature in creatures:
        if (key := (creature.group or creature.id, play.fight.charged.get(creature.id))) not in read:
            read[key] = understand(play, creature, text, kind)
    return [read[c.group or c.id, play.fight.charged.get(c.id)].model_copy() for c in creatures]


def _hesitation(play: AddictPlay, creature: Creature) -> int:
    fight = play.fight
    timed = fight.settings.clock and not fight.settings.all_at_once
    if not timed or fight.asked_at is None or fight.queue[:1] != [creature.unit]:
        return 0
    return int(((fight.clock_stopped_at or play.now) - fight.asked_at) // SECONDS_A_SEGMENT)


def _notes(fight: AddictFight, creature: Creature, declared: Declaration) -> list[str]:
    notes = []
    if declared.kind == "strike" and declared.name is None:
        notes.append("No weapon is named, so it has no speed factor.")
    gaps = [between(fight, creature, fight.creatures[target]) for target in declared.targets]
    if declared.kind in ("strike", "grapple") and gaps and all(gap and gap > INCH for gap in gaps):
        away = f"{min(filter(None, gaps))} {unit_of_length(fight)}"
        notes.append(f"By my reckoning that is {away} away; the GM may disallow it.")
    if creature.owner and fight.queue[:1] != [creature.unit] and not fight.settings.all_at_once:
        notes.append("It is announced when your turn to declare comes.")
    return notes
