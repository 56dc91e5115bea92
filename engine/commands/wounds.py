"""Hit points, effects and reactions, set by hand."""

from typing import Annotated

from pydantic import Field

from engine.battlefield.placing import make_room
from engine.commands.roster import OnCreatures
from engine.core import health
from engine.core.creature import Edge, Effect, Life
from engine.core.dice import check_notation, roll
from engine.core.effects import add_effect, end_effect
from engine.core.events import ReactionMarked
from engine.core.lookup import find_one, listed
from engine.core.names import clean_name, fold, matches
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Ambiguous, Illegal, Malformed, Unknown
from engine.core.saves import read_save


class ChangeHitPoints(OnCreatures):
    """One roll serves all the targets, as for a fireball."""

    kind = "hit_points"
    change: health.Change
    amount: str

    def run(self, play: AnyPlay) -> None:
        creatures = self.creatures(play)
        rolled = roll(play.dice, self.amount)
        total, shown = rolled.total, rolled if rolled.has_dice else None
        if total < 0 and shown is None and self.change != "set":
            raise Malformed(f"Give the amount without a minus sign: {-total}.")
        if total < 1 and self.change == "max":
            raise Malformed("A maximum is at least 1.")
        if dead := [creature for creature in creatures if creature.dead]:
            if self.change == "set":
                play.require_gm("bring back the dead")
            elif len(dead) == len(creatures):
                raise Illegal(f"{listed(dead)} is dead. The GM can bring it back with /hp set.")
        for creature in creatures:
            if self.change == "set":
                health.set_hit_points(play, creature, total, shown)
            elif creature.dead:
                continue
            elif self.change == "damage":
                health.damage(play, creature, total, roll=shown)
            elif self.change == "heal":
                health.heal(play, creature, total, roll=shown)
            elif self.change == "temp":
                health.grant_temporary(play, creature, total, shown)
            else:
                health.set_maximum(play, creature, total, shown)
        make_room(play, dead)


class SetLife(OnCreatures):
    kind = "life"
    life: Life

    def run(self, play: AnyPlay) -> None:
        play.require_gm("decide that")
        for creature in self.creatures(play):
            if creature.hp is not None:
                creature.hp = max(creature.hp, 1) if self.life == "up" else min(creature.hp, 0)
            health.set_life(play, creature, play.rules.fallen if self.life == "dying" else self.life)
            make_room(play, [creature])


class AddEffect(OnCreatures):
    kind = "add_effect"
    name: str
    rounds: Annotated[int, Field(ge=1, le=100_000)] | None = None
    edge: Edge = "end"
    concentration: str | None = None  # who concentrates
    save: str | None = None
    damage: str | None = None
    healing: str | None = None

    def run(self, play: AnyPlay) -> None:
        if self.save and not play.rules.saving_throws:
            raise Illegal(f"{play.rules.title} has no d20 saves to end an effect. Give it rounds instead.")
        caster = find_one(play.fight, self.by, self.concentration) if self.concentration else None
        if caster:
            play.require_control([caster])
            if not caster.up:
                raise Illegal(f"{caster.name} is down and cannot concentrate.")
        # An effect named for a spell does what the spell's does.
        spell = play.tables.spells.get(fold(self.name)) if play.rules.saving_throws else None
        known = (
            dict(spell.effect)
            if spell and spell.effect and fold(spell.effect.name) == fold(self.name)
            else {}
        )
        effect = Effect(
            **{key: value for key, value in known.items() if key not in ("name", "rounds")},
            name=clean_name(self.name, "effect"),
            rounds=self.rounds,
            edge=self.edge,
            concentrator=caster.id if caster else None,
            save=read_save(self.save) if self.save else None,
            damage=self.damage and check_notation(self.damage),
            healing=self.healing and check_notation(self.healing),
        )
        targets = self.creatures(play)
        if all(creature.dead for creature in targets):
            raise Illegal(f"{listed(targets)} is dead.")
        add_effect(play, [creature for creature in targets if not creature.dead], effect)


class EndEffect(OnCreatures):
    kind = "end_effect"
    name: str

    def run(self, play: AnyPlay) -> None:
        creatures = self.creatures(play)
        spellings = {fold(effect.name): effect.name for c in creatures for effect in c.effects}
        names = matches(self.name, spellings.values())
        if not names:
            raise Unknown(f'{listed(creatures)} has no effect called "{self.name[:60]}".')
        if len(names) > 1:
            raise Ambiguous(f'"{self.name}" could be {" or ".join(names)}.')
        end_effect(play, creatures, names[0])


class MarkReaction(OnCreatures):
    kind = "reaction"
    spent: bool = True

    def run(self, play: AnyPlay) -> None:
        creatures = self.creatures(play)
        if not self.spent:
            play.require_gm("give a reaction back")
        elif spent := [creature for creature in creatures if creature.reacted]:
            raise Illegal(f"{listed(spent)} has already reacted this round.")
        for creature in creatures:
            creature.reacted = self.spent
        for some in by_secrecy(creatures):
            play.tell(ReactionMarked(names=[creature.name for creature in some], spent=self.spent), *some)
