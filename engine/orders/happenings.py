"""The rest of a trigger, after its verb: a blow, damage, a spell or a movement.

Each reader fills in the trigger and says whether it understood the words.
"""

from engine.orders.cursor import Cursor
from engine.orders.lexicon import DAMAGE_TYPES, ELEMENTS, OWNERS
from engine.orders.places import read_referent
from engine.orders.qualifiers import read_distance
from engine.orders.steps import Trigger, Who
from engine.orders.targets import read_who

_OWNER = "?" + "|".join(sorted(OWNERS))
_ME = "me|us|her|him|them|it"


def read_blow(cursor: Cursor, trigger: Trigger, event: str | None, passive: bool) -> bool:
    trigger.kind = "hit" if event == "hit" else "damaged" if event == "damaged" else "attacked"
    if not passive:
        cursor.take("at")
        if cursor.done:
            trigger.kind = "attacks"
            return event == "attacked" and trigger.who is not None
        trigger.by, trigger.who = trigger.who, read_who(cursor)
        if trigger.who and trigger.who.same:
            trigger.who = Who(text=trigger.who.text, myself=True)
    if cursor.phrase("by|with", "?an|a|any", "attack|attacks"):
        return trigger.who is not None
    if passive and cursor.take("by", "with"):
        if cursor.tokens[-1].word == "damage" or cursor.word in DAMAGE_TYPES:
            return read_damage(cursor, trigger)
        if any(t.kind in ("weapon", "spell") or t.word in ("attack", "spell", "crit") for t in cursor.rest()):
            return False
        trigger.by = read_who(cursor)
    return trigger.who is not None and event != "targeted"


def read_damage(cursor: Cursor, trigger: Trigger) -> bool:
    trigger.kind = "damaged"
    while cursor.word in DAMAGE_TYPES or cursor.word in ("elemental", "any", "or", ",", "/", "and"):
        word = cursor.next().word
        trigger.damage_types += ELEMENTS if word == "elemental" else [word] if word in DAMAGE_TYPES else []
    if not cursor.take("damage") and not trigger.damage_types:
        return False
    if cursor.phrase("?,", "other than|except|not", "?from", "?a", "cantrip|cantrips"):
        trigger.cantrips = False
    elif cursor.take("from"):
        trigger.by = read_who(cursor)
        return trigger.by is not None and (trigger.by.name is None or trigger.by.text[:2] not in ("a ", "an"))
    return True


def read_spell_cast(cursor: Cursor, trigger: Trigger) -> bool:
    """Read the passive: "a spell is cast by ..."."""
    trigger.kind = "casts"
    at = next((n for n, token in enumerate(cursor.tokens) if token.word in ("is", "are", "gets")), 0)
    spell, cursor.at = Cursor(cursor.text, cursor.tokens[:at]), at + 1
    if not (at and cursor.take("cast") and read_spell(spell, trigger) and spell.done):
        return False
    trigger.who = read_who(cursor) if cursor.take("by") else Who(text="", side="enemy")
    return trigger.who is not None and cursor.done


def read_spell(cursor: Cursor, trigger: Trigger) -> bool:
    cursor.take("a", "any", "an")
    trigger.damaging = cursor.take("damaging", "damage")
    if not cursor.take("spell", "spells", "anything", "something"):
        return False
    if cursor.phrase("?that", "targeting|targets|at|on"):
        more = cursor.take("more than")
        least = more or cursor.take("at least")
        count = cursor.next().value
        if not (
            count
            and (cursor.phrase("or", "more") or least)
            and cursor.phrase("?of", _OWNER, "ally|allies|us")
        ):
            return False
        trigger.allies_targeted = count + more
    if cursor.phrase("other than|except", "?a", "cantrip|cantrips"):
        trigger.cantrips = False
    if trigger.who and cursor.phrase("in|within", "range|sight"):
        trigger.who.in_range = True
    elif trigger.who and cursor.take("within"):
        trigger.who.within = read_distance(cursor, bare=True)
    return True


def read_movement(cursor: Cursor, trigger: Trigger, event: str | None) -> bool:
    verb = cursor.verb
    lemma = verb.lemma if verb and verb.family in ("move", "charge") else ""
    if lemma or event in ("leaves", "appears") or cursor.word == "becomes":
        cursor.at += 1
    entering = "?to|into|in|within" if lemma == "enter" else "into|in|within"
    if event == "leaves" or cursor.take("out of") or cursor.phrase("away", "?from", "?" + _ME):
        trigger.kind = "leaves"
        cursor.phrase(_OWNER, "?melee", "reach|range|melee|side")
    elif (
        cursor.phrase("?up", "adjacent|beside", "?" + _ME)
        or cursor.phrase("?to", entering, "?an|a", "adjacent", "squares")
        or cursor.phrase("?to", entering, _OWNER, "melee|reach", "?range|reach")
        or cursor.phrase("up", "to", _ME)
        or (lemma == "reach" and cursor.phrase(_ME))
    ):
        trigger.kind = "adjacent"
        cursor.phrase("of|with", _ME)
    elif cursor.phrase("?to", entering, _OWNER, "range|sight|view|line of sight") or event == "appears":
        trigger.kind = "in_range"
        cursor.phrase("of", _ME)
    elif cursor.phrase("?to", "within"):
        trigger.kind, trigger.within = "in_range", read_distance(cursor, bare=True)
        cursor.phrase("of", _ME)
        return trigger.within is not None
    elif lemma == "move" and cursor.done:
        trigger.kind = "moves"
    elif lemma in ("enter", "reach") or (lemma and cursor.take("into", "onto", "to", "on", "through")):
        trigger.kind, trigger.place = "enters", read_referent(cursor, "to")
        return trigger.place is not None
    else:
        return False
    return True
