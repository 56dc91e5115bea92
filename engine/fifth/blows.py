"""One attack roll, and damage with its resistances."""

from collections.abc import Callable
from dataclasses import dataclass, field

from engine.battlefield.grid import distance, grid_of
from engine.core.creature import Creature, Effect
from engine.core.dice import Roll, d20, roll
from engine.core.effects import add_effect, end_effect
from engine.core.fight import Choice
from engine.core.health import damage
from engine.core.map import Track
from engine.core.rulings import ask_gm
from engine.core.saves import save_dice
from engine.core.stats import Damage, Spell
from engine.core.views import public_health
from engine.fifth.conditions import armour_class, edges, helpless, unable
from engine.fifth.deeds import acting
from engine.fifth.events import Attacked
from engine.fifth.state import FifthPlay
from engine.fifth.targets import can_see
from engine.fifth.triggers import Happening, notice
from engine.fifth.wards import ward


@dataclass(slots=True)
class Blow:
    name: str
    to_hit: int | None  # none for what cannot miss
    damage: list[Damage]
    ranged: bool = False
    long: bool = False
    reaction: bool = False
    spell: Spell | None = None
    effect: Effect | None = None
    notes: list[str] = field(default_factory=list)
    rider: Callable[[], tuple[str, Damage] | None] | None = None  # called on a hit


def felt(target: Creature, amount: int, kind: str, notes: list[str]) -> int:
    """The damage that gets through."""
    amount = max(0, amount)
    if kind and kind in target.immunities:
        notes.append(f"immune to {kind}")
        return 0
    if kind and (kind in target.resistances or any(kind in effect.resists for effect in target.effects)):
        notes.append(f"resists {kind}")
        amount //= 2
    if kind and kind in target.vulnerabilities:
        notes.append(f"vulnerable to {kind}")
        amount *= 2
    return amount


def afflict(play: FifthPlay, targets: list[Creature], effect: Effect | None) -> None:
    caster = play.fight.creatures.get(effect.concentrator or 0) if effect else None
    if effect and (effect.concentrator is None or (caster and caster.up)):
        bearers = [c for c in targets if not c.dead and effect.name.lower() not in c.immunities]
        if bearers:
            add_effect(play, bearers, effect)


def react_to(play: FifthPlay, *happenings: Happening) -> None:
    if play.fight.watches:
        play.fight.push(*(task for what in happenings for task in notice(play, what)))


def wounded(
    target: Creature, source: Creature, kinds: list[str], spell: Spell | None, fell: bool
) -> list[Happening]:
    return [
        Happening("damaged", target, source, spell=spell, damage_types=kinds),
        *[Happening("falls", target, source)] * fell,
    ]


def _crowded(play: FifthPlay, shooter: Creature) -> bool:
    fight = play.fight
    if fight.map is None:
        return False
    grid = grid_of(fight.map)
    enemies = [
        c for c in fight.creatures.values() if c.side != shooter.side and c.life == "up" and not c.hidden
    ]
    if not grid.around(grid.under([shooter])) & grid.under(enemies):
        return False
    near = (enemy for enemy in enemies if distance(shooter, enemy) <= 5)
    return any(
        not unable(enemy) and not enemy.has("blinded") and can_see(fight, enemy, shooter) for enemy in near
    )


def _roll_to_hit(play: FifthPlay, attacker: Creature, target: Creature, blow: Blow, close: bool) -> Roll:
    good, bad = edges(attacker, target, close)
    bad += ["long range"] * blow.long + ["enemy adjacent"] * (blow.ranged and _crowded(play, attacker))
    blow.notes += [
        f"{kind}: {', '.join(why)}" for kind, why in (("advantage", good), ("disadvantage", bad)) if why
    ]
    for bearer, spent in ((attacker, "edge_on_attacks"), (target, "exposed")):
        for effect in [effect for effect in bearer.effects if effect.once and getattr(effect, spent)]:
            end_effect(play, [bearer], effect.name, "used")
    return d20(play.dice, blow.to_hit or 0, bool(good) - bool(bad), save_dice(attacker))


