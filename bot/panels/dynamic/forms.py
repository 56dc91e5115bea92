"""What each button of Dynamic Initiative has to ask."""

from bot.inputs.forms import Box
from bot.panels.acting import MOST_OPTIONS, actor_fields, attack_fields, opponents, target_field, way_field
from bot.panels.dynamic.wording import DEEDS
from bot.posts import Menu
from engine.core.creature import PARTY, Creature
from engine.core.lookup import seen_by
from engine.rulesets.dynamic.deeds import COMMON, Kind
from engine.rulesets.dynamic.spells import has_numbers
from engine.rulesets.dynamic.state import DynamicFight

TITLES = {str(kind): label for kind, (label, _) in DEEDS.items()} | {
    "spell": "Cast",
    "more": "Take an action",
}
_SOURCES = {"tile": "An action tile", "fleeting": "A fleeting tile", "surge": "Action Surge"}


def only_target(fight: DynamicFight, user: int, actors: list[Creature]) -> Creature | None:
    """With one attacker, one weapon and one opponent there is nothing to ask."""
    targets = opponents(fight, user, actors)
    return targets[0] if len(actors) == len(actors[0].attacks) == len(targets) == 1 else None


def fields_for(fight: DynamicFight, user: int, button: str, actors: list[Creature]) -> list[Box | Menu]:
    who = actor_fields(actors)
    target = attack_fields(fight, user, actors, required=False)[:1]
    match button:
        case "attack":
            return [*who, *attack_fields(fight, user, actors)]
        case "spell":
            return [*who, *_spell_fields(fight, user, actors)]
        case "move":
            return [*who, way_field(fight)]
        case "more":
            kinds = _kinds("Action", *COMMON, "dash", "attack", "cantrip", "spell", "action")
            source = Menu(id="source", label="Paid with (optional)", options=_SOURCES, required=False)
            sources = [source] if actors[0].side == PARTY else []
            anyone = [_at_whom(fight, user)] if has_numbers(fight) else []
            return [*who, kinds, *sources, *anyone, _words("cast fire bolt at the troll")]
        case "legendary":
            return [*who, Box("cost", "Its cost", "1"), *target, _words("wing attack")]
        case "hold":
            return [*who, Box("text", "What, and when (optional)", "shoot when the troll comes in range")]
        case "reaction":
            holding = any(actor.id in fight.held for actor in actors)
            which = [_kinds("Which", "release", "reaction")] if holding else []
            words = [_words("cast shield when I am hit")] if has_numbers(fight) else []
            return [*who, *which, *target, *words]
        case "bonus" if has_numbers(fight):
            return [*who, *target, _words("dash · cast misty step to D7")]
    return who


def _words(example: str) -> Box:
    return Box("text", "What, in words (optional)", example)


def _kinds(label: str, *kinds: Kind) -> Menu:
    return Menu(id="deed", label=label, options={kind: DEEDS[kind][0] for kind in kinds})


def _spell_fields(fight: DynamicFight, user: int, actors: list[Creature]) -> list[Box | Menu]:
    known = [spell for actor in actors for spell in actor.spells]
    ready = {spell.name for spell in known if not spell.spent}
    spells = {spell.name: spell.name + " (not recharged)" * (spell.name not in ready) for spell in known}
    if not 0 < len(spells) <= MOST_OPTIONS:
        return [_kinds("Which kind", "spell", "cantrip"), _words("fire bolt at the troll")]
    more = Box("text", "Anything more (optional)", "at level 3 · at D7 · on Ada and Ben")
    # One who lists no spells, but at most a breath or the like, may cast any.
    listed = all(any(spell.recharge is None for spell in actor.spells) for actor in actors)
    return [
        Menu(id="spell", label="Spell" if listed else "Spell, if listed", options=spells, required=listed),
        _at_whom(fight, user),
        more if listed else _words("fire bolt · at level 3 · at D7"),
    ]


def _at_whom(fight: DynamicFight, user: int) -> Box | Menu:
    living = [creature for creature in seen_by(fight, user) if not creature.dead]
    return target_field(living, "At whom (optional)", required=False)
