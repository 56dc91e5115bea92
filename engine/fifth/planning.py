"""Turning an order's steps into tasks."""

from engine.core.creature import Creature
from engine.core.names import fold
from engine.fifth.deeds import OWN_GEAR
from engine.fifth.riders import is_rider
from engine.fifth.secrecy import hidden_in
from engine.fifth.spellbook import own_spell
from engine.fifth.state import FifthPlay, Task
from engine.fifth.weapons import attacks_called
from engine.orders import Step


def plan(play: FifthPlay, actors: list[Creature], steps: list[Step]) -> list[Task]:
    first = actors[0]
    steps = [step for step in steps if step.slot != "reaction"]
    steps = _rulings_joined(play, first, _riders_last(play, first, _haste_first(steps)))
    attacks = [step.times or 1 if (step.kind, step.slot) == ("attack", "action") else 0 for step in steps]
    ids = [actor.id for actor in actors]
    return [Task(actors=list(ids), step=step, spare=sum(attacks[n + 1 :])) for n, step in enumerate(steps)]


def for_the_gm(play: FifthPlay, actor: Creature, step: Step) -> str | None:
    """Why the step is the GM's whatever else happens first, if it is."""
    if step.kind in ("ruling", "hide") or (step.kind == "interact" and not OWN_GEAR.search(step.text)):
        return "it is left to the GM"
    if play.fight.map is None and step.kind == "move":
        return "there is no map"
    if play.fight.map is None and step.kind == "attack" and not actor.attacks:
        return "its attacks are not known"
    return None


def as_listed(play: FifthPlay, actor: Creature, step: Step) -> Step:
    """A stat block may list Fire Bolt among the attacks, or a breath among the spells."""
    if step.kind == "cast" and step.spell and not step.via and not own_spell(actor, step.spell, play.tables):
        wanted = fold(step.spell).replace(" ", "")
        for attack in actor.attacks:
            if fold(attack.name).replace(" ", "") == wanted:
                return step.model_copy(update={"kind": "attack", "weapon": attack.name, "times": 1})
    unarmed = step.kind == "attack" and actor.spells and not attacks_called(actor, step.weapon)
    if unarmed and step.weapon and (spell := own_spell(actor, step.weapon, play.tables)):
        return step.model_copy(update={"kind": "cast", "spell": spell.name})
    return step


def words_of(step: Step) -> str:
    if step.or_else and step.or_else.text not in step.text:
        return f"{step.text}, or else {step.or_else.text}"
    return step.text


def _haste_first(steps: list[Step]) -> list[Step]:
    """A Dash or Disengage written after all the movement can only be meant for that movement."""
    moves = [n for n, step in enumerate(steps) if step.kind == "move" and not step.actor]
    if not moves:
        return steps
    late = [step for step in steps[moves[-1] :] if step.kind in ("dash", "disengage") and not step.place]
    return steps[: moves[0]] + late + [step for step in steps[moves[0] :] if step not in late]


def _riders_last(play: FifthPlay, actor: Creature, steps: list[Step]) -> list[Step]:
    """A rider written before its attack still waits for the hit."""
    after = max((n + 1 for n, step in enumerate(steps) if step.kind == "attack"), default=0)
    return sorted(steps[:after], key=lambda step: is_rider(play, actor, step)) + steps[after:]


def _rulings_joined(play: FifthPlay, actor: Creature, steps: list[Step]) -> list[Step]:
    """Steps in a row that are all the GM's become one ruling."""
    joined: list[Step] = []
    for step in steps:
        if not joined or not _one_ruling(play, actor, joined[-1], step):
            joined.append(step)
            continue
        before = joined[-1]
        text = before.text if step.text in before.text else f"{before.text}; {words_of(step)}"
        joined[-1] = Step(slot=before.slot, kind="ruling", text=text, place=step.place or before.place)
        joined[-1].unseen = {words: c.id for words, c in hidden_in(play.fight, [before, step]).items()}
        # It stays an attack, so that its target's reactions are still asked about.
        if attack := next((one for one in (before, step) if one.kind == "attack"), None):
            joined[-1].kind, joined[-1].target = "attack", attack.target
    return joined


def _one_ruling(play: FifthPlay, actor: Creature, before: Step, step: Step) -> bool:
    if before.or_else or before.on_hit or not for_the_gm(play, actor, before):
        return False
    if step.on_hit:
        return before.kind in ("attack", "ruling") and step.kind != "attack" and not actor.attacks
    return for_the_gm(play, actor, step) is not None
