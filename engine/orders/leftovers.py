"""What becomes of the words after a deed. None is dropped."""

from engine.orders.colour import is_colour, take_manner
from engine.orders.cursor import Cursor, typed
from engine.orders.deeds import Deed, aside
from engine.orders.lexicon import NEGATIONS, PREPOSITIONS, RELATIVES
from engine.orders.subjects import is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_LINKS = (",", "and", "-", "(", ")", ":", "/")
_MODIFIERS = PREPOSITIONS | NEGATIONS | RELATIVES | {"but", "so", "or"}


def settle_leftovers(deeds: list[Deed], cursor: Cursor, story: list[str]) -> list[Token] | None:
    """The words that start another deed, or None if they change this one in a way that only the GM can."""
    while take_manner(cursor) or cursor.take("after attacking", ")"):
        pass
    step, start = deeds[-1].step, cursor.at
    cursor.skip(_LINKS)
    rest, linked = cursor.rest(), cursor.at > start
    if not rest:
        return []
    words = typed(cursor.text, rest)
    if is_colour(rest):
        story.append(words)
        return []
    purpose = cursor.word == "to" and step.kind in ("move", "interact", "stand", "ruling")
    if _starts_deed(cursor.peek(purpose)):
        return rest[purpose:]
    if cursor.word in ("with", "using") and any(token.spell.endswith("Smite") for token in rest[1:3]):
        return rest[1:] if rest[1].spell else rest[2:]
    # The target may be among the words that were not understood.
    aims = step.kind == "cast" or (step.kind == "attack" and cursor.peek().kind != "weapon")
    unaimed = aims and not (step.target or step.place) and cursor.peek(-1).word != "and"
    if linked and not unaimed and cursor.word not in _MODIFIERS and not cursor.word.endswith(("ing", "ly")):
        return rest
    if step.kind == "attack" and step.target:
        deeds.insert(0, aside(words))
        return []
    if step.kind == "cast" and step.target and step.target.name and not linked:
        step.target.name += " " + words
        return []
    return None


def _starts_deed(token: Token) -> bool:
    verb = VERBS.get(token.word)
    if verb:
        return verb.family not in ("wait", "light", "stunt") and verb.form != "past" and verb.lemma != "back"
    return is_deed_word(token) and token.word not in NEGATIONS
