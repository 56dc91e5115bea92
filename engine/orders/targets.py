"""Reading the description of a creature or a landmark."""

from engine.orders.colour import MANNERS, VITALS
from engine.orders.cursor import Cursor, typed
from engine.orders.lexicon import (
    ANYONE,
    ARTICLES,
    DETERMINERS,
    MYSELF,
    PICKS,
    PREPOSITIONS,
    PRONOUNS,
    RELATIVES,
    SIDES,
    SUBJECTS,
    listed,
)
from engine.orders.qualifiers import take_count, take_limit, take_qualifier
from engine.orders.steps import Who
from engine.orders.verbs import RIDERS, VERBS

_ANY_CREATURE = listed("one ones creature creatures target targets thing guy")
_CULPRITS = listed("attacker caster triggering_creature")
_DOWN = listed("fallen downed unconscious dying")
_ENDS = PREPOSITIONS | MANNERS | RELATIVES | SUBJECTS | MYSELF | PRONOUNS | RIDERS
_ENDS |= listed(
    "and or but then while twice thrice once until before after because so so_that as as_if even_if is are "
    "full_speed instead instead_of rather_than except other_than not on_a_hit after_attacking each both "
    "offhand nonlethally no_matter regardless_of like"
)
_PLAIN_VERBS = listed("attack attacks cast casts move moves dodge shoot shoots dash disengage hide stab")
_BODY_PARTS = VITALS | listed("back side flank flanks knees legs ankle ankles eyes hide wing wings body")


def read_who(cursor: Cursor) -> Who | None:
    """The creature described here. Whatever cannot be represented stays in its name, to fail the lookup."""
    start, word = cursor.at, cursor.word
    if word in MYSELF or word in ("i", "we"):
        cursor.at += 1
        return Who(text=cursor.since(start), myself=True)
    if word in PRONOUNS and (word != "her" or _ends_name(cursor, 1)):
        cursor.at += 1
        return _read_gloss(cursor) or Who(text=cursor.since(start), same=True)
    if word in ("his", "her", "its", "their") and cursor.peek(1).word in _BODY_PARTS:
        cursor.at += 2
        return Who(text=cursor.since(start), same=True)
    who = Who(text="")
    cursor.phrase("one|any", "of")
    cursor.take("only")
    cursor.take(*DETERMINERS, "whichever")
    if cursor.word in _CULPRITS or cursor.word == "same":
        cursor.at += 2 if cursor.word == "same" and not _ends_name(cursor, 1) else 1
        cursor.phrase("as", "before|last round")
        return Who(text=cursor.since(start), same=True)
    described = cursor.at
    while _take_description(cursor, who):
        pass
    head = cursor.at
    if cursor.peek(-1).word in ANYONE and cursor.word in VERBS:  # "whoever comes out"
        cursor.at = len(cursor.tokens)
        return Who(text=cursor.since(start), name=cursor.since(described))
    _take_name(cursor)
    if cursor.at == described:
        cursor.at = start
        return None
    _set_name(cursor, who, head)
    while take_limit(cursor, who):
        pass
    if take_qualifier(cursor):
        who.name = cursor.since(described if who.name is None else head)
    elif who.name == "one" and (who.adjacent or who.pick or who.in_range):  # "the one next to me"
        who.name = None
    who.text = cursor.since(start)
    return who


def _read_gloss(cursor: Cursor) -> Who | None:
    """Whom a pronoun is said to mean: "him (orc 2)"."""
    inside = cursor.peek(1)
    named = inside.word == "the" or inside.kind == "name" or cursor.peek(2).kind == "number"
    if cursor.word != "(" or not named or inside.kind not in ("word", "name") or inside.word == "level":
        return None
    cursor.at += 1
    return read_who(cursor)


