"""The commands that only Dynamic Initiative has, but for `Do`."""

from typing import Annotated

from pydantic import Field

from engine.battlefield.placing import place
from engine.commands.roster import OnCreatures
from engine.core.command import Command
from engine.core.creature import PARTY, Creature
from engine.core.entry import Entry
from engine.core.lookup import exactly, find, seen_by
from engine.core.names import fold
from engine.core.play import AnyPlay
from engine.core.refusals import Illegal, NotAllowed, Stale
from engine.core.roster import enter
from engine.core.stats import Name, Spell, Stats
from engine.rulesets.dynamic import hands, opening, turns
from engine.rulesets.dynamic.events import Noted
from engine.rulesets.dynamic.pressing import Do
from engine.rulesets.dynamic.state import TILES, WHOLE_SIDE, DynamicPlay, in_play, require_dynamic

__all__ = ["Do", "Done", "MoveTiles", "Recharges", "Summon", "Surprise"]


class Done(Command):
    kind = "dynamic.done"
    turn: int  # another player's action moves the fight's step on, and must not make this stale

    def run(self, play: AnyPlay) -> None:
        if in_play(play).fight.turns != self.turn:
            raise Stale("That turn has passed, so nothing was done.")
        turns.finish(play)


class Surprise(OnCreatures):
    """Move players' opening rolls a band up or down."""

    kind = "dynamic.surprise"
    bands: Annotated[int, Field(ge=-4, le=4)]

    def run(self, play: AnyPlay) -> None:
        require_dynamic(play.fight)
        play.require_gm("settle surprise")
        if self.who == PARTY:
            # It holds for those who have yet to join, too.
            play.fight.surprise = {WHOLE_SIDE: self.bands}
        elif players := [creature for creature in self.creatures(play) if creature.side == PARTY]:
            play.fight.surprise |= {player.id: self.bands for player in players}
        else:
            raise Illegal("Name players: surprise moves their rolls up or down.")
        opening.deal_again(play)


class Summon(Command):
    """A creature with its own fleeting tile: a new one, or one that is already on the players' side."""

    kind = "dynamic.summon"
    entry: Entry

    def run(self, play: AnyPlay) -> None:
        require_dynamic(play.fight)
        if self.by not in play.fight.participants():
            raise NotAllowed("Join the fight before you summon anything.")
        heroes = [c for c in seen_by(play.fight, self.by) if c.side == PARTY and c.character]
        if known := exactly(self.entry.name, heroes):
            self._convert(play, known, [hero for hero in heroes if hero not in known])
        else:
            entry = self.entry.model_copy(update={"side": PARTY, "character": False, "hidden": False})
            place(play, enter(play, entry, None if play.by_gm else self.by), entry.at)

    def _convert(self, play: DynamicPlay, creatures: list[Creature], others: list[Creature]) -> None:
        play.require_control(creatures)
        if not play.by_gm and not any(other.owner == self.by for other in others):
            raise Illegal(f"{creatures[0].name} is your only character. Give the summon a name of its own.")
        for creature in creatures:
            creature.character = False
            play.tell(Noted(actor=creature.name, what="now acts with a fleeting tile of its own"), creature)


class Recharges(OnCreatures):
    """An enemy's Recharge ability, for which a name is enough. Giving it again makes it ready."""

    kind = "dynamic.recharge"
    ability: Name
    on: Annotated[int, Field(ge=2, le=6)]

    def run(self, play: AnyPlay) -> None:
        require_dynamic(play.fight)
        play.require_gm("give an ability that recharges")
        for enemy in self.creatures(play):
            if enemy.side == PARTY:
                raise Illegal("Only enemies have abilities that recharge.")
            ability = next((spell for spell in enemy.spells if fold(spell.name) == fold(self.ability)), None)
            if ability:
                ability.recharge, ability.spent = self.on, False
            else:
                enemy.spells = Stats(
                    spells=[*enemy.spells, Spell(name=self.ability, recharge=self.on)]
                ).spells
            what = f"has {self.ability} ready under Cast, and it recharges on {self.on} or more"
            play.whisper("gm", Noted(actor=enemy.name, what=what))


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
            self._set_pool(play)
            return
        players = [c for c in find(fight, self.by, self.who) if c.side == PARTY and c.character]
        if not players or self.tiles > TILES:
            raise Illegal(f"Only a player has action tiles, and at most {TILES}.")
        for player in players:
            self._set_hand(play, player)

    def _set_pool(self, play: DynamicPlay) -> None:
        fight, out = play.fight, play.fight.pool + play.fight.aside
        if self.tiles > out:
            raise Illegal(f"The pool can have at most {out}: the players hold the rest.")
        fight.pool, fight.aside = self.tiles, out - self.tiles
        play.tell(Noted(what=f"The GM sets the pool to {self.tiles}"))

    def _set_hand(self, play: DynamicPlay, player: Creature) -> None:
        hand = play.fight.hands[player.id]
        gained = self.tiles - hand.tiles
        if gained < 0:
            play.fight.aside -= gained
        else:
            turned_back = min(gained, hand.rotated)
            hand.rotated -= turned_back
            hands.take_back(play.fight, gained - turned_back)
        hand.tiles = self.tiles
        what = f"has {self.tiles} action tile{'s' * (self.tiles != 1)}, on the GM's word"
        play.tell(Noted(actor=player.name, what=what), player)
