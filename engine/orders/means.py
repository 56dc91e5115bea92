"""What an attack is made with: its weapon or spell, and whether it is melee or ranged."""

from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed
from engine.orders.lexicon import ANY_WEAPON, DETERMINERS, OWNERS, PREPOSITIONS, listed
from engine.orders.spells import EVERYDAY, SPELL_SLOTS
from engine.orders.steps import Step
from engine.orders.tokens import Token
from engine.orders.verbs import MELEE, NATURAL, RANGED, RIDERS, THROWS, VERBS

_MELEE, _RANGED, _THROWS, _NATURAL = listed(MELEE), listed(RANGED), listed(THROWS), listed(NATURAL)
ATTACK_NOUNS = listed(
    "attack attacks strike strikes swing swings shot shots stab slash blow blows multiattack volley swipe "
    "opportunity_attack punches kicks"
)
AIMS = ("at", "against", "on", "into", "upon", "toward")
FLYING = listed("flying whistling streaking hurtling sailing arcing crashing whizzing spinning")
_PRAISE = listed("trusty mighty great huge heavy massive gleaming rusty bloody other second quick own big")
_BEFORE_ATTACK = DETERMINERS | _PRAISE | listed("melee ranged offhand another")
_NOT_WEAPONS = RIDERS | listed(
    "advantage disadvantage adv inspiration everything bonus ki intent dodge dash as"
)
# Attacking with one of these does not cast it again.
_CONJURED = ("Spiritual Weapon", "Flame Blade", "Shadow Blade", "Shillelagh", "Magic Stone")
_JOINERS = DETERMINERS | PREPOSITIONS | {"and", "or", "twice", "again", "but", "while"}
_AFTER_MEANS = _JOINERS | ATTACK_NOUNS | FLYING


def apply_verb(step: Step, lemma: str) -> None:
    if lemma in _MELEE:
        step.style = "melee"
    elif lemma in _RANGED or lemma in _THROWS or lemma == "shot":
        step.style = "ranged"
    elif lemma in _NATURAL:
        step.weapon = "unarmed strike" if lemma in ("punch", "kick", "headbutt") else lemma


def apply_noun(step: Step, word: str) -> None:
    apply_verb(step, word.removesuffix("es" if word == "punches" else "s"))


def names_an_attack(cursor: Cursor) -> bool:
    """Whether an attack is named as a noun: "two claw attacks", "a ranged attack"."""
    if cursor.word == "opportunity attack":
        return True
    for ahead in range(5):
        token = cursor.peek(ahead)
        if token.word in ATTACK_NOUNS or (token.kind == "weapon" and cursor.peek().kind == "number"):
            return True
        if token.kind == "mark" or token.word in PREPOSITIONS or (ahead and token.word in DETERMINERS):
            break
        if token.kind == "word" and token.word not in _BEFORE_ATTACK:
            break
    return False


def take_means(cursor: Cursor, deed: Deed) -> bool:
    """Pass what the attack is made with: "with my bow", "a javelin", "two melee attacks", "a fire bolt"."""
    step, start = deed.step, cursor.at
    marked = cursor.take("with", "using", "w") or (
        "weapon" in (cursor.peek(1).kind, cursor.peek(2).kind) and cursor.take("by")
    )
    owned = cursor.word in OWNERS
    named = cursor.word == "the" and not marked
    cursor.take(*DETERMINERS, "another", "both", "all")
    cursor.take(*OWNERS)
    count = cursor.next().value if cursor.peek().kind == "number" else None
    cursor.phrase("volley|hail", "of")
    first = cursor.at
    while (
        cursor.peek().kind not in ("mark", "name") and cursor.word not in _JOINERS and cursor.at < first + 4
    ):
        token = cursor.next()
        if token.word in ATTACK_NOUNS or (token.kind != "word" and cursor.peek().kind != "weapon"):
            break
    tokens = cursor.tokens[first : cursor.at]
    head = tokens[-1] if tokens else None
    # "the fire bolt" or "the stone" is a means only if a target follows: "the stone golem" is the target.
    bare = not marked and not owned and step.target is None
    follows = cursor.word in _AFTER_MEANS or cursor.peek().kind == "mark"
    clear = not bare or follows or (cursor.at - start == 1 and _opens_clause(cursor, start))
    if head is None or not clear or any(token.word in _NOT_WEAPONS for token in tokens):
        return _give_up(cursor, start)
    if head.kind == "spell" and head.spell not in _CONJURED and head.word not in EVERYDAY - {"breath"}:
        if head.spell.endswith("Smite") or step.spell or (named and cursor.word not in AIMS):
            return _give_up(cursor, start)
        step.kind, step.spell, step.slot = "cast", head.spell, SPELL_SLOTS.get(head.spell, "action")
        return True
    armed = head.kind == "weapon" or (marked and step.weapon is None and not head.word.endswith("ing"))
    aimed = not named or cursor.word in ("at", "against", "on", "to")
    if (head.word in ATTACK_NOUNS or (armed and aimed)) and _set_weapon(cursor, step, tokens):
        step.times = count or step.times
        if head.spell == "Spiritual Weapon":
            step.slot = "bonus_action"
        return True
    return _give_up(cursor, start)


def _opens_clause(cursor: Cursor, at: int) -> bool:
    verb = VERBS.get(cursor.tokens[at - 1].word) if at else None
    return verb is None or verb.family != "attack"


def _give_up(cursor: Cursor, start: int) -> bool:
    cursor.at = start
    return False


def _set_weapon(cursor: Cursor, step: Step, tokens: list[Token]) -> bool:
    kept = []
    for token in tokens:
        if token.word in ("melee", "ranged"):
            step.style = "melee" if token.word == "melee" else "ranged"
        elif token.word == "offhand":
            step.slot = "bonus_action"
        elif token.word in ATTACK_NOUNS:
            apply_noun(step, token.word)
        elif token.word in ANY_WEAPON:
            step.style = "ranged" if token.word.startswith(("arrow", "bolt")) else step.style
        elif token.word not in _PRAISE or (token.word in ("great", "heavy") and len(tokens) == 2):
            kept.append(token)
    weapon = typed(cursor.text, kept)
    if weapon and step.weapon and step.weapon.removesuffix("s") != weapon.lower().removesuffix("s"):
        return False
    step.weapon = weapon or step.weapon
    return True
