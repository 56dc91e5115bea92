"""Which orders Chaos Initiative allows. The orders and their verdicts are model-labelled."""

import pytest

from engine.orders import MAX_ORDER, read_order

ILLEGAL = {
    "conditional": [
        "attack the orc. If it dies, move to the door.",
        "Is the ogre still up? Then I hit it again.",
        "Run to the door. Locked? Pick it.",
        "either attack the wolf or run away",
        "attack the knight, failing that dodge",
        "attack the ogre otherwise the goblin",
        "were he to flee, I would shoot him",
        "Provided the bridge holds, we cross it",
        "attack the wolf so long as it's within reach",
        "attack the orc or the goblin, whichever is weaker",
        "Shoot the priest, or the acolyte should the priest be dead",
        "Stab the guard, but only if he draws his weapon",
        "attack the cultist, assuming he's still standing",
        "In the event that the wall collapses, retreat",
        "When the orc reaches me I'll stab him",
        "once the ogre is down, loot it",
        "attack the hag; on a miss, run north",
        "attack the hag and if I hit, move 10 feet north",
    ],
    "second_fallback": [
        "move to the ogre or else the troll or else 10 ft north",
        "attack Rat 1 or else Rat 2, then attack Bat 1 or else Bat 2",
    ],
    "needless_fallback": ["disengage or else attack the wolf", "move 30 ft north or else 30 ft south"],
    "no_trigger": ["Reaction: Counterspell", "Reaction: parry", "ready an attack"],
    "too_many_reactions": ["Reactions: OA, Shield if hit, Hellish Rebuke if damaged"],
    "second_action": ["attack the orc and cast fireball at F3", "Action: Help Brom. Action: dodge"],
    "second_bonus_action": [
        "misty step to H2 and cast healing word on Ada",
        "hex the ogre, then ready misty step to A2 for when an enemy comes adjacent",
    ],
    "too_long": ["a" * (MAX_ORDER + 1)],
}


@pytest.mark.parametrize(
    ("rule", "text"),
    [pytest.param(rule, text, id=text[:50]) for rule, texts in ILLEGAL.items() for text in texts],
)
def test_an_illegal_order_is_quoted_and_a_legal_one_offered(rule, text):
    [problem] = read_order(text).problems
    assert problem.rule == rule
    assert problem.words in text
    assert read_order(problem.instead).legal


@pytest.mark.parametrize(
    "text",
    [
        "She swings at the ghoul as if her life depended on it",
        "I check if the door is locked",
        "Thorin wonders if he'll see home again, then swings at the orc.",
        "I should probably attack the ogre",
        "Once more I swing at the troll, and hit it once",
        "attack Maybe the Provided",
        "stab the guard and if I hit, sneak attack",
        "attack the ogre, action surge, cast fireball on the archers",
        "Haste action: attack the giant. Action: cast fireball at B2",
        "cunning action dash toward the tower, then shoot the sentry",
        "attack with my shortsword, offhand dagger",
        "quicken fireball at D4 and fire bolt the survivor",
        "Spiritual weapon attacks the zombie, and I cast toll the dead on the ghoul",
        "juggle the apples and attack the orc",
        "grapple the cultist or else dodge",
        "open the chest or else pick up the key, and move to the stairs or else 10 feet east",
        "Reaction: Shield if I'm hit or else Counterspell if a spell is cast",
    ],
)
def test_these_only_look_illegal(text):
    assert read_order(text).problems == []


def test_the_advice_for_a_conditional_uses_the_writers_words():
    [problem] = read_order("if the troll is alive I stab it, otherwise I help Brom").problems
    assert problem.instead == "stab the troll or else help Brom"


@pytest.mark.parametrize("link", ["otherwise", "failing that", "worst case"])
def test_a_second_choice_needs_the_words_or_else(link):
    [problem] = read_order(f"stab the troll, {link} help Brom").problems
    assert "must be written with “or else”" in problem.reason
    assert problem.instead == "stab the troll or else help Brom"
