"""Reading what sets off a reaction or a readied action."""

from engine.orders.cursor import Cursor, typed
from engine.orders.happenings import read_blow, read_damage, read_movement, read_spell, read_spell_cast
from engine.orders.lexicon import ANYONE, BE, DETERMINERS, RELATIVES, listed, table
from engine.orders.places import read_referent
from engine.orders.steps import Trigger, Who
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_HELPERS = BE | listed(
    "would will gets get got about to try_to tries_to attempts_to starts begins starts_to begins_to first has"
)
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
        understood = read_spell_cast(Cursor(text, body), trigger)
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
    if cursor.done and trigger.who and (trigger.who.adjacent or trigger.who.in_range):  # "orc in range"
        trigger.kind = "adjacent" if trigger.who.adjacent else "in_range"
        trigger.who.adjacent = trigger.who.in_range = False
        return True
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
        return read_damage(cursor, trigger)
    if event in ("hit", "attacked", "damaged", "targeted") and not (passive and word.endswith("ing")):
        cursor.at += 1
        return read_blow(cursor, trigger, event, passive)
    if event == "casts":
        cursor.at += 1
        trigger.kind = "casts"
        return cursor.done or read_spell(cursor, trigger)
    if event == "falls" or cursor.phrase("?goes|go", "down|unconscious"):
        cursor.at += event == "falls"
        cursor.phrase("?down|unconscious|out") or cursor.phrase("to", "0|zero", "?hp")
        trigger.kind = "falls"
        return True
    if cursor.phrase("see|sees") and trigger.who and (trigger.who.myself or trigger.who.same):
        trigger.kind, trigger.who = "in_range", read_who(cursor)
        return trigger.who is not None
    return read_movement(cursor, trigger, event)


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