def _hits(rolled: Roll, target: Creature) -> bool | None:
    armour = armour_class(target)
    return (
        rolled.natural == 20
        if rolled.natural in (1, 20)
        else None
        if armour is None
        else rolled.total >= armour
    )


def strike(play: FifthPlay, attacker: Creature, target: Creature, blow: Blow) -> bool:
    """Roll the attack and deal its damage. Returns whether it is known to have hit."""
    fight, spell = play.fight, blow.spell
    close = distance(attacker, target) <= 5 if fight.map else not blow.ranged
    event = Attacked(
        **acting(attacker), target=target.name, weapon=blow.name, hit=True, reaction=blow.reaction
    )
    happenings = [
        Happening("attacks", attacker, targets=[target]),
        Happening("attacked", target, attacker, spell=spell),
    ]
    ward(play, happenings[1])
    if blow.to_hit is not None:
        event.roll = _roll_to_hit(play, attacker, target, blow, close)
        event.hit = _hits(event.roll, target)
    if event.hit:
        ward(play, Happening("hit", target, attacker, spell=spell))
        # Shield turns darts that cannot miss, too.
        event.hit = _hits(event.roll, target) if event.roll else not target.has("shield")
        blow.notes += ["turned by its ward"] * (event.hit is False)
    event.critical = bool(
        event.roll and event.hit is not False and (event.roll.natural == 20 or (close and helpless(target)))
    )
    event.notes = blow.notes
    if attacker.at and target.at and fight.map:
        secret = attacker.hidden or target.hidden
        fight.tracks.append(
            Track(
                creature=attacker.id,
                squares=[attacker.at, target.at],
                secret=secret,
                shot=True,
                missed=not event.hit,
            )
        )
    if event.hit is False:
        play.tell(event, attacker, target)
    else:
        happenings += _land(play, attacker, target, blow, event)
    react_to(play, *happenings)
    return bool(event.hit)


def _land(
    play: FifthPlay, attacker: Creature, target: Creature, blow: Blow, event: Attacked
) -> list[Happening]:
    parts = list(blow.damage)
    extras = [
        (effect.name, Damage(damage=effect.marked))
        for effect in target.effects
        if effect.marked and effect.concentrator == attacker.id and event.roll
    ]
    if event.hit and blow.rider and (rider := blow.rider()):
        extras.append(rider)
    parts += [part for _, part in extras]
    event.notes += [name for name, _ in extras]
    kinds, was_up = [part.damage_type for part in parts], target.up
    if event.hit and parts:
        ward(play, Happening("damaged", target, attacker, spell=blow.spell, damage_types=kinds))
    event.damage_rolls = [roll(play.dice, part.damage, doubled=event.critical) for part in parts]
    amount = sum(
        felt(target, r.total, kind, event.notes) for r, kind in zip(event.damage_rolls, kinds, strict=True)
    )
    if event.hit is None:
        play.tell(event, attacker, target)
        hit = Choice(label=f"Hit, for {amount}", damage=amount, effects=[blow.effect] if blow.effect else [])
        text = f"Does {event.roll.total if event.roll else 0} hit? ({attacker.name}, {blow.name})"
        ask_gm(
            play,
            target,
            text,
            "its armour class is not known",
            [hit, Choice(label="Miss")],
            secret=attacker.hidden,
        )
        return []
    event.damage = amount

    def tell() -> None:
        event.health = public_health(target)
        play.tell(event, attacker, target)

    if attacker.hidden and not target.hidden:
        # The table sees the wound, though not who dealt it.
        play.tell(event, attacker)
    damage(
        play,
        target,
        amount,
        critical=event.critical,
        report=None if attacker.hidden and not target.hidden else tell,
    )
    afflict(play, [target], blow.effect)
    struck = Happening("hit", target, attacker, spell=blow.spell)
    return [
        struck,
        *(wounded(target, attacker, kinds, blow.spell, was_up and not target.up) if amount else []),
    ]
