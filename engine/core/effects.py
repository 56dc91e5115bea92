"""Effects: gaining and losing them, concentration, and the saves that end them."""

from engine.core.creature import Creature, Effect
from engine.core.events import EffectEnded, EffectGained
from engine.core.fight import Choice, Ruling
from engine.core.limits import MAX_EFFECTS
from engine.core.names import fold
from engine.core.play import AnyPlay, by_secrecy
from engine.core.refusals import Illegal
from engine.core.saves import INCAPACITATING, ask_for_save, rolls_own_saves, saving_throw
from engine.core.stats import Save


def add_effect(play: AnyPlay, creatures: list[Creature], effect: Effect) -> None:
    """Lay the effect on each creature, in place of any of the same name."""
    if effect.concentrator is not None:
        caster = play.fight.creatures[effect.concentrator]
        held = concentrating_on(play, caster)
        if held and fold(held) != fold(effect.spell or effect.name):
            break_concentration(play, caster, "began to concentrate on another")
    for creature in creatures:
        others = [own for own in creature.effects if fold(own.name) != fold(effect.name)]
        if len(others) >= MAX_EFFECTS:
            raise Illegal(f"{creature.name} already has {MAX_EFFECTS} effects.")
        creature.effects = [*others, effect.model_copy()]
        if not effect.quiet and effect.name not in play.tally(creature).gained:
            play.tally(creature).gained.append(effect.name)
    if play.rules.saving_throws and fold(effect.name) in INCAPACITATING:
        for creature in creatures:
            break_concentration(play, creature, f"is {effect.name.lower()}")
    for some in by_secrecy([] if effect.quiet else creatures):
        play.tell(
            EffectGained(targets=[c.name for c in some], effect=effect.name, rounds=effect.rounds), *some
        )


def end_effect(play: AnyPlay, creatures: list[Creature], name: str, why: str = "") -> None:
    bearers = []
    for creature in creatures:
        ended = next((own for own in creature.effects if fold(own.name) == fold(name)), None)
        creature.effects = [own for own in creature.effects if own is not ended]
        if ended and not ended.quiet:
            name = ended.name
            play.tally(creature).ended.append(name)
            bearers.append(creature)
    for some in by_secrecy(bearers):
        play.tell(EffectEnded(targets=[c.name for c in some], effect=name, why=why), *some)
    drop_moot_saves(play)


def drop_moot_saves(play: AnyPlay) -> None:
    """Withdraw the questions about effects that have since ended."""
    play.fight.rulings[:] = [ruling for ruling in play.fight.rulings if not _moot(play, ruling)]


def _moot(play: AnyPlay, ruling: Ruling) -> bool:
    creature = play.fight.creatures.get(ruling.creature)
    if creature is None or any(choice.damage or choice.effects or choice.token for choice in ruling.choices):
        return False
    return any(
        (choice.ends and all(fold(own.name) != fold(choice.ends) for own in creature.effects))
        or (choice.breaks_concentration and concentrating_on(play, creature) is None)
        for choice in ruling.choices
    )


def _held_by(play: AnyPlay, caster: Creature) -> list[tuple[Creature, Effect]]:
    creatures = play.fight.creatures.values()
    return [(c, effect) for c in creatures for effect in c.effects if effect.concentrator == caster.id]


def concentrating_on(play: AnyPlay, caster: Creature) -> str | None:
    return next((effect.spell or effect.name for _, effect in _held_by(play, caster)), None)


def break_concentration(play: AnyPlay, caster: Creature, why: str) -> None:
    held = _held_by(play, caster)
    reason = "concentration lost" if caster.hidden else f"{caster.name} {why}"
    for name in dict.fromkeys(effect.name for _, effect in held):
        end_effect(play, [creature for creature, effect in held if effect.name == name], name, reason)


def test_concentration(play: AnyPlay, caster: Creature, damage: int) -> None:
    if not play.rules.saving_throws or concentrating_on(play, caster) is None:
        return
    save = Save(ability="con", dc=min(30, max(10, damage // 2)))
    if rolls_own_saves(caster):
        ask_for_save(play, caster, save, "concentration", failed=Choice(label="", breaks_concentration=True))
    elif not saving_throw(play, caster, save, "concentration"):
        break_concentration(play, caster, "lost concentration")


def save_to_end(play: AnyPlay, creature: Creature, effect: Effect, save: Save) -> None:
    if rolls_own_saves(creature):
        ask_for_save(play, creature, save, effect.name, saved=Choice(label="", ends=effect.name))
    elif saving_throw(play, creature, save, effect.name):
        end_effect(play, [creature], effect.name, "saved")
