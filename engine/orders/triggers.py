"""Reading what sets off a reaction or a readied action."""

from engine.orders.cursor import Cursor, typed
from engine.orders.lexicon import (
    ANYONE,
    BE,
    DAMAGE_TYPES,
    DETERMINERS,
    ELEMENTS,
    OWNERS,
    RELATIVES,
    listed,
    table,
)
from engine.orders.places import read_referent
from engine.orders.qualifiers import read_distance
from engine.orders.steps import Trigger, Who
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_HELPERS = BE | listed("would will gets get got about to try_to tries_to attempts_to starts begins first has")
_EVENTS = table(
    {
        "hit": "hit hits struck strikes strike",
        "damaged": "damaged damages hurt hurts injured wounded harmed",
        "takes": "take takes taking suffer suffers receive receives",
        "targeted": "targeted targets",
        "falls": "falls fall drops drop dies die downed killed knocked",
        "casts": "casts cast casting",
        "leaves": "leaves leave leaving exits",
        "appears": "appears appear shows emerges",
        "free": "open free empty clear unoccupied vacant vacated opens frees",
    }
)
_OWNER = "?" + "|".join(sorted(OWNERS))
_ME = "me|us|her|him|them|it"
SUFFERED = ("hit", "attacked", "damaged", "falls")
_LIKE = {"move": "moves", "charge": "moves", "dash": "moves", "attack": "attacks", "cast": "casts"}


def read_trigger(text: str, tokens: list[Token]) -> Trigger:
    """Read a trigger. It starts with its "if" or "when"."""
    words = typed(text, tokens)
    body = [token for token in tokens[1:] if token.word not in ("(", ")")]
    at = _predicate(body)
    subject = [token for token in body[:at] if token.word not in RELATIVES or token is body[0]]
    if subject and subject[-1].word == "to":  # "the first goblin to move"
        subject.pop()
    cursor = Cursor(text, body, at)
    trigger = Trigger(text=words, kind="other")
    if tokens[0].word in ("unless", "before", "while") or (at == len(body) == 1):
        return trigger
    if any(token.word in ("spell", "spells") for token in subject):
        understood = _read_spell_cast(Cursor(text, body), trigger)
    else:
        understood = _read_event(Cursor(text, subject), cursor, trigger) and cursor.done
    suffers = trigger.kind in SUFFERED
    if suffers and trigger.who and trigger.who.text.lower() in ANYONE:
        trigger.who.side = None  # a threat from "anyone" is an enemy's, but "anyone" can be hurt
    if understood:
        return trigger
    other = Trigger(text=words, kind="other", who=trigger.who)
    families = {_LIKE.get(verb.family) for token in body[at:] if (verb := VERBS.get(token.word))} - {None}
    if trigger.kind == "casts" or (families == {"casts"} and not suffers):
        other.like = "casts"
    elif trigger.kind == "damaged":
        other.like = "damaged"
    elif families == {"attacks"} and not suffers:
        other.like = "attacks"
    elif families == {"moves"}:
        other.like = "moves"
    return other


def subject_of(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens[: _predicate(tokens)] if token.word not in ("still", "to", "is")]


def _predicate(tokens: list[Token]) -> int:
    """Where the subject ends."""
    for at, token in enumerate(tokens):
        word, verb = token.word, VERBS.get(token.word)
        if at and tokens[at - 1].word in DETERMINERS - {"that"}:
            continue
        if word in _EVENTS or word in _HELPERS - {"to", "first"} or word in ("see", "sees", "becomes"):
            return at
        if verb and verb.family != "stunt" and (at or verb.form != "base") and not token.capital:
            return at
        after = tokens[at + 1].word if at + 1 < len(tokens) else "the"
        if at and word.endswith("s") and after in DETERMINERS - {"that"} and not token.capital:
            return at  # an unknown verb: "the troll crosses the bridge"
    return len(tokens)


