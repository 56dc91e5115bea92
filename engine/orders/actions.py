"""Reading on from a clause's verb: which kind of step it is."""

from engine.orders.abstaining import read_refusal, read_wait
from engine.orders.attacks import read_attack, read_target_first
from engine.orders.casts import read_breath, read_cast, read_cast_on, read_teleport
from engine.orders.colour import take_manner
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed, aside, ruling
from engine.orders.handling import read_interaction
from engine.orders.lexicon import (
    DETERMINERS,
    OWNERS,
    PRONOUNS,
    SCENERY,
    listed,
)
from engine.orders.means import ATTACK_NOUNS, names_an_attack
from engine.orders.moves import read_bare_move, read_manoeuvre, read_move
from engine.orders.spells import EVERYDAY, SPELL_SLOTS
from engine.orders.steps import Step
from engine.orders.targets import read_who
from engine.orders.verbs import FEATURES, RIDERS, VERBS, Verb

# Free, or an action for some and a bonus action for others.
_UNSURE = ("action surge", "wild", "lay", "channel")
_ON_ONESELF = listed("rage rages wind defense defence aim bladesong surge")


def read_action(cursor: Cursor, *, reacting: bool = False) -> list[Deed]:
    """The deeds that start here, with the cursor left after them; none if the words are not understood."""
    token, verb = cursor.peek(), cursor.verb
    word = token.word
    if (refusal := read_refusal(cursor)) is not None:
        return refusal
    if word in FEATURES or word in RIDERS:
        return _read_feature(cursor)
    if token.kind == "spell" and (after := VERBS.get(cursor.peek(1).word)) and after.form == "s":
        return []  # "spiritual weapon attacks": it has been cast already
    levelled = "level" in (word, cursor.peek(1).word) and cursor.peek(2).kind == "spell"
    offered = word == "a" and cursor.peek(1).kind == "spell" and cursor.peek(2).word in ("on", "at")
    if (
        word in ("quicken", "quickened")
        or levelled
        or offered
        or (token.kind == "spell" and _is_cast(cursor, reacting))
    ):
        return read_cast(cursor)
    if verb and not (word in ("maul", "club", "sling") and cursor.peek(1).word in ("on", "against", "")):
        cursor.at += 1
        return _read_verb(cursor, verb, reacting)
    counted = word in ("twice", "thrice") and cursor.peek(1).kind == "weapon"
    if token.kind == "weapon" or word in ("offhand", "melee", "ranged") or counted or names_an_attack(cursor):
        return read_attack(cursor, None)
    return read_bare_move(cursor) or read_target_first(cursor)


def _is_cast(cursor: Cursor, reacting: bool) -> bool:
    token, after = cursor.peek(), cursor.peek(1)
    if token.word not in EVERYDAY or (token.word in ("shield", "breath") and after.kind == "mark"):
        return True
    if token.word == "shield" and (reacting or after.word == "spell"):
        return after.word not in DETERMINERS and not after.capital
    return token.word not in VERBS and (after.word in ("on", "at", "spell") or after.kind == "mark")


def _read_feature(cursor: Cursor) -> list[Deed]:
    word = cursor.next().word
    deed = ruling("", FEATURES.get(word, "action"), spends=word in FEATURES and not word.startswith(_UNSURE))
    deed.sure = word.split()[-1] in _ON_ONESELF
    if word in ("parry", "parries", "riposte"):
        deed.step.slot, deed.spends, deed.open = "action", False, "parry"
    aimed = cursor.word in (*DETERMINERS, "on") or cursor.peek().capital  # "sneak attack the captain"
    if word in ("reckless attack", "power attack") or (word in RIDERS and aimed):
        extra, attack = aside(cursor.since(cursor.at - 1)), read_attack(cursor, None)
        if len(attack) == 1 and cursor.done:
            attack[0].open = "implied"
            return [extra, *attack]
        cursor.at = len(cursor.tokens)
    after = VERBS.get(cursor.peek(cursor.word == "to").word)
    if not (after and after.family in ("attack", "cast", "dash", "move", "dodge")):
        cursor.at = len(cursor.tokens)
    return [deed]