def read_more(cursor: Cursor) -> list[Who]:
    """The rest of a list: ", Tamsin and me"."""
    found: list[Who] = []
    while cursor.word in (",", "and"):
        start = cursor.at
        cursor.skip((",", "and"))
        first = cursor.peek()
        if take_count(cursor):
            cursor.at = start
            break
        listy = first.capital or first.kind == "name" or first.word in ("the", "a", "an", "me", "myself")
        listy = listy or cursor.peek(1).kind == "number" or first.word in PICKS or first.word[-1:].isdigit()
        lone = cursor.peek(1).word in ("", ",", "and") and not first.word.endswith(("ly", "ing"))
        who = read_who(cursor) if listy or (lone and first.word not in VERBS) else None
        # Without an "and", "the orc, the big one" is one creature.
        joined = any(token.word == "and" for token in cursor.tokens[start : cursor.at + 12])
        if who is None or not (joined or (first.word not in ARTICLES and (found or cursor.word == ","))):
            cursor.at = start
            break
        found.append(who)
    return found


def _take_description(cursor: Cursor, who: Who) -> bool:
    word = cursor.word
    if word in PICKS:
        who.pick = PICKS[word]
    elif word in SIDES or word in ANYONE:
        who.side = SIDES.get(word, "enemy")
    elif word == "adjacent" and cursor.peek(1).word not in MYSELF:
        who.adjacent = True
    elif word == "bloodied":
        who.bloodied = True
    elif word in _DOWN:
        who.down = True
    elif word in ("formation", "formations"):
        who.formation = "only"
        cursor.at += cursor.peek(1).word == "of"
    elif word not in ("visible", "available", "living"):
        return False
    cursor.at += 1
    return True


def _ends_name(cursor: Cursor, ahead: int = 0) -> bool:
    token = cursor.peek(ahead)
    if token.kind == "mark" or (token.word in _ENDS and not token.capital) or token.word in DETERMINERS:
        return True
    if token.kind == "number":
        return cursor.peek(ahead + 1).word in ("feet", "squares", "times")
    return token.word.endswith(("lessly", "ally", "ily", "fully", "tly")) and len(token.word) > 6


def _take_name(cursor: Cursor) -> None:
    start = cursor.at
    while True:
        word, before = cursor.word, cursor.peek(-1)
        if cursor.at > start:
            if word == "the" and ((before.capital and cursor.peek(1).capital) or before.word.endswith("ing")):
                cursor.at += 1
            elif word in MYSELF and before.word.endswith("ing"):
                cursor.at += 1
                continue
            elif _moves_on(cursor) or (before.kind == "number" and cursor.at > start + 1):
                return
        elif word in ("each", "both") or (word in MANNERS and before.word in ("the", "a")):
            cursor.at += 1
        if _ends_name(cursor):
            return
        cursor.at += 1


def _moves_on(cursor: Cursor) -> bool:
    """Whether a name has ended at a word that could be part of one: "Brom hit the ogre"."""
    word, verb, after = cursor.word, cursor.verb, cursor.peek(1)
    if word in _PLAIN_VERBS or word in PICKS:
        return True
    if word in ("second", "third", "next"):
        return after.kind == "mark"
    commands = verb is not None and verb.form == "base" and not cursor.peek().capital
    return commands and (after.word in ARTICLES or after.word in PRONOUNS)


def _set_name(cursor: Cursor, who: Who, head: int) -> None:
    tokens = cursor.tokens[head : cursor.at]
    if len(tokens) > 1 and tokens[-1].word == "formation":
        who.formation, tokens = "only", tokens[:-1]
    if len(tokens) == 1 and tokens[0].word in _ANY_CREATURE and cursor.peek(-2).word != "the":
        if tokens[0].word.startswith("target"):
            who.side = who.side or "enemy"
    elif len(tokens) == 1 and tokens[0].kind == "name":
        who.name = typed(cursor.text, tokens).strip("\"'“”‘’")
    elif tokens:
        who.name = typed(cursor.text, tokens)
