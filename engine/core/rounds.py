"""A round's edges: what counts down there, and the summary."""

from engine.core.creature import Creature, Edge
from engine.core.dice import roll
from engine.core.effects import end_effect, save_to_end
from engine.core.events import Outcome, RoundEnded, RoundOpened
from engine.core.fight import Fight, Tally
from engine.core.health import damage, heal
from engine.core.play import AnyPlay
from engine.core.views import public_health


def open_round(play: AnyPlay) -> None:
    play.fight.round += 1
    play.fight.step += 1
    for creature in play.fight.creatures.values():
        creature.reacted = False
    play.tell(RoundOpened(round=play.fight.round))


def tick_effects(play: AnyPlay, edge: Edge) -> None:
    expired: dict[str, list[Creature]] = {}
    for creature in list(play.fight.creatures.values()):
        for effect in list(creature.effects):
            if effect.edge == edge and effect in creature.effects:
                if effect.damage:
                    rolled = roll(play.dice, effect.damage)
                    damage(play, creature, rolled.total, roll=rolled, cause=effect.name)
                if effect.healing and not creature.dead:
                    rolled = roll(play.dice, effect.healing)
                    heal(play, creature, rolled.total, roll=rolled, cause=effect.name)
                if effect.rounds is not None:
                    effect.rounds -= 1
            if effect.rounds == 0:
                expired.setdefault(effect.name, []).append(creature)
            elif effect.save and edge == "end" and effect in creature.effects:
                save_to_end(play, creature, effect, effect.save)
    for name, bearers in expired.items():
        end_effect(play, bearers, name, "ran out")


def close_round(play: AnyPlay) -> None:
    fight: Fight = play.fight
    touched = [c for c in fight.creatures.values() if fight.tally.get(c.id, Tally()) != Tally()]
    seen = [creature for creature in fight.creatures.values() if not creature.hidden]
    standing = {creature.side for creature in seen if creature.up}
    won = len(standing) == 1 and len({creature.side for creature in seen}) > 1
    public = outcomes([creature for creature in touched if not creature.hidden], fight.tally)
    play.tell(
        RoundEnded(
            round=fight.round,
            called=play.rules.round_name,
            outcomes=public,
            last_side=standing.pop() if won else None,
        )
    )
    if secret := outcomes([creature for creature in touched if creature.hidden], fight.tally):
        play.whisper("gm", RoundEnded(round=fight.round, called=play.rules.round_name, outcomes=secret))
    add_up(fight)


def add_up(fight: Fight) -> None:
    """Move this round's tally into the fight's totals."""
    for creature_id, tally in fight.tally.items():
        if tally.damage or tally.healing or tally.fell:
            total = fight.totals.setdefault(creature_id, Tally())
            total.damage += tally.damage
            total.healing += tally.healing
            total.fell |= tally.fell
    fight.tally = {}


def outcomes(creatures: list[Creature], tallies: dict[int, Tally]) -> list[Outcome]:
    return [
        Outcome(name=c.name, health=public_health(c), tally=tallies.get(c.id, Tally())) for c in creatures
    ]