def _read_verb(cursor: Cursor, verb: Verb, reacting: bool) -> list[Deed]:
    match verb.family:
        case "move" if verb.lemma == "go" and cursor.word in ("for", "at", "after") and _is_armed(cursor):
            cursor.at += 1
            return read_attack(cursor, None)
        case "move" if verb.lemma == "run" and cursor.word in PRONOUNS and cursor.peek(1).word == "through":
            cursor.tokens = [token for token in cursor.tokens if token.word != "through"]
            return read_attack(cursor, VERBS["stab"])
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
            if verb.lemma == "stand" and cursor.word in (
                "adjacent",
                "beside",
                "behind",
                "at",
                "on",
                "by",
                "near",
            ):
                return read_move(cursor, verb)
            return [Deed(Step(slot="movement", kind=verb.family, text=""))]
        case "face":
            return _read_facing(cursor, verb)
        case "help":
            return _read_help(cursor)
        case "stunt" if verb.lemma == "teleport":
            return read_teleport(cursor)
        case "interact" if verb.lemma == "drop" and cursor.word == "a" and cursor.peek(1).kind == "spell":
            return read_cast(cursor)
        case "interact":
            return read_interaction(cursor, verb)
        case "wait":
            return read_wait(cursor, verb)
        case "stunt" if verb.lemma in ("heal", "cure", "touch", "revive", "protect", "mark", "stabilize"):
            return read_cast_on(cursor)
        case "stunt" if verb.lemma == "put" and cursor.peek(1).word in ("arrow", "arrows", "bolt", "bolts"):
            return read_attack(cursor, None)
        case "light":
            return _read_object_of(cursor, verb, reacting)
    return []


def _read_facing(cursor: Cursor, verb: Verb) -> list[Deed]:
    held = cursor.word in OWNERS and cursor.peek(2).word in ("at", "toward")  # "points her staff at"
    cursor.at += 3 * held
    aims = cursor.take("at", "toward", "for") or held or "aim" in verb.lemma
    # One turns to or looks at friends too, and they have no "the".
    who = read_who(cursor) if cursor.word == "the" or aims else None
    step = Step(slot="action", kind="ruling", text="", target=who)
    return [Deed(step, spends=False, open="facing")] if who and cursor.done else []


def _is_armed(cursor: Cursor) -> bool:
    """Whether "go for the shaman" goes on "with my rapier"."""
    marked = any(cursor.peek(n).word == "with" for n in range(2, 6))
    return marked and any(cursor.peek(n).kind == "weapon" for n in range(3, 8))


def _read_help(cursor: Cursor) -> list[Deed]:
    cursor.take("on", "for", "out", "(", ":", "-", "->")
    rest = [token.word for token in cursor.rest()]
    if rest[1:-1] == ["with", "the"] and rest[-1] not in SCENERY:  # "help Ada with the ogre"
        cursor.tokens = cursor.tokens[:-3]
    who = read_who(cursor)
    # "help Oren attack the orc" is still Help; "help Oren up" is not.
    start = cursor.at
    cursor.take("to", "with")
    cursor.take(*DETERMINERS)
    if cursor.word in ("attack", "attacks", "against") or (cursor.verb and cursor.verb.family == "attack"):
        cursor.at = len(cursor.tokens)
    else:
        cursor.at = start
    return [Deed(Step(slot="action", kind="help", text="", target=who))]


def _read_object_of(cursor: Cursor, verb: Verb, reacting: bool) -> list[Deed]:
    """In "make an attack", "take the Dodge action" and "use my bow", the object says what is done."""
    start = cursor.at
    while take_manner(cursor):
        pass
    if verb.lemma == "keep" and cursor.phrase("an", "eye", "?out", "for", "?an", "opportunity attack"):
        return [Deed(Step(slot="action", kind="attack", text=""))]
    if verb.lemma != "keep" and names_an_attack(cursor):
        return read_attack(cursor, None)
    if verb.lemma == "give" and cursor.tokens[-1].word == "help":
        cursor.tokens = [token for token in cursor.tokens if token.word not in ("the", "help")]
        return _read_help(cursor)
    cursor.take(*DETERMINERS)
    if cursor.word in ("spell", "cantrip") and cursor.peek(1).kind == "spell":
        return read_cast(cursor)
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
