"""Clauses that borrow their verb: "or else 30 feet west", "Move: D7", "then the other goblin"."""

from engine.orders.attacks import read_attack
from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.lexicon import ANYONE, DETERMINERS, MYSELF, OWNERS, PICKS
from engine.orders.moves import read_move
from engine.orders.qualifiers import take_count
from engine.orders.steps import Slot, Step
from engine.orders.targets import read_who
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_AIMS = ("at", "on", "against", "for")


def counts_attack(tokens: list[Token], last: Step | None) -> bool:
    """Whether the words aim one more attack like the last: "the second on the wolf"."""
    return last is not None and last.kind == "attack" and take_count(Cursor("", tokens))


def read_like(cursor: Cursor, like: Step | Slot) -> list[Deed]:
    """Read words without a verb after the step before them, or after their label."""
    if like == "movement" or (isinstance(like, Step) and like.kind in ("move", "dash")):
        return _read_like_move(cursor, like)
    if like in ("action", "bonus_action") and not cursor.done and cursor.tokens[-1].kind == "weapon":
        return _read_armed(cursor)
    if not isinstance(like, Step) or like.kind not in ("attack", "cast", "help"):
        return []
    single = cursor.word in ("one", "1", "once")
    counted = like.kind == "attack" and take_count(cursor)
    if not cursor.take(*_AIMS) and cursor.word != "with" and not _is_noun(cursor):
        return []
    if like.kind == "cast" and cursor.word in MYSELF:
        return [Deed(like.model_copy(update={"text": "", "target": read_who(cursor), "more_targets": []}))]
    deeds = read_attack(cursor, None)
    for deed in deeds:
        step = deed.step
        if step.kind == "attack" and step.weapon is None:
            step.kind, step.slot, step.spell, step.level = like.kind, like.slot, like.spell, like.level
            step.weapon, step.style = like.weapon, like.style
        elif step.kind == "attack" and step.target is None and like.target and like.target.name:
            step.target = like.target.model_copy()  # "the orc with my axe or else my bow"
        if counted and step.kind == "attack":
            deed.open, step.times = "counted", 1 if single else step.times
    return deeds


def _read_armed(cursor: Cursor) -> list[Deed]:
    """Under a label a weapon is enough: "BA: my dagger", "Action: orc w/ longbow"."""
    words = [token.word for token in cursor.rest()]
    plain = words[0] in OWNERS or (words[1:2] == ["with"] and words[0] not in VERBS)
    return read_attack(cursor, None) if plain and len(words) <= 4 else []


def _read_like_move(cursor: Cursor, like: Step | Slot) -> list[Deed]:
    start = cursor.at
    deeds = read_move(cursor, VERBS["move"])
    if cursor.at > start:
        return deeds
    if isinstance(like, Step) and like.place and like.place.who and _is_noun(cursor):
        place = like.place.model_copy(update={"who": read_who(cursor), "count": None, "edge": None})
        return [Deed(Step(slot="movement", kind="move", text="", place=place))] if place.who else []
    return []


def _is_noun(cursor: Cursor) -> bool:
    token = cursor.peek()
    word = token.word
    if word in DETERMINERS or word in PICKS or word in ANYONE or word in ("myself", "me"):
        return True
    numbered = word[-1:].isdigit() or (cursor.peek(1).kind == "number" and cursor.peek(2).kind == "mark")
    return token.capital or token.kind == "name" or numbered
