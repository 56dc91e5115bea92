"""Reading on from a clause's verb: which kind of step it is."""

from engine.orders.attacks import ATTACK_NOUNS, read_attack
from engine.orders.casts import read_breath, read_cast, read_cast_on
from engine.orders.colour import is_colour, is_idle_denial, take_manner
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed, aside, ruling
from engine.orders.lexicon import DETERMINERS, MYSELF, NEGATIONS, PREPOSITIONS, SCENERY, SIDES, listed
from engine.orders.moves import read_manoeuvre, read_move
from engine.orders.spells import EVERYDAY, SPELL_SLOTS
from engine.orders.steps import Slot, Step
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import FEATURES, RIDERS, VERBS, Verb

_MOVING_STUNTS = listed("climb jump leap vault dive tumble roll sneak creep mount dismount flank form")
_GEAR = SCENERY | listed("shield potion wand scroll key bag pack flask vial symbol focus orb lid hatch")
_UNSURE = ("action surge", "wild", "lay")  # free, or an action for some and a bonus action for others
_STILL = listed("here there still put back in place where i am he she it is they are we")


def read_action(cursor: Cursor, *, reacting: bool = False) -> list[Deed]:
    """The deeds that start here, with the cursor left after them; none if the words are not understood."""
    token, verb = cursor.peek(), cursor.verb
    word = token.word
    if word in NEGATIONS or (word in ("do", "does") and cursor.peek(1).word == "not"):
        return _read_negation(cursor)
    if word in FEATURES or word in RIDERS:
        return _read_feature(cursor)
    if token.kind == "spell" and (after := VERBS.get(cursor.peek(1).word)) and after.form == "s":
        return []  # "spiritual weapon attacks": it has been cast already
    if word in ("quicken", "quickened") or (token.kind == "spell" and _is_cast(cursor, reacting)):
        return read_cast(cursor)
    if verb:
        cursor.at += 1
        return _read_verb(cursor, verb, reacting)
    if token.kind == "weapon" or word in ("offhand", "melee", "ranged") or _names_an_attack(cursor):
        return read_attack(cursor, None)
    return []


def natural_slot(tokens: list[Token]) -> Slot:
    """The slot for words that are left to the GM, going by how they start."""
    verb = VERBS.get(tokens[0].word)
    if verb and (verb.family in ("move", "charge", "stand", "drop_prone") or verb.lemma in _MOVING_STUNTS):
        return "movement"
    if verb and verb.lemma == "swing" and tokens[1:] and tokens[1].word in ("from", "across", "over"):
        return "movement"
    return "bonus_action" if SPELL_SLOTS.get(tokens[0].spell) == "bonus_action" else "action"


def _read_negation(cursor: Cursor) -> list[Deed]:
    if is_colour(cursor.tokens) and cursor.peek(1).kind == "mark":  # "oh no"
        return []
    if is_idle_denial(cursor.rest()) and is_colour(cursor.rest()):
        return []
    moving = any(natural_slot([token]) == "movement" for token in cursor.rest()[:3])
    while not cursor.done and cursor.word not in (",", "and"):
        cursor.at += 1
    return [Deed(Step(slot="movement" if moving else "action", kind="wait", text=""), spends=False)]


def _is_cast(cursor: Cursor, reacting: bool) -> bool:
    token, after = cursor.peek(), cursor.peek(1)
    if token.word not in EVERYDAY or (token.word in ("shield", "breath") and after.kind == "mark"):
        return True
    if token.word == "shield" and (reacting or after.word == "spell"):
        return after.word not in DETERMINERS and not after.capital
    return token.word not in VERBS and (after.word in ("on", "at", "spell") or after.kind == "mark")


def _names_an_attack(cursor: Cursor) -> bool:
    """Whether an attack is named as a noun: "two claw attacks", "a ranged attack"."""
    if cursor.word == "opportunity attack":
        return True
    for ahead in range(5):
        token = cursor.peek(ahead)
        if token.word in ATTACK_NOUNS or (token.kind == "weapon" and cursor.peek().kind == "number"):
            return True
        if token.kind == "mark" or token.word in PREPOSITIONS or (ahead and token.word in DETERMINERS):
            break
        if token.kind == "word" and token.word not in (*DETERMINERS, "melee", "ranged", "offhand", "another"):
            break
    return False


def _read_feature(cursor: Cursor) -> list[Deed]:
    word = cursor.next().word
    deed = ruling("", FEATURES.get(word, "action"), spends=word in FEATURES and not word.startswith(_UNSURE))
    if word in ("parry", "parries", "riposte"):
        deed.step.slot, deed.spends, deed.open = "action", False, "parry"
    aimed = cursor.word in DETERMINERS or cursor.peek().capital  # "sneak attack the captain"
    if word in ("reckless attack", "power attack") or (word in RIDERS and aimed):
        extra, attack = aside(cursor.since(cursor.at - 1)), read_attack(cursor, None)
        if len(attack) == 1 and cursor.done:
            attack[0].open = "implied"
            return [extra, *attack]
        cursor.at = len(cursor.tokens)
    after = VERBS.get(cursor.peek(cursor.word == "to").word)
    if not (after and after.family in ("attack", "cast", "dash")):
        cursor.at = len(cursor.tokens)
    return [deed]


