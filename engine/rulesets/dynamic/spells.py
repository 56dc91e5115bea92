"""The spells that move tiles, and abilities that recharge."""

from dataclasses import replace

from engine.core.creature import Creature
from engine.core.names import fold
from engine.core.refusals import Illegal, Malformed
from engine.core.stats import Boon, Spell
from engine.fifth.planning import as_listed
from engine.fifth.spellbook import own_spell
from engine.orders import Step
from engine.rulesets.dynamic.state import DynamicFight, DynamicPlay

# They are not in the shared table, since what they do is this ruleset's own: see `hands`.
_TILE_SPELLS = {
    "haste": Spell(name="Haste", level=3, range=30, concentration=True, effect=Boon(name="Haste", rounds=10)),
    "slow": Spell(
        name="Slow",
        level=3,
        range=120,
        targets=6,
        save="wis",
        save_ends=True,
        concentration=True,
        effect=Boon(name="Slow", rounds=10),
    ),
}


def add_tile_spells(play: DynamicPlay) -> None:
    play.tables = replace(play.tables, spells=play.tables.spells | _TILE_SPELLS)


def moves_tiles(step: Step) -> bool:
    return step.kind == "cast" and fold(step.spell or "") in _TILE_SPELLS


def require_targets(step: Step) -> None:
    """Slow's caster picks creatures within its area, so a square says too little."""
    if moves_tiles(step) and fold(step.spell or "") == "slow" and not step.aim:
        raise Malformed("Name up to six to slow. Try: cast slow on the troll and Goblin 2.")


def has_numbers(fight: DynamicFight) -> bool:
    """Whether there is anything to roll or measure. An ability that only recharges is still just a name."""
    return fight.map is not None or any(
        creature.attacks or not all(map(_only_recharges, creature.spells))
        for creature in fight.creatures.values()
    )


def _only_recharges(spell: Spell) -> bool:
    return spell.model_dump(exclude_defaults=True).keys() - {"spent"} == {"name", "recharge"}


def use_up(play: DynamicPlay, actor: Creature, step: Step, *, automatic: bool) -> None:
    """A recharging ability is spent even where its effect is left to the table."""
    step = as_listed(play, actor, step)
    if step.kind == "cast":
        ability = own_spell(actor, step.spell or "", play.tables)
    else:
        words = fold(step.text) if step.kind == "ruling" else ""
        ability = next((spell for spell in actor.spells if fold(spell.name) in words), None)
    if ability is None or ability.recharge is None:
        return
    if ability.spent:
        raise Illegal(f"{ability.name} has not recharged.")
    # One that the shared rules carry out is spent by them.
    ability.spent = not automatic
