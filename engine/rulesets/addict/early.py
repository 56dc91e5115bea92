"""Declarations that come before the first round has opened."""

from dataclasses import replace

from engine.commands import GiveOrder
from engine.core.refusals import Malformed, NotAllowed, Refusal
from engine.orders import MAX_ORDER
from engine.rulesets.addict.declaring import take_message
from engine.rulesets.addict.events import KeptEarly
from engine.rulesets.addict.state import AddictPlay


def keep(play: AddictPlay, given: GiveOrder) -> None:
    """Nothing is declared yet, so later words replace these."""
    fight = play.fight
    if not any(fight.commands(play.user, creature) for creature in fight.creatures.values()):
        raise NotAllowed("You command nobody in this fight. Press Join on the board, or use /join.")
    if not 0 < len(given.text.strip()) <= MAX_ORDER:
        raise Malformed(f"A declaration has 1 to {MAX_ORDER:,} characters.")
    fight.early[play.user] = f"{given.creature}: {given.text}" if given.creature else given.text
    play.whisper(play.user, KeptEarly(text=fight.early[play.user]))


def declare_kept(play: AddictPlay) -> None:
    """Once round 1 has opened. Segments of surprise are asked for on their own."""
    fight = play.fight
    if fight.phase != "declaring" or fight.segment:
        return
    early, fight.early = fight.early, {}
    for user, text in early.items():
        try:
            take_message(replace(play, user=user), GiveOrder(by=user, text=text))
        except Refusal as refusal:
            play.whisper(user, KeptEarly(text=text, refused=str(refusal)))
