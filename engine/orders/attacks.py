"""Reading an attack: its target, weapon, style and number, in whatever order they come."""

from engine.orders.colour import take_manner
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed, aside
from engine.orders.lexicon import ANY_WEAPON, DETERMINERS, OWNERS, PREPOSITIONS, SCENERY, listed
from engine.orders.spells import EVERYDAY, SPELL_SLOTS
from engine.orders.steps import Step, Who
from engine.orders.targets import read_more, read_who
from engine.orders.tokens import Token
from engine.orders.verbs import MELEE, NATURAL, RANGED, RIDERS, THROWS, VERBS, Verb

_MELEE, _RANGED, _THROWS, _NATURAL = listed(MELEE), listed(RANGED), listed(THROWS), listed(NATURAL)
ATTACK_NOUNS = listed(
    "attack attacks strike strikes swing swings shot shots stab slash blow blows multiattack volley swipe "
    "opportunity_attack"
)
IN_HAND = "it"  # stands for the weapon just drawn, until the clause is put with the others
_TIMES = {"once": 1, "twice": 2, "thrice": 3}
_PRAISE = listed("trusty mighty great huge heavy massive gleaming rusty bloody other second quick own big")
_NOT_WEAPONS = RIDERS | listed(
    "advantage disadvantage adv inspiration everything bonus ki intent dodge dash as"
)
# Attacking with one of these does not cast it again.
_CONJURED = ("Spiritual Weapon", "Flame Blade", "Shadow Blade", "Shillelagh", "Magic Stone")
_JOINERS = DETERMINERS | PREPOSITIONS | {"and", "or", "twice", "again", "but", "while"}


def read_attack(cursor: Cursor, verb: Verb | None) -> list[Deed]:
    """Read on from an attack's verb, or from its weapon when it has none."""
    step = Step(slot="action", kind="attack", text="")
    deed, others, asides = Deed(step), list[Who](), list[Deed]()
    if verb:
        _apply_verb(step, verb.lemma)
    thrown = verb is not None and verb.lemma in _THROWS
    while not cursor.done:
        start = cursor.at
        if _take_detail(cursor, deed) or take_manner(cursor):
            continue
        if cursor.word in RIDERS or is_adverb(cursor.peek()):
            if step.target or cursor.peek(1).word not in (*DETERMINERS, "at"):
                break
            cursor.at += 1
            asides.append(aside(cursor.since(start)))
            continue
        if (thrown and cursor.word == "it" and cursor.peek(1).word == "at") or cursor.phrase("with", "it"):
            cursor.at += cursor.at == start
            step.weapon, thrown = IN_HAND, False
            continue
        if _take_means(cursor, deed):
            thrown = False
            continue
        aimed = cursor.take("at", "against", "on", "into", "upon") or (verb is None and cursor.take("in"))
        if step.target is None and (aimed or not thrown) and (who := read_who(cursor)):
            step.target, others = who, read_more(cursor)
            continue
        cursor.at = start
        break
    name = (step.target.name or "") if step.target else ""
    if thrown or (step.target and step.target.myself) or not SCENERY.isdisjoint(name.lower().split()[:2]):
        return []
    if step.kind == "cast":
        step.more_targets, step.style, step.weapon, step.times = others, None, None, None
        return [*asides, deed]
    more = [Deed(step.model_copy(update={"target": _numbered(who, step.target)})) for who in others]
    return [*asides, deed, *more]


def is_adverb(token: Token) -> bool:
    word = token.word
    return word.endswith("ly") and len(word) > 6 and word != "friendly" and not token.capital


def _numbered(who: Who, first: Who | None) -> Who:
    """In "goblins 1 and 2" the 2 is a goblin."""
    if first and first.name and who.name and who.name.isdigit() and first.name[-1].isdigit():
        who.name = first.name.rstrip("0123456789") + who.name
    return who


def _apply_verb(step: Step, lemma: str) -> None:
    if lemma in _MELEE:
        step.style = "melee"
    elif lemma in _RANGED or lemma in _THROWS or lemma == "shot":
        step.style = "ranged"
    elif lemma in _NATURAL:
        step.weapon = "unarmed strike" if lemma in ("punch", "kick", "headbutt") else lemma


def _take_detail(cursor: Cursor, deed: Deed) -> bool:
    step, token, after = deed.step, cursor.peek(), cursor.peek(1)
    word = token.word
    if word in _TIMES:
        step.times = _TIMES[word]
    elif token.kind == "number" and after.word == "times":
        step.times = token.value
        cursor.at += 1
    elif word in ("melee", "ranged") or (word == "in" and after.word == "melee"):
        step.style = "ranged" if word == "ranged" else "melee"
        cursor.at += word == "in"
    elif word == "offhand":
        step.slot = "bonus_action"
    elif (
        word in ("back", "off")
        and step.target
        and step.target.same
        and after.word not in DETERMINERS | {"of", "into", "to"}
    ):
        pass
    elif word in ATTACK_NOUNS and word not in ("stab", "slash"):
        _apply_verb(step, word.removesuffix("s"))
    elif word == "to" and step.target is None and (verb := VERBS.get(after.word)) and verb.family == "attack":
        _apply_verb(step, verb.lemma)
        cursor.at += 1
    elif (
        cursor.peek(-1).kind == "weapon"
        and cursor.verb
        and cursor.verb.family == "attack"
        and not step.target
    ):
        _apply_verb(step, cursor.verb.lemma)  # "axe swinging"
    elif word in (",", "(") and (after.word in ("with", "using", "twice") or after.kind == "weapon"):
        pass
    elif word not in (")", ":", "->", "-") and not (
        word in ("down", "out") and after.word in ("at", "on", "with")
    ):
        return False
    cursor.at += 1
    return True


def _take_means(cursor: Cursor, deed: Deed) -> bool:
    """Pass what the attack is made with: "with my bow", "a javelin", "two melee attacks", "a fire bolt"."""
    step, start = deed.step, cursor.at
    marked = cursor.take("with", "using", "w")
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
    follows = (
        cursor.done or cursor.word in _JOINERS or cursor.word in ATTACK_NOUNS or cursor.peek().kind == "mark"
    )
    clear = not bare or follows or (cursor.at - start == 1 and _opens_clause(cursor, start))
    if head is None or not clear or any(token.word in _NOT_WEAPONS for token in tokens):
        return _give_up(cursor, start)
    if head.kind == "spell" and head.spell not in _CONJURED and head.word not in EVERYDAY - {"breath"}:
        if head.spell.endswith("Smite") or step.spell:
            return _give_up(cursor, start)
        step.kind, step.spell, step.slot = "cast", head.spell, SPELL_SLOTS.get(head.spell, "action")
        return True
    armed = head.kind == "weapon" or (marked and step.weapon is None)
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
            _apply_verb(step, token.word.removesuffix("s"))
        elif token.word in ANY_WEAPON:
            step.style = "ranged" if token.word.startswith(("arrow", "bolt")) else step.style
        elif token.word not in _PRAISE or (token.word in ("great", "heavy") and len(tokens) == 2):
            kept.append(token)
    weapon = typed(cursor.text, kept)
    if weapon and step.weapon and step.weapon.removesuffix("s") != weapon.lower().removesuffix("s"):
        return False
    step.weapon = weapon or step.weapon
    return True
