"""Words inside a clause that name its slot: "as a bonus action", "uses her reaction to", "(BA)"."""

from engine.orders.cursor import Cursor
from engine.orders.deeds import Deed
from engine.orders.lexicon import DETERMINERS, SLOT_WORDS, listed
from engine.orders.steps import Slot, Step
from engine.orders.subjects import is_deed_word
from engine.orders.tokens import Token
from engine.orders.verbs import VERBS

_SPENDING = ("use", "take", "spend")
_NAMING = {*SLOT_WORDS, "react", "reacts"}
_SAVING = listed("save saves saving keep keeps keeping hold holds holding reserve reserves")
_BEFORE_SLOT = DETERMINERS | listed("extra additional hasted half")


def without_slot(tokens: list[Token]) -> tuple[list[Token], Slot | None]:
    """The clause without the words that name its slot, and that slot."""
    if _NAMING.isdisjoint([token.word for token in tokens]):
        return list(tokens), None
    slot: Slot | None = None
    kept: list[Token] = []
    cursor = Cursor("", tokens)
    while not cursor.done:
        token = cursor.next()
        named = SLOT_WORDS.get(token.word)
        if token.word in ("react", "reacts"):
            named = "reaction"
            cursor.take("with", "by")
        if named is None or _is_something_else(kept, token):
            kept.append(token)
            continue
        slot = named if slot in (None, "action") else slot
        while kept and kept[-1].word in _BEFORE_SLOT:
            kept.pop()
        verb = VERBS.get(kept[-1].word) if kept else None
        saved = bool(kept) and kept[-1].word in _SAVING and cursor.word == "for"
        spent = bool(verb and verb.lemma in _SPENDING)
        if kept and (kept[-1].word in ("as", "with", "for", "via") or spent or saved):
            kept.pop()
        while kept and kept[-1].word in ("(", ",", "-"):
            kept.pop()
        cursor.skip((")", ",", ":", "is", "will", "be"))
        if cursor.word in ("to", "for") and (is_deed_word(cursor.peek(1)) or saved):
            link = cursor.next()
            if spent and kept:  # "the rogue uses her action to hide" reads as "the rogue will hide"
                kept.append(Token("will", link.start, link.end))
    return kept, slot


def _is_something_else(before: list[Token], token: Token) -> bool:
    """ "within my movement" is a distance."""
    return token.word == "movement" and any(t.word in ("within", "in", "of") for t in before[-2:])


def give_slot(deeds: list[Deed], slot: Slot, at: int) -> None:
    """Give a named slot to the deed that it must mean: in "BA: draw a dagger and throw it", the throw."""
    free = [deed for deed in deeds if deed.label is None and not deed.aside and deed.open != "implied"]
    if not free:
        return
    if slot in ("movement", "object"):
        deed = free[0]
        if deed.step.kind in ("ruling", "wait") and not deed.spends:
            deed.step.slot, deed.known = slot, True
        return
    deed = next((one for one in free if one.step.slot not in ("movement", "object")), free[0])
    if deed.open == "charge" and slot == "action":
        return
    if deed.step.kind == "move" and slot != "reaction":
        deed.step, deed.open = Step(slot=slot, kind="ruling", text=deed.step.text), None
    for one in free:
        if one is deed or (one.step.kind == "attack" and one.step.text == deed.step.text):
            one.step.slot, one.label = slot, at
    deed.known = True
    deed.spends = deed.step.kind != "wait" and "surge" not in deed.step.text.lower()
