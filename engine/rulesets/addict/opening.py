"""Phases 1 to 4: reaction, surprise, distance and opening morale."""

from engine.core.dice import roll
from engine.rulesets.addict.declaring import open_declarations
from engine.rulesets.addict.distances import unit_of_length
from engine.rulesets.addict.events import DistanceSet, PhaseSkipped, ReactionChecked
from engine.rulesets.addict.resolving import recover
from engine.rulesets.addict.state import OPENING, AddictPlay, Phase, Terrain
from engine.rulesets.addict.surprise import surprise_segments

_ATTITUDES = (
    (5, "attacks at once"),
    (25, "hostile"),
    (45, "uncertain, leaning negative"),
    (55, "neutral"),
    (75, "uncertain, leaning positive"),
    (95, "friendly"),
)
_HOSTILE = 25
# The faces of each d4 from which the terrain takes 1.
_COVER = {"plain": (), "scrub": (3, 4), "forest": (1, 2, 3, 4), "marsh": (2, 3, 4)}


def check_reaction(play: AddictPlay, typed: int | None, modifier: int, private: bool) -> None:
    face = typed or play.dice.face(100)
    attitude = next((name for top, name in _ATTITUDES if face + modifier <= top), "enthusiastic")
    hostile = face + modifier <= _HOSTILE
    # After a private roll the morale phase always stops, or its stopping would give the roll away.
    play.fight.morale_prompted = hostile or private
    play.whisper(
        "gm" if private else "all",
        ReactionChecked(roll=face, modifier=modifier, attitude=attitude, morale=hostile),
    )


def check_distance(play: AddictPlay, terrain: Terrain, typed: int | None) -> None:
    fight, segments = play.fight, max(play.fight.surprised.values(), default=0)
    fight.terrain, fight.closed = terrain, {}
    event = DistanceSet(distance=typed or 0, unit=unit_of_length(fight))
    if typed is None and terrain == "indoors":
        event.roll = roll(play.dice, "1d3" if segments else "1d6+4")
        event.distance = event.roll.total * 10
        event.why = "indoors, with surprise" if segments else "indoors"
    elif typed is None:
        event.roll = roll(play.dice, "6d4")
        covered = _COVER[terrain] if fight.settings.terrain_dice else ()
        cover = sum(face in covered for face in event.roll.terms[0].kept)
        event.distance = max(1, event.roll.total - cover - segments) * 10
        less = {"cover": cover, "surprise": segments}
        event.why = ", ".join([terrain, *(f"{n} less for {cause}" for cause, n in less.items() if n)])
    fight.distance = event.distance
    play.tell(event)


def move_past(play: AddictPlay, phase: Phase) -> None:
    """That phase is done, and with it any before it that were left out."""
    fight = play.fight
    if fight.status == "setup" or fight.phase not in OPENING[: OPENING.index(phase) + 1]:
        return
    fight.step += 1
    later = OPENING[OPENING.index(phase) + 1 :]
    if later and (later[0] != "morale" or fight.morale_prompted):
        fight.phase = later[0]
    elif fight.decided():
        recover(play, "The encounter is over before a blow is struck")
    else:
        fight.segment = min(1, surprise_segments(fight))
        open_declarations(play)


def skip(play: AddictPlay, everything: bool) -> None:
    phase = play.fight.phase
    play.tell(PhaseSkipped(phases=list(OPENING[OPENING.index(phase) :]) if everything else [phase]))
    move_past(play, "morale" if everything else phase)
