"""Action A: getting away, by choice or after a failed morale check."""

from engine.core.creature import Creature, Effect
from engine.core.effects import add_effect
from engine.core.fight import Choice
from engine.core.rulings import ask_gm
from engine.rulesets.addict.actions import Declaration
from engine.rulesets.addict.blows import routine_of, strike
from engine.rulesets.addict.distances import in_melee
from engine.rulesets.addict.events import Done
from engine.rulesets.addict.state import AddictPlay, active
from engine.rulesets.addict.targeting import declarers

FLEEING = 4  # to hit
LEAVES_THE_FIGHT = {"flees": "Fled", "surrenders": "Surrendered"}


def avoid(play: AddictPlay, creature: Creature, declared: Declaration) -> None:
    """`declared.name` is set where morale has dictated the way."""
    fight, way = play.fight, declared.name
    if fight.segment and fight.terrain != "indoors" and way is None:
        fight.evaded = True
        play.tell(Done(actor=creature.name, what="slips away while the other party is surprised"), creature)
        return
    # Otherwise the morale check has said what the whole group does.
    if way is None:
        play.tell(Done(actor=creature.name, what=f"tries to get away: {declared.text}"), creature)
    if way in (None, "flees") and not fight.segment:
        for enemy in fight.enemies(creature):
            if in_melee(fight, creature, enemy) and creature.up and active(enemy):
                _parting_blow(play, enemy, creature)
    if way != "falls back":
        fight.melees = [pair for pair in fight.melees if creature.id not in pair]
    if creature.up and way is None:
        _ask_about_pursuit(play, creature, declared)
    elif creature.up and way in LEAVES_THE_FIGHT:
        add_effect(play, [creature], Effect(name=LEAVES_THE_FIGHT[way]))


def _parting_blow(play: AddictPlay, enemy: Creature, fugitive: Creature) -> None:
    why = f"a free attack on one who flees, +{FLEEING} to hit"
    first_to_hand = next((weapon.name for weapon in enemy.attacks if weapon.melee_reach), None)
    held = Declaration(kind="strike", text="", name=play.fight.wielded.get(enemy.id, first_to_hand))
    weapons = routine_of(enemy, held)
    for weapon in weapons:
        strike(play, enemy, fugitive, weapon, bonus=FLEEING, why=why, free=True)
    if not weapons:
        ask_gm(play, enemy, f"strikes at {fugitive.name}", why, secret=fugitive.hidden)


def _fellows(play: AddictPlay, creature: Creature, text: str) -> list[Creature]:
    """Those of a side who avoid in the same words share one pursuit."""
    return [
        other
        for other, declared in declarers(play.fight)
        if (declared.kind, declared.text, other.side) == ("avoid", text, creature.side)
    ]


def _ask_about_pursuit(play: AddictPlay, creature: Creature, declared: Declaration) -> None:
    fellows = {other.id for other in _fellows(play, creature, declared.text)}
    if not any(r.creature in fellows and r.text == declared.text for r in play.fight.rulings):
        choices = [Choice(label="Gets away", token="away"), Choice(label="Stays in the fight")]
        actor = creature.group or creature.name
        ask_gm(play, creature, declared.text, "check for pursuit", choices, actor=actor)


def get_away(play: AddictPlay, creature: Creature, text: str) -> None:
    if fellows := _fellows(play, creature, text):
        add_effect(play, fellows, Effect(name="Fled"))
