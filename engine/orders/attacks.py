"""Reading an attack: its target, weapon, style and number, in whatever order they come."""

from engine.orders.colour import is_colour, take_manner
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed, aside
from engine.orders.lexicon import DETERMINERS, PICKS, SCENERY, listed
from engine.orders.means import AIMS, ATTACK_NOUNS, FLYING, apply_noun, apply_verb, take_means
from engine.orders.steps import Step, Who
from engine.orders.targets import read_more, read_who
from engine.orders.tokens import Token
from engine.orders.verbs import MELEE, RIDERS, THROWS, VERBS, Verb

_MELEE, _THROWS = listed(MELEE), listed(THROWS)
IN_HAND = "it"  # stands for the weapon just drawn, until the clause is put with the others
_TAKES_TO = ("attack", "shoot", "hit", "fire", "strike")
_TIMES = {"once": 1, "twice": 2, "thrice": 3}


def read_attack(cursor: Cursor, verb: Verb | None) -> list[Deed]:
    """Read on from an attack's verb, or from its weapon when it has none."""
    step = Step(slot="action", kind="attack", text="")
    deed, others, asides = Deed(step), list[Who](), list[Deed]()
    if verb:
        apply_verb(step, verb.lemma)
    lemma = verb.lemma if verb else ""
    thrown = lemma in _THROWS
    while not cursor.done:
        start = cursor.at
        if _take_detail(cursor, step) or take_manner(cursor):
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
        if take_means(cursor, deed):
            thrown = False
            continue
        aimed = _take_aim(cursor, step, lemma)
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


def read_target_first(cursor: Cursor) -> list[Deed]:
    """An attack with no verb: "goblin 2 w/ longbow", "nearest orc, greataxe"."""
    start, rest = cursor.at, cursor.rest()
    singled_out = cursor.word in PICKS or cursor.peek().kind == "name" or cursor.peek(1).kind == "number"
    if not singled_out or not 2 < len(rest) < 8 or rest[-1].kind != "weapon":
        return []
    deeds = [] if any(token.word in VERBS for token in rest[:-1]) else read_attack(cursor, None)
    if len(deeds) == 1 and deeds[0].step.weapon and cursor.done:
        return deeds
    cursor.at = start
    return []


def is_adverb(token: Token) -> bool:
    word = token.word
    named = token.capital or word.endswith(("aly", "oly", "berly", "verly"))  # Thessaly, Kimberly
    return word.endswith("ly") and len(word) > 6 and word != "friendly" and not named


def _take_aim(cursor: Cursor, step: Step, lemma: str) -> bool:
    """Pass the word that points at the target."""
    if cursor.peek(1 + (cursor.word == ",")).word in AIMS:
        cursor.phrase("?,", "both|all")
    match cursor.word:
        case "in":
            aims = not lemma or step.weapon is not None
        case "to":  # "shoot to the goblin" is a common slip, but a thing thrown to someone is no attack
            aims = (lemma in _TAKES_TO or bool(step.times)) and cursor.peek(1).word not in VERBS
        case "for":
            aims = lemma in _MELEE
        case "through":
            aims = not lemma and step.weapon is not None
        case word:
            aims = word in AIMS
    cursor.at += aims
    return aims


def _numbered(who: Who, first: Who | None) -> Who:
    """In "goblins 1 and 2" the 2 is a goblin."""
    if first and first.name and who.name and who.name.isdigit() and first.name[-1].isdigit():
        who.name = first.name.rstrip("0123456789") + who.name
    return who


def _take_detail(cursor: Cursor, step: Step) -> bool:
    token, after = cursor.peek(), cursor.peek(1)
    word = token.word
    if word in _TIMES or (token.kind == "number" and after.word == "times"):
        step.times = _TIMES.get(word, token.value)
        cursor.at += after.word in ("more", "times")
    elif word in ("melee", "ranged") or (word == "in" and after.word == "melee"):
        step.style = "ranged" if word == "ranged" else "melee"
        cursor.at += word == "in"
    elif word == "offhand":
        step.slot = "bonus_action"
    elif word == "back" and step.target is None and (after.kind == "mark" or after.word == "with"):
        step.target = Who(text=typed(cursor.text, [token]), same=True)
    elif word in ATTACK_NOUNS and word not in ("stab", "slash"):
        apply_noun(step, word)
    elif word == "to" and step.target is None and (verb := VERBS.get(after.word)) and verb.family == "attack":
        apply_verb(step, verb.lemma)
        cursor.at += 1
    elif (
        cursor.peek(-1).kind == "weapon"
        and (verb := cursor.verb)
        and verb.family == "attack"
        and not step.target
    ):
        apply_verb(step, verb.lemma)  # "axe swinging"
    else:
        return _take_padding(cursor, step)
    cursor.at += 1
    return True


def _take_padding(cursor: Cursor, step: Step) -> bool:
    """Pass words that add nothing: "finish him off", "an arrow flying at", "a sword of mine"."""
    word, after = cursor.word, cursor.peek(1)
    pronoun = step.target is not None and step.target.same
    if word == "of" and after.word in ("mine", "his", "hers") and cursor.peek(2).kind == "mark":
        return cursor.phrase("of", after.word)
    if word in ("both", "all") and step.target:
        return cursor.phrase(word, "attacks|swings|shots")
    if word == "in" and pronoun:
        return cursor.phrase("in", "the", "back") or (after.kind == "mark" and cursor.take("in"))
    if word in (",", "("):
        idle = _goes_on(cursor, step)
    elif word in ("second", "third", "next"):
        idle = step.target is not None and after.kind == "mark"
    elif word in ("back", "off") and pronoun:
        idle = after.word not in DETERMINERS and after.word not in ("of", "into", "to")
    elif word in ("back", "down", "out") or word in FLYING:
        idle = after.word in (*AIMS, "with", "down")
    else:
        idle = word in (")", ":", "->", "-")
    cursor.at += idle
    return idle


def _goes_on(cursor: Cursor, step: Step) -> bool:
    """Whether more about this attack follows the mark: "the orc, with my bow", "crossbow, nearest zombie"."""
    after = cursor.peek(1)
    if after.word in ("with", "using", "twice") or (after.kind == "weapon" and step.weapon is None):
        return True
    if step.target:
        return after.word in ("both", "all") and cursor.peek(2).word in ATTACK_NOUNS
    numbered = cursor.peek(2).kind == "number" and after.kind == "word" and after.word not in VERBS
    lone = (
        after.kind == "word"
        and not cursor.peek(2).word
        and not is_colour([after])
        and after.word not in VERBS
    )
    return lone or after.word in PICKS or after.kind == "name" or after.capital or numbered
