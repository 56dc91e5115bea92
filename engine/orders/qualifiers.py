"""The words after a creature's name that narrow it: "within 30 feet", "that hit me"."""

from engine.orders.colour import take_manner
from engine.orders.cursor import Cursor
from engine.orders.lexicon import ANYONE, DIRECTIONS, OWNERS, PICKS, PREPOSITIONS, RELATIVES, SUBJECTS, listed
from engine.orders.steps import Who
from engine.orders.verbs import VERBS

_OWNER = "?" + "|".join(sorted(OWNERS))
_ME = "me|us|him|her|it|them"
_COUNTS = "first|1st|second|2nd|third|3rd|last|other|another|one|1|once"
_QUALIFIERS = RELATIVES | listed(
    "near by beside behind adjacent in on at from under above below between in_front_of inside outside atop "
    "to i we he she except other_than not or within across beyond of nearest closest farthest furthest"
)
_LIMITS = SUBJECTS | listed("( or that who which is are within in adjacent beside bloodied to from with has")
_LIMITS |= set(PICKS)


def read_distance(cursor: Cursor, *, bare: bool = False) -> int | None:
    """A distance in feet. With `bare`, a number needs no unit, unless it could as well count squares."""
    token, unit = cursor.peek(), cursor.peek(1).word
    if token.kind != "number":
        return None
    if unit in ("feet", "squares"):
        cursor.at += 2
        return token.value * (5 if unit == "squares" else 1)
    if bare and token.value % 5 == 0 and unit not in ("m", "meters", "metres", "yards", "paces", "steps"):
        cursor.at += 1
        return token.value
    return None


def take_count(cursor: Cursor) -> bool:
    """Pass words that count out one of several attacks: "the other" in "the other on the goblin"."""
    start = cursor.at
    counted = cursor.phrase("?the|my", _COUNTS, "?one|attack|swing|shot")
    placed = cursor.peek(2).word in ("left", "right") or (cursor.peek(-2).word, cursor.peek(-1).word) == (
        "the",
        "one",
    )
    if placed or not (counted and cursor.word in ("at", "on", "against", "with", "for")):
        cursor.at = start
    return cursor.at > start


def take_limit(cursor: Cursor, who: Who) -> bool:
    """Pass words after the noun that narrow it in a way that `Who` can hold."""
    start = cursor.at
    if cursor.word not in _LIMITS:
        return False
    if cursor.phrase("?(", "or", "?enemy", "formation|formations", "?)"):
        who.formation = "too"
        return True
    cursor.phrase("?that|who|which", "is|are")
    if cursor.phrase("within|in", _OWNER, "movement|speed|move", "?range"):
        who.in_movement = True
    elif cursor.phrase("within|in", _OWNER, "range|sight|line of sight"):
        who.in_range = True
        cursor.phrase("of", _ME)
    elif cursor.phrase("within|in", _OWNER, "reach|melee", "?range|reach"):
        who.adjacent = True
    elif cursor.phrase("?that", "i|we|he|she|it|they", "can", "see"):
        pass
    elif cursor.phrase("?that", "i|we|he|she|it|they", "can", "reach"):
        who.in_movement = True
    elif cursor.phrase("adjacent|beside", "me|us") or (
        cursor.word == "adjacent" and cursor.peek(1).kind == "mark"
    ):
        cursor.take("adjacent")
        who.adjacent = True
    elif cursor.take("bloodied"):
        who.bloodied = True
    elif not (who.pick and cursor.phrase("to|from", _ME)) and not _take_measure(cursor, who):
        cursor.at = start
        return False
    return True


def _take_measure(cursor: Cursor, who: Who) -> bool:
    """Pass "within 30 feet" or "with the lowest hp", unless it is measured from someone else."""
    within, pick = None, None
    if cursor.take("within"):
        within = read_distance(cursor, bare=True)
    else:
        cursor.phrase("?with|has", "?the")
        pick = PICKS.get(cursor.next().word)
    if (within is None and pick is None) or (
        not cursor.phrase("of|to|from", _ME) and cursor.word in ("of", "to", "from")
    ):
        return False
    who.within, who.pick = within or who.within, pick or who.pick
    return True


def take_qualifier(cursor: Cursor) -> bool:
    """Pass words that narrow the noun in some other way: "that hit me", "by the door"."""
    start, word, after = cursor.at, cursor.word, cursor.peek(1)
    if cursor.done or take_manner(Cursor("", cursor.tokens, start)):
        return False
    doing = (verb := VERBS.get(cursor.peek(-1).word)) is not None and verb.form == "ing"  # "running away"
    if word in (",", "(", "-"):
        narrows = after.word in RELATIVES or after.word in ("not", "preferably")
        alone = all(token.word != "and" for token in cursor.tokens[start : start + 12])
        narrows = narrows or (
            after.word == "the" and alone and not take_count(Cursor("", cursor.tokens, start + 1))
        )
    elif word == "with":
        armed = any(cursor.peek(n).kind in ("weapon", "spell") for n in (2, 3))
        narrows = cursor.peek(-1).word == "one" or (after.word == "the" and not armed)
    elif word == "by":
        narrows = after.kind != "weapon" and not (after.word in OWNERS and cursor.peek(2).kind == "weapon")
    elif word == "but":
        narrows = after.word in ("not", "the") or after.capital or cursor.peek(-1).word in ANYONE
    elif (word in ("to", "from") and cursor.peek(-1).word in PICKS) or (word in PREPOSITIONS and doing):
        narrows = True
    elif word == "to":
        narrows = after.word in ("the", "my") and cursor.peek(2).word in (*DIRECTIONS, "left", "right")
    elif word in ("at", "from"):
        narrows = after.kind == "square" or after.word == "the"
    else:
        narrows = word in _QUALIFIERS or word in ("is", "are")
    if not narrows:
        return False
    cursor.at += 1
    while not cursor.done and cursor.word not in (",", "and", "using", "twice"):
        if cursor.word == "with" and (cursor.peek(1).word in OWNERS or cursor.peek(1).kind != "word"):
            break
        cursor.at += 1
    return True
