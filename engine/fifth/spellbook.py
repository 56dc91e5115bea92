"""Looking a spell up, and paying for it."""

from engine.core.creature import Creature, Effect
from engine.core.names import fold, matches
from engine.core.stats import Save, Spell
from engine.core.tables import Tables
from engine.fifth.events import Recharged
from engine.fifth.state import FifthPlay, Impossible, Unsettled

_NO_RULES = "I do not have its rules"


def own_spell(creature: Creature, name: str, tables: Tables) -> Spell | None:
    """Its entry in the creature's list. A breath of any kind is the one breath that it has."""
    listed = tables.spells.get(fold(name))
    names = [spell.name for spell in creature.spells]
    found = [own for own in names if listed and tables.spells.get(fold(own)) is listed] or matches(
        name, names
    )
    if not found and "breath" in fold(name):
        found = [own for own in names if "breath" in fold(own)]
    return creature.spells[names.index(found[0])] if len(found) == 1 else None


def amended(listed: Spell, own: Spell) -> Spell:
    """The table's spell, with whatever keys the creature's own entry gives."""
    given = {key: value for key, value in own if value != Spell.model_fields[key].default and key != "name"}
    return listed.model_copy(update=given)


def known_of(creature: Creature, name: str, tables: Tables, *, free: bool = False) -> Spell:
    """All that is known of it, which may be no more than its cost."""
    own = own_spell(creature, name, tables)
    spell = tables.spells.get(fold(own.name if own else name))
    if own is None and creature.spells and not free:
        raise Unsettled(f"{name} is not among its spells")
    if own:
        spell = amended(spell, own) if spell else own
    if spell is None:
        raise Unsettled(_NO_RULES)
    return spell


def with_rules(spell: Spell) -> Spell:
    if not (spell.damage or spell.healing or spell.temp_hp or spell.effect or spell.does):
        raise Unsettled(spell.note or _NO_RULES)
    return spell


def look_up(creature: Creature, name: str, tables: Tables, *, free: bool = False) -> Spell:
    return with_rules(known_of(creature, name, tables, free=free))


def attack_bonus(creature: Creature, spell: Spell) -> int | None:
    """Either of a caster's two numbers gives the other."""
    if spell.to_hit is not None or creature.spell_attack is not None:
        return creature.spell_attack if spell.to_hit is None else spell.to_hit
    return None if creature.spell_dc is None else creature.spell_dc - 8


def save_dc(creature: Creature, spell: Spell) -> int | None:
    if spell.dc is not None or creature.spell_dc is not None:
        return creature.spell_dc if spell.dc is None else spell.dc
    return None if creature.spell_attack is None else creature.spell_attack + 8


def slot_for(creature: Creature, spell: Spell, wanted: int | None, free: bool) -> tuple[int, int]:
    """The level that it is cast at and the slot that this spends, if it can be paid for."""
    if spell.spent:
        raise Impossible(f"{spell.name} has not recharged")
    if spell.uses == 0:
        raise Impossible(f"{spell.name} is used up")
    level = max(spell.level, min(9, wanted or 0)) if spell.level else 0
    if not level or free or spell.uses or spell.recharge or spell.innate or not creature.slots:
        return level, 0
    left = [
        n for n, slots in enumerate(creature.slots, 1) if slots and (n == level or (n > level and not wanted))
    ]
    if not left:
        raise Impossible(f"no level {level} slot is left")
    return left[0], left[0]


def pay(creature: Creature, spell: Spell, slot: int, tables: Tables) -> None:
    if slot:
        creature.slots[slot - 1] -= 1
    if own := own_spell(creature, spell.name, tables):
        own.spent = spell.recharge is not None
        own.uses = None if spell.uses is None else spell.uses - 1


def boost(creature: Creature, spell: Spell, level: int) -> int:
    """How many times it is upcast."""
    if spell.level == 0:
        return sum((creature.level or 1) >= tier for tier in (5, 11, 17))
    return max(0, level - spell.level) if spell.level else 0


def rays_of(creature: Creature, spell: Spell, level: int) -> int:
    return spell.rays + (boost(creature, spell, level) if spell.upcast_targets else 0)


def dice_of(creature: Creature, spell: Spell, dice: str, level: int) -> str:
    more = f"+{spell.upcast}" * boost(creature, spell, level) if spell.upcast else ""
    return (
        dice
        + more
        + (f"{creature.spell_modifier:+}" if spell.add_modifier and creature.spell_modifier else "")
    )


def effect_of(creature: Creature, spell: Spell) -> Effect | None:
    if spell.effect is None:
        return None
    dc = save_dc(creature, spell)
    return Effect(
        **dict(spell.effect),
        concentrator=creature.id if spell.concentration else None,
        spell=spell.name if spell.concentration else None,
        save=Save(ability=spell.save, dc=dc) if spell.save_ends and spell.save and dc else None,
    )


def roll_recharges(play: FifthPlay, creatures: list[Creature]) -> None:
    for creature in creatures:
        for spell in creature.spells:
            if spell.spent and creature.up:
                face = play.dice.face(6)
                spell.spent = face < (spell.recharge or 6)
                event = Recharged(actor=creature.name, spell=spell.name, face=face, ready=not spell.spent)
                play.whisper("gm" if creature.owner is None else creature.owner, event)