def _read_verb(cursor: Cursor, verb: Verb, reacting: bool) -> list[Deed]:
    match verb.family:
        case "move" if verb.lemma == "go" and cursor.word in ("for", "at") and _is_armed(cursor):
            cursor.at += 1
            return read_attack(cursor, None)
        case "move" | "charge":
            return read_move(cursor, verb)
        case "attack":
            return read_attack(cursor, verb)
        case "cast":
            return read_cast(cursor)
        case "breathe":
            return read_breath(cursor)
        case "dash" | "disengage" | "hide":
            return read_manoeuvre(cursor, verb.family)
        case "dodge":
            return [Deed(Step(slot="action", kind="dodge", text=""))]
        case "stand" | "drop_prone":
            cursor.phrase("from", "prone")
            if verb.lemma == "stand" and cursor.word in ("adjacent", "beside", "behind", "at", "on"):
                return read_move(cursor, verb)
            return [Deed(Step(slot="movement", kind=verb.family, text=""))]
        case "help":
            return _read_help(cursor)
        case "interact":
            return _read_interaction(cursor, verb)
        case "wait":
            cursor.skip(_STILL)
            if cursor.word in ("at", "on") and cursor.peek(1).kind == "square":
                cursor.at += 2
            moving = verb.lemma not in ("wait", "pass", "do nothing") and "turn" not in verb.lemma
            return [Deed(Step(slot="movement" if moving else "action", kind="wait", text=""), spends=False)]
        case "stunt" if verb.lemma in ("heal", "cure", "touch", "revive", "protect", "mark", "stabilize"):
            return read_cast_on(cursor)
        case "light":
            return _read_object_of(cursor, verb, reacting)
    return []


def _is_armed(cursor: Cursor) -> bool:
    """Whether "go for the shaman" goes on "with my rapier"."""
    marked = any(cursor.peek(n).word == "with" for n in range(2, 6))
    return marked and any(cursor.peek(n).kind == "weapon" for n in range(3, 8))


def _read_help(cursor: Cursor) -> list[Deed]:
    cursor.take("on", "for", "out")
    who = read_who(cursor)
    # "help Oren attack the orc" is still Help; "help Oren up" is not.
    start = cursor.at
    cursor.take("to", "with")
    cursor.take(*DETERMINERS)
    if cursor.word in ("attack", "attacks", "hit", "fight", "against"):
        cursor.at = len(cursor.tokens)
    else:
        cursor.at = start
    return [Deed(Step(slot="action", kind="help", text="", target=who))]


def _is_gear(token: Token) -> bool:
    return token.kind == "weapon" or token.word in _GEAR


def _read_interaction(cursor: Cursor, verb: Verb) -> list[Deed]:
    start = cursor.at
    while not cursor.done and not (cursor.word == "to" and cursor.peek(1).word in VERBS):
        ahead = cursor.verb
        if ahead and ahead.family in ("attack", "move", "cast", "dodge") and cursor.at > start:
            if (
                cursor.peek().kind != "weapon"
                and cursor.peek(-1).word not in DETERMINERS
                and ahead.lemma != "back"
            ):
                break
        elif cursor.word == "," or (
            cursor.word == "and" and not any(_is_gear(cursor.peek(n)) for n in (1, 2))
        ):
            break
        cursor.at += 1
    things = cursor.tokens[start : cursor.at]
    gear = any(_is_gear(token) for token in things[:4])
    # One can grab, pull or drop a creature too, and that is no free interaction.
    if verb.lemma in ("grab", "pull", "drop", "flip", "swap", "switch", "close", "draw") and not gear:
        return []
    if any(token.word in SIDES or token.word in MYSELF or token.capital for token in things[:1]) and not gear:
        return []
    return [Deed(Step(slot="object", kind="interact", text=""))]


def _read_object_of(cursor: Cursor, verb: Verb, reacting: bool) -> list[Deed]:
    """In "make an attack", "take the Dodge action" and "use my bow", the object says what is done."""
    start = cursor.at
    while take_manner(cursor):
        pass
    if verb.lemma == "keep" and cursor.phrase("for", "?an|a", "opportunity attack"):
        return [Deed(Step(slot="action", kind="attack", text=""))]
    if verb.lemma != "keep" and _names_an_attack(cursor):
        return read_attack(cursor, None)
    cursor.take(*DETERMINERS)
    cursor.at += cursor.peek().kind == "number" and cursor.peek(1).kind == "spell"
    token, inner = cursor.peek(), cursor.verb
    if token.kind == "spell" and (token.spell in SPELL_SLOTS or token.word == "breath" or not inner):
        shield = token.word == "shield" and cursor.at > start
        return [] if shield else read_cast(cursor)
    if token.word in FEATURES or token.word in RIDERS:
        return _read_feature(cursor)
    if token.kind == "weapon" or cursor.peek(1).kind == "weapon" or cursor.peek(1).word in ATTACK_NOUNS:
        cursor.at = start
        return read_attack(cursor, None) if verb.lemma not in ("give", "take", "keep") or inner else []
    if (
        inner
        and inner.family not in ("light", "interact", "stand")
        and (inner.form == "ing") == (verb.lemma == "keep")
    ):
        cursor.at += 1
        return _read_verb(cursor, inner, reacting)
    return []
