"""The commands that only Dynamic Initiative has."""

from typing import Annotated

from pydantic import Field

from engine.battlefield.placing import place
from engine.commands.flow import require_begun
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.creature import PARTY, Creature
from engine.core.entry import Entry
from engine.core.fight import Fight
from engine.core.lookup import exactly, seen_by
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, Malformed, NotAllowed, Stale
from engine.core.roster import enter
from engine.fifth.openly import attack_step
from engine.rulesets.dynamic import acting, hands, turns
from engine.rulesets.dynamic.deeds import Deed, Kind, deeds_in
from engine.rulesets.dynamic.events import Noted
from engine.rulesets.dynamic.state import TILES, DynamicFight, DynamicPlay


def require_dynamic(fight: Fight) -> None:
    if not isinstance(fight, DynamicFight):
        raise Illegal("That belongs to Dynamic Initiative, and this fight uses other rules.")


def in_play(play: AnyPlay) -> DynamicPlay:
    require_dynamic(play.fight)
    require_begun(play.fight)
    if play.fight.status == "paused":
        raise Illegal("The fight is paused.")
    return play


class Do(OnCreatures):
    """One press, for each of the creatures in turn."""

    kind = "dynamic.do"
    deed: Kind
    target: str | None = None
    weapon: str | None = None
    text: Annotated[str, Field(max_length=1000)] = ""  # what it is, or where a move goes
    feet: Annotated[int, Field(ge=1, le=10_000)] | None = None
    cost: Annotated[int, Field(ge=0, le=20)] | None = None
    fleeting: bool = False
    surge: bool = False
    forced: bool = False

    def run(self, play: AnyPlay) -> None:
        fight = in_play(play).fight
        if self.forced or (self.cost is not None and self.deed != "legendary"):
            play.require_gm("override the rules")
        for actor in self.creatures(play):
            deed = Deed(
                self.deed,
                text=self.text,
                feet=self.feet,
                cost=self.cost,
                fleeting=self.fleeting or self.surge,
                surge=self.surge,
            )
            deed.levelled = self.deed == "spell"
            if self.target or (self.deed == "attack" and actor.attacks and fight.enemies()):
                step = attack_step(play, self.target, self.weapon)
                step.times = 1 if actor.side != PARTY else None
                deed.steps, deed.text = [step], self.text or step.text
            elif self.text:
                self._read(play, actor, deed)
            acting.do(play, actor, deed, forced=self.forced)

    def _read(self, play: DynamicPlay, actor: Creature, deed: Deed) -> None:
        """The button says what is paid. Its words are carried out too, as far as they are understood."""
        lead = {"move": "move ", "hold": "ready ", "spell": "cast ", "cantrip": "cast "}.get(deed.kind, "")
        if deed.kind == "move" and self.text.isdecimal():
            deed.feet = int(self.text)
            return
        try:
            (read, *_) = deeds_in(
                play, actor, self.text if self.text.lower().startswith(lead) else lead + self.text
            )
        except (Illegal, Malformed):
            if deed.kind == "move":
                raise
        else:
            deed.steps, deed.feet, deed.dashes = read.steps, read.feet, read.dashes
            deed.levelled = (
                read.levelled if read.steps[0].kind == "cast" and deed.kind != "cantrip" else deed.levelled
            )


def finish(play: DynamicPlay) -> None:
    """All that the user commands among the players are done for this turn."""
    fight = play.fight
    if fight.phase != "players":
        raise NotAllowed("It is not the players' turn. The GM ends this one.")
    own = [player for player in turns.able_players(fight) if fight.commands(play.user, player)]
    if not own:
        raise NotAllowed("You command nobody who can act in this turn.")
    if all(fight.hands[player.id].done for player in own):
        raise Illegal("You are done already. Acting again takes that back.")
    for player in own:
        fight.hands[player.id].done = True
        play.tell(Noted(actor=player.name, what="is done"), player)


class Done(Command):
    kind = "dynamic.done"
    turn: int  # a ruling moves the fight's step on, and must not make this stale

    def run(self, play: AnyPlay) -> None:
        if in_play(play).fight.turns != self.turn:
            raise Stale("That turn has passed, so nothing was done.")
        finish(play)


class Surprise(OnCreatures):
    """Move players' opening rolls a band up or down."""

    kind = "dynamic.surprise"
    bands: Annotated[int, Field(ge=-4, le=4)]

    def run(self, play: AnyPlay) -> None:
        require_dynamic(play.fight)
        play.require_gm("settle surprise")
        players = [creature for creature in self.creatures(play) if creature.side == PARTY]
        if not players:
            raise Illegal("Name players: surprise moves their rolls up or down.")
        play.fight.surprise |= {player.id: self.bands for player in players}
        deal_again(play)


def deal_again(play: DynamicPlay) -> None:
    if play.fight.touched:
        raise Illegal("The opening is past. /dynamic tiles moves tiles by hand.")
    if play.fight.status != "setup":
        hands.deal(play)


class Summon(Command):
    """A creature with its own fleeting tile: a new one, or one that is already on the players' side."""

    kind = "dynamic.summon"
    entry: Entry

    def run(self, play: AnyPlay) -> None:
        require_dynamic(play.fight)
        if self.by not in play.fight.participants():
            raise NotAllowed("Join the fight before you summon anything.")
        known = [
            c
            for c in exactly(self.entry.name, seen_by(play.fight, self.by))
            if c.side == PARTY and c.character
        ]
        play.require_control(known)
        for creature in known:
            creature.character = False
            play.tell(Noted(actor=creature.name, what="now acts with a fleeting tile of its own"), creature)
        if not known:
            entry = self.entry.model_copy(update={"side": PARTY, "character": False, "hidden": False})
            place(play, enter(play, entry, None if play.by_gm else self.by), entry.at)


class MoveTiles(Command):
    """The GM's override. Tiles only move, to and from those set aside, so none is ever made or lost."""

    kind = "dynamic.tiles"
    who: str | None = None  # none for the pool
    tiles: Annotated[int, Field(ge=0, le=1000)]

    def run(self, play: AnyPlay) -> None:
        fight = in_play(play).fight
        play.require_gm("move tiles")
        fight.touched = True
        if self.who is None:
            if self.tiles > fight.pool + fight.aside:
                raise Illegal(f"Only {fight.pool + fight.aside} tiles are out of the players' hands.")
            fight.pool, fight.aside = self.tiles, fight.pool + fight.aside - self.tiles
            play.tell(Noted(what=f"The GM sets the pool to {self.tiles}"))
            return
        for player in OnCreatures(by=self.by, who=self.who).creatures(play):
            if player.side != PARTY or not player.character or self.tiles > TILES:
                raise Illegal(f"Only a player has action tiles, and at most {TILES}.")
            hand = fight.hands[player.id]
            wanted, hand.tiles = self.tiles - hand.tiles, self.tiles
            upright = max(0, min(wanted, hand.rotated))
            from_aside = min(wanted - upright, fight.aside)
            hand.rotated, fight.aside, fight.pool = (
                hand.rotated - upright,
                fight.aside - from_aside,
                fight.pool - (wanted - upright - from_aside),
            )
            play.tell(
                Noted(
                    actor=player.name,
                    what=f"has {self.tiles} action tile{'s' * (self.tiles != 1)}, on the GM's word",
                ),
                player,
            )
