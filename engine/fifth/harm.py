"""What gets through to a target: damage after its resistances, and effects."""

from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.core.stats import Spell
from engine.fifth.happenings import Happening
from engine.fifth.state import FifthPlay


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


def wounded(
    target: Creature, source: Creature, kinds: list[str], spell: Spell | None, fell: bool
) -> list[Happening]:
    return [
        Happening("damaged", target, source, spell=spell, damage_types=kinds),
        *[Happening("falls", target, source)] * fell,
    ]