def _read_event(subject: Cursor, cursor: Cursor, trigger: Trigger) -> bool:
    if _read_vacancy(subject, cursor, trigger):
        return True
    blow = subject.phrase("?an|a|any|the", "?enemy", "attack") and subject.done
    if not blow:
        subject.at = 0
        subject.phrase("the", "first|next")
        subject.take("first")
        trigger.who = _read_party(subject) if subject.tokens else Who(text="", myself=True)
        if trigger.who is None or not subject.done:
            trigger.who = None
            return False
    start = cursor.at
    cursor.skip(_HELPERS)
    passive = not subject.tokens or any(
        t.word in BE or t.word[:3] in ("get", "got") for t in cursor.tokens[start : cursor.at]
    )
    word, verb = cursor.word, cursor.verb
    event = _EVENTS.get(word) or ("attacked" if verb and verb.lemma in ("attack", "shoot", "swing") else None)
    if cursor.phrase("the", "target", "of") or (event == "takes" and cursor.take(word)):
        if cursor.phrase("an|a", "attack|hit"):
            trigger.kind = "attacked" if cursor.peek(-1).word == "attack" else "hit"
            return True
        return _read_damage(cursor, trigger)
    if event in ("hit", "attacked", "damaged", "targeted") and not (passive and word.endswith("ing")):
        cursor.at += 1
        return _read_blow(cursor, trigger, event, passive)
    if event == "casts":
        cursor.at += 1
        trigger.kind = "casts"
        return cursor.done or _read_spell(cursor, trigger)
    if event == "falls" or cursor.phrase("?goes|go", "down|unconscious"):
        cursor.at += event == "falls"
        cursor.phrase("?down|unconscious|out") or cursor.phrase("to", "0|zero", "?hp")
        trigger.kind = "falls"
        return True
    if cursor.phrase("see|sees") and trigger.who and (trigger.who.myself or trigger.who.same):
        trigger.kind, trigger.who = "in_range", read_who(cursor)
        return trigger.who is not None
    return _read_movement(cursor, trigger, event)


def _read_party(cursor: Cursor) -> Who | None:
    if cursor.take("he", "she", "they"):
        return Who(text=cursor.since(cursor.at - 1), same=True)
    return read_who(cursor)


def _read_vacancy(subject: Cursor, cursor: Cursor, trigger: Trigger) -> bool:
    start = cursor.at
    cursor.skip(BE | {"become", "becomes", "all"})
    if _EVENTS.get(cursor.next().word) == "free":
        cursor.take("up")
        place = read_referent(subject, "to")
        # An open door is not a free square.
        if place and subject.done and (place.square or place.count or cursor.peek(-1).word[:4] != "open"):
            trigger.kind, trigger.place = "free", place
            return True
    cursor.at, subject.at = start, 0
    return False


def _read_blow(cursor: Cursor, trigger: Trigger, event: str | None, passive: bool) -> bool:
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
            return _read_damage(cursor, trigger)
        if any(t.kind in ("weapon", "spell") or t.word in ("attack", "spell", "crit") for t in cursor.rest()):
            return False
        trigger.by = read_who(cursor)
    return trigger.who is not None and event != "targeted"


def _read_damage(cursor: Cursor, trigger: Trigger) -> bool:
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


def _read_spell_cast(cursor: Cursor, trigger: Trigger) -> bool:
    """Read the passive: "a spell is cast by ..."."""
    trigger.kind = "casts"
    at = next((n for n, token in enumerate(cursor.tokens) if token.word in ("is", "are", "gets")), 0)
    spell, cursor.at = Cursor(cursor.text, cursor.tokens[:at]), at + 1
    if not (at and cursor.take("cast") and _read_spell(spell, trigger) and spell.done):
        return False
    trigger.who = read_who(cursor) if cursor.take("by") else Who(text="", side="enemy")
    return trigger.who is not None and cursor.done


def _read_spell(cursor: Cursor, trigger: Trigger) -> bool:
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


def _read_movement(cursor: Cursor, trigger: Trigger, event: str | None) -> bool:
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
